use std::fmt;
use std::num::NonZeroUsize;
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

use crate::limits::{Deadline, MemoryLimit};
use crate::threads::Threads;
use crate::work::WorkMeter;
use crate::{Cancellation, Progress, Reason, Stopped};

type Observer = dyn Fn(Progress) + Send + Sync;

/// The limits, threads and progress observer of a computation.
///
/// The default has no limit and uses every core. Clones share their cancellation and their threads.
#[derive(Clone, Default)]
pub struct Control {
    cancellation: Cancellation,
    deadline: Deadline,
    memory: Option<Arc<MemoryLimit>>,
    threads: Arc<Threads>,
    observer: Option<Arc<Observer>>,
    progress: Arc<Mutex<Option<Progress>>>,
    work: Arc<WorkMeter>,
}

impl Control {
    /// No limits, and every core.
    pub fn new() -> Self {
        Self::default()
    }

    /// Stops the work once this much time has passed, counted from now.
    ///
    /// On a platform with no clock, such as bare WebAssembly, it stops with [`Reason::NoClock`].
    #[must_use]
    pub fn with_timeout(self, timeout: Duration) -> Self {
        Self { deadline: Deadline::after(timeout), ..self }
    }

    /// Stops the work once the whole process holds more resident memory than this.
    ///
    /// Where that cannot be read, it stops with [`Reason::MemoryUnreadable`].
    #[must_use]
    pub fn with_max_memory(self, bytes: u64) -> Self {
        Self { memory: Some(Arc::new(MemoryLimit::new(bytes))), ..self }
    }

    /// Uses at most this many threads. Results do not depend on it.
    #[must_use]
    pub fn with_threads(self, threads: NonZeroUsize) -> Self {
        Self { threads: Arc::new(Threads::new(threads)), ..self }
    }

    /// Calls `observer` with each report of progress, from any thread.
    #[must_use]
    pub fn with_progress(self, observer: impl Fn(Progress) + Send + Sync + 'static) -> Self {
        Self { observer: Some(Arc::new(observer)), ..self }
    }

    /// The control for one of several computations that run side by side: the same limits, one
    /// thread, and no reports.
    #[must_use]
    pub fn worker(&self) -> Self {
        let quiet = Self {
            observer: None,
            progress: Arc::new(Mutex::new(Some(self.progress()))),
            ..self.clone()
        };
        quiet.with_threads(NonZeroUsize::MIN)
    }

    /// The handle that cancels the work.
    pub fn cancellation(&self) -> Cancellation {
        self.cancellation.clone()
    }

    /// Fails if the work is to stop. It costs a few tens of nanoseconds.
    pub fn check(&self) -> Result<(), Stopped> {
        self.check_room(0)
    }

    /// As [`check`](Self::check), before allocating this many bytes.
    pub fn check_room(&self, bytes: usize) -> Result<(), Stopped> {
        self.check_limits(bytes as u64).map_err(|reason| self.stop(reason))
    }

    fn check_limits(&self, bytes: u64) -> Result<(), Reason> {
        if self.cancellation.is_cancelled() {
            return Err(Reason::Cancelled);
        }
        self.deadline.check()?;
        if let Some(limit) = &self.memory {
            limit.check_room(bytes)?;
        }
        if self.work.is_over_any_budget() { Err(Reason::Budget) } else { Ok(()) }
    }

    /// The error for stopping now.
    pub fn stop(&self, reason: Reason) -> Stopped {
        Stopped { reason, progress: self.progress() }
    }

    /// Records how far the work has got, and tells the observer.
    pub fn report(&self, progress: Progress) {
        *self.progress.lock().unwrap_or_else(PoisonError::into_inner) = Some(progress);
        if let Some(observer) = &self.observer {
            observer(progress);
        }
    }

    /// The latest report.
    pub fn progress(&self) -> Progress {
        self.progress.lock().unwrap_or_else(PoisonError::into_inner).unwrap_or(Progress::Starting)
    }

    /// How many threads the work may use.
    pub fn threads(&self) -> usize {
        self.threads.count()
    }

    /// Applies `task` to each item, on the pool, and returns the results in order.
    ///
    /// A single item is run on the calling thread, so small work never builds the pool.
    pub fn map<T: Send, R: Send>(
        &self,
        items: impl IntoIterator<Item = T>,
        task: impl Fn(T) -> R + Sync,
    ) -> Vec<R> {
        self.threads.map(items.into_iter().collect(), task)
    }

    /// As [`map`](Self::map) for a task that can fail, with a [`check`](Self::check) before each item.
    pub fn try_map<T: Send, R: Send, E: Send + From<Stopped>>(
        &self,
        items: impl IntoIterator<Item = T>,
        task: impl Fn(T) -> Result<R, E> + Sync,
    ) -> Result<Vec<R>, E> {
        let checked = |item| self.check().map_err(E::from).and_then(|()| task(item));
        self.map(items, checked).into_iter().collect()
    }
}

/// Counted work, which serves sibling crates and is no part of the promise.
///
/// Its unit is about a processor cycle. It is counted and not timed, so that a choice made by it is
/// the same in every run. Clones and workers share one count.
#[doc(hidden)]
impl Control {
    /// Adds to the count of work, then does a [`check`](Self::check).
    pub fn spend(&self, work: u64) -> Result<(), Stopped> {
        self.work.add(work);
        self.check()
    }

    /// The work counted here and by every child.
    pub fn spent(&self) -> u64 {
        self.work.spent()
    }

    /// A child that counts from zero, and stops with [`Reason::Budget`] once it has spent more than
    /// `budget`. Its work counts here too, and the limits and budgets of this control hold for it.
    #[must_use]
    pub fn child(&self, budget: u64) -> Self {
        self.renewable_child(budget, || None)
    }

    /// As [`child`](Self::child), but a [`spend`](Self::spend) that passes the budget first calls
    /// `renewal`, until the work that it grants covers what was spent or it gives `None`.
    ///
    /// It may block. One thread calls it, and the others that spend under this child wait.
    #[must_use]
    pub fn renewable_child(
        &self,
        budget: u64,
        renewal: impl FnMut() -> Option<u64> + Send + 'static,
    ) -> Self {
        let work = WorkMeter::within(&self.work, budget, Box::new(renewal));
        Self { work: Arc::new(work), ..self.clone() }
    }

    /// Runs `attempt` under a [`child`](Self::child), and gives `None` if it failed having spent
    /// `budget`. A limit or a budget of this control is an error still.
    pub fn within_budget<T, E: From<Stopped>>(
        &self,
        budget: u64,
        attempt: impl FnOnce(&Self) -> Result<T, E>,
    ) -> Result<Option<T>, E> {
        let child = self.child(budget);
        match attempt(&child) {
            Err(_) if child.work.is_over_own_budget() => Ok(self.check().map(|()| None)?),
            result => result.map(Some),
        }
    }
}

impl fmt::Debug for Control {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Control")
            .field("cancellation", &self.cancellation)
            .field("deadline", &self.deadline)
            .field("memory", &self.memory)
            .finish_non_exhaustive()
    }
}
