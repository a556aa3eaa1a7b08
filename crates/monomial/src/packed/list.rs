use std::iter::zip;
use std::ops::{Index, Range};

use super::{Layout, Packed};

/// Evaluates `$body` with `$stride` a constant where it is small, so that loops over words unroll.
macro_rules! unrolled {
    ($stride:ident, $body:expr) => {
        unrolled!($stride, $body, 1, 2, 3, 4, 5)
    };
    ($stride:ident, $body:expr, $($small:literal),*) => {
        match $stride {
            $($small => { let $stride = $small; $body })*
            _ => $body,
        }
    };
}

pub(super) use unrolled;

/// Packed monomials, side by side in memory.
#[derive(Clone, Debug)]
pub struct PackedList {
    pub(super) words: Vec<u64>,
    pub(super) stride: usize,
    pub(super) len: usize,
}

impl PackedList {
    /// An empty list.
    pub fn new(layout: &Layout) -> Self {
        Self { words: Vec::new(), stride: layout.words(), len: 0 }
    }

    /// The monomials at these places, in that order.
    #[must_use]
    pub fn select(&self, places: &[u32]) -> Self {
        let stride = self.stride;
        let mut words = vec![0; places.len() * stride];
        unrolled!(stride, {
            for (words, &place) in words.chunks_exact_mut(stride).zip(places) {
                words.copy_from_slice(&self.words[place as usize * stride..][..stride]);
            }
        });
        Self { words, stride, len: places.len() }
    }

    /// Appends a monomial.
    #[inline]
    pub fn push(&mut self, monomial: &Packed) {
        monomial[..self.stride].iter().for_each(|&word| self.words.push(word));
        self.len += 1;
    }

    /// `multiplier` times each monomial at some places.
    pub(super) fn times(&self, multiplier: &Packed, places: Range<usize>) -> Self {
        let mut products = Self { words: Vec::new(), stride: self.stride, len: 0 };
        let places = Vec::from_iter(places.map(|place| place as u32));
        products.push_products(multiplier, self, &places);
        products
    }

    /// Appends `multiplier` times each monomial at some places of `factors`. A product may have
    /// overflowed: see [`Layout::check`]. It serves sibling crates, and is no part of the promise.
    #[doc(hidden)]
    #[inline]
    pub fn push_products(&mut self, multiplier: &Packed, factors: &Self, places: &[u32]) {
        let stride = self.stride;
        let start = self.words.len();
        self.len += places.len();
        self.words.resize(self.len * stride, 0);
        unrolled!(stride, {
            let multiplier = &multiplier[..stride];
            for (product, &place) in zip(self.words[start..].chunks_exact_mut(stride), places) {
                let first = place as usize * stride;
                let factor = &factors.words[first..first + stride];
                for word in 0..stride {
                    product[word] = factor[word].wrapping_add(multiplier[word]);
                }
            }
        });
    }

    /// Makes room for this many more monomials. It serves sibling crates, and is no part of the promise.
    #[doc(hidden)]
    pub fn reserve(&mut self, more: usize) {
        self.words.reserve(more * self.stride);
    }

    /// The number of monomials.
    #[inline]
    pub fn len(&self) -> usize {
        self.len
    }

    /// Whether there is none.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// The monomials, in order.
    #[inline]
    pub fn iter(&self) -> impl ExactSizeIterator<Item = &Packed> + DoubleEndedIterator {
        self.words.chunks_exact(self.stride)
    }

    /// The first place at which `predicate` fails, given that it holds before and fails after that.
    pub fn partition_point(&self, predicate: impl Fn(&Packed) -> bool) -> usize {
        let mut range = 0..self.len;
        while !range.is_empty() {
            let middle = range.start.midpoint(range.end);
            range =
                if predicate(&self[middle]) { middle + 1..range.end } else { range.start..middle };
        }
        range.start
    }

    /// The places of the monomials, largest monomial first.
    pub fn decreasing(&self, layout: &Layout) -> Vec<u32> {
        super::sort::decreasing(self, layout)
    }

    #[inline]
    pub(super) fn words(&self, places: Range<usize>) -> &[u64] {
        &self.words[places.start * self.stride..places.end * self.stride]
    }
}

impl Index<usize> for PackedList {
    type Output = Packed;

    #[inline]
    fn index(&self, place: usize) -> &Packed {
        self.words(place..place + 1)
    }
}
