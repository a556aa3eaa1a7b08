//! Runs a computation on a thread of its own, while the caller's thread waits without the GIL.
//!
//! Only the caller's thread touches Python: it looks for Ctrl-C, reports progress and hands work to
//! an executor. So it can leave at once, even while the computation is inside one long operation.

use std::sync::Arc;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;
use sigbasis::rational::internals::distribute;
use sigbasis::{Control, Options, Progress, Reason};

use crate::errors::{Answer, Failure};
use crate::memory::MemoryWatch;
use crate::remote::{Errand, Remote};
use crate::settings::Settings;

const POLL_PERIOD: Duration = Duration::from_millis(10);
const PROGRESS_PERIOD: Duration = Duration::from_millis(100);

/// How long a computation that was told to stop is given to free its memory.
const PATIENCE: Duration = Duration::from_millis(300);

/// As much as a main thread has on Linux, which the limits on nesting are chosen for.
const STACK_BYTES: usize = 8 << 20;

enum Event<T> {
    Done(Answer<T>),
    Errand(Errand),
}

pub(crate) fn run<T: Send + 'static>(
    py: Python<'_>,
    settings: &Settings,
    work: impl FnOnce(&Options) -> Answer<T> + Send + 'static,
) -> PyResult<T> {
    let options = settings.options()?;
    let control = options.control().clone();
    let mut watch = Watch::start(settings, &control);
    let (sender, mut events) = mpsc::channel();

    let errands = sender.clone();
    let send = move |errand| drop(errands.send(Event::Errand(errand)));
    let dispatcher = settings.dispatcher.as_ref().map(|dispatcher| dispatcher.bind(py));
    let remote = dispatcher.map(|dispatcher| Remote::new(dispatcher, send)).transpose()?;
    let compute = move || {
        let answer = match remote {
            Some(remote) => distribute(Arc::new(remote), || work(&options)),
            None => work(&options),
        };
        drop(sender.send(Event::Done(answer)));
    };
    let started = thread::Builder::new().stack_size(STACK_BYTES).spawn(compute);
    started.map_err(|_| Failure::from(control.stop(Reason::OutOfMemory)))?;

    loop {
        let handled = match (next(py, &mut events, POLL_PERIOD), dispatcher) {
            (Ok(Event::Done(answer)), _) => return Ok(answer?),
            (Ok(Event::Errand(errand)), Some(dispatcher)) => errand.run(dispatcher),
            (Err(RecvTimeoutError::Disconnected), _) => {
                return Err(PyRuntimeError::new_err(
                    "sigbasis has a bug: its computation panicked",
                ));
            }
            _ => Ok(()),
        };
        if let Err(error) = handled.and_then(|()| watch.poll(py)) {
            control.cancellation().cancel();
            while let Ok(Event::Errand(_)) = next(py, &mut events, PATIENCE) {}
            return Err(error);
        }
    }
}

/// As [`run`], with no limits.
pub(crate) fn run_plainly<T: Send + 'static>(
    py: Python<'_>,
    work: impl FnOnce(&Options) -> Answer<T> + Send + 'static,
) -> PyResult<T> {
    run(py, &Settings::default(), work)
}

fn next<T: Send>(
    py: Python<'_>,
    events: &mut Receiver<T>,
    wait: Duration,
) -> Result<T, RecvTimeoutError> {
    py.detach(move || events.recv_timeout(wait))
}

/// All that the caller's thread looks at while it waits.
struct Watch<'a> {
    settings: &'a Settings,
    control: &'a Control,
    memory: MemoryWatch,
    reported: Progress,
    next_report: Instant,
}

impl<'a> Watch<'a> {
    fn start(settings: &'a Settings, control: &'a Control) -> Self {
        Self {
            settings,
            control,
            memory: MemoryWatch::start(),
            reported: Progress::Starting,
            next_report: Instant::now(),
        }
    }

    fn poll(&mut self, py: Python<'_>) -> PyResult<()> {
        py.check_signals()?;
        if self.memory.has_run_out() {
            return Err(Failure::from(self.control.stop(Reason::OutOfMemory)).into());
        }
        self.control.check().map_err(Failure::from)?;
        if let Some(dispatcher) = &self.settings.dispatcher {
            dispatcher.call_method0(py, "raise_if_failed")?;
        }
        let Some(observer) = &self.settings.progress else { return Ok(()) };
        let progress = self.control.progress();
        if progress != self.reported && Instant::now() >= self.next_report {
            self.reported = progress;
            self.next_report = Instant::now() + PROGRESS_PERIOD;
            observer.call1(py, (progress.to_string(),))?;
        }
        Ok(())
    }
}
