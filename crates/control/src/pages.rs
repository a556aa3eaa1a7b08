//! Huge pages for the memory of a computation.
//!
//! A sweep reads its block all over, and a matrix is built in fresh memory. With small pages, finding
//! and clearing them takes up to a tenth of a run.
#![allow(unsafe_code, reason = "the advice is a system call")]

/// Asks for huge pages under a new block, if it is large or has made the heap grow.
#[inline]
pub(crate) fn advise(block: *mut u8, size: usize) {
    #[cfg(target_os = "linux")]
    linux::advise(block, size);
    let _ = (block, size);
}

/// Lets the heap grow by several huge pages at a time. That is for a program to decide, and not for
/// a library in another's process.
pub fn grow_heap_by_huge_pages() {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    heap::adopt();
}

#[cfg(target_os = "linux")]
mod linux {
    pub(super) const HUGE_PAGE: usize = 1 << 21;

    #[inline]
    pub(super) fn advise(block: *mut u8, size: usize) {
        if size >= HUGE_PAGE / 4 {
            let start = block.addr() / HUGE_PAGE * HUGE_PAGE;
            advise_range(start, (block.addr() + size).next_multiple_of(HUGE_PAGE));
        }
        #[cfg(target_env = "gnu")]
        super::heap::follow(size);
    }

    pub(super) fn advise_range(start: usize, end: usize) {
        let start_pointer = std::ptr::without_provenance_mut(start);
        // SAFETY: this advice changes no content and no access right, and may be given for any range.
        unsafe { libc::madvise(start_pointer, end - start, libc::MADV_HUGEPAGE) };
    }
}

#[cfg(all(target_os = "linux", target_env = "gnu"))]
mod heap {
    use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

    use super::linux::{HUGE_PAGE, advise_range};

    /// A smaller block seldom makes the heap grow, so its end is not even looked at.
    const NOTABLE: usize = 1 << 10;

    /// The end of the heap when it was last seen, or 0 if it is not adopted.
    static END: AtomicUsize = AtomicUsize::new(0);

    fn end() -> usize {
        // SAFETY: with no increment this only reads the end of the heap.
        unsafe { libc::sbrk(0) }.addr()
    }

    pub(super) fn adopt() {
        // It grows by this much, keeps this much that is free, and has the blocks up to this size.
        let settings =
            [(libc::M_TOP_PAD, 4), (libc::M_TRIM_THRESHOLD, 8), (libc::M_MMAP_THRESHOLD, 2)];
        for (setting, pages) in settings {
            // SAFETY: these settings only say when the allocator turns to the system.
            unsafe { libc::mallopt(setting, pages * HUGE_PAGE as libc::c_int) };
        }
        END.store(end(), Relaxed);
    }

    #[inline]
    pub(super) fn follow(size: usize) {
        let seen = END.load(Relaxed);
        if size >= NOTABLE && seen != 0 && seen != end() {
            let end = end();
            END.store(end, Relaxed);
            if seen < end {
                advise_range(seen / HUGE_PAGE * HUGE_PAGE, end);
            }
        }
    }
}
