//! The places of a group at which some row has a term.

use std::iter::zip;

use bumpalo::Bump;

use crate::storage::Terms;

const WORD: usize = usize::BITS as usize;

/// Places are counted from the end of the bundle's support.
#[derive(Default)]
pub(super) struct Occupied<'a> {
    /// It has the places below this,
    length: u32,
    /// and those with a bit here. That is empty until a row has much padding.
    words: &'a mut [usize],
}

impl<'a> Occupied<'a> {
    #[inline]
    pub(super) fn contains(&self, place: usize) -> bool {
        place < self.length as usize
            || self.words.get(place / WORD).is_some_and(|word| word >> (place % WORD) & 1 == 1)
    }

    /// Adds the terms of a row over a support of this `width`. Of the places below `known`, it
    /// visits at least those that are new, and none at which no row has a term.
    #[inline]
    pub(super) fn add(
        &mut self,
        terms: Terms<'_>,
        width: usize,
        arena: &'a Bump,
        known: usize,
        mut visit: impl FnMut(usize),
    ) {
        if terms.length <= self.length {
            return;
        }
        let Some(places) = terms.places else {
            (self.length as usize..known.min(terms.length as usize)).for_each(visit);
            self.length = terms.length;
            return;
        };
        if self.words.is_empty() {
            self.words = arena.alloc_slice_fill_copy(width.div_ceil(WORD), 0);
        }
        for ((word, &added), first) in
            zip(&mut *self.words, places.as_slice()).zip((0..).step_by(WORD))
        {
            let below_known = !usize::MAX.unbounded_shl(known.saturating_sub(first) as u32);
            let mut new = added & !*word & below_known;
            *word |= added;
            while new != 0 {
                visit(first + new.trailing_zeros() as usize);
                new &= new - 1;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use fixedbitset::FixedBitSet;

    use super::*;

    #[test]
    fn the_new_places_that_are_known_are_visited() {
        let arena = Bump::new();
        let mut occupied = Occupied::default();
        let mut visited = |length, places: Option<&[usize]>, known| {
            let places = places.map(|places| FixedBitSet::from_iter(places.iter().copied()));
            let terms = Terms { length, places: places.as_ref() };
            let mut visited = Vec::new();
            occupied.add(terms, 100, &arena, known, |place| visited.push(place));
            visited
        };
        assert_eq!(visited(71, Some(&[4, 70]), 0), []);
        assert_eq!(visited(2, None, 71), [0, 1]);
        assert_eq!(visited(100, Some(&[3, 4, 69, 70, 99]), 71), [3, 69]);
        let places = Vec::from_iter((0..100).filter(|&place| occupied.contains(place)));
        assert_eq!(places, [0, 1, 3, 4, 69, 70, 99]);
    }
}
