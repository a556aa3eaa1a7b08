//! Arithmetic modulo 2^64.

/// The inverse of an odd word. Its low half is the inverse modulo 2^32.
pub(crate) fn inverse_of_odd(word: u64) -> u64 {
    // Each step of Newton's iteration doubles the number of correct bits.
    let improve =
        |inverse: u64, _| inverse.wrapping_mul(2_u64.wrapping_sub(word.wrapping_mul(inverse)));
    (0..6).fold(1, improve)
}
