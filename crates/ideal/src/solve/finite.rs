//! Solving over a finite field.

use std::ops::Range;

use sigbasis_control::Progress;
use sigbasis_field::{Field, UBig};
use sigbasis_modular::{Modular, Options};
use sigbasis_monomial::MonomialOrder;
use sigbasis_poly::System;
use sigbasis_quotient::{Powers, Quotient, Representation, in_variable, radical};

use super::parametrisation::Parametrisation;
use super::problem::{Equations, Problem};
use super::separation::{finite_quotient, form_of, separate, with_equation, with_linear_form};
use super::solutions::Solutions;
use crate::basis::{to_grevlex, whole};
use crate::near_lex::starting_point;
use crate::{Coefficients, Error};

/// The equations of a larger field have such high degrees that it is best to do without them.
const SMALL_FIELD: u16 = 256;

/// How many linear forms are tried for a parametrisation. A list of points can do without one.
const FORMS: usize = 16;

pub(super) fn solve<F: Modular + Coefficients>(
    problem: &Problem<F>,
    options: &Options,
) -> Result<Solutions<F::Element>, Error> {
    if problem.field_size.as_ref().is_some_and(|size| *size > UBig::from(SMALL_FIELD)) {
        let mut plain = problem.clone();
        plain.field_size = None;
        match solve(&plain, options) {
            Ok(Solutions { points, .. }) => {
                return Ok(Solutions {
                    distinct: points.len(),
                    with_multiplicity: points.len(),
                    points,
                });
            }
            Err(Error::InfinitelyMany { .. } | Error::TooManySolutions { .. }) => {}
            Err(other) => return Err(other),
        }
    }
    let options = &whole(options);
    let ideal = Ideal::new(problem, options)?;
    let Some(quotient) = finite_quotient(&ideal.basis, options)? else {
        return Ok(Solutions::NONE);
    };
    // In a small field, a form has too few values to tell the solutions apart.
    let has_room = ideal.basis.ring().field().size() > UBig::from(quotient.dimension());
    let (distinct, mut points) = match ideal.parametrisation(&quotient, has_room.into())? {
        Some(Parametrisation { eliminant, numerators, .. }) => {
            let representation = Representation { eliminant, numerators };
            (representation.count(), representation.points(quotient.univariates())?)
        }
        None => ideal.by_branching()?,
    };
    points.sort_unstable();
    Ok(Solutions { points, distinct, with_multiplicity: quotient.dimension() })
}

pub(super) fn parametrise<F: Modular + Coefficients>(
    problem: &Problem<F>,
    options: &Options,
) -> Result<Option<Parametrisation<F>>, Error> {
    let options = &whole(options);
    let ideal = Ideal::new(problem, options)?;
    let Some(quotient) = finite_quotient(&ideal.basis, options)? else { return Ok(None) };
    Ok(Some(ideal.parametrisation(&quotient, FORMS)?.ok_or(Error::NotSeparable)?))
}

/// The ideal of a problem.
struct Ideal<'a, F: Modular> {
    generators: System<F>,
    /// Under the order of the generators.
    basis: System<F>,
    coordinates: Range<usize>,
    options: &'a Options,
}

type Points<F> = Vec<Vec<<F as Field>::Element>>;

impl<'a, F: Modular + Coefficients> Ideal<'a, F> {
    fn new(problem: &Problem<F>, options: &'a Options) -> Result<Self, Error> {
        let Equations { system, coordinates } = problem.equations()?;
        let generators = starting_point(&system, options.control())?;
        let basis = sigbasis_modular::basis(&generators, options)?.basis;
        options.control().report(Progress::Stage("solving"));
        Ok(Self { generators, basis, coordinates, options })
    }

    /// By the smallest variable, or else by one of this many random linear forms.
    fn parametrisation(
        &self,
        quotient: &Quotient<'_, F>,
        forms: usize,
    ) -> Result<Option<Parametrisation<F>>, Error> {
        if let found @ Some(_) = self.by_smallest_variable(quotient, Vec::new())? {
            return Ok(found);
        } else if forms == 0 {
            return Ok(None);
        }
        let is_graded = *self.basis.ring().order() == MonomialOrder::Grevlex;
        let generators = if is_graded {
            &self.generators
        } else {
            &to_grevlex(self.basis.clone(), self.options)?
        };
        let mut random = fastrand::Rng::with_seed(0);
        for _ in 0..forms {
            let form = quotient.univariates().random(self.coordinates.len(), &mut random);
            let basis =
                sigbasis_modular::basis(&with_linear_form(generators, &form)?, self.options)?.basis;
            if let Some(quotient) = finite_quotient(&basis, self.options)?
                && let found @ Some(_) = self.by_smallest_variable(&quotient, form)?
            {
                return Ok(found);
            }
        }
        Ok(None)
    }

    fn by_smallest_variable(
        &self,
        quotient: &Quotient<'_, F>,
        added_form: Vec<F::Element>,
    ) -> Result<Option<Parametrisation<F>>, Error> {
        let field = self.basis.ring().field();
        let found = separate(quotient, &self.coordinates, self.options)?;
        Ok(found.map(|(representation, t)| Parametrisation {
            field: field.clone(),
            eliminant: representation.eliminant,
            numerators: representation.numerators,
            form: form_of(field, t, &self.coordinates, added_form),
            with_multiplicity: quotient.dimension(),
        }))
    }

    /// The number of solutions over the closure, and those in the field. It fixes one variable after
    /// another at each value that it takes, until one parametrises the rest.
    fn by_branching(&self) -> Result<(usize, Points<F>), Error> {
        let options = self.options;
        let graded = to_grevlex(self.basis.clone(), self.options)?;
        let Some(quotient) = finite_quotient(&graded, options)? else { return Ok((0, Vec::new())) };
        let radical = radical(&quotient)?;
        let distinct =
            finite_quotient(&radical, options)?.map_or(0, |quotient| quotient.dimension());
        let field = graded.ring().field();
        let mut points = Vec::new();
        let mut branches = vec![radical];
        while let Some(basis) = branches.pop() {
            let Some(quotient) = finite_quotient(&basis, options)? else { continue };
            let Some(variable) = quotient.smallest_variable() else { continue };
            let powers = Powers::new(&quotient, variable)?;
            if let Some(representation) = powers.representation(self.coordinates.clone())? {
                points.extend(representation.points(quotient.univariates())?);
                continue;
            }
            for value in quotient.univariates().roots(powers.minimal())? {
                let fixed = in_variable(basis.ring(), &[field.neg(&value), field.one()], variable)?;
                branches
                    .push(sigbasis_modular::basis(&with_equation(&basis, fixed)?, options)?.basis);
            }
        }
        Ok((distinct, points))
    }
}
