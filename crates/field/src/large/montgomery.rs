//! Arithmetic on `N` words modulo an odd number p, by Montgomery's reduction.
//!
//! The radix is R = 2^(64(N+1)), a word more than p needs, so that a whole sum of products is
//! reduced at once. Why nothing overflows: fewer than 2^64 products, each below 2^(64N) · p, make a
//! sum T < R · p, which fits the 2N + 1 words of a [`Wide`]. The reduction adds m · p with m < R and
//! divides by R. That leaves less than 2p, and one subtraction finishes.

use dashu_int::UBig;

use super::residue::{resized, words_of};
use crate::word::inverse_of_odd;

/// An unreduced sum of products, lowest word first.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Wide<const N: usize> {
    halves: [[u64; N]; 2],
    top: u64,
}

impl<const N: usize> Wide<N> {
    pub(crate) const ZERO: Self = Self::new([0; N], [0; N]);

    /// `low + high · 2^(64N)`.
    #[inline(always)]
    pub(crate) const fn new(low: [u64; N], high: [u64; N]) -> Self {
        Self { halves: [low, high], top: 0 }
    }

    /// The number with these words, of which those past the first 2N + 1 are zero.
    #[inline(always)]
    pub(crate) fn from_words(words: &[u64]) -> Self {
        debug_assert!(words.iter().skip(2 * N + 1).all(|&word| word == 0));
        let from = |start: usize| words.get(start..).unwrap_or_default();
        let [top] = resized(from(2 * N));
        Self { halves: [resized(words), resized(from(N))], top }
    }

    #[inline(always)]
    pub(crate) fn add_product(&mut self, a: &[u64; N], b: &[u64; N]) {
        let words = self.halves.as_flattened_mut();
        let mut overflow = false;
        for (shift, &factor) in a.iter().enumerate() {
            let carry = add_multiple(&mut words[shift..shift + N], b, factor);
            (words[shift + N], overflow) = words[shift + N].carrying_add(carry, overflow);
        }
        self.top += u64::from(overflow);
    }
}

/// The constants of one modulus.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Montgomery<const N: usize> {
    modulus: [u64; N],
    /// −1/p modulo 2^64.
    negated_inverse: u64,
    /// R² modulo p.
    radix_squared: [u64; N],
}

impl<const N: usize> Montgomery<N> {
    pub(crate) fn new(modulus: &UBig) -> Self {
        let words = words_of(modulus);
        debug_assert!(words.len() <= N && words[0] % 2 == 1);
        let inverse = inverse_of_odd(words[0]);
        Self {
            modulus: resized(&words),
            negated_inverse: inverse.wrapping_neg(),
            radix_squared: resized(&words_of(&((UBig::ONE << (128 * (N + 1))) % modulus))),
        }
    }

    #[inline]
    pub(crate) fn add(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        let (sum, carried) = add(a, b);
        self.below_modulus(sum, carried)
    }

    #[inline]
    pub(crate) fn sub(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        let (difference, borrowed) = sub(a, b);
        let mask = u64::from(borrowed).wrapping_neg();
        add(&difference, &self.modulus.map(|word| word & mask)).0
    }

    /// `a · b / R` modulo p. Only one of the two need be below p.
    #[inline]
    pub(crate) fn mul_over_radix(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        let mut product = Wide::ZERO;
        product.add_product(a, b);
        self.over_radix(product)
    }

    /// `a · R` modulo p.
    #[inline]
    pub(crate) fn times_radix(&self, a: &[u64; N]) -> [u64; N] {
        self.mul_over_radix(a, &self.radix_squared)
    }

    /// `sum` modulo p, for a sum below R · p.
    #[inline]
    pub(crate) fn reduce(&self, sum: Wide<N>) -> [u64; N] {
        let [low, high] = &sum.halves;
        let is_short = high.iter().fold(sum.top, |any, word| any | word) == 0;
        if is_short && sub(low, &self.modulus).1 {
            return *low;
        }
        self.times_radix(&self.over_radix(sum))
    }

    /// `sum / R` modulo p, for a sum below R · p.
    #[inline]
    pub(crate) fn over_radix(&self, sum: Wide<N>) -> [u64; N] {
        let [mut window, high] = sum.halves;
        let mut overflow = false;
        for incoming in high {
            overflow = self.drop_word(&mut window, incoming, overflow);
        }
        overflow = self.drop_word(&mut window, sum.top, overflow);
        self.below_modulus(window, overflow)
    }

    /// Adds the multiple of p that clears the lowest word, and moves the window up by a word.
    #[inline(always)]
    fn drop_word(&self, window: &mut [u64; N], incoming: u64, overflow: bool) -> bool {
        let multiplier = window[0].wrapping_mul(self.negated_inverse);
        let carry = add_multiple(window, &self.modulus, multiplier);
        let (highest, overflow) = incoming.carrying_add(carry, overflow);
        *window = std::array::from_fn(|index| window.get(index + 1).copied().unwrap_or(highest));
        overflow
    }

    /// Reduces a value below 2p, whose bit 64N is `overflow`.
    #[inline(always)]
    fn below_modulus(&self, value: [u64; N], overflow: bool) -> [u64; N] {
        let (less, borrowed) = sub(&value, &self.modulus);
        debug_assert!(borrowed || !overflow);
        if borrowed && !overflow { value } else { less }
    }
}

/// Adds `factor · words` to `sum`, and returns the word that is carried out.
#[inline(always)]
fn add_multiple<const N: usize>(sum: &mut [u64], words: &[u64; N], factor: u64) -> u64 {
    let mut carry = 0;
    for (sum, &word) in sum.iter_mut().zip(words) {
        (*sum, carry) = word.carrying_mul_add(factor, *sum, carry);
    }
    carry
}

#[inline(always)]
fn add<const N: usize>(a: &[u64; N], b: &[u64; N]) -> ([u64; N], bool) {
    let mut sum = *a;
    let mut carry = false;
    for (word, &other) in sum.iter_mut().zip(b) {
        (*word, carry) = word.carrying_add(other, carry);
    }
    (sum, carry)
}

#[inline(always)]
fn sub<const N: usize>(a: &[u64; N], b: &[u64; N]) -> ([u64; N], bool) {
    let mut difference = *a;
    let mut borrow = false;
    for (word, &other) in difference.iter_mut().zip(b) {
        (*word, borrow) = word.borrowing_sub(other, borrow);
    }
    (difference, borrow)
}
