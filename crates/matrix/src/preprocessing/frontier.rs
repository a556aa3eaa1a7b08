//! The monomials that still have to be searched for a reducer.
//!
//! A group has a column for every monomial of its bundle's support, but its rows may have only
//! padding in some. Such a column stays zero, so it needs no reducer, nor the columns that one
//! would bring. Only the monomials of real terms are therefore *met*.

use std::ops::Range;

use super::group_index::GroupId;
use crate::storage::Terms;

/// Nearly all monomials have been met before, so this many are tested with one branch.
const RUN: usize = 8;

#[derive(Default)]
pub(super) struct Frontier {
    /// For each monomial's number.
    is_met: Vec<bool>,
    /// The numbers that have been met since the last wave was taken.
    wave: Vec<u32>,
    groups: Vec<Progress>,
    /// Places in groups, counted from the end, at which the rows so far had only padding.
    padding: Vec<u32>,
}

/// How much of a group has been met.
#[derive(Clone, Default)]
struct Progress {
    /// This many of its last products,
    length: u32,
    /// but for those in this part of [`Frontier::padding`].
    padding: Range<u32>,
}

impl Frontier {
    /// Makes room for this many monomials and groups.
    pub(super) fn cover(&mut self, monomials: usize, groups: usize) {
        self.is_met.resize(monomials, false);
        self.groups.resize(groups, Progress::default());
    }

    #[inline]
    pub(super) fn meet(&mut self, number: u32) {
        let is_met = &mut self.is_met[number as usize];
        if !*is_met {
            *is_met = true;
            self.wave.push(number);
        }
    }

    /// Meets the `terms` of a row of `group`, whose last products have these `numbers`.
    #[inline]
    pub(super) fn meet_tail(&mut self, group: GroupId, numbers: &[u32], terms: Terms<'_>) {
        let Progress { length, mut padding } = self.groups[group.index()].clone();
        if !padding.is_empty() {
            padding = self.meet_padding(padding, numbers, terms);
        }
        if terms.length > length {
            let start = self.padding.len() as u32;
            self.padding.extend_from_within(padding.start as usize..padding.end as usize);
            self.meet_places(length as usize..terms.length as usize, numbers, terms);
            padding = start..self.padding.len() as u32;
        }
        self.groups[group.index()] = Progress { length: length.max(terms.length), padding };
    }

    /// Meets the terms in a part of the padding, and returns the part that is left.
    fn meet_padding(&mut self, part: Range<u32>, numbers: &[u32], terms: Terms<'_>) -> Range<u32> {
        let mut end = part.start;
        for index in part.clone() {
            let place = self.padding[index as usize];
            let number = numbers[numbers.len() - 1 - place as usize];
            if terms.has(place as usize) {
                self.meet(number);
            } else if !self.is_met[number as usize] {
                self.padding[end as usize] = place;
                end += 1;
            }
        }
        part.start..end
    }

    /// Meets the terms at some places, and notes the padding there.
    #[inline]
    fn meet_places(&mut self, places: Range<usize>, numbers: &[u32], terms: Terms<'_>) {
        let stretch = &numbers[numbers.len() - places.end..numbers.len() - places.start];
        let (rest, runs) = stretch.as_rchunks::<RUN>();
        for (run, first) in runs.iter().rev().zip(places.clone().step_by(RUN)) {
            self.meet_run(run, first, terms);
        }
        self.meet_run(rest, places.end - rest.len(), terms);
    }

    /// The last of `numbers` is at the place `first`.
    #[inline(always)]
    fn meet_run(&mut self, numbers: &[u32], first: usize, terms: Terms<'_>) {
        let met = numbers
            .iter()
            .fold(0, |bits, &number| bits << 1 | u32::from(self.is_met[number as usize]));
        let mut unmet = !met & ((1 << numbers.len()) - 1);
        while unmet != 0 {
            let offset = unmet.trailing_zeros() as usize;
            unmet &= unmet - 1;
            if terms.has(first + offset) {
                self.meet(numbers[numbers.len() - 1 - offset]);
            } else {
                self.padding.push((first + offset) as u32);
            }
        }
    }

    /// The numbers that have been met since the last call.
    pub(super) fn take_wave(&mut self) -> Vec<u32> {
        std::mem::take(&mut self.wave)
    }

    /// The numbers of the monomials that only padding has.
    pub(super) fn unmet(&self) -> impl Iterator<Item = usize> {
        (0..self.is_met.len()).filter(|&number| !self.is_met[number])
    }
}

#[cfg(test)]
mod tests {
    use fixedbitset::FixedBitSet;

    use super::*;

    #[test]
    fn each_monomial_of_a_term_is_met_once_and_padding_never() {
        let mut frontier = Frontier::default();
        frontier.cover(6, 1);
        let mut wave = |length, places: Option<&[usize]>| {
            let places = places.map(|places| FixedBitSet::from_iter(places.iter().copied()));
            let terms = Terms { length, places: places.as_ref() };
            frontier.meet_tail(GroupId::new(0), &[5, 4, 3, 2, 1, 0], terms);
            frontier.take_wave()
        };
        assert_eq!(wave(6, Some(&[0, 4])), [0, 4]);
        assert_eq!(wave(2, None), [1]);
        assert_eq!(wave(5, Some(&[1, 3, 4])), [3]);
        assert_eq!(Vec::from_iter(frontier.unmet()), [2, 5]);
    }
}
