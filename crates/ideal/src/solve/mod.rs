//! The solutions of a zero-dimensional system.

mod finite;
mod parametrisation;
mod rational;

use sigbasis_field::{Field, PrimeField};
use sigbasis_modular::Options;
use sigbasis_monomial::Monomial;
use sigbasis_poly::{Polynomial, Ring, System};

use crate::{Error, Info};
pub use finite::solve;
pub use rational::solve_real;
use sigbasis_quotient::Quotient;

/// The most solutions, counted with multiplicity, that a system to be solved may have.
pub const MAX_SOLUTIONS: usize = 1 << 20;

/// The solutions of a system that lie in one field, and how many there are in all.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Solutions<C> {
    /// Each solution once, with a coordinate for each variable, in lexicographic order.
    pub points: Vec<Vec<C>>,
    /// The number of distinct solutions over the algebraic closure.
    pub distinct: usize,
    /// The number of solutions over the algebraic closure, counted with multiplicity.
    pub with_multiplicity: usize,
}

impl<C> Solutions<C> {
    const NONE: Self = Self { points: Vec::new(), distinct: 0, with_multiplicity: 0 };
}

/// The quotient by a reduced basis, or `None` if there is no solution.
fn finite_quotient<'a>(
    basis: &'a System<PrimeField>,
    options: &'a Options,
) -> Result<Option<Quotient<'a>>, Error> {
    if let Some(quotient) = Quotient::new(basis, MAX_SOLUTIONS, options)? {
        return Ok(Some(quotient));
    }
    match crate::info::of_basis(basis, options.control())? {
        Info { dimension: None, .. } => Ok(None),
        Info { dimension: Some(0), degree, .. } => Err(Error::TooManySolutions { count: degree }),
        Info { dimension: Some(dimension), .. } => Err(Error::InfinitelyMany { dimension }),
    }
}

/// The system under grevlex, with a new last variable that equals a linear form in the others. The
/// form's coefficients are drawn from `-bound..=bound`.
fn with_linear_form<F: Field>(system: &System<F>, bound: i64) -> Result<System<F>, Error> {
    let (old, field) = (system.ring(), system.ring().field());
    let names = old.names().iter().cloned().chain([old.unused_name("t")]);
    let ring = Ring::new(field.clone(), names)?;
    let mut random = fastrand::Rng::with_seed(bound.unsigned_abs());
    let coefficients = old.variables().map(|_| random.i64(-bound..=bound)).chain([-1]);
    let terms =
        coefficients.map(|c| field.integer(c)).zip(ring.variables().map(Monomial::variable));
    with_equation(&system.to_ring(&ring)?, Polynomial::new(&ring, terms)?)
}

fn with_equation<F: Field>(system: &System<F>, more: Polynomial<F>) -> Result<System<F>, Error> {
    Ok(System::new(system.ring(), [more].into_iter().chain(system.polynomials().to_vec()))?)
}
