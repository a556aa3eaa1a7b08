use std::num::NonZeroUsize;
use std::sync::OnceLock;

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

    /// `None` if the caller's thread is to do the work: one was asked for, or no more can be had.
    pub(crate) fn pool(&self) -> Option<&ThreadPool> {
        let build = || ThreadPoolBuilder::new().num_threads(self.count()).build().ok();
        self.pool.get_or_init(|| if self.count() > 1 { build() } else { None }).as_ref()
    }
}
