//! Where polynomials come from: text, terms and the catalogue.

use pyo3::prelude::*;
use sigbasis::text::{GeneralField, Remark};
use sigbasis::{
    Characteristic, Monomial, Polynomial, Reader, Ring, read_polynomial, systems, with_field,
    with_system,
};

use crate::errors::{Answer, Failure};
use crate::exchange::{self, Term};
use crate::job::{run, run_plainly};
use crate::polynomials::Polynomials;
use crate::settings::{Settings, named};

/// What takes the place of a text's header: the fields of `sigbasis._reading.Header`.
#[derive(FromPyObject)]
pub(crate) struct Header {
    field: Option<String>,
    variables: Option<Vec<String>>,
    order: Option<String>,
    parameters: Option<Vec<String>>,
    characteristic: Option<String>,
}

impl Header {
    fn reader(self) -> Answer<Reader> {
        let field = self.field.as_deref().map(str::parse::<GeneralField>).transpose()?;
        let characteristic =
            self.characteristic.as_deref().map(str::parse::<Characteristic>).transpose()?;
        let reader = Reader::new().with_field(field).with_general_characteristic(characteristic);
        let reader = self.variables.into_iter().fold(reader, Reader::with_variables);
        let reader = self.parameters.into_iter().fold(reader, Reader::with_parameters);
        Ok(reader.with_order(named(&self.order)?))
    }
}

fn warnings(remarks: &[Remark]) -> Vec<String> {
    let spell = |remark: &Remark| match remark.location() {
        Some(place) => format!("line {}, column {}: {remark}", place.line(), place.column()),
        None => remark.to_string(),
    };
    remarks.iter().filter(|remark| remark.is_warning()).map(spell).collect()
}

#[pyfunction]
pub(crate) fn read(
    py: Python<'_>,
    text: Vec<u8>,
    header: Header,
    settings: Settings,
) -> PyResult<(Polynomials, Vec<String>)> {
    run(py, &settings, move |options| {
        let reading =
            header.reader()?.with_control(options.control().clone()).read_general(text)?;
        Ok((reading.system.into(), warnings(&reading.remarks)))
    })
}

/// The equations multiplied through, their denominators, and the numbers under their square roots.
#[pyfunction]
pub(crate) fn read_equations(
    py: Python<'_>,
    text: Vec<u8>,
    header: Header,
    settings: Settings,
) -> PyResult<([Polynomials; 3], Vec<String>)> {
    run(py, &settings, move |options| {
        let read = header.reader()?.with_control(options.control().clone()).read_equations(text)?;
        let ring = Ring::new(sigbasis::Rationals, read.system.names())?;
        let constant = |value| Polynomial::new(&ring, [(value, Monomial::one())]);
        let radicands = read.radicands.into_iter().map(constant).collect::<Result<Vec<_>, _>>()?;
        let lists =
            [read.system.into(), read.denominators.into(), Polynomials::new(&ring, radicands)?];
        Ok((lists, warnings(&read.remarks)))
    })
}

#[pyfunction]
pub(crate) fn read_in_ring(
    py: Python<'_>,
    like: Polynomials,
    text: String,
) -> PyResult<Polynomials> {
    run_plainly(py, move |_| {
        with_system!(&*like.0, system => {
            Polynomials::new(system.ring(), [read_polynomial(system.ring(), &text)?])
        })
    })
}

/// No polynomials, in a ring whose variables may have any names.
#[pyfunction]
pub(crate) fn ring(
    field: &str,
    variables: Vec<String>,
    order: Option<String>,
) -> Answer<Polynomials> {
    let order = named(&order)?.unwrap_or_default();
    with_field!(field.parse::<GeneralField>()?, field => {
        Polynomials::new(&Ring::new(field, variables)?.with_order(order)?, [])
    })
}

#[pyfunction]
pub(crate) fn from_terms(
    like: &Polynomials,
    lists: Vec<Vec<Bound<'_, PyAny>>>,
) -> PyResult<Polynomials> {
    with_system!(&*like.0, system => {
        let polynomial = |terms: &Vec<Bound<'_, PyAny>>| {
            let terms = terms.iter().map(Term::from_python).collect::<PyResult<_>>()?;
            Ok(exchange::polynomial(system.ring(), terms)?)
        };
        let polynomials = lists.iter().map(polynomial).collect::<PyResult<Vec<_>>>()?;
        Ok(Polynomials::new(system.ring(), polynomials)?)
    })
}

#[pyfunction]
pub(crate) fn benchmark(
    py: Python<'_>,
    name: String,
    field: String,
    homogeneous: bool,
) -> PyResult<Polynomials> {
    run_plainly(py, move |_| {
        with_field!(field.parse::<GeneralField>().map_err(Failure::from)?, field => {
            let system = systems::system(&name, field)?;
            Ok(if homogeneous { system.homogenised()? } else { system }.into())
        })
    })
}
