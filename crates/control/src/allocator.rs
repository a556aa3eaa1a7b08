//! An allocator that tells its program when memory runs out. It is no part of the promise.
#![allow(unsafe_code, reason = "an allocator cannot be written without it")]

use std::alloc::{GlobalAlloc, Layout, System};

/// The system's allocator, which asks for huge pages, and calls a function before it fails.
///
/// Rust aborts at a failed allocation, so the function is a program's one chance to end otherwise.
/// It returns whether it has made room for another try. If it panics, the process aborts.
#[derive(Debug)]
pub struct WatchedAllocator(pub extern "C" fn() -> bool);

impl WatchedAllocator {
    #[inline]
    fn watch(&self, size: usize, allocate: impl Fn() -> *mut u8) -> *mut u8 {
        loop {
            let block = allocate();
            if !block.is_null() {
                crate::pages::advise(block, size);
                return block;
            } else if !(self.0)() {
                return block;
            }
        }
    }
}

// SAFETY: each method passes its arguments to `System` and returns its result. None unwinds, since
// an `extern "C"` function cannot.
unsafe impl GlobalAlloc for WatchedAllocator {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's promise is the one that `System` needs.
        self.watch(layout.size(), || unsafe { System.alloc(layout) })
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: as in `alloc`.
        self.watch(layout.size(), || unsafe { System.alloc_zeroed(layout) })
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: as in `alloc`, and the block came from `System`. A failed try leaves it as it was.
        self.watch(size, || unsafe { System.realloc(block, layout, size) })
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: as in `realloc`.
        unsafe { System.dealloc(block, layout) }
    }
}
