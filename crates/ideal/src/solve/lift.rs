//! The rational univariate representation over Q, lifted from its images modulo primes.

use std::ops::Range;

use fastrand::Rng;
use itertools::Itertools;
use sigbasis_field::{IBig, Rational, Rationals, UBig};
use sigbasis_modular::Options;
use sigbasis_monomial::{MonomialOrder, Variable};
use sigbasis_poly::{Polynomial, System};
use sigbasis_rational::internals::lift_cleared;

use super::problem::Equations;
use super::separation::{form_of, with_linear_form};
use super::table::{Abort, Ideal, Solver};
use crate::Error;
use crate::basis::to_grevlex;
use crate::near_lex::starting_point;

/// A representation, as the lift leaves it.
pub(super) struct Found {
    /// `f, g₁, .., gₙ`, each as integer coefficients and their common denominator.
    pub(super) polynomials: Vec<(Vec<IBig>, UBig)>,
    pub(super) form: Vec<Rational>,
    pub(super) with_multiplicity: usize,
}

/// Tries the smallest variable, then linear forms with ever larger coefficients. `None` if there is no
/// solution.
pub(super) fn lift(
    Equations { system, coordinates }: &Equations<Rationals>,
    options: &Options,
) -> Result<Option<Found>, Error> {
    let start = starting_point(system, options.control())?;
    if let Some(lifted) = attempt(&start, coordinates, options)? {
        return Ok(read(lifted, coordinates, Vec::new()));
    }
    let system = match start.ring().order() {
        MonomialOrder::Grevlex => start,
        _ => sigbasis_rational::lift(&start, options, to_grevlex)?,
    };
    // Each bit of the form's coefficients adds a bit for every solution to those of the eliminant.
    let mut bound = 2 * coordinates.len() as i64;
    let mut random = Rng::with_seed(0);
    loop {
        // Equal coefficients would fail on any system that is symmetric in two variables.
        let draws = std::iter::repeat_with(|| random.i64(-bound..=bound)).unique();
        let form = draws.take(coordinates.len()).map(Rational::from).collect_vec();
        if let Some(lifted) = attempt(&with_linear_form(&system, &form)?, coordinates, options)? {
            return Ok(read(lifted, coordinates, form));
        }
        bound = bound.saturating_mul(2);
    }
}

/// Polynomials times their denominators, and those.
type Cleared = (System<Rationals>, Vec<UBig>);

/// `None` if the smallest variable does not tell the solutions apart.
fn attempt(
    system: &System<Rationals>,
    coordinates: &Range<usize>,
    options: &Options,
) -> Result<Option<Cleared>, Error> {
    for ideal in [Ideal::Given, Ideal::Radical] {
        match lift_cleared(system, options, &Solver::new(system.ring(), coordinates, ideal)) {
            Ok(lifted) => return Ok(Some(lifted)),
            Err(Abort::Multiple) => {}
            Err(Abort::NotSeparated) => break,
            Err(Abort::Failed(error)) => return Err(error),
        }
    }
    Ok(None)
}

/// Takes apart the lift of what a [`Solver`] gives.
fn read(
    (system, denominators): Cleared,
    coordinates: &Range<usize>,
    added_form: Vec<Rational>,
) -> Option<Found> {
    let [polynomials @ .., t, count] = system.polynomials() else { return None };
    let degree = |polynomial: &Polynomial<Rationals>| polynomial.degree().unwrap_or(0) as usize;
    let dense = |polynomial: &Polynomial<Rationals>| {
        let length = if polynomial.is_zero() { 0 } else { degree(polynomial) + 1 };
        let mut coefficients = vec![IBig::ZERO; length];
        for (coefficient, monomial) in polynomial.terms() {
            coefficients[monomial.degree() as usize] = coefficient.numerator().clone();
        }
        coefficients
    };
    Some(Found {
        polynomials: polynomials.iter().map(dense).zip(denominators).collect(),
        form: form_of(&Rationals, Variable::new(degree(t)), coordinates, added_form),
        with_multiplicity: degree(count),
    })
}
