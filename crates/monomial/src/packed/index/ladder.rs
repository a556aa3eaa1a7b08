use smallvec::SmallVec;

use crate::packed::bits::Chunk;
use crate::packed::layout::Place;

/// Each exponent up to this one has a level, so that its level is found without a search.
const SMALL: u32 = 64;

/// A level's place within a chunk.
pub(super) type Level = u32;

pub(super) const INLINE_LEVELS: usize = 32;

pub(super) type Levels = SmallVec<[Level; INLINE_LEVELS]>;

/// The level that no monomial reaches.
pub(super) const EMPTY: Level = 0;

/// The levels of one variable.
#[derive(Clone, Debug)]
pub(super) struct Ladder {
    pub(super) place: Place,
    /// Increasing and positive.
    exponents: Vec<u32>,
    /// One for each of those, and then `EMPTY`.
    pub(super) levels: Vec<Level>,
}

impl Ladder {
    pub(super) fn new(place: Place) -> Self {
        Self { place, exponents: Vec::new(), levels: vec![EMPTY] }
    }

    /// The monomials with a larger exponent than this.
    #[inline]
    pub(super) fn above(&self, exponent: u32) -> Level {
        let rung = if exponent <= SMALL {
            exponent as usize
        } else {
            self.exponents.partition_point(|&e| e <= exponent)
        };
        self.levels[rung.min(self.levels.len() - 1)]
    }

    /// The rung of an exponent. A new level starts as a copy of the one above it.
    pub(super) fn rung(&mut self, exponent: u32, chunks: &mut [Vec<Chunk>]) -> usize {
        if exponent <= SMALL && exponent as usize <= self.exponents.len() {
            return exponent as usize - 1;
        } else if exponent > 1 && (self.exponents.len() as u32) < SMALL.min(exponent - 1) {
            self.rung(SMALL.min(exponent - 1), chunks);
        }
        self.exponents.binary_search(&exponent).unwrap_or_else(|rung| {
            let above = self.levels[rung];
            let level = chunks[0].len() as Level;
            chunks.iter_mut().for_each(|chunk| chunk.push(chunk[above as usize]));
            self.exponents.insert(rung, exponent);
            self.levels.insert(rung, level);
            rung
        })
    }
}
