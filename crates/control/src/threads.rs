use std::num::NonZeroUsize;
use std::sync::{Mutex, OnceLock, PoisonError};

use rayon::{ThreadPool, ThreadPoolBuilder};

/// A thread pool that is not built, or even sized, until there is work for it.
#[derive(Debug, Default)]
pub(crate) struct Threads {
    count: OnceLock<NonZeroUsize>,
    pool: OnceLock<Option<ThreadPool>>,
}

impl Threads {
    pub(crate) fn new(count: NonZeroUsize) -> Self {
        Self { count: count.into(), pool: OnceLock::new() }
    }

    pub(crate) fn count(&self) -> usize {
        self.count
            .get_or_init(|| std::thread::available_parallelism().unwrap_or(NonZeroUsize::MIN))
            .get()
    }

    /// Applies `task` to each item, which are started in order.
    ///
    /// The caller's thread works too. Its cache is warm, and it loses no time while others wake.
    pub(crate) fn map<T: Send, R: Send>(
        &self,
        items: Vec<T>,
        task: impl Fn(T) -> R + Sync,
    ) -> Vec<R> {
        let Some(pool) = (items.len() > 1).then(|| self.pool()).flatten() else {
            return items.into_iter().map(task).collect();
        };
        let helpers = pool.current_num_threads().min(items.len() - 1);
        let mut results: Vec<Option<R>> = items.iter().map(|_| None).collect();
        let queue = Mutex::new(items.into_iter().zip(&mut results));
        let next = || queue.lock().unwrap_or_else(PoisonError::into_inner).next();
        let work =
            || std::iter::from_fn(next).for_each(|(item, result)| *result = Some(task(item)));
        pool.in_place_scope(|scope| {
            (0..helpers).for_each(|_| scope.spawn(|_| work()));
            work();
        });
        drop(queue);
        results.into_iter().flatten().collect()
    }

    /// The threads besides the caller's. `None` if none was asked for, or none can be had.
    fn pool(&self) -> Option<&ThreadPool> {
        let build = || ThreadPoolBuilder::new().num_threads(self.count() - 1).build().ok();
        self.pool.get_or_init(|| if self.count() > 1 { build() } else { None }).as_ref()
    }
}
