use std::iter::zip;
use std::ops::Range;

use super::list::unrolled;
use super::{Layout, Packed, PackedList};

/// Numbers distinct monomials from 0, in the order in which it meets them.
///
/// Its table is a sparse one with linear probing, so that nearly every monomial sits in its first
/// slot. A list is looked for there without a branch, which lets the cache misses overlap.
#[derive(Clone, Debug)]
pub struct Interner {
    list: PackedList,
    /// A power of two of them, each a number or `MISSING`.
    slots: Vec<u32>,
}

/// There are at least this many slots for each monomial.
const SPARSITY: usize = 3;

/// A table that has fewer slots than this grows fourfold, and a larger one twofold.
const SMALL_TABLE: usize = 1 << 15;

/// The first slot of a monomial, in a table of this many `slots`.
#[inline(always)]
fn first_slot(monomial: &Packed, slots: usize) -> usize {
    let mix =
        |hash: u64, word: &u64| (hash.rotate_left(26) ^ word).wrapping_mul(0xf135_7aea_2e62_a9c5);
    (monomial.iter().fold(0, mix) >> (u64::BITS - slots.trailing_zeros())) as usize
}

#[inline(always)]
fn is_same(a: &Packed, b: &Packed) -> bool {
    zip(a, b).fold(0, |difference, (a, b)| difference | a ^ b) == 0
}

impl Interner {
    /// Stands for a monomial that [`find_products`](Self::find_products) did not find.
    pub const MISSING: u32 = u32::MAX;

    /// An interner that has met nothing.
    pub fn new(layout: &Layout) -> Self {
        Self { list: PackedList::new(layout), slots: vec![Self::MISSING; 32] }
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
        self.probe(self.list.stride, monomial).ok()
    }

    /// The number of a monomial.
    #[inline(always)]
    pub fn intern(&mut self, monomial: &Packed) -> u32 {
        let stride = self.list.stride;
        unrolled!(stride, self.intern_words(stride, &monomial[..stride]), 1, 2)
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
        let products = list.times(multiplier, start..start + numbers.len());
        let missing = self.find_all(&products, numbers);
        let ends = missing.first().zip(missing.last());
        ends.map_or(0..0, |(&first, &last)| first as usize..last as usize + 1)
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
        let products = list.times(multiplier, start..start + numbers.len());
        for (number, product) in zip(numbers, products.iter()) {
            if *number == Self::MISSING {
                *number = self.intern(product);
            }
        }
    }

    /// Gives each of `monomials` its entry of `numbers`, and returns the places of those that are
    /// left [`MISSING`](Self::MISSING), in order. It serves sibling crates, and is no part of the promise.
    #[doc(hidden)]
    pub fn find_all(&self, monomials: &PackedList, numbers: &mut [u32]) -> Vec<u32> {
        assert_eq!(monomials.len(), numbers.len());
        if self.list.is_empty() {
            numbers.fill(Self::MISSING);
            return (0..numbers.len() as u32).collect();
        }
        let stride = self.list.stride;
        unrolled!(stride, {
            let mut places = self.guess(stride, monomials, numbers);
            let mut unsure = places.clone();
            let mut distance = 0;
            while !unsure.is_empty() {
                self.try_slots(stride, monomials, numbers, &mut unsure, distance);
                distance += 1;
            }
            places.retain(|&place| numbers[place as usize] == Self::MISSING);
            places
        })
    }

    /// Tries, for each `unsure` place, the slot at this `distance` from the first. The places that
    /// another monomial has taken it from stay.
    #[inline(always)]
    fn try_slots(
        &self,
        stride: usize,
        monomials: &PackedList,
        numbers: &mut [u32],
        unsure: &mut Vec<u32>,
        distance: usize,
    ) {
        let mut count = 0;
        for index in 0..unsure.len() {
            let place = unsure[index];
            let monomial = &monomials.words[place as usize * stride..][..stride];
            let slot = first_slot(monomial, self.slots.len()) + distance;
            let number = self.slots[slot & (self.slots.len() - 1)];
            numbers[place as usize] = number;
            unsure[count] = place;
            count +=
                usize::from((number != Self::MISSING) & !self.is_named(stride, number, monomial));
        }
        unsure.truncate(count);
    }

    /// Gives each monomial the number in its first slot, and returns the places where that is wrong.
    #[inline(always)]
    fn guess(&self, stride: usize, monomials: &PackedList, numbers: &mut [u32]) -> Vec<u32> {
        let monomials = || monomials.words.chunks_exact(stride);
        for (number, monomial) in zip(&mut *numbers, monomials()) {
            *number = self.slots[first_slot(monomial, self.slots.len())];
        }
        let mut wrong = Vec::with_capacity(numbers.len() / 4);
        let mut guesses = zip(&*numbers, monomials());
        for first in (0..numbers.len() as u32).step_by(u64::BITS as usize) {
            // Wrong guesses come unpredictably, so they are gathered as bits.
            let mut bits = 0_u64;
            for (bit, (&number, monomial)) in zip(0..u64::BITS, &mut guesses) {
                bits |= u64::from(!self.is_named(stride, number, monomial)) << bit;
            }
            while bits != 0 {
                wrong.push(first + bits.trailing_zeros());
                bits &= bits - 1;
            }
        }
        wrong
    }

    /// Whether what a slot holds is the number of `monomial`. The list must not be empty.
    #[inline(always)]
    fn is_named(&self, stride: usize, number: u32, monomial: &Packed) -> bool {
        // An empty slot stands for the last monomial, so that it needs no branch. That is never
        // the one in hand, since no slot on the way to a known monomial is empty.
        is_same(self.known(stride, number.min(self.list.len as u32 - 1)), monomial)
    }

    #[inline(always)]
    fn known(&self, stride: usize, number: u32) -> &Packed {
        let start = number as usize * stride;
        &self.list.words[start..start + stride]
    }

    /// The number of a monomial, or the slot that it would take.
    #[inline(always)]
    fn probe(&self, stride: usize, monomial: &Packed) -> Result<u32, usize> {
        let mut slot = first_slot(monomial, self.slots.len());
        loop {
            let number = self.slots[slot];
            if number == Self::MISSING {
                return Err(slot);
            } else if is_same(self.known(stride, number), monomial) {
                return Ok(number);
            }
            slot = (slot + 1) & (self.slots.len() - 1);
        }
    }

    #[inline(always)]
    fn intern_words(&mut self, stride: usize, monomial: &Packed) -> u32 {
        self.probe(stride, monomial).unwrap_or_else(|slot| {
            let number =
                u32::try_from(self.list.len).expect("memory runs out before the numbers do");
            self.slots[slot] = number;
            self.list.words.extend_from_slice(monomial);
            self.list.len += 1;
            if self.list.len * SPARSITY > self.slots.len() {
                self.grow();
            }
            number
        })
    }

    #[cold]
    fn grow(&mut self) {
        let factor = if self.slots.len() < SMALL_TABLE { 4 } else { 2 };
        let mut slots = vec![Self::MISSING; factor * self.slots.len()];
        for (monomial, number) in self.list.iter().zip(0..) {
            let mut slot = first_slot(monomial, slots.len());
            while slots[slot] != Self::MISSING {
                slot = (slot + 1) & (slots.len() - 1);
            }
            slots[slot] = number;
        }
        self.slots = slots;
    }
}
