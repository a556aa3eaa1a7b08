//! What is asked of an ideal, besides its basis and its solutions.

use std::iter::chain;

use pyo3::prelude::*;
use sigbasis::ideal::{self, Witness};
use sigbasis::{Division, System, with_system};

use crate::errors::Answer;
use crate::exchange::integer_to_python;
use crate::job::run;
use crate::polynomials::Polynomials;
use crate::settings::Settings;

#[pyfunction]
pub(crate) fn reduce(
    py: Python<'_>,
    generators: Polynomials,
    dividends: Polynomials,
    settings: Settings,
) -> PyResult<Polynomials> {
    run(py, &settings, move |options| {
        with_system!(&*generators.0, system => {
            let dividends = dividends.in_ring(system.ring())?;
            Polynomials::new(system.ring(), ideal::reduce(system, &dividends, options)?)
        })
    })
}

/// For each dividend, its remainder and then its cofactors.
#[pyfunction]
pub(crate) fn cofactors(
    py: Python<'_>,
    generators: Polynomials,
    dividends: Polynomials,
    settings: Settings,
) -> PyResult<Vec<Polynomials>> {
    run(py, &settings, move |options| {
        with_system!(&*generators.0, system => {
            let divisions = ideal::cofactors(system, &dividends.in_ring(system.ring())?, options)?;
            let list = |Division { remainder, cofactors }| {
                Polynomials::new(system.ring(), chain([remainder], cofactors))
            };
            divisions.into_iter().map(list).collect()
        })
    })
}

#[pyfunction]
pub(crate) fn syzygies(
    py: Python<'_>,
    generators: Polynomials,
    settings: Settings,
) -> PyResult<Vec<Polynomials>> {
    run(py, &settings, move |options| {
        with_system!(&*generators.0, system => {
            let syzygies = ideal::syzygies(system, options)?.into_iter();
            syzygies.map(|entries| Polynomials::new(system.ring(), entries)).collect()
        })
    })
}

#[pyfunction]
pub(crate) fn eliminate(
    py: Python<'_>,
    generators: Polynomials,
    variables: Vec<String>,
    settings: Settings,
) -> PyResult<Polynomials> {
    run(py, &settings, move |options| {
        with_system!(&*generators.0, system => {
            Ok(ideal::eliminate(system, &variables, options)?.into())
        })
    })
}

#[pyfunction]
pub(crate) fn saturate(
    py: Python<'_>,
    generators: Polynomials,
    factors: Polynomials,
    settings: Settings,
) -> PyResult<Polynomials> {
    run(py, &settings, move |options| {
        with_system!(&*generators.0, system => {
            Ok(ideal::saturate(system, &factors.in_ring(system.ring())?, options)?.into())
        })
    })
}

/// The dimension, the degree, and the Hilbert series as text, numerator and pole.
type Info<'py> = (isize, Bound<'py, PyAny>, String, Vec<(u64, Bound<'py, PyAny>)>, usize);

#[pyfunction]
pub(crate) fn info(
    py: Python<'_>,
    generators: Polynomials,
    settings: Settings,
) -> PyResult<Info<'_>> {
    let info = run(
        py,
        &settings,
        move |options| with_system!(&*generators.0, system => Ok(ideal::info(system, options)?)),
    )?;
    let series = &info.hilbert_series;
    let numerator = series.numerator().map(|(k, c)| Ok((k, integer_to_python(py, c)?)));
    Ok((
        info.dimension.map_or(-1, usize::cast_signed),
        integer_to_python(py, &info.degree.clone().into())?,
        series.to_string(),
        numerator.collect::<PyResult<_>>()?,
        series.pole(),
    ))
}

/// The kind of a witness, the positions that it is about, and its remainder.
type Evidence = (&'static str, Vec<usize>, Polynomials);

#[pyfunction]
pub(crate) fn check(
    py: Python<'_>,
    candidate: Polynomials,
    generators: Option<Polynomials>,
    settings: Settings,
) -> PyResult<Option<Evidence>> {
    run(py, &settings, move |options| -> Answer<_> {
        with_system!(&*candidate.0, candidate => {
            let ring = candidate.ring();
            let witness = match generators {
                None => ideal::check(candidate, options)?,
                Some(generators) => {
                    let system = System::new(ring, generators.in_ring(ring)?)?;
                    ideal::check_against(candidate, &system, options)?
                }
            };
            let (kind, positions, remainder) = match witness {
                None => return Ok(None),
                Some(Witness::Pair { elements, remainder }) => ("pair", elements.to_vec(), remainder),
                Some(Witness::Missing { generator, remainder }) => ("missing", vec![generator], remainder),
                Some(Witness::Foreign { element, remainder }) => ("foreign", vec![element], remainder),
            };
            Ok(Some((kind, positions, Polynomials::new(ring, [remainder])?)))
        })
    })
}
