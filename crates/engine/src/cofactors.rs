//! What a run learns about syzygies when its rows carry cofactors past position 0.

use fixedbitset::FixedBitSet;
use itertools::Itertools;
use sigbasis_field::lanes::Entry;
use sigbasis_matrix::{Row, Rows};
use sigbasis_monomial::packed::Layout;

use crate::criteria::Koszul;

pub(crate) struct Cofactors<C> {
    /// What was left of the results that were zero at position 0.
    pub(crate) syzygies: Vec<Rows<C>>,
    /// For each element, the places in the system of the inputs whose cofactor is not zero.
    supports: Vec<FixedBitSet>,
}

impl<C: Entry> Cofactors<C> {
    pub(crate) fn new() -> Self {
        Self { syzygies: Vec::new(), supports: Vec::new() }
    }

    /// Takes the syzygies out of `results`, leaving zero rows. The others are the next elements.
    pub(crate) fn take(&mut self, layout: &Layout, results: &mut Rows<C>) {
        let positions = results.monomials.iter().map(|term| layout.position(term)).collect_vec();
        let mut syzygies = Vec::new();
        for row in results.rows.iter_mut().filter(|row| row.lead().is_some()) {
            if positions[row.columns[0] as usize] > 0 {
                syzygies.push(std::mem::take(row));
            } else {
                self.supports.push(support(row, &positions));
            }
        }
        if !syzygies.is_empty() {
            let monomials = results.monomials.clone();
            self.syzygies.push(Rows { monomials, rows: syzygies }.compacted());
        }
    }

    /// The pairs of places in the system whose Koszul syzygies generate those in `used`.
    ///
    /// The syzygy of `Σ uᵢ·fᵢ` and `Σ vⱼ·fⱼ` is `Σ uᵢ·vⱼ` times that of `fᵢ` and `fⱼ`.
    pub(crate) fn koszul_pairs(&self, used: &[Koszul], origins: &[usize]) -> Vec<(usize, usize)> {
        let places = origins.iter().max().map_or(0, |last| last + 1);
        let mut partners = vec![FixedBitSet::new(); places];
        for &koszul in used {
            match koszul {
                Koszul::Inputs(f, g) => partners[origins[f]].grow_and_insert(origins[g]),
                Koszul::Elements(f, g) => {
                    for place in self.supports[f.0].ones() {
                        partners[place].union_with(&self.supports[g.0]);
                    }
                }
                Koszul::Previous => {}
            }
        }
        let pairs = partners.iter().enumerate().flat_map(|(place, partners)| {
            let others = partners.ones().filter(move |&other| other != place);
            others.map(move |other| (place.min(other), place.max(other)))
        });
        pairs.sorted_unstable().dedup().collect()
    }
}

/// The cofactor of the input at place `i` is at position `i + 1`.
fn support<C>(row: &Row<C>, positions: &[usize]) -> FixedBitSet {
    let positions = row.columns.iter().map(|&column| positions[column as usize]);
    positions.dedup().filter_map(|position| position.checked_sub(1)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::basis::ElementId;

    #[test]
    fn a_syzygy_of_two_elements_needs_those_of_the_inputs_that_they_are_made_from() {
        let supports = [[0, 3], [3, 1]].map(FixedBitSet::from_iter).into();
        let cofactors = Cofactors::<i16> { syzygies: Vec::new(), supports };
        let pairs = |used| cofactors.koszul_pairs(used, &[3, 0, 2, 1]);
        let of_elements = [Koszul::Elements(ElementId(0), ElementId(1))];
        assert_eq!(pairs(&of_elements), [(0, 1), (0, 3), (1, 3)]);
        assert_eq!(pairs(&[Koszul::Inputs(0, 2), Koszul::Previous]), [(2, 3)]);
    }
}
