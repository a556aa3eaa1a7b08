//! Finding the S-pairs of each new element.
//!
//! A pair is known by its *generator*, the side with the larger signature, and that side's
//! multiplier. Only the minimal multipliers that make a generator regularly top-reducible are
//! needed: once one of them is dealt with, the criteria drop all its multiples.

use sigbasis_monomial::packed::{BitSet, Layout, Overflow, Packed, PackedBuf};
use sigbasis_signature::PackedSignature;

use crate::basis::{Basis, ElementId};

/// About the processor cycles that each part of the work takes.
mod cycles {
    /// Comparing the rank of an earlier element.
    pub(super) const RANK: usize = 4;
    /// Setting out to pair an element, for each word of its lead.
    pub(super) const START: usize = 500;
    /// Testing a lead against a ceiling.
    pub(super) const CEILING: usize = 15;
    /// Fetching the multipliers of a generator.
    pub(super) const FETCH: usize = 100;
    /// Testing one of those.
    pub(super) const DIVISION: usize = 20;
    /// Making and queueing a pair, for each word of its signature.
    pub(super) const PAIR: usize = 400;
    /// Moving a multiplier to make room for another.
    pub(super) const MOVE: usize = 10;
}

/// An S-pair that no criterion has seen yet.
#[derive(Debug)]
pub(crate) struct Found {
    pub(crate) signature: PackedSignature,
    pub(crate) generator: ElementId,
    pub(crate) partner: ElementId,
}

/// What becomes of pairs with coprime leading monomials, whose signatures are those of syzygies.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Coprime {
    /// In many variables they are nearly all pairs, and are left out hundreds at a time.
    Skip,
    /// They are found like any other, so that every minimal syzygy signature is met.
    Keep,
}

pub(crate) struct Pairing<'a> {
    layout: &'a Layout,
    coprime: Coprime,
    /// For each element that has been paired, its minimal multipliers by increasing degree.
    multipliers: Vec<Vec<PackedBuf>>,
    /// For each of those elements, a ceiling that rules out most partners whose multiplier would
    /// not be minimal.
    ceilings: Vec<u64>,
    /// The work so far, in about processor cycles.
    pub(crate) cost: u64,
}

impl<'a> Pairing<'a> {
    /// The previous basis of `basis` counts as paired.
    pub(crate) fn new(basis: &Basis<'a>, coprime: Coprime) -> Self {
        Self {
            layout: basis.layout,
            coprime,
            multipliers: vec![Vec::new(); basis.previous],
            ceilings: basis.layout.ceiling().repeat(basis.previous),
            cost: 0,
        }
    }

    /// Whether every element has been paired.
    pub(crate) fn is_done(&self, basis: &Basis<'_>) -> bool {
        self.multipliers.len() == basis.len()
    }

    /// The pairs of the first element that has not been paired, with those before it.
    pub(crate) fn pair_next(&mut self, basis: &Basis<'_>) -> Result<Vec<Found>, Overflow> {
        let layout = self.layout;
        let newest = ElementId(self.multipliers.len());
        let lead = basis.lead(newest);
        let rank = basis.rank(newest);
        self.multipliers.push(Vec::new());
        self.ceilings.extend(layout.ceiling());
        self.cost += (cycles::RANK * newest.0 + cycles::START * lead.len()) as u64;

        let mut found = Vec::new();
        let partners = self.sharing(basis, lead, basis.ranked(newest, |other| other < rank));
        // Even a search among no partners goes through every variable for every element.
        let has_partners = partners.iter().next().is_some();
        let colons = has_partners.then(|| basis.leads.minimal_colons(layout, lead, partners));
        for (partner, multiplier) in colons.unwrap_or_default() {
            let signature = self.add_multiplier(basis, newest, multiplier)?;
            found.push(Found { signature, generator: newest, partner: ElementId(partner) });
        }
        let generators = self.sharing(basis, lead, basis.ranked(newest, |other| other > rank));
        for generator in generators.iter().map(ElementId) {
            if self.gains_multiplier(basis, generator, lead) {
                let multiplier = layout.colon(lead, basis.lead(generator));
                let known = &mut self.multipliers[generator.0];
                known.retain(|other| !layout.divides(&multiplier, other));
                let signature = self.add_multiplier(basis, generator, multiplier)?;
                found.push(Found { signature, generator, partner: newest });
            }
        }
        Ok(found)
    }

    fn sharing(&self, basis: &Basis<'_>, lead: &Packed, mut elements: BitSet) -> BitSet {
        if self.coprime == Coprime::Skip {
            basis.leads.remove_coprime(lead, &mut elements);
        }
        elements
    }

