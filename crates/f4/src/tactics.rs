//! What a caller knows or wants, beyond the generators.

use sigbasis_hilbert::Numerator;
use sigbasis_monomial::Monomial;
use sigbasis_monomial::packed::{Layout, Packed};

/// How a run selects its pairs, and how much of the basis it returns.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Tactics {
    /// Pairs are taken by their *sugar* under this grading: the degree that they would have if all
    /// polynomials were homogenised. Without one they are taken by the degree of their lcm, which
    /// suits graded orders only.
    pub sugar: Option<Grading>,
    /// What is known of the result.
    pub knowledge: Knowledge,
    /// Nothing of a higher degree is reduced. It suits homogeneous inputs only.
    pub max_degree: Option<u32>,
    /// Elements whose leading monomial has one of this many first variables are not returned.
    pub eliminated: usize,
}

/// What is known of a basis before it is computed.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum Knowledge {
    /// Nothing.
    #[default]
    Nothing,
    /// The inputs are homogeneous under the grading, and their Hilbert series has this numerator.
    Hilbert(Numerator),
    /// The inputs are a Gröbner basis, so they are only interreduced.
    IsBasis,
}

/// A positive weight for each variable.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Grading(Vec<u32>);

impl Grading {
    /// The grading with these weights.
    pub fn new(weights: Vec<u32>) -> Self {
        debug_assert!(!weights.contains(&0));
        Self(weights)
    }

    /// The total degree in this many variables.
    pub fn standard(variables: usize) -> Self {
        Self(vec![1; variables])
    }

    /// The weight of each variable.
    pub fn weights(&self) -> &[u32] {
        &self.0
    }

    /// Whether every weight is 1.
    pub fn is_standard(&self) -> bool {
        self.0.iter().all(|&weight| weight == 1)
    }

    /// The weighted degree.
    pub fn degree(&self, monomial: &Monomial) -> u64 {
        let powers = monomial.powers().iter();
        powers.map(|&(at, exponent)| u64::from(self.0[at.index()]) * u64::from(exponent)).sum()
    }
}

impl Tactics {
    /// The degree by which pairs are selected.
    pub(crate) fn degree(&self, layout: &Layout, monomial: &Packed) -> u64 {
        let Some(Grading(weights)) = &self.sugar else { return layout.degree(monomial).into() };
        let powers = weights.iter().zip(layout.exponents(monomial));
        powers.map(|(&weight, exponent)| u64::from(weight) * u64::from(exponent)).sum()
    }

    pub(crate) fn is_wanted(&self, layout: &Layout, lead: &Packed) -> bool {
        layout.exponents(lead).take(self.eliminated).all(|exponent| exponent == 0)
    }
}
