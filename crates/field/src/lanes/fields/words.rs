//! Primes above 2^64, in `N` words. `large::montgomery` says why a sum cannot overflow.
//!
//! Entries are plain residues. Montgomery's form would save a product each time that a sum is
//! settled, which is rare, and cost one for each entry that goes in or out.

use dashu_base::BitTest;

use super::plain::{Plain, Scalars};
use crate::lanes::seam::Entry;
use crate::large::montgomery::{Montgomery, Wide};
use crate::multiplier::Multiplier;
use crate::{FiniteField, LargePrimeField, LargeResidue};

/// A residue modulo a prime below 2^(64N), lowest word first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Words<const N: usize>([u64; N]);

impl<const N: usize> Default for Words<N> {
    fn default() -> Self {
        Self([0; N])
    }
}

impl<const N: usize> Entry for Words<N> {
    type Field = LargePrimeField;
    type Arithmetic = Plain<WordScalars<N>>;
}

#[derive(Clone, Debug)]
pub struct WordScalars<const N: usize> {
    montgomery: Montgomery<N>,
    /// The words that the prime has. Each `N` compiles the engines again, so there are few, and
    /// products skip the words that are always zero.
    used: usize,
}

impl<const N: usize> Scalars for WordScalars<N> {
    type Field = LargePrimeField;
    type Entry = Words<N>;
    type Operand = [u64; N];
    type Sum = Wide<N>;

    const ZERO: Wide<N> = Wide::ZERO;

    fn new(field: &LargePrimeField) -> Option<Self> {
        let prime = field.prime();
        let used = prime.bit_len().div_ceil(64);
        (used <= N).then(|| Self { montgomery: Montgomery::new(&prime), used })
    }

    fn entry(&self, element: &LargeResidue) -> Words<N> {
        Words(element.to_array())
    }

    fn element(&self, entry: Words<N>) -> LargeResidue {
        LargeResidue::from_words(&entry.0)
    }

    #[inline(always)]
    fn operand(&self, entry: &Words<N>) -> [u64; N] {
        entry.0
    }

    fn negated(&self, entry: Words<N>) -> Words<N> {
        Words(self.montgomery.sub(&[0; N], &entry.0))
    }

    #[inline]
    fn widen(&self, entry: Words<N>) -> Wide<N> {
        Wide::new(entry.0, [0; N])
    }

    #[inline(always)]
    fn reduce(&self, _: impl Multiplier, sum: &Wide<N>) -> Words<N> {
        Words(self.montgomery.reduce(*sum))
    }

    #[inline(always)]
    fn add_product(&self, _: impl Multiplier, sum: &mut Wide<N>, a: &[u64; N], b: &[u64; N]) {
        match self.used {
            ..=2 if N == 4 => sum.add_short_product::<2>(a, b),
            ..=6 if N > 6 => sum.add_short_product::<6>(a, b),
            ..=9 if N > 9 => sum.add_short_product::<9>(a, b),
            _ => sum.add_product(a, b),
        }
    }
}
