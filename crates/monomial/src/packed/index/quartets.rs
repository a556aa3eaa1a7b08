//! Levels that stand for four variables at once.
//!
//! In many variables a monomial lacks most of them, and each that it lacks rules out every monomial
//! that has it. So for each four ladders and each subset of them, one level holds the monomials that
//! have a variable of the four outside the subset.

use std::array;

use super::ladder::{EMPTY, Ladder, Level, Levels};
use crate::packed::Packed;
use crate::packed::bits::Chunk;

/// With no more variables than this, most occur in most monomials, and quartets save nothing.
pub(super) const FEW_VARIABLES: usize = 16;

const SUBSETS: Level = 16;

#[derive(Clone, Debug, Default)]
pub(super) struct Quartets {
    /// For each quartet, the level of its empty subset. Those of the others follow it.
    first_levels: Vec<Level>,
}

impl Quartets {
    pub(super) fn is_empty(&self) -> bool {
        self.first_levels.is_empty()
    }

    /// The levels that hold a monomial because it has the variable of this ladder.
    pub(super) fn holding(&mut self, ladder: usize, chunks: &mut [Vec<Chunk>]) -> [Level; 8] {
        if self.first_levels.len() <= ladder / 4 {
            self.first_levels.push(chunks[0].len() as Level);
            chunks.iter_mut().for_each(|levels| levels.extend([[0; 4]; SUBSETS as usize]));
        }
        let first = self.first_levels[ladder / 4];
        // Adding the bits from the ladder's on to themselves moves them up, and leaves its own clear.
        let from_own_bit = !0 << (ladder % 4);
        array::from_fn(|others| first + (others + (others & from_own_bit)) as Level)
    }

    /// Adds levels whose union is the monomials that do not divide `monomial`.
    #[inline]
    pub(super) fn add_non_divisors(
        &self,
        ladders: &[Ladder],
        monomial: &Packed,
        levels: &mut Levels,
    ) {
        for (ladders, first_levels) in ladders.chunks(64).zip(self.first_levels.chunks(16)) {
            let occurs = |ladder: &Ladder| u64::from(ladder.place.read(monomial) > 0);
            let mut present = ladders.iter().rev().fold(0, |bits, it| bits << 1 | occurs(it));
            let subset = |quartet: usize| (present >> (4 * quartet)) as Level % SUBSETS;
            levels.extend(first_levels.iter().enumerate().map(|(at, first)| first + subset(at)));
            while present != 0 {
                let ladder = &ladders[present.trailing_zeros() as usize];
                present &= present - 1;
                let level = ladder.above(ladder.place.read(monomial));
                if level != EMPTY {
                    levels.push(level);
                }
            }
        }
    }
}