    /// Whether a partner with this `lead` gives `generator` a multiplier that no known one divides.
    #[inline]
    fn gains_multiplier(&mut self, basis: &Basis<'_>, generator: ElementId, lead: &Packed) -> bool {
        let ceiling = &self.ceilings[generator.0 * lead.len()..][..lead.len()];
        self.cost += cycles::CEILING as u64;
        if !self.layout.divides(lead, ceiling) {
            return false;
        }
        let known = &self.multipliers[generator.0];
        let own = basis.lead(generator);
        let divisor = known.iter().position(|known| self.layout.divides_colon(known, lead, own));
        self.cost += (cycles::FETCH + cycles::DIVISION * divisor.unwrap_or(known.len())) as u64;
        divisor.is_none()
    }

    /// Notes a minimal multiplier of `generator`, and returns the signature of that multiple.
    fn add_multiplier(
        &mut self,
        basis: &Basis<'_>,
        generator: ElementId,
        multiplier: PackedBuf,
    ) -> Result<PackedSignature, Overflow> {
        let layout = self.layout;
        let own = basis.signature(generator).expect("a generator outranks another element");
        let signature = own.times(layout, &multiplier)?;

        let ceiling = &mut self.ceilings[generator.0 * layout.words()..][..layout.words()];
        layout.lower_ceiling(ceiling, &multiplier, basis.lead(generator));
        let known = &mut self.multipliers[generator.0];
        self.cost += (cycles::PAIR * layout.words() + cycles::MOVE * known.len()) as u64;
        let degree = layout.degree(&multiplier);
        known.insert(known.partition_point(|other| layout.degree(other) <= degree), multiplier);
        Ok(signature)
    }
}

#[cfg(test)]
mod tests {
    use itertools::Itertools;

    use super::*;
    use crate::fixtures::{LAYOUT, basis, monomial};

    fn random_basis(seed: u64) -> Basis<'static> {
        let mut random = fastrand::Rng::with_seed(seed);
        let mut word = |length| String::from_iter((0..length).map(|_| random.char('x'..='z')));
        let words = (0..30).map(|place| (word(6), word(2 + place % 4))).collect_vec();
        basis(&[], &words.iter().map(|(image, lead)| (&**image, 0, &**lead)).collect_vec())
    }

    fn all_pairs(basis: &Basis<'_>, coprime: Coprime) -> Vec<Found> {
        let mut pairing = Pairing::new(basis, coprime);
        let mut found = Vec::new();
        while !pairing.is_done(basis) {
            found.extend(pairing.pair_next(basis).unwrap());
        }
        found
    }

    fn multiplier(basis: &Basis<'_>, generator: ElementId, partner: ElementId) -> PackedBuf {
        LAYOUT.colon(basis.lead(partner), basis.lead(generator))
    }

    #[test]
    fn every_pair_is_a_multiple_of_one_that_is_found() {
        for basis in (0..20).map(random_basis) {
            let found = all_pairs(&basis, Coprime::Keep);
            for (generator, partner) in basis.own().cartesian_product(basis.own()) {
                let wanted = multiplier(&basis, generator, partner);
                let mut own = found.iter().filter(|pair| pair.generator == generator);
                let is_covered = own.any(|pair| {
                    LAYOUT.divides(&multiplier(&basis, generator, pair.partner), &wanted)
                });
                assert!(is_covered || basis.rank(generator) <= basis.rank(partner));
            }
        }
    }

    #[test]
    fn each_pair_found_is_regular_and_no_multiple_of_an_earlier_one() {
        for basis in (0..20).map(random_basis) {
            let found = all_pairs(&basis, Coprime::Keep);
            for (place, Found { signature, generator, partner }) in found.iter().enumerate() {
                assert!(basis.rank(*generator) > basis.rank(*partner));
                let multiplier = multiplier(&basis, *generator, *partner);
                let own = basis.signature(*generator).unwrap();
                assert_eq!(*signature, own.times(&LAYOUT, &multiplier).unwrap());
                let mut earlier = found[..place].iter().filter(|it| it.generator == *generator);
                assert!(!earlier.any(|it| LAYOUT.divides(&it.signature.image, &signature.image)));
            }
        }
    }

    #[test]
    fn coprime_pairs_are_skipped_on_both_sides() {
        let basis = basis(&["zz"], &[("xxx", 0, "xy"), ("yy", 0, "yy"), ("xx", 0, "xx")]);
        let images = |coprime| {
            all_pairs(&basis, coprime).into_iter().map(|pair| pair.signature.image).collect_vec()
        };
        assert_eq!(images(Coprime::Skip), ["xxxy", "xxxx"].map(monomial));
        assert_eq!(images(Coprime::Keep).len(), 5);
    }
}
