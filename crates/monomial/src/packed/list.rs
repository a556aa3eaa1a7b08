use std::cmp::Reverse;
use std::ops::{Index, Range};

use itertools::Itertools;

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
        // Two words nearly always decide, and sort without a look into the list.
        let keyed =
            self.iter().zip(0..).map(|(monomial, place)| Keyed::new(layout, monomial, place));
        let mut keyed = keyed.collect_vec();
        keyed.sort_unstable_by_key(|entry| Reverse(entry.prefix()));
        if self.stride > 2 {
            for ties in keyed.chunk_by_mut(|a, b| a.prefix() == b.prefix()) {
                let monomial = |entry: &Keyed| &self[entry.place as usize];
                ties.sort_unstable_by(|a, b| layout.compare(monomial(b), monomial(a)));
            }
        }
        keyed.iter().map(|entry| entry.place).collect()
    }

    #[inline]
    pub(super) fn words(&self, places: Range<usize>) -> &[u64] {
        &self.words[places.start * self.stride..places.end * self.stride]
    }
}

/// A place in a list, with the start of its monomial's key. Halves keep it a quarter smaller.
#[derive(Clone, Copy)]
struct Keyed {
    high: u64,
    low: u64,
    place: u32,
}

impl Keyed {
    #[inline]
    fn new(layout: &Layout, monomial: &Packed, place: u32) -> Self {
        let prefix = layout.key_prefix(monomial);
        Self { high: (prefix >> 64) as u64, low: prefix as u64, place }
    }

    #[inline]
    fn prefix(&self) -> u128 {
        u128::from(self.high) << 64 | u128::from(self.low)
    }
}

impl Index<usize> for PackedList {
    type Output = Packed;

    #[inline]
    fn index(&self, place: usize) -> &Packed {
        self.words(place..place + 1)
    }
}
