use sigbasis_matrix::Rows;
use sigbasis_signature::Signature;

use crate::counts::Counts;

/// What a run found. The parts that its [`Goal`](crate::Goal) does not need are left out.
#[derive(Debug)]
#[non_exhaustive]
pub struct Results<C> {
    /// The reduced basis, by increasing leading monomial.
    pub reduced: Rows<C>,
    /// The counts.
    pub counts: Counts,
    /// The elements of the signature basis, step by step.
    pub elements: Vec<Rows<C>>,
    /// The signature of each of those.
    pub signatures: Vec<Signature>,
    /// The minimal signatures of syzygies.
    pub syzygy_signatures: Vec<Signature>,
    /// If the inputs have terms past position 0 and the reduction is in lanes: what was left there
    /// of each pair that reduced to zero at position 0.
    pub syzygies: Vec<Rows<C>>,
    /// With those, and for [`Goal::Syzygies`](crate::Goal::Syzygies) under the Schreyer order: the
    /// places of the pairs of inputs whose Koszul syzygies complete them to generators of the module.
    pub koszul_pairs: Vec<(usize, usize)>,
}

/// One piece of a run's work. It serves sibling crates, and is no part of the compatibility promise.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Advance {
    /// Some pairs were found, or dropped by the criteria.
    Pairs,
    /// A batch of pairs was reduced.
    Reduction {
        /// That of their signatures.
        degree: u32,
    },
}
