use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::time::{Duration, Instant};

use crate::Reason;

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

/// The time, or `None` on bare WebAssembly, where asking for it panics.
fn now() -> Option<Instant> {
    let has_clock = !cfg!(all(target_family = "wasm", target_os = "unknown"));
    has_clock.then(Instant::now)
}

/// When the work has to stop.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) enum Deadline {
    #[default]
    Never,
    At(Instant),
    WithoutClock,
}

impl Deadline {
    pub(crate) fn after(timeout: Duration) -> Self {
        let Some(now) = now() else { return Self::WithoutClock };
        now.checked_add(timeout).map_or(Self::Never, Self::At)
    }

    pub(crate) fn check(self) -> Result<(), Reason> {
        match self {
            Self::At(deadline) if Instant::now() >= deadline => Err(Reason::Timeout),
            Self::Never | Self::At(_) => Ok(()),
            Self::WithoutClock => Err(Reason::NoClock),
        }
    }
}

/// A cap on the resident memory of the process.
#[derive(Debug)]
pub(crate) struct MemoryLimit {
    bytes: u64,
    read: fn() -> Option<u64>,
    created: Option<Instant>,
    /// Microseconds after `created`.
    next_reading: AtomicU64,
    resident: AtomicU64,
}

impl MemoryLimit {
    /// A reading costs a system call, so it is reused for this long.
    const READING_LIFE: Duration = Duration::from_millis(2);

    pub(crate) fn new(bytes: u64) -> Self {
        Self {
            bytes,
            read: read_resident,
            created: now(),
            next_reading: 0.into(),
            resident: 0.into(),
        }
    }

    pub(crate) fn check_room(&self, more: u64) -> Result<(), Reason> {
        let resident = self.resident().ok_or(Reason::MemoryUnreadable)?;
        if resident.saturating_add(more) <= self.bytes { Ok(()) } else { Err(Reason::Memory) }
    }

    /// A reading that fails is not kept, so every check fails until one succeeds.
    fn resident(&self) -> Option<u64> {
        let Some(created) = self.created else { return (self.read)() };
        let age = created.elapsed();
        if age.as_micros() as u64 >= self.next_reading.load(Relaxed) {
            self.resident.store((self.read)()?, Relaxed);
            self.next_reading.store((age + Self::READING_LIFE).as_micros() as u64, Relaxed);
        }
        Some(self.resident.load(Relaxed))
    }
}

#[cfg(not(target_arch = "wasm32"))]
fn read_resident() -> Option<u64> {
    // No process runs in no memory: that is how a reading that could not be parsed comes back.
    memory_stats::memory_stats().map(|stats| stats.physical_mem as u64).filter(|&bytes| bytes > 0)
}

#[cfg(target_arch = "wasm32")]
fn read_resident() -> Option<u64> {
    const PAGE_BYTES: u64 = 1 << 16;
    Some(std::arch::wasm32::memory_size(0) as u64 * PAGE_BYTES)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_reading_that_fails_stops_the_work_at_every_check() {
        let limit = MemoryLimit { read: || None, ..MemoryLimit::new(u64::MAX) };
        assert_eq!(limit.check_room(0), Err(Reason::MemoryUnreadable));
        assert_eq!(limit.check_room(0), Err(Reason::MemoryUnreadable));
    }

    #[test]
    fn with_no_clock_a_memory_limit_holds_and_a_time_limit_is_an_error() {
        let limit = MemoryLimit { read: || Some(90), created: None, ..MemoryLimit::new(100) };
        assert_eq!(limit.check_room(10), Ok(()));
        assert_eq!(limit.check_room(11), Err(Reason::Memory));
        assert_eq!(Deadline::WithoutClock.check(), Err(Reason::NoClock));
    }
}
