//! The monomials that still have to be searched for a reducer.
//!
//! A group has a column for every monomial of its bundle's support, but its rows may have only
//! padding in some. Such a column stays zero, so it needs no reducer, nor the columns that one
//! would bring. Only the monomials of real terms are therefore *met*.

use super::group_index::GroupId;
use crate::storage::Terms;

#[derive(Default)]
pub(super) struct Frontier {
    /// For each monomial's number.
    is_met: Vec<bool>,
    /// The numbers that have been met since the last wave was taken.
    wave: Vec<u32>,
    /// For each group, how many of its last products have all been met.
    met_lengths: Vec<u32>,
}

impl Frontier {
    /// Makes room for this many monomials and groups.
    pub(super) fn cover(&mut self, monomials: usize, groups: usize) {
        self.is_met.resize(monomials, false);
        self.met_lengths.resize(groups, 0);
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
        let met_length = &mut self.met_lengths[group.index()];
        if terms.length <= *met_length {
            return;
        }
        let tail = &numbers[numbers.len() - terms.length as usize..];
        let mut unsure = &tail[..tail.len() - *met_length as usize];
        *met_length = terms.length;
        let is_met = self.is_met.as_mut_slice();
        while let Some(index) = unsure.iter().rposition(|&number| !is_met[number as usize]) {
            let place = tail.len() - 1 - index;
            if terms.has(place) {
                is_met[tail[index] as usize] = true;
                self.wave.push(tail[index]);
            } else {
                *met_length = (place as u32).min(*met_length);
            }
            unsure = &tail[..index];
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
