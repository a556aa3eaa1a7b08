use std::iter::zip;
use std::ops::Range;

use super::list::unrolled;
use super::{Layout, Packed, PackedList};

/// Numbers distinct monomials from 0, in the order in which it meets them.
///
/// Its table is a sparse one with linear probing, so that nearly every monomial sits in its first
/// slot. Products are looked for there without a branch, which lets their cache misses overlap.
#[derive(Clone, Debug)]
pub struct Interner {
    list: PackedList,
    /// A power of two of them, each a number or `MISSING`.
    slots: Vec<u32>,
}

/// There are at least this many slots for each monomial.
const SPARSITY: usize = 3;

#[inline(always)]
fn hash(words: impl Iterator<Item = u64>) -> usize {
    let mix = |hash: u64, word: u64| {
        let product = u128::from(hash ^ word) * 0x9e37_79b9_7f4a_7c15;
        product as u64 ^ (product >> 64) as u64
    };
    (words.fold(0x243f_6a88_85a3_08d3, mix).wrapping_mul(0xbf58_476d_1ce4_e5b9) >> 32) as usize
}

#[inline(always)]
fn sum<'a>(a: &'a Packed, b: &'a Packed) -> impl Iterator<Item = u64> + Clone + 'a {
    zip(a, b).map(|(a, b)| a.wrapping_add(*b))
}

impl Interner {
    /// Stands for a monomial that [`find_products`](Self::find_products) did not find.
    pub const MISSING: u32 = u32::MAX;

    /// An interner that has met nothing.
    pub fn new(layout: &Layout) -> Self {
        Self { list: PackedList::new(layout), slots: vec![Self::MISSING; 16] }
    }

    /// The monomials, by number.
    #[inline]
    pub fn list(&self) -> &PackedList {
        &self.list
    }

    /// The monomials, by number.
    pub fn into_list(self) -> PackedList {
        self.list
    }

    /// The number of a monomial, if it has one.
    #[inline]
    pub fn find(&self, monomial: &Packed) -> Option<u32> {
        self.probe(self.list.stride, monomial.iter().copied()).ok()
    }

    /// The number of a monomial.
    #[inline]
    pub fn intern(&mut self, monomial: &Packed) -> u32 {
        self.intern_words(self.list.stride, monomial[..self.list.stride].iter().copied())
    }

    /// Looks up `multiplier` times each monomial of `list` from `start` on, one for each of `numbers`.
    /// A new product is left [`MISSING`](Self::MISSING). Returns the places from the first of those to the last.
    pub fn find_products(
        &self,
        multiplier: &Packed,
        list: &PackedList,
        start: usize,
        numbers: &mut [u32],
    ) -> Range<usize> {
        let (stride, words) = (self.list.stride, list.words(start..start + numbers.len()));
        let Some(last) = self.list.len.checked_sub(1) else {
            numbers.fill(Self::MISSING);
            return 0..numbers.len();
        };
        let (slots, known, mut missing) = (self.slots.as_slice(), self.list.words.as_slice(), 0..0);
        unrolled!(stride, {
            let product =
                |place: usize| sum(&multiplier[..stride], &words[place * stride..][..stride]);
            for (batch, numbers) in (0..).step_by(64).zip(numbers.chunks_mut(64)) {
                let mut wrong = 0_u64;
                for (bit, number) in numbers.iter_mut().enumerate() {
                    let product = product(batch + bit);
                    *number = slots[hash(product.clone()) & (slots.len() - 1)].min(last as u32);
                    wrong |=
                        u64::from(!is_same(&known[*number as usize * stride..][..stride], product))
                            << bit;
                }
                while wrong != 0 {
                    let bit = wrong.trailing_zeros() as usize;
                    wrong &= wrong - 1;
                    numbers[bit] = self.probe(stride, product(batch + bit)).unwrap_or_else(|_| {
                        missing = if missing.is_empty() { batch + bit } else { missing.start }
                            ..batch + bit + 1;
                        Self::MISSING
                    });
                }
            }
        });
        missing
    }

    /// Finishes what [`find_products`](Self::find_products) began. A new product may have
    /// overflowed: see [`Layout::check`].
    pub fn intern_missing(
        &mut self,
        multiplier: &Packed,
        list: &PackedList,
        start: usize,
        numbers: &mut [u32],
    ) {
        let (stride, words) = (self.list.stride, list.words(start..start + numbers.len()));
        unrolled!(stride, {
            for (place, number) in
                numbers.iter_mut().enumerate().filter(|(_, number)| **number == Self::MISSING)
            {
                *number = self.intern_words(
                    stride,
                    sum(&multiplier[..stride], &words[place * stride..][..stride]),
                );
            }
        });
    }

    /// The number of a monomial, or the slot that it would take.
    #[inline(always)]
    fn probe(&self, stride: usize, words: impl Iterator<Item = u64> + Clone) -> Result<u32, usize> {
        let mut slot = hash(words.clone());
        loop {
            slot &= self.slots.len() - 1;
            match self.slots[slot] {
                Self::MISSING => return Err(slot),
                number
                    if is_same(
                        &self.list.words[number as usize * stride..][..stride],
                        words.clone(),
                    ) =>
                {
                    return Ok(number);
                }
                _ => slot += 1,
            }
        }
    }

    #[inline(always)]
    fn intern_words(&mut self, stride: usize, words: impl Iterator<Item = u64> + Clone) -> u32 {
        self.probe(stride, words.clone()).unwrap_or_else(|slot| {
            let number =
                u32::try_from(self.list.len).expect("memory runs out before the numbers do");
            self.slots[slot] = number;
            self.list.words.extend(words);
            self.list.len += 1;
            if self.list.len * SPARSITY > self.slots.len() {
                self.grow();
            }
            number
        })
    }

    #[cold]
    fn grow(&mut self) {
        let mut slots = vec![Self::MISSING; 2 * self.slots.len()];
        for (monomial, number) in self.list.iter().zip(0..) {
            let mut slot = hash(monomial.iter().copied()) & (slots.len() - 1);
            while slots[slot] != Self::MISSING {
                slot = (slot + 1) & (slots.len() - 1);
            }
            slots[slot] = number;
        }
        self.slots = slots;
    }
}

#[inline(always)]
fn is_same(known: &Packed, words: impl Iterator<Item = u64>) -> bool {
    zip(known, words).fold(0, |difference, (known, word)| difference | known ^ word) == 0
}
