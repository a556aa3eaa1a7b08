use sigbasis_monomial::packed::Packed;
use sigbasis_signature::{PackedSignature, Signature};
use sigbasis_strategy::{Candidate, Strategy};

use crate::basis::Basis;
use crate::criteria::Criteria;

/// What a reducer sees of its step.
pub(crate) struct View<'a> {
    pub(crate) basis: &'a Basis<'a>,
    pub(crate) criteria: &'a Criteria,
    pub(crate) strategy: &'a dyn Strategy,
    /// For each of the step's inputs, its place in the system.
    pub(crate) origins: &'a [usize],
}

impl View<'_> {
    /// Asks the strategy about the pair with this signature, whose lead is final.
    pub(crate) fn reduces_tail(&self, signature: &PackedSignature, lead: &Packed) -> bool {
        if self.strategy.reduces_every_tail() {
            return true;
        }
        let is_redundant = self.basis.divides(lead);
        let signature = self.unpack(signature);
        let lead = self.basis.layout.unpack(lead);
        let candidate = Candidate::new(&signature, &lead).with_redundant_lead(is_redundant);
        self.strategy.reduces_tail(&candidate)
    }

    pub(crate) fn unpack(&self, signature: &PackedSignature) -> Signature {
        let monomial = self.criteria.monomial(self.basis.layout, signature);
        Signature::new(self.basis.layout.unpack(&monomial), self.origins[signature.input])
    }
}
