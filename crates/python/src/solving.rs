//! The solutions of equations, in each of the forms that `sigbasis solve` prints.

use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use sigbasis::field::UBig;
use sigbasis::ideal::{self, Complex, Parametrisation, Real, Solutions};
use sigbasis::text::GeneralSystem;
use sigbasis::{Field, Monomial, Options, Polynomial, Rational, Rationals, Ring, System};

use crate::errors::{Answer, Failure};
use crate::exchange::integer_to_python;
use crate::job::run;
use crate::polynomials::Polynomials;
use crate::settings::Settings;

/// The fields of `sigbasis._reading.Equations`.
#[derive(FromPyObject)]
struct Equations {
    polynomials: Polynomials,
    denominators: Polynomials,
    /// Constants. Their square roots are the last variables.
    radicands: Polynomials,
}

/// The fields of `sigbasis._solving.Problem`.
#[derive(FromPyObject)]
pub(crate) struct Problem {
    equations: Equations,
    field_equations: bool,
    digits: u16,
    complex: bool,
    parametrisation: bool,
}

pub(crate) enum Solved {
    Real(Solutions<Real>),
    Complex(Solutions<Complex>),
    /// Each point as a list of constants, and the two counts.
    InField(Vec<Polynomials>, usize, usize),
    /// The count with multiplicity, and the lex basis.
    Generic(UBig, Polynomials),
    /// The count with multiplicity, the constants of the form, and the polynomials in `T`.
    Parametrisation(Option<(usize, Polynomials, Polynomials)>),
}

/// The name of a form of answer, and its parts.
#[pyfunction]
pub(crate) fn solve(py: Python<'_>, problem: Problem, settings: Settings) -> PyResult<Py<PyAny>> {
    match run(py, &settings, move |options| compute_solutions(&problem, options))? {
        Solved::Real(found) => ("real", points(&found, |each| real(py, each))?).into_py_any(py),
        Solved::Complex(found) => {
            let parts = |each: &Complex| Ok((real(py, each.re())?, real(py, each.im())?));
            ("complex", points(&found, parts)?).into_py_any(py)
        }
        Solved::InField(points, distinct, all) => {
            ("field", (points, distinct, all)).into_py_any(py)
        }
        Solved::Generic(count, basis) => {
            ("generic", (integer_to_python(py, &count.into())?, basis)).into_py_any(py)
        }
        Solved::Parametrisation(found) => ("parametrisation", found).into_py_any(py),
    }
}

pub(crate) fn compute_solutions(problem: &Problem, options: &Options) -> Answer<Solved> {
    macro_rules! in_finite_field {
        ($system:expr) => {{
            let posed = problem.posed($system)?;
            let posed = if problem.field_equations { posed.with_field_equations() } else { posed };
            if problem.parametrisation {
                parametrised($system.ring(), posed.parametrise(options)?)
            } else {
                in_field($system.ring(), posed.solve(options)?)
            }
        }};
    }
    macro_rules! generically {
        ($system:expr) => {{
            let found = problem.posed($system)?.solve_generic(options)?;
            Ok(Solved::Generic(found.with_multiplicity, found.basis.into()))
        }};
    }
    match &*problem.equations.polynomials.0 {
        GeneralSystem::Rational(system) => problem.over_rationals(system, options),
        GeneralSystem::Prime(system) => in_finite_field!(system),
        GeneralSystem::LargePrime(system) => in_finite_field!(system),
        GeneralSystem::Extension(system) => in_finite_field!(system),
        GeneralSystem::RationalParametric(system) => generically!(system),
        GeneralSystem::PrimeParametric(system) => generically!(system),
        _ => Err(Failure::usage("equations over this field are not solved")),
    }
}

impl Problem {
    fn posed<F: Field>(&self, system: &System<F>) -> Answer<ideal::Problem<F>> {
        let denominators = self.equations.denominators.in_ring(system.ring())?;
        Ok(ideal::Problem::new(system.clone()).with_nonzero(denominators))
    }

    fn over_rationals(&self, system: &System<Rationals>, options: &Options) -> Answer<Solved> {
        let radicands = self.equations.radicands.in_ring(system.ring())?;
        let radicands =
            radicands.iter().map(|each| each.leading_coefficient().cloned().unwrap_or_default());
        let posed = self.posed(system)?.with_square_roots(radicands.collect::<Vec<_>>());
        if self.parametrisation {
            parametrised(system.ring(), posed.parametrise(options)?)
        } else if self.complex {
            Ok(Solved::Complex(posed.solve_complex(self.digits, options)?))
        } else {
            Ok(Solved::Real(posed.solve_real(self.digits, options)?))
        }
    }
}

fn constants<F: Field>(ring: &Ring<F>, values: &[F::Element]) -> Answer<Polynomials>
where
    System<F>: Into<GeneralSystem>,
{
    let constant = |value: &F::Element| Polynomial::new(ring, [(value.clone(), Monomial::one())]);
    Polynomials::new(ring, values.iter().map(constant).collect::<Result<Vec<_>, _>>()?)
}

fn in_field<F: Field>(ring: &Ring<F>, found: Solutions<F::Element>) -> Answer<Solved>
where
    System<F>: Into<GeneralSystem>,
{
    let points = found.points.iter().map(|point| constants(ring, point)).collect::<Answer<_>>()?;
    Ok(Solved::InField(points, found.distinct, found.with_multiplicity))
}

fn parametrised<F: Field>(ring: &Ring<F>, found: Option<Parametrisation<F>>) -> Answer<Solved>
where
    System<F>: Into<GeneralSystem>,
{
    let Some(found) = found else { return Ok(Solved::Parametrisation(None)) };
    let polynomials = Polynomials::from(found.to_system(&ring.unused_name("T"))?);
    let form = constants(ring, found.form())?;
    Ok(Solved::Parametrisation(Some((found.with_multiplicity(), form, polynomials))))
}

fn points<C, T>(
    found: &Solutions<C>,
    coordinate: impl Fn(&C) -> PyResult<T>,
) -> PyResult<(Vec<Vec<T>>, usize, usize)> {
    let points = found.points.iter().map(|point| point.iter().map(&coordinate).collect());
    Ok((points.collect::<PyResult<_>>()?, found.distinct, found.with_multiplicity))
}

/// The two bounds, each as a numerator and a denominator, and the rounded decimal.
fn real(py: Python<'_>, value: &Real) -> PyResult<Py<PyAny>> {
    let fraction = |bound: &Rational| -> PyResult<_> {
        let denominator = bound.denominator().clone().into();
        Ok((integer_to_python(py, bound.numerator())?, integer_to_python(py, &denominator)?))
    };
    (fraction(value.lower())?, fraction(value.upper())?, value.decimal()).into_py_any(py)
}
