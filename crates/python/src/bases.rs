//! Reduced bases, signature bases, and the comparison of strategies.

use pyo3::prelude::*;
use sigbasis::reports::Recorder;
use sigbasis::text::GeneralSystem;
use sigbasis::{Coefficients, Options, Outcome, PrimeField, Signature, System, with_system};

use crate::errors::{Answer, Failure};
use crate::job::run;
use crate::polynomials::Polynomials;
use crate::settings::Settings;

/// The basis, and the JSON of `--stats`.
#[pyfunction]
pub(crate) fn basis(
    py: Python<'_>,
    generators: Polynomials,
    certify: bool,
    settings: Settings,
) -> PyResult<(Polynomials, String)> {
    run(py, &settings, move |options| compute_basis(&generators, certify, options))
}

pub(crate) fn compute_basis(
    generators: &Polynomials,
    certify: bool,
    options: &Options,
) -> Answer<(Polynomials, String)> {
    match &*generators.0 {
        GeneralSystem::Rational(system) if certify => {
            recorded(system, options, sigbasis::certified_basis)
        }
        _ if certify && !generators.0.field().parameters().is_empty() => {
            Err(Failure::usage("a basis with parameters is not certified; leave out certify"))
        }
        general => with_system!(general, system => recorded(system, options, sigbasis::basis)),
    }
}

fn recorded<F: Coefficients>(
    system: &System<F>,
    options: &Options,
    compute: fn(&System<F>, &Options) -> Result<Outcome<F>, sigbasis::ideal::Error>,
) -> Answer<(Polynomials, String)>
where
    System<F>: Into<GeneralSystem>,
{
    let (recorder, options) = Recorder::start(options.clone(), system.ring().field());
    let Outcome { basis, stats } = compute(system, &options)?;
    let stats = recorder.stats(stats, &basis).to_string();
    Ok((Polynomials::from(basis), stats))
}

/// A monomial, and the position of a generator.
type ModuleTerm = (String, usize);

/// The elements, their signatures, and the signatures of the syzygies.
#[pyfunction]
pub(crate) fn signature_basis(
    py: Python<'_>,
    generators: Polynomials,
    settings: Settings,
) -> PyResult<(Polynomials, Vec<ModuleTerm>, Vec<ModuleTerm>)> {
    run(py, &settings, move |options| {
        macro_rules! list {
            ($system:expr) => {{
                let found = sigbasis::signature_basis($system, options)?;
                let ring = found.reduced.ring();
                let term = |signature: &Signature| {
                    (ring.display(signature.monomial()).to_string(), signature.input())
                };
                let signatures =
                    found.elements.iter().map(|(signature, _)| term(signature)).collect();
                let elements =
                    Polynomials::new(ring, found.elements.into_iter().map(|(_, each)| each))?;
                Ok((elements, signatures, found.syzygies.iter().map(term).collect()))
            }};
        }
        match &*generators.0 {
            GeneralSystem::Prime(system) => list!(system),
            GeneralSystem::LargePrime(system) => list!(system),
            GeneralSystem::Extension(system) => list!(system),
            _ => Err(Failure::usage("a signature basis is computed over a finite field only")),
        }
    })
}

/// A strategy, a rewrite order, and the counts of their run by name.
type Run = (String, String, Vec<(String, u64)>);

#[pyfunction]
pub(crate) fn compare(
    py: Python<'_>,
    generators: Polynomials,
    settings: Settings,
) -> PyResult<Vec<Run>> {
    let order = settings.module_order()?;
    run(py, &settings, move |options| {
        let Some(system) = generators.0.downcast::<PrimeField>() else {
            return Err(Failure::usage("compare counts over a prime field below 2^64"));
        };
        let options = sigbasis_compare::Options::new().with_control(options.control().clone());
        let options = order.into_iter().fold(options, sigbasis_compare::Options::with_module_order);
        let describe = |run: &sigbasis_compare::Run| {
            let counts = run.outcome()?.counts();
            let measures = sigbasis_compare::Measure::ALL.iter();
            let counts = measures.map(|&each| (each.to_string(), counts[each])).collect();
            Ok((run.setting().strategy.to_string(), run.setting().rewrite.to_string(), counts))
        };
        sigbasis_compare::compare(system, &options)?.runs().iter().map(describe).collect()
    })
}
