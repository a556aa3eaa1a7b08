//! The queries that look upwards: multiples, and the generators of a colon ideal.

use super::ladder::Levels;
use super::{DivisorIndex, without};
use crate::packed::bits::{Chunk, common, either, except, is_clear, places};
use crate::packed::{BitSet, Layout, Packed, PackedBuf};

impl DivisorIndex {
    /// Removes from `among` the places of the multiples of `monomial`.
    pub fn remove_multiples(&self, layout: &Layout, monomial: &Packed, among: &mut BitSet) {
        let listed = self.ladders.iter().filter(|ladder| ladder.place.read(monomial) > 0);
        // With a variable that no listed monomial has, it divides none.
        if listed.count() == layout.powers(monomial).count() {
            self.remove_reaching(monomial, monomial, among);
        }
    }

    /// Removes from `among` the places of the monomials that have no variable in common with `monomial`.
    pub fn remove_coprime(&self, monomial: &Packed, among: &mut BitSet) {
        let ladders = self.ladders.iter().filter(|ladder| ladder.place.read(monomial) > 0);
        let occurring: Levels = ladders.map(|ladder| ladder.above(0)).collect();
        for (chunk, levels) in among.0.iter_mut().zip(&self.chunks) {
            let coprime = without(*chunk, levels, &occurring);
            *chunk = except(*chunk, coprime);
        }
    }

    /// The minimal generators of the ideal of all `m : monomial`, for `m` at the places in `among`.
    /// Each comes with the first place that gives it.
    pub fn minimal_colons(
        &self,
        layout: &Layout,
        monomial: &Packed,
        mut among: BitSet,
    ) -> Vec<(usize, PackedBuf)> {
        let mut minimal: Vec<(usize, PackedBuf)> = Vec::new();
        among.0.truncate(self.chunks.len());
        // Each colon that is tried rules out its multiples, so those in few variables go first.
        for candidates in self.exceeding_in_few(monomial) {
            for (index, candidates) in candidates.iter().enumerate().take(among.0.len()) {
                while let Some(place) = places(index, common(among.0[index], *candidates)).next() {
                    let colon = layout.colon(self.get(layout, place), monomial);
                    self.remove_reaching(self.get(layout, place), &colon, &mut among);
                    minimal.retain(|(_, earlier)| !layout.divides(&colon, earlier));
                    minimal.push((place, colon));
                }
            }
        }
        minimal
    }

    /// The monomials that exceed `monomial` in at most one variable, in at most two, in at most three, and all.
    fn exceeding_in_few(&self, monomial: &Packed) -> [Vec<Chunk>; 4] {
        let too_large: Levels = self.exceeding(monomial).collect();
        let mut sets = [(); 4].map(|()| self.all.0.clone());
        for (index, levels) in self.chunks.iter().enumerate() {
            // At index k, those that exceed in more than k of the variables so far.
            let mut more: [Chunk; 4] = [[0; 4]; 4];
            for level in too_large.iter().map(|&level| levels[level as usize]) {
                for k in (1..4).rev() {
                    more[k] = either(more[k], common(more[k - 1], level));
                }
                more[0] = either(more[0], level);
            }
            for (set, more) in sets.iter_mut().zip(&more[1..]) {
                set[index] = except(set[index], *more);
            }
        }
        sets
    }

    /// Removes from `among` the monomials that reach `bound` in each variable of `variables`.
    fn remove_reaching(&self, bound: &Packed, variables: &Packed, among: &mut BitSet) {
        let ladders = self.ladders.iter().filter(|ladder| ladder.place.read(variables) > 0);
        let reaching: Levels =
            ladders.map(|ladder| ladder.above(ladder.place.read(bound) - 1)).collect();
        for (chunk, levels) in among.0.iter_mut().zip(&self.chunks) {
            if !is_clear(*chunk) {
                let reached = reaching.iter().map(|&level| levels[level as usize]);
                *chunk = except(*chunk, reached.fold(*chunk, common));
            }
        }
    }
}
