use sigbasis_matrix::{Halt, Rows};
use sigbasis_monomial::packed::{Packed, PackedBuf};
use sigbasis_signature::{PackedSignature, Signature};
use sigbasis_strategy::{Candidate, Strategy};

use crate::Counts;
use crate::basis::Basis;
use crate::criteria::{Criteria, Pair};

/// Holds the polynomials of a step, and reduces its pairs.
pub(crate) trait Reducer<C> {
    /// Regularly reduces `pairs`, which come by increasing signature, and returns the leading
    /// monomial of each result that is not zero. Those results become the next elements.
    fn reduce(
        &mut self,
        view: &View<'_>,
        pairs: &[Pair],
        counts: &mut Counts,
    ) -> Result<Vec<Option<PackedBuf>>, Halt>;

    /// The step's own elements, in order.
    fn elements(&mut self, basis: &Basis<'_>) -> Result<Rows<C>, Halt>;

    /// The reduced basis of all the elements.
    fn interreduce(&mut self, basis: &Basis<'_>, counts: &mut Counts) -> Result<Rows<C>, Halt>;

    /// What was left, past position 0, of the results that were zero there.
    fn syzygies(&mut self) -> Vec<Rows<C>>;

    /// The work so far, on matrices, as their workspace weighs it.
    fn cost(&self) -> u64;
}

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
        self.strategy.reduces_every_tail() || {
            let is_redundant = self.basis.divides(lead);
            let (signature, lead) = (self.unpack(signature), self.basis.layout.unpack(lead));
            self.strategy
                .reduces_tail(&Candidate::new(&signature, &lead).with_redundant_lead(is_redundant))
        }
    }

    pub(crate) fn unpack(&self, signature: &PackedSignature) -> Signature {
        let layout = self.basis.layout;
        let monomial =
            layout.quotient(&signature.image, self.criteria.inputs.get(layout, signature.input));
        Signature::new(layout.unpack(&monomial), self.origins[signature.input])
    }
}
