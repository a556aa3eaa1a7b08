use std::cmp::Ordering;
use std::collections::BTreeSet;
use std::fmt;
use std::sync::{Mutex, PoisonError};

use crate::Residue;

/// The coefficients of an element, lowest first, each in the bits that p − 1 needs.
///
/// No coefficient straddles two words. Three are enough: coefficients of b > 1 bits have
/// p > 2^(b−1), so there are fewer than 128 / (b − 1) of them, and at most 3 · ⌊64 / b⌋.
pub(crate) type Packed = [u64; 3];

/// An element of an [`ExtensionField`](crate::ExtensionField): a polynomial in the generator, of
/// degree below the modulus's.
///
/// It prints so that it can stand in a product: `3`, `2*a` or `(a^3 + 1)`. The alternate form
/// `{:#}` leaves out the parentheses.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct ExtensionElement {
    pub(crate) packed: Packed,
    pub(crate) notation: &'static Notation,
}

/// What an element must know to print itself.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Notation {
    /// The bits of a coefficient.
    pub(crate) bits: u32,
    pub(crate) generator: String,
}

impl Notation {
    /// Each distinct notation is kept for the life of the process, a few bytes each, so that
    /// elements are copied without counting references.
    pub(crate) fn intern(generator: &str, bits: u32) -> &'static Self {
        static KNOWN: Mutex<BTreeSet<&Notation>> = Mutex::new(BTreeSet::new());
        let notation = Self { bits, generator: generator.to_owned() };
        let mut known = KNOWN.lock().unwrap_or_else(PoisonError::into_inner);
        known.get(&notation).copied().unwrap_or_else(|| {
            let kept: &Self = Box::leak(Box::new(notation));
            known.insert(kept);
            kept
        })
    }

    /// For each coefficient that there is room for, its word and its lowest bit there.
    #[inline]
    pub(crate) fn places(&self) -> impl Iterator<Item = (usize, u32)> + use<> {
        let bits = self.bits;
        std::iter::successors(Some((0, 0)), move |&(word, shift)| match shift + 2 * bits {
            ..=64 => Some((word, shift + bits)),
            _ => (word < 2).then_some((word + 1, 0)),
        })
    }

    #[inline]
    pub(crate) fn pack(&self, coefficients: impl IntoIterator<Item = Residue>) -> Packed {
        let mut packed = Packed::default();
        for (coefficient, (word, shift)) in coefficients.into_iter().zip(self.places()) {
            packed[word] |= coefficient.0 << shift;
        }
        packed
    }

    /// The coefficients, followed by as many zeros as there is room for.
    #[inline]
    pub(crate) fn unpack(&self, packed: Packed) -> impl Iterator<Item = Residue> + use<> {
        let mask = u64::MAX >> (64 - self.bits);
        self.places().map(move |(word, shift)| Residue(packed[word] >> shift & mask))
    }

    /// A polynomial in the generator, highest term first, from its coefficients, lowest first.
    pub(crate) fn written(&self, coefficients: &[Residue]) -> String {
        let name = &self.generator;
        let terms = coefficients.iter().enumerate().rev().filter(|(_, value)| value.0 != 0);
        let terms: Vec<String> = terms
            .map(|term| match term {
                (0, value) => value.to_string(),
                (1, Residue(1)) => name.clone(),
                (1, value) => format!("{value}*{name}"),
                (power, Residue(1)) => format!("{name}^{power}"),
                (power, value) => format!("{value}*{name}^{power}"),
            })
            .collect();
        if terms.is_empty() { "0".to_owned() } else { terms.join(" + ") }
    }
}

impl ExtensionElement {
    /// The coefficients of 1, a, a², .., up to the last that is not zero.
    pub fn coefficients(&self) -> Vec<Residue> {
        let mut coefficients: Vec<Residue> = self.notation.unpack(self.packed).collect();
        while coefficients.pop_if(|last| last.0 == 0).is_some() {}
        coefficients
    }
}

impl Ord for ExtensionElement {
    fn cmp(&self, other: &Self) -> Ordering {
        let by_index = self.packed.iter().rev().cmp(other.packed.iter().rev());
        by_index.then_with(|| self.notation.cmp(other.notation))
    }
}

impl PartialOrd for ExtensionElement {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for ExtensionElement {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let coefficients = self.coefficients();
        let text = self.notation.written(&coefficients);
        let is_sum = coefficients.iter().filter(|value| value.0 != 0).count() > 1;
        if is_sum && !f.alternate() { f.pad(&format!("({text})")) } else { f.pad(&text) }
    }
}

impl fmt::Debug for ExtensionElement {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "ExtensionElement({self:#})")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_field_fits_the_packed_words() {
        for bits in 1..=64 {
            let least_prime_bound = (1_u128 << (bits - 1)) + 1;
            let highest_degree = u128::MAX.ilog(least_prime_bound) as usize;
            let notation = Notation { bits, generator: String::new() };
            assert!(notation.places().count() >= highest_degree, "{bits} bits");
        }
    }
}
