use std::cmp::Ordering;
use std::fmt;

use dashu_int::UBig;

/// The words of the largest prime.
pub(crate) const MAX_WORDS: usize = 16;

/// The words of a residue that needs no allocation. The primes in common use have 256 bits.
const INLINE_WORDS: usize = 4;

/// An element of a [`LargePrimeField`](crate::LargePrimeField), as its least non-negative
/// representative.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct LargeResidue(Words);

#[derive(Clone, PartialEq, Eq, Hash)]
enum Words {
    Inline([u64; INLINE_WORDS]),
    /// Only for a value that does not fit inline, so that each value has one form.
    Boxed(Box<[u64; MAX_WORDS]>),
}

impl LargeResidue {
    /// The representative in `0..p`.
    pub fn value(&self) -> UBig {
        let bytes: Vec<u8> = self.words().iter().flat_map(|word| word.to_le_bytes()).collect();
        UBig::from_le_bytes(&bytes)
    }

    /// The representative in 64-bit words, lowest first. The last ones may be zero.
    #[inline]
    pub fn words(&self) -> &[u64] {
        match &self.0 {
            Words::Inline(words) => words,
            Words::Boxed(words) => &words[..],
        }
    }

    #[inline]
    pub(crate) fn from_words(words: &[u64]) -> Self {
        if words.iter().skip(INLINE_WORDS).all(|&word| word == 0) {
            Self(Words::Inline(resized(words)))
        } else {
            Self(Words::Boxed(Box::new(resized(words))))
        }
    }

    /// The lowest `N` words.
    #[inline(always)]
    pub(crate) fn to_array<const N: usize>(&self) -> [u64; N] {
        match &self.0 {
            Words::Inline(words) => resized(words),
            Words::Boxed(words) => resized(&words[..]),
        }
    }
}

/// The 64-bit words of an integer, lowest first, whatever the width of the machine's.
pub(crate) fn words_of(value: &UBig) -> Vec<u64> {
    value.to_le_bytes().chunks(8).map(|bytes| u64::from_le_bytes(resized(bytes))).collect()
}

/// The first `N` values, padded with zeros.
#[inline(always)]
pub(crate) fn resized<T: Copy + Default, const N: usize>(values: &[T]) -> [T; N] {
    std::array::from_fn(|index| values.get(index).copied().unwrap_or_default())
}

impl Default for LargeResidue {
    fn default() -> Self {
        Self(Words::Inline([0; INLINE_WORDS]))
    }
}

impl Ord for LargeResidue {
    fn cmp(&self, other: &Self) -> Ordering {
        let by_length = self.words().len().cmp(&other.words().len());
        by_length.then_with(|| self.words().iter().rev().cmp(other.words().iter().rev()))
    }
}

impl PartialOrd for LargeResidue {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for LargeResidue {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.value().fmt(f)
    }
}

impl fmt::Debug for LargeResidue {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "LargeResidue({self})")
    }
}
