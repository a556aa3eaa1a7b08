//! The lane arithmetic of every field but the primes that fit a word, with a file for each.
//!
//! These types serve sibling crates, and are no part of the promise.

mod bits;
mod bytes;
mod carryless;
mod digits;
mod limbs;
mod wide;
mod words;

pub use bits::Bit;
pub use bytes::Byte;
pub use carryless::BitPolynomial;
pub use digits::Digits;
pub use words::Words;

/// Replaces an item of a list, or appends it just after the last.
#[inline]
pub(super) fn put<T>(list: &mut Vec<T>, index: usize, item: T) {
    debug_assert!(index <= list.len());
    match list.get_mut(index) {
        Some(place) => *place = item,
        None => list.push(item),
    }
}
