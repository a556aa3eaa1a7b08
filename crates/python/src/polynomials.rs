//! A list of polynomials of one ring, which never changes. A single polynomial is a list of one.

use std::sync::Arc;

use pyo3::exceptions::PyIndexError;
use pyo3::prelude::*;
use pyo3::types::PyList;
use sigbasis::text::GeneralSystem;
use sigbasis::{Field, Format, Polynomial, Rational, Rationals, Ring, System, Writer, with_system};

use crate::errors::{Answer, Failure};
use crate::exchange::{Exchange, integer_to_python, terms_to_python};
use crate::job::run_plainly;
use crate::settings::{named, one_of};

#[pyclass(frozen, eq, from_py_object, module = "sigbasis._native")]
#[derive(Clone, PartialEq)]
pub(crate) struct Polynomials(pub(crate) Arc<GeneralSystem>);

impl<S: Into<GeneralSystem>> From<S> for Polynomials {
    fn from(system: S) -> Self {
        Self(Arc::new(system.into()))
    }
}

impl Polynomials {
    pub(crate) fn new<F: Field>(
        ring: &Ring<F>,
        polynomials: impl IntoIterator<Item = Polynomial<F>>,
    ) -> Answer<Self>
    where
        System<F>: Into<GeneralSystem>,
    {
        Ok(Self::from(System::new(ring, polynomials)?))
    }

    /// The same polynomials in a ring over their field, with variables matched by name.
    pub(crate) fn in_ring<F: Field>(&self, ring: &Ring<F>) -> Answer<Vec<Polynomial<F>>> {
        let system = self.0.downcast().filter(|system| system.ring().field() == ring.field());
        let system = system.ok_or_else(|| Failure::usage("the fields of coefficients differ"))?;
        Ok(system.to_ring(ring)?.into_polynomials())
    }
}

#[pymethods]
impl Polynomials {
    #[getter]
    fn variables(&self) -> Vec<String> {
        self.0.names().to_vec()
    }

    #[getter]
    fn field(&self) -> String {
        self.0.field().to_string()
    }

    #[getter]
    fn characteristic<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        integer_to_python(py, &self.0.field().characteristic().into())
    }

    #[getter]
    fn symbols(&self) -> Vec<String> {
        with_system!(&*self.0, system => system.ring().field().symbol_names())
    }

    #[getter]
    fn has_parameters(&self) -> bool {
        !self.0.field().parameters().is_empty()
    }

    #[getter]
    fn order(&self) -> String {
        with_system!(&*self.0, system => system.ring().order().to_string())
    }

    fn __len__(&self) -> usize {
        with_system!(&*self.0, system => system.polynomials().len())
    }

    fn count_terms(&self) -> usize {
        with_system!(&*self.0, system => {
            system.polynomials().iter().map(|each| each.coefficients().len()).sum()
        })
    }

    fn select(&self, indices: Vec<usize>) -> PyResult<Self> {
        with_system!(&*self.0, system => {
            let chosen = indices.iter().map(|&index| system.polynomials().get(index).cloned());
            let chosen: Option<Vec<_>> = chosen.collect();
            let chosen = chosen.ok_or_else(|| PyIndexError::new_err("no such polynomial"))?;
            Ok(Self::new(system.ring(), chosen)?)
        })
    }

    /// The polynomials of these lists, in this list's ring.
    fn gather(&self, lists: Vec<Self>) -> Answer<Self> {
        with_system!(&*self.0, system => {
            let lists = lists.iter().map(|list| list.in_ring(system.ring()));
            Self::new(system.ring(), lists.collect::<Answer<Vec<_>>>()?.into_iter().flatten())
        })
    }

    fn with_order(&self, order: Option<String>) -> Answer<Self> {
        let Some(order) = named(&order)? else { return Ok(self.clone()) };
        with_system!(&*self.0, system => Ok(system.with_order(order)?.into()))
    }

    fn terms<'py>(&self, py: Python<'py>) -> PyResult<Vec<Bound<'py, PyList>>> {
        with_system!(&*self.0, system => {
            system.polynomials().iter().map(|each| terms_to_python(py, each)).collect()
        })
    }

    fn texts(&self, py: Python<'_>) -> PyResult<Vec<String>> {
        let own = self.clone();
        run_plainly(py, move |_| {
            with_system!(&*own.0, system => {
                Ok(system.polynomials().iter().map(ToString::to_string).collect())
            })
        })
    }

    fn write(&self, py: Python<'_>, format: Option<String>) -> PyResult<String> {
        let format = one_of(Format::ALL, &format)?.unwrap_or(Format::System);
        let own = self.clone();
        run_plainly(py, move |options| {
            let writer = Writer::new(format).with_control(options.control().clone());
            with_system!(&*own.0, system => Ok(writer.to_text(system)?))
        })
    }

    fn digest(&self, py: Python<'_>) -> PyResult<String> {
        let own = self.clone();
        run_plainly(py, move |_| with_system!(&*own.0, system => Ok(sigbasis::digest(system))))
    }

    fn sum(&self) -> Answer<Self> {
        with_system!(&*self.0, system => {
            let mut summands = system.polynomials().iter();
            let sum = summands.try_fold(system.ring().zero(), |sum, each| sum.checked_add(each))?;
            Self::new(system.ring(), [sum])
        })
    }

    fn product(&self, py: Python<'_>) -> PyResult<Self> {
        let own = self.clone();
        run_plainly(py, move |_| {
            with_system!(&*own.0, system => {
                let mut factors = system.polynomials().iter();
                let product = factors.try_fold(system.ring().one(), |all, each| all.checked_mul(each))?;
                Self::new(system.ring(), [product])
            })
        })
    }

    /// Over Q, each polynomial times the least common multiple of its denominators.
    fn without_denominators(&self) -> Answer<Self> {
        let GeneralSystem::Rational(system) = &*self.0 else { return Ok(self.clone()) };
        let clear = |polynomial: &Polynomial<Rationals>| {
            let fractions = polynomial.coefficients().iter();
            let common = Rationals::common_denominator(fractions.map(Rational::denominator));
            let terms = polynomial.terms().map(|(fraction, monomial)| {
                let integer = fraction.numerator() * (&common / fraction.denominator());
                (integer.into(), monomial.clone())
            });
            Polynomial::new(system.ring(), terms)
        };
        Self::new(
            system.ring(),
            system.polynomials().iter().map(clear).collect::<Result<Vec<_>, _>>()?,
        )
    }
}
