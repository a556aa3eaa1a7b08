//! Primes above 2^64. An entry is `N` words, and its limbs are its digits in base 2^26.
//!
//! A sum of products is an exact integer until it is settled, by one Montgomery reduction. Entries
//! are plain residues: Montgomery's form would save a product each time that a sum is settled,
//! which is rare, and cost one for each entry that goes in or out.

use std::array;

use dashu_base::BitTest;

use super::limbs::{Convolution, LIMB_BITS, LIMB_MASK, Limbed};
use super::wide::{Storage, WideLanes};
use crate::lanes::seam::Entry;
use crate::{FiniteField, Kernel, LargePrimeField, LargeResidue};

/// A residue modulo a prime below 2^(64N), lowest word first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Words<const N: usize>([u64; N]);

impl<const N: usize> Default for Words<N> {
    fn default() -> Self {
        Self([0; N])
    }
}

// Each width compiles the engines again, so there are two. Products skip the limbs that a smaller
// prime leaves zero.
impl Entry for Words<4> {
    type Field = LargePrimeField;
    type Arithmetic = WideLanes<Convolution<WordStorage<4>, 10>>;
}

impl Entry for Words<16> {
    type Field = LargePrimeField;
    type Arithmetic = WideLanes<Convolution<WordStorage<16>, 40>>;
}

#[derive(Clone, Debug)]
pub struct WordStorage<const N: usize> {
    field: LargePrimeField,
    bits: usize,
}

impl<const N: usize> Storage for WordStorage<N> {
    type Field = LargePrimeField;
    type Entry = Words<N>;

    fn new(field: LargePrimeField, _: Kernel) -> Option<Self> {
        let bits = field.prime().bit_len();
        (bits <= 64 * N).then_some(Self { field, bits })
    }

    fn field(&self) -> &LargePrimeField {
        &self.field
    }

    fn entry(&self, element: &LargeResidue) -> Words<N> {
        Words(element.to_array())
    }

    fn element(&self, entry: Words<N>) -> LargeResidue {
        LargeResidue::from_words(&entry.0)
    }
}

impl<const N: usize, const L: usize> Limbed<L> for WordStorage<N> {
    fn used(&self) -> usize {
        self.bits.div_ceil(LIMB_BITS)
    }

    #[inline(always)]
    fn cut(&self, entry: &Words<N>) -> [u32; L] {
        let word = |index: usize| u128::from(entry.0.get(index).copied().unwrap_or(0));
        array::from_fn(|place| {
            let first = place * LIMB_BITS / 64;
            let pair = word(first + 1) << 64 | word(first);
            ((pair >> (place * LIMB_BITS % 64)) as u64 & LIMB_MASK) as u32
        })
    }

    fn join(&self, limbs: [u64; L]) -> Words<N> {
        let mut words = [0; N];
        carry(&limbs, &mut words);
        Words(words)
    }

    fn reduce(&self, sums: &[u64]) -> Words<N> {
        let mut words = [[0; N]; 3];
        let words = &mut words.as_flattened_mut()[..2 * N + 1];
        carry(sums, words);
        self.entry(&self.field.residue_of_sum(words))
    }
}

/// Writes `Σ sums[i] · 2^(26i)` in words, which it must fit.
#[inline(always)]
fn carry(sums: &[u64], words: &mut [u64]) {
    // A sum is shifted by less than 64 bits, and the next 26 bits further: so `pending` stays below 2^128.
    let mut pending = 0_u128;
    let mut place = 0;
    for (index, word) in words.iter_mut().enumerate() {
        while place < sums.len() && place * LIMB_BITS < 64 * (index + 1) {
            pending += u128::from(sums[place]) << (place * LIMB_BITS % 64);
            place += 1;
        }
        *word = pending as u64;
        pending >>= 64;
    }
    debug_assert!(pending == 0 && sums[place..].iter().all(|&sum| sum == 0));
}
