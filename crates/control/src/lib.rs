//! Cancellation, limits, progress and threads for a Gröbner basis computation.
//!
//! A caller builds one [`Control`] and hands it to a computation, which polls it.
//!
//! ```
//! use sigbasis_control::{Control, Reason};
//!
//! let control = Control::new().with_timeout(std::time::Duration::from_secs(60));
//! assert!(control.check().is_ok());
//!
//! control.cancellation().cancel();
//! assert_eq!(control.check().unwrap_err().reason(), Reason::Cancelled);
//! ```

mod allocator;
mod control;
mod limits;
mod pages;
mod progress;
mod stopped;
mod threads;
mod work;

#[doc(hidden)]
pub use allocator::WatchedAllocator;
pub use control::Control;
pub use limits::Cancellation;
#[doc(hidden)]
pub use pages::grow_heap_by_huge_pages;
pub use progress::Progress;
pub use stopped::{Reason, Stopped};
