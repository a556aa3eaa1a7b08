//! Telling the solutions apart by the values of one variable, which may be a new one.

use std::ops::Range;

use sigbasis_field::Field;
use sigbasis_hilbert::Info;
use sigbasis_modular::{Modular, Options};
use sigbasis_monomial::{Monomial, Variable};
use sigbasis_poly::{Polynomial, Ring, System};
use sigbasis_quotient::{Powers, Quotient, Representation, radical};

use super::solutions::MAX_SOLUTIONS;
use crate::Error;

/// The quotient by a reduced basis, or `None` if there is no solution.
pub(super) fn finite_quotient<'a, F: Modular>(
    basis: &'a System<F>,
    options: &'a Options,
) -> Result<Option<Quotient<'a, F>>, Error> {
    if let Some(quotient) = Quotient::new(basis, MAX_SOLUTIONS, options)? {
        return Ok(Some(quotient));
    }
    match Info::of_leads(basis.leading_monomials(), basis.ring().names().len(), options.control())?
    {
        Info { dimension: None, .. } => Ok(None),
        Info { dimension: Some(0), degree, .. } => Err(Error::TooManySolutions { count: degree }),
        Info { dimension: Some(dimension), .. } => Err(Error::InfinitelyMany { dimension }),
    }
}

/// These coordinates of the solutions by the values of the smallest variable, and that variable.
/// `None` if it does not tell the solutions apart or, rarely, by bad luck.
pub(super) fn separate<F: Modular>(
    quotient: &Quotient<'_, F>,
    coordinates: &Range<usize>,
    options: &Options,
) -> Result<Option<(Representation<F>, Variable)>, Error> {
    let Some(t) = quotient.smallest_variable().filter(|t| t.index() >= coordinates.start) else {
        return Ok(None);
    };
    let powers = Powers::proposed(quotient, t)?;
    let mut found = powers.representation(coordinates.clone())?;
    // The powers may fall short only because a solution is multiple.
    if found.is_none() && quotient.univariates().radical(powers.minimal())? != powers.minimal() {
        let radical = radical(quotient)?;
        if let Some(quotient) = finite_quotient(&radical, options)? {
            found = Powers::proposed(&quotient, t)?.representation(coordinates.clone())?;
        }
    }
    Ok(found.map(|representation| (representation, t)))
}

/// The system under grevlex, with a new last variable that equals a linear form in the last others.
pub(super) fn with_linear_form<F: Field>(
    system: &System<F>,
    form: &[F::Element],
) -> Result<System<F>, Error> {
    let old = system.ring();
    let names = old.names().iter().cloned().chain([old.unused_name("t")]);
    let ring = Ring::new(old.field().clone(), names)?;
    let coefficients = form.iter().cloned().chain([old.field().integer(-1)]);
    let terms = coefficients.rev().zip(ring.variables().rev().map(Monomial::variable));
    with_equation(&system.to_ring(&ring)?, Polynomial::new(&ring, terms)?)
}

/// The linear form that `t` is: one of the coordinates, or else the `added` one.
pub(super) fn form_of<F: Field>(
    field: &F,
    t: Variable,
    coordinates: &Range<usize>,
    added: Vec<F::Element>,
) -> Vec<F::Element> {
    let unit = |place: usize| field.integer((place == t.index()).into());
    if coordinates.contains(&t.index()) { coordinates.clone().map(unit).collect() } else { added }
}

pub(super) fn with_equation<F: Field>(
    system: &System<F>,
    more: Polynomial<F>,
) -> Result<System<F>, Error> {
    Ok(System::new(system.ring(), [more].into_iter().chain(system.polynomials().to_vec()))?)
}
