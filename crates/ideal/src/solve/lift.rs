//! The rational univariate representation over Q, lifted from its images modulo primes.

use std::ops::Range;
use std::sync::{Arc, OnceLock};

use fastrand::Rng;
use itertools::Itertools;
use sigbasis_field::{IBig, PrimeField, Rational, Rationals, Residue, UBig};
use sigbasis_modular::Options;
use sigbasis_monomial::{Monomial, MonomialOrder, Variable};
use sigbasis_poly::{MonomialList, Polynomial, Ring, System};
use sigbasis_quotient::{Quotient, Staircase};
use sigbasis_rational::internals::{Derived, Lifted};

use super::problem::Equations;
use super::separation::{finite_quotient, form_of, separate, with_linear_form};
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
        return read(lifted, coordinates, Vec::new());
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
            return read(lifted, coordinates, form);
        }
        bound = bound.saturating_mul(2);
    }
}

/// Why a lift ended early.
enum Abort {
    NotSeparated,
    Failed(Error),
}

impl<E: Into<Error>> From<E> for Abort {
    fn from(error: E) -> Self {
        Self::Failed(error.into())
    }
}

/// What is the same modulo all lucky primes, and so is worked out once.
struct Shared {
    staircase: Arc<Staircase>,
    powers: MonomialList<PrimeField>,
}

/// `None` if the smallest variable does not tell the solutions apart.
fn attempt(
    system: &System<Rationals>,
    coordinates: &Range<usize>,
    options: &Options,
) -> Result<Option<Lifted>, Error> {
    let shared = OnceLock::new();
    let derive = |basis, options: &Options| image(&basis, &shared, coordinates, options);
    match Lifted::new(system, options, &Derived(derive)) {
        Ok((lifted, _)) => Ok(Some(lifted)),
        Err(Abort::NotSeparated) => Ok(None),
        Err(Abort::Failed(error)) => Err(error),
    }
}

/// The eliminant, the numerators, and two powers of `T` that carry the place of the separating
/// variable and the number of solutions with multiplicity. It is empty if there is no solution.
fn image(
    basis: &System<PrimeField>,
    shared: &OnceLock<Shared>,
    coordinates: &Range<usize>,
    options: &Options,
) -> Result<System<PrimeField>, Abort> {
    let ring = Ring::new(*basis.ring().field(), ["T"])?;
    let known = shared.get().filter(|known| known.staircase.fits(basis));
    let quotient = match known {
        Some(known) => Some(Quotient::on(known.staircase.clone(), basis, options)),
        None => finite_quotient(basis, options)?,
    };
    let Some(quotient) = quotient else { return Ok(System::new(&ring, [])?) };
    let powers = match known {
        Some(known) => known.powers.in_ring(&ring)?,
        None => powers_of_t(&ring, quotient.dimension())?,
    };
    shared
        .get_or_init(|| Shared { staircase: quotient.staircase().clone(), powers: powers.clone() });
    let (found, t) = separate(&quotient, coordinates, options)?.ok_or(Abort::NotSeparated)?;
    let dense = [&found.eliminant].into_iter().chain(&found.numerators);
    let mut polynomials: Vec<_> = dense.map(|each| on_powers(&powers, each)).try_collect()?;
    for number in [t.index(), quotient.dimension()] {
        polynomials.push(ring.variable("T")?.checked_pow(number as u32)?);
    }
    Ok(System::new(&ring, polynomials)?)
}

/// `T^degree, .., T, 1`.
fn powers_of_t(ring: &Ring<PrimeField>, degree: usize) -> Result<MonomialList<PrimeField>, Error> {
    let powers = (0..=degree as u32).rev().map(|exponent| Monomial::from_exponents([exponent]));
    Ok(MonomialList::new(ring, powers.try_collect()?)?)
}

fn on_powers(
    powers: &MonomialList<PrimeField>,
    coefficients: &[Residue],
) -> Result<Polynomial<PrimeField>, sigbasis_poly::Error> {
    let last = powers.monomials().len() - 1;
    let terms = coefficients.iter().enumerate().rev().filter(|term| term.1.value() != 0);
    let (positions, values) = terms.map(|(exponent, &c)| ((last - exponent) as u32, c)).unzip();
    powers.polynomial(positions, values)
}

/// Takes apart the lift of what [`image`] gives.
fn read(
    lifted: Lifted,
    coordinates: &Range<usize>,
    added_form: Vec<Rational>,
) -> Result<Option<Found>, Error> {
    let (system, denominators) = lifted.into_cleared()?;
    let [polynomials @ .., t, count] = system.polynomials() else { return Ok(None) };
    let degree = |polynomial: &Polynomial<Rationals>| polynomial.degree().unwrap_or(0) as usize;
    let dense = |polynomial: &Polynomial<Rationals>| {
        let length = if polynomial.is_zero() { 0 } else { degree(polynomial) + 1 };
        let mut coefficients = vec![IBig::ZERO; length];
        for (coefficient, monomial) in polynomial.terms() {
            coefficients[monomial.degree() as usize] = coefficient.numerator().clone();
        }
        coefficients
    };
    Ok(Some(Found {
        polynomials: polynomials.iter().map(dense).zip(denominators).collect(),
        form: form_of(&Rationals, Variable::new(degree(t)), coordinates, added_form),
        with_multiplicity: degree(count),
    }))
}
