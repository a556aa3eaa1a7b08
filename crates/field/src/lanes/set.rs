use std::ops::{BitAnd, BitOr, Range, Sub};

/// A set of lanes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct LaneSet(pub(crate) u128);

impl LaneSet {
    /// The most lanes that a vector can have.
    pub const CAPACITY: usize = u128::BITS as usize;

    /// No lane.
    pub const EMPTY: Self = Self(0);

    /// Every lane, of any width.
    pub const ALL: Self = Self(u128::MAX);

    /// This lane alone.
    #[inline]
    pub fn only(lane: usize) -> Self {
        Self::starting_at(lane) - Self::starting_at(lane.saturating_add(1))
    }

    /// This lane and all later ones.
    #[inline]
    pub fn starting_at(lane: usize) -> Self {
        if lane < Self::CAPACITY { Self(u128::MAX << lane) } else { Self::EMPTY }
    }

    /// Whether there is no lane in it.
    #[inline]
    pub fn is_empty(self) -> bool {
        self.0 == 0
    }

    /// How many lanes are in it.
    #[inline]
    pub fn len(self) -> usize {
        self.0.count_ones() as usize
    }

    /// Whether a lane is in it.
    #[inline]
    pub fn contains(self, lane: usize) -> bool {
        !(self & Self::only(lane)).is_empty()
    }

    /// Its earliest lane.
    #[inline]
    pub fn first(self) -> Option<usize> {
        (self.0 != 0).then(|| self.0.trailing_zeros() as usize)
    }

    /// Its lanes, in order.
    #[inline]
    pub fn iter(mut self) -> impl Iterator<Item = usize> {
        std::iter::from_fn(move || self.first().inspect(|_| self.0 &= self.0 - 1))
    }

    /// Of `PARTS` equal parts of at most 64 `lanes`, those from the first to the last that has one of the set.
    #[inline(always)]
    pub(crate) fn span<const PARTS: usize>(self, lanes: usize) -> Range<usize> {
        let bits = self.0 as u64 & (u64::MAX >> (64 - lanes));
        let part = |lane: u32| lane as usize / (lanes / PARTS);
        bits.checked_ilog2().map_or(0..0, |last| part(bits.trailing_zeros())..part(last) + 1)
    }

    /// Visits its lanes in order, given that none is `end` or later. With a constant `end` this
    /// takes as few words as need be. It serves sibling crates, and is no part of the promise.
    #[doc(hidden)]
    #[inline(always)]
    pub fn for_each_below(self, end: usize, mut visit: impl FnMut(usize)) {
        for first in (0..end).step_by(u64::BITS as usize) {
            let mut word = (self.0 >> first) as u64;
            while word != 0 {
                visit(first + word.trailing_zeros() as usize);
                word &= word - 1;
            }
        }
    }
}

impl FromIterator<usize> for LaneSet {
    #[inline]
    fn from_iter<I: IntoIterator<Item = usize>>(lanes: I) -> Self {
        lanes.into_iter().fold(Self::EMPTY, |set, lane| set | Self::only(lane))
    }
}

impl BitAnd for LaneSet {
    type Output = Self;

    #[inline]
    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

impl BitOr for LaneSet {
    type Output = Self;

    #[inline]
    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl Sub for LaneSet {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }
}
