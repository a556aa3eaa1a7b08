//! An allocator that tells its program when memory runs out. It is no part of the promise.
#![allow(unsafe_code, reason = "an allocator cannot be written without it")]

use std::alloc::{GlobalAlloc, Layout, System};

/// The system's allocator, which calls a function before it fails.
///
/// Rust aborts at a failed allocation, so the function is a program's one chance to end otherwise.
/// If it returns, the allocation fails. If it panics, the process aborts.
#[derive(Debug)]
pub struct WatchedAllocator(pub extern "C" fn());

impl WatchedAllocator {
    fn watch(&self, block: *mut u8) -> *mut u8 {
        if block.is_null() {
            (self.0)();
        }
        block
    }
}

// SAFETY: each method passes its arguments to `System` and returns its result. None unwinds, since
// an `extern "C"` function cannot.
unsafe impl GlobalAlloc for WatchedAllocator {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's promise is the one that `System` needs.
        self.watch(unsafe { System.alloc(layout) })
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: as in `alloc`.
        self.watch(unsafe { System.alloc_zeroed(layout) })
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: as in `alloc`, and the block came from `System`.
        self.watch(unsafe { System.realloc(block, layout, size) })
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: as in `realloc`.
        unsafe { System.dealloc(block, layout) }
    }
}
