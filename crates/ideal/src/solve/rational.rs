//! Solving over the rationals.

use dashu_base::{Gcd, Sign};
use itertools::Itertools;
use sigbasis_control::{Control, Stopped};
use sigbasis_field::{IBig, Rational, Rationals, UBig};
use sigbasis_modular::Options;
use sigbasis_poly::System;
use sigbasis_rational::internals::lift_values;
use sigbasis_roots::{Complex, Image, Real, Representation};

use super::lift::{Found, lift};
use super::parametrisation::Parametrisation;
use super::problem::Problem;
use super::solutions::Solutions;
use super::square_roots::define;
use crate::Error;
use crate::basis::whole;

impl Problem<Rationals> {
    /// As [`solve_real`](crate::solve_real). It fails with [`Error::NotReal`] on the square root of a
    /// negative number.
    pub fn solve_real(&self, digits: u16, options: &Options) -> Result<Solutions<Real>, Error> {
        if let Some(radicand) = self.radicands.iter().find(|each| each.sign() == Sign::Negative) {
            return Err(Error::NotReal { radicand: radicand.clone() });
        }
        let control = options.control();
        let lift = |seed, image: Image<'_>| match lift_values(seed, control, image) {
            Ok(values) => Ok(values),
            Err(sigbasis_rational::Error::Stopped(stopped)) => Err(stopped),
            Err(other) => unreachable!(
                "a lift of numbers takes no system or option that could be refused: {other}"
            ),
        };
        self.solve_by(|found| found.real_points(digits, &lift), is_not_negative, options)
    }

    /// As [`solve_complex`](crate::solve_complex).
    pub fn solve_complex(
        &self,
        digits: u16,
        options: &Options,
    ) -> Result<Solutions<Complex>, Error> {
        let is_principal =
            |root: &Complex| is_not_negative(root.re()) && is_not_negative(root.im());
        self.solve_by(|found| found.complex_points(digits), is_principal, options)
    }

    fn solve_by<C>(
        &self,
        points: impl FnOnce(&Representation<'_>) -> Result<Vec<Vec<C>>, Stopped>,
        is_principal: impl Fn(&C) -> bool,
        options: &Options,
    ) -> Result<Solutions<C>, Error> {
        let control = options.control();
        let mut equations = self.equations()?;
        let ring = equations.system.ring().clone();
        let roots = define(&ring, equations.coordinates.start, &self.radicands, control)?;
        let polynomials = equations.system.into_polynomials().into_iter().chain(roots.polynomials);
        equations.system = System::new(&ring, polynomials)?;
        let Some(found) = lift(&equations, &whole(options))? else { return Ok(Solutions::NONE) };

        let mut numerators = over_one_denominator(found.polynomials, control)?;
        let eliminant = numerators.remove(0);
        let distinct = eliminant.len() - 1;
        let mut points = points(&Representation::new(eliminant, numerators, control))?;
        points.retain_mut(|point| {
            point.drain(..self.radicands.len()).all(|root| is_principal(&root))
        });
        Ok(Solutions {
            points,
            distinct: distinct / roots.branches,
            with_multiplicity: found.with_multiplicity / roots.branches,
        })
    }
}

pub(super) fn parametrise(
    problem: &Problem<Rationals>,
    options: &Options,
) -> Result<Option<Parametrisation<Rationals>>, Error> {
    if !problem.radicands.is_empty() {
        return Err(Error::SquareRoots);
    }
    let found = lift(&problem.equations()?, &whole(options))?;
    let Some(Found { polynomials, form, with_multiplicity }) = found else { return Ok(None) };
    let control = options.control();
    let mut numerators = control.try_map(polynomials, |(integers, denominator)| {
        let fraction =
            |integer| control.check().map(|()| Rational::from_parts(integer, denominator.clone()));
        integers.into_iter().map(fraction).collect::<Result<Vec<_>, _>>()
    })?;
    let eliminant = numerators.remove(0);
    Ok(Some(Parametrisation { field: Rationals, eliminant, numerators, form, with_multiplicity }))
}

/// An interval never has 0 in its interior.
fn is_not_negative(number: &Real) -> bool {
    number.lower().sign() == Sign::Positive
}

/// The numerators of the polynomials over their least common denominator.
fn over_one_denominator(
    polynomials: Vec<(Vec<IBig>, UBig)>,
    control: &Control,
) -> Result<Vec<Vec<IBig>>, Stopped> {
    let lcm = |common: UBig, (_, next): &(_, UBig)| next / (&common).gcd(next) * common;
    let common = polynomials.iter().fold(UBig::ONE, lcm);
    control.try_map(polynomials, |(integers, denominator)| {
        let factor = &common / denominator;
        Ok(integers.into_iter().map(|integer| integer * &factor).collect_vec())
    })
}
