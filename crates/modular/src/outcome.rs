use sigbasis_engine::{Counts, PairCounts, Tally};
use sigbasis_field::{Field, Kernel, PrimeField};
use sigbasis_poly::{Polynomial, System};
use sigbasis_signature::Signature;

use crate::Engine;

/// A reduced Gröbner basis, and how it was found.
#[derive(Clone, Debug)]
pub struct Outcome<F: Field> {
    /// Monic polynomials, by increasing leading monomial. The zero ideal has none.
    pub basis: System<F>,
    /// How it was found.
    pub stats: Stats,
}

/// What a computation ran on, and what it counted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Stats {
    /// The engine that finished the work; never [`Engine::Auto`].
    pub engine: Engine,
    /// The kernel.
    pub kernel: Kernel,
    /// The S-pairs by result, from the signature and stepwise engines.
    pub pairs: Option<PairCounts>,
    /// The reductions, from the stepwise engine.
    pub reductions: Option<Tally>,
    /// The multiplications of coefficients, from the stepwise engine.
    pub multiplications: Option<Tally>,
}

impl Stats {
    pub(crate) fn new(engine: Engine, kernel: Kernel, counts: Counts) -> Self {
        let counted = |tally| (engine == Engine::Stepwise).then_some(tally);
        let pairs = (engine != Engine::F4).then_some(counts.pairs);
        Self {
            engine,
            kernel,
            pairs,
            reductions: counted(counts.reductions),
            multiplications: counted(counts.multiplications),
        }
    }
}

/// All that a signature computation finds. Only the reduced basis is independent of the options.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SignatureBasis<F: Field = PrimeField> {
    /// Monic polynomials with their signatures, in the order in which they were found.
    pub elements: Vec<(Signature, Polynomial<F>)>,
    /// The minimal signatures of syzygies.
    pub syzygies: Vec<Signature>,
    /// The elements whose leading monomial is no multiple of another's, by increasing leading monomial.
    pub minimal: System<F>,
    /// The reduced basis.
    pub reduced: System<F>,
    /// How it was found.
    pub stats: Stats,
}
