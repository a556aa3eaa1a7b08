use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::time::{Duration, Instant};

/// Stops a computation from another thread. Clones share one flag.
#[derive(Clone, Debug, Default)]
pub struct Cancellation(Arc<AtomicBool>);

impl Cancellation {
    /// Makes the computation return an error at its next check.
    pub fn cancel(&self) {
        self.0.store(true, Relaxed);
    }

    /// Whether [`cancel`](Self::cancel) was called.
    pub fn is_cancelled(&self) -> bool {
        self.0.load(Relaxed)
    }
}

/// A cap on the resident memory of the process.
#[derive(Debug)]
pub(crate) struct MemoryLimit {
    bytes: u64,
    created: Instant,
    /// Microseconds after `created`.
    next_reading: AtomicU64,
    resident: AtomicU64,
}

impl MemoryLimit {
    /// A reading costs a system call, so it is reused for this long.
    const READING_LIFE: Duration = Duration::from_millis(2);

    pub(crate) fn new(bytes: u64) -> Self {
        Self { bytes, created: Instant::now(), next_reading: 0.into(), resident: 0.into() }
    }

    pub(crate) fn has_room_for(&self, more: u64) -> bool {
        let now = self.created.elapsed();
        if now.as_micros() as u64 >= self.next_reading.load(Relaxed) {
            self.next_reading.store((now + Self::READING_LIFE).as_micros() as u64, Relaxed);
            let resident = memory_stats::memory_stats().map_or(0, |stats| stats.physical_mem);
            self.resident.store(resident as u64, Relaxed);
        }
        self.resident.load(Relaxed).saturating_add(more) <= self.bytes
    }
}
