//! Keeps the interpreter alive when the system refuses memory, at which Rust would abort.
//!
//! A reserve is held for that moment. Giving it up lets the computation reach its next check and
//! free what it holds. If that is not enough, the thread that asked sleeps for ever.

use std::cell::Cell;
use std::sync::atomic::{AtomicU64, Ordering::SeqCst};
use std::sync::{Mutex, PoisonError};
use std::thread;
use std::time::Duration;

use sigbasis_control::WatchedAllocator;

/// It is never written to, so it takes addresses and no memory.
static RESERVE: Mutex<Vec<u8>> = Mutex::new(Vec::new());
const RESERVE_BYTES: usize = 32 << 20;

/// In this time the caller's thread cancels the work, which would otherwise use the reserve to go on.
const CANCELLATION_DELAY: Duration = Duration::from_millis(50);

static REFUSALS: AtomicU64 = AtomicU64::new(0);

#[global_allocator]
static ALLOCATOR: WatchedAllocator = WatchedAllocator(make_room);

/// Tells whether memory was refused since it was made.
pub(crate) struct MemoryWatch {
    refusals: u64,
}

impl MemoryWatch {
    pub(crate) fn start() -> Self {
        let mut reserve = RESERVE.lock().unwrap_or_else(PoisonError::into_inner);
        // Where a reserve would take most of the room that is left, the work goes without one.
        if reserve.capacity() == 0 && reserve.try_reserve_exact(2 * RESERVE_BYTES).is_ok() {
            reserve.shrink_to(RESERVE_BYTES);
        }
        Self { refusals: REFUSALS.load(SeqCst) }
    }

    pub(crate) fn has_run_out(&self) -> bool {
        REFUSALS.load(SeqCst) != self.refusals
    }
}

extern "C" fn make_room() -> bool {
    thread_local!(static HAS_RETRIED: Cell<bool> = const { Cell::new(false) });

    if is_thread_of_the_interpreter() {
        return give_up_reserve();
    }
    REFUSALS.fetch_add(1, SeqCst);
    thread::sleep(CANCELLATION_DELAY);
    // Another thread may have given up the reserve just now.
    if give_up_reserve() || !HAS_RETRIED.replace(true) {
        return true;
    }
    loop {
        thread::sleep(Duration::MAX);
    }
}

/// The lock is only tried, since the refused block may be the reserve itself.
fn give_up_reserve() -> bool {
    RESERVE.try_lock().is_ok_and(|mut reserve| std::mem::take(&mut *reserve).capacity() > 0)
}

#[allow(unsafe_code, reason = "PyO3 has no safe form of this call")]
fn is_thread_of_the_interpreter() -> bool {
    // SAFETY: it reads a thread-local pointer, and may be called from any thread without the GIL.
    unsafe { !pyo3::ffi::PyGILState_GetThisThreadState().is_null() }
}
