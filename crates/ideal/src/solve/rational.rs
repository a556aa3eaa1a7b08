use itertools::Itertools;
use sigbasis_field::{Field, PrimeField, Rationals};
use sigbasis_modular::Options;
use sigbasis_monomial::{MonomialOrder, Variable};
use sigbasis_poly::{Polynomial, Ring, System};

use super::parametrisation::{Parametrisation, radical};
use super::{Solutions, finite_quotient, with_linear_form};
use crate::basis::{to_grevlex, whole};
use crate::near_lex::starting_point;
use crate::{Error, Real};
use sigbasis_roots::real_points;
use sigbasis_univariate::terms;

/// All real solutions, each coordinate known to at least `digits` decimal places.
///
/// The intervals of two solutions are disjoint in some coordinate. Fails with
/// [`Error::InfinitelyMany`] if there are infinitely many complex solutions.
pub fn solve_real(
    system: &System<Rationals>,
    digits: u16,
    options: &Options,
) -> Result<Solutions<Real>, Error> {
    let options = &whole(options);
    let lifted = lift_parametrisation(system, options)?;
    let [count, eliminant, numerators @ ..] = lifted.polynomials() else {
        return Ok(Solutions::NONE);
    };
    let numerators = &numerators[..system.ring().names().len()];
    Ok(Solutions {
        points: real_points(eliminant, numerators, digits, options.control())?,
        distinct: eliminant.degree().unwrap_or(0) as usize,
        with_multiplicity: count.degree().unwrap_or(0) as usize,
    })
}

/// Why a lift ended early.
enum Abort {
    /// The smallest variable does not tell the solutions apart.
    NotSeparated,
    Failed(Error),
}

impl<E: Into<Error>> From<E> for Abort {
    fn from(error: E) -> Self {
        Self::Failed(error.into())
    }
}

/// What becomes of an ideal whose quotient the powers of the smallest variable do not span.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Fallback {
    GiveUp,
    TakeRadical,
}

/// Tries the smallest variable, then linear forms with ever larger coefficients.
fn lift_parametrisation(
    system: &System<Rationals>,
    options: &Options,
) -> Result<System<Rationals>, Error> {
    let attempt = |system: &System<Rationals>, fallback| match sigbasis_rational::lift(
        system,
        options,
        |basis, options| image(basis, fallback, options),
    ) {
        Ok(lifted) => Ok(Some(lifted)),
        Err(Abort::NotSeparated) => Ok(None),
        Err(Abort::Failed(error)) => Err(error),
    };
    let start = starting_point(system, options.control())?;
    if let Some(lifted) = attempt(&start, Fallback::GiveUp)? {
        return Ok(lifted);
    }
    let system = match start.ring().order() {
        MonomialOrder::Grevlex => start,
        _ => sigbasis_rational::lift(&start, options, to_grevlex)?,
    };
    let mut bound = system.ring().names().len() as i64 + 1;
    loop {
        bound = bound.saturating_mul(8);
        if let Some(lifted) = attempt(&with_linear_form(&system, bound)?, Fallback::TakeRadical)? {
            return Ok(lifted);
        }
    }
}

/// `T^n` for `n` solutions with multiplicity, the eliminant, and the numerators. It is empty if there
/// is no solution.
fn image(
    basis: System<PrimeField>,
    fallback: Fallback,
    options: &Options,
) -> Result<System<PrimeField>, Abort> {
    let field = *basis.ring().field();
    let ring = Ring::new(field, ["T"])?;
    let Some(quotient) = finite_quotient(&basis, options)? else {
        return Ok(System::new(&ring, [])?);
    };
    let mut found = Parametrisation::new(&quotient)?;
    if found.is_none() && fallback == Fallback::TakeRadical {
        let radical = radical(basis.clone(), options)?;
        found =
            finite_quotient(&radical, options)?.map_or(Ok(None), |q| Parametrisation::new(&q))?;
    }
    let Parametrisation { eliminant, numerators } = found.ok_or(Abort::NotSeparated)?;
    let mut count = vec![field.zero(); quotient.dimension()];
    count.push(field.one());
    let polynomials: Vec<_> = ([count, eliminant].iter().chain(&numerators))
        .map(|dense| Polynomial::new(&ring, terms(dense, Variable::new(0))?))
        .try_collect()?;
    Ok(System::new(&ring, polynomials)?)
}
