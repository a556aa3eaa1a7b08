//! The monomials that still have to be searched for a reducer.
//!
//! A group has a column for every monomial of its bundle's support, but its rows may have only
//! padding in some. Such a column stays zero, so it needs no reducer, nor the columns that one
//! would bring. Only the monomials of real terms are therefore *met*.

use sigbasis_monomial::packed::{Interner, Layout, Packed};

/// Nearly all monomials have been met before, so this many are tested with one branch.
const RUN: usize = 8;

/// The monomials of a matrix under construction.
pub(super) struct Frontier {
    monomials: Interner,
    /// For each monomial's number.
    is_met: Vec<bool>,
    /// The numbers that have been met since the last wave was taken.
    wave: Vec<u32>,
}

impl Frontier {
    pub(super) fn new(layout: &Layout) -> Self {
        Self { monomials: Interner::new(layout), is_met: Vec::new(), wave: Vec::new() }
    }

    #[inline]
    pub(super) fn monomials(&self) -> &Interner {
        &self.monomials
    }

    /// The number of a monomial, which that does not meet.
    #[inline(always)]
    pub(super) fn number(&mut self, monomial: &Packed) -> u32 {
        let number = self.monomials.intern(monomial);
        if number as usize == self.is_met.len() {
            self.is_met.push(false);
        }
        number
    }

    #[inline]
    pub(super) fn meet(&mut self, number: u32) {
        let is_met = &mut self.is_met[number as usize];
        if !*is_met {
            *is_met = true;
            self.wave.push(number);
        }
    }

    /// Visits the place, counted from the end, of each of `numbers` that is neither missing nor met.
    #[inline]
    pub(super) fn for_each_unmet(&self, numbers: &[u32], mut visit: impl FnMut(usize)) {
        let is_met = |number: &u32| self.is_met.get(*number as usize).is_none_or(|&met| met);
        let mut visit_run = |run: &[u32], first_place: usize| {
            let met = run.iter().fold(0, |bits, number| 2 * bits + u32::from(is_met(number)));
            let mut unmet = !met & ((1 << run.len()) - 1);
            while unmet != 0 {
                visit(first_place + unmet.trailing_zeros() as usize);
                unmet &= unmet - 1;
            }
        };
        let (first, runs) = numbers.as_rchunks::<RUN>();
        for (index, run) in runs.iter().rev().enumerate() {
            visit_run(run, index * RUN);
        }
        visit_run(first, runs.len() * RUN);
    }

    /// The numbers that have been met since the last call.
    pub(super) fn take_wave(&mut self) -> Vec<u32> {
        std::mem::take(&mut self.wave)
    }

    /// The monomials, and the numbers of those that only padding has.
    pub(super) fn finish(self) -> (Interner, impl Iterator<Item = usize>) {
        let unmet = self.is_met.into_iter().enumerate().filter(|&(_, is_met)| !is_met);
        (self.monomials, unmet.map(|(number, _)| number))
    }
}

#[cfg(test)]
mod tests {
    use sigbasis_monomial::MonomialOrder;

    use super::*;

    #[test]
    fn a_monomial_is_met_once_and_only_if_asked() {
        let mut frontier = Frontier::new(&Layout::new(1, MonomialOrder::Grevlex));
        let mut numbers = Vec::from_iter((0..11).map(|word| frontier.number(&[word])));
        [3, 0, 3, 9, 1, 2, 4, 5, 7].into_iter().for_each(|number| frontier.meet(number));
        assert_eq!(frontier.take_wave(), [3, 0, 9, 1, 2, 4, 5, 7]);

        numbers[6] = Interner::MISSING;
        let mut places = Vec::new();
        frontier.for_each_unmet(&numbers, |place| places.push(place));
        assert_eq!(places, [0, 2]);
        assert_eq!(Vec::from_iter(frontier.finish().1), [6, 8, 10]);
    }
}
