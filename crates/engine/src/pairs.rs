//! Finding the S-pairs of each new element.
//!
//! A pair is known by its *generator*, the side with the larger signature, and that side's
//! multiplier. Only the minimal multipliers that make a generator regularly top-reducible are
//! needed: once one of them is dealt with, the criteria drop all its multiples.

use sigbasis_monomial::packed::{BitSet, Layout, Overflow, Packed, PackedBuf};
use sigbasis_signature::PackedSignature;

use crate::basis::{Basis, ElementId};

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
        self.cost += (4 * newest.0 + 500 * lead.len()) as u64;

        let mut found = Vec::new();
        let partners = self.sharing(basis, lead, basis.ranked(newest, |other| other < rank));
        for (partner, multiplier) in basis.leads.minimal_colons(layout, lead, partners) {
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
        self.cost += 15;
        if !self.layout.divides(lead, ceiling) {
            return false;
        }
        let known = &self.multipliers[generator.0];
        let own = basis.lead(generator);
        let divisor = known.iter().position(|known| self.layout.divides_colon(known, lead, own));
        self.cost += 100 + 20 * divisor.unwrap_or(known.len()) as u64;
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
        self.cost += (400 * layout.words() + 10 * known.len()) as u64;
        let degree = layout.degree(&multiplier);
        known.insert(known.partition_point(|other| layout.degree(other) <= degree), multiplier);
        Ok(signature)
    }
}
