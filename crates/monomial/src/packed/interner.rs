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

/// Products are guessed this many at a time, each with a bit of one word.
const BATCH: usize = u64::BITS as usize;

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
        if self.list.is_empty() {
            numbers.fill(Self::MISSING);
            return 0..numbers.len();
        }
        let stride = self.list.stride;
        let words = list.words(start..start + numbers.len());
        let mut missing = 0..0;
        unrolled!(stride, {
            let product =
                |place: usize| sum(&multiplier[..stride], &words[place * stride..][..stride]);
            for (first, numbers) in (0..).step_by(BATCH).zip(numbers.chunks_mut(BATCH)) {
                let mut wrong = self.guess(stride, numbers, |offset| product(first + offset));
                while wrong != 0 {
                    let offset = wrong.trailing_zeros() as usize;
                    wrong &= wrong - 1;
                    let found = self.probe(stride, product(first + offset));
                    numbers[offset] = found.unwrap_or(Self::MISSING);
                    if found.is_err() {
                        missing = extended(&missing, first + offset);
                    }
                }
            }
        });
        missing
    }

    /// Gives each monomial of a batch the number in its first slot, and returns a bit for each that is wrong.
    #[inline(always)]
    fn guess<W: Iterator<Item = u64> + Clone>(
        &self,
        stride: usize,
        numbers: &mut [u32],
        monomial: impl Fn(usize) -> W,
    ) -> u64 {
        let slots = self.slots.as_slice();
        let known = self.list.words.as_slice();
        let last = (self.list.len - 1) as u32;
        let mut wrong = 0;
        for (offset, number) in numbers.iter_mut().enumerate() {
            let words = monomial(offset);
            // An empty slot stands for the last monomial, so that it needs no branch.
            *number = slots[hash(words.clone()) & (slots.len() - 1)].min(last);
            let is_right = is_same(&known[*number as usize * stride..][..stride], words);
            wrong |= u64::from(!is_right) << offset;
        }
        wrong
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
        let stride = self.list.stride;
        let words = list.words(start..start + numbers.len());
        unrolled!(stride, {
            for (number, words) in zip(numbers, words.chunks_exact(stride)) {
                if *number == Self::MISSING {
                    *number = self.intern_words(stride, sum(&multiplier[..stride], words));
                }
            }
        });
    }

    /// The number of a monomial, or the slot that it would take.
    #[inline(always)]
    fn probe(&self, stride: usize, words: impl Iterator<Item = u64> + Clone) -> Result<u32, usize> {
        let mut slot = hash(words.clone());
        loop {
            slot &= self.slots.len() - 1;
            let number = self.slots[slot];
            if number == Self::MISSING {
                return Err(slot);
            } else if is_same(&self.list.words[number as usize * stride..][..stride], words.clone())
            {
                return Ok(number);
            }
            slot += 1;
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

/// The least range that has `range` and a later `place`.
fn extended(range: &Range<usize>, place: usize) -> Range<usize> {
    let start = if range.is_empty() { place } else { range.start };
    start..place + 1
}
