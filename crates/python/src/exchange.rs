//! Terms as plain data, in one form for every field.
//!
//! A term is `(exponents, numerator, denominator)`. Each of the last two is an integer, or a list of
//! `(exponents, integer)` in the field's symbols: its parameters, or its generator.

use itertools::Itertools;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyInt, PyList, PyTuple};
use pyo3::{IntoPyObjectExt, intern};
use sigbasis::field::{ExtensionField, IBig, LargePrimeField, UBig};
use sigbasis::text::TextField;
use sigbasis::{Field, Monomial, Polynomial, PrimeField, RationalFunctions, Rationals, Ring};

use crate::errors::{Answer, Failure};

/// A numerator or a denominator.
pub(crate) enum Part {
    Integer(IBig),
    InSymbols(Vec<(Vec<u32>, IBig)>),
}

pub(crate) struct Term {
    exponents: Vec<u32>,
    parts: [Part; 2],
}

/// A field whose elements cross to Python.
pub(crate) trait Exchange: TextField {
    fn parts(&self, element: &Self::Element) -> Answer<[Part; 2]>;

    /// The names that the exponents of a [`Part`] refer to.
    fn symbol_names(&self) -> Vec<String> {
        Vec::new()
    }
}

fn whole(numerator: Part) -> Answer<[Part; 2]> {
    Ok([numerator, Part::Integer(IBig::ONE)])
}

impl Exchange for Rationals {
    fn parts(&self, element: &Self::Element) -> Answer<[Part; 2]> {
        Ok([element.numerator().clone(), element.denominator().clone().into()].map(Part::Integer))
    }
}

impl Exchange for PrimeField {
    fn parts(&self, element: &Self::Element) -> Answer<[Part; 2]> {
        whole(Part::Integer(element.value().into()))
    }
}

impl Exchange for LargePrimeField {
    fn parts(&self, element: &Self::Element) -> Answer<[Part; 2]> {
        whole(Part::Integer(element.value().into()))
    }
}

impl Exchange for ExtensionField {
    fn parts(&self, element: &Self::Element) -> Answer<[Part; 2]> {
        let digits = (0..).zip(element.coefficients()).filter(|(_, digit)| digit.value() != 0);
        let mut terms =
            digits.map(|(power, digit)| (vec![power], digit.value().into())).collect_vec();
        terms.reverse();
        whole(Part::InSymbols(terms))
    }

    fn symbol_names(&self) -> Vec<String> {
        vec![self.generator_name().to_owned()]
    }
}

macro_rules! exchange_functions {
    ($base:ty, $integer:expr) => {
        impl Exchange for RationalFunctions<$base> {
            fn parts(&self, element: &Self::Element) -> Answer<[Part; 2]> {
                let part = |polynomial: Polynomial<$base>| {
                    let exponents = polynomial.monomials().map(|each| exponents(self.ring(), each));
                    let integers = polynomial.coefficients().iter().map($integer);
                    Part::InSymbols(exponents.zip(integers).collect())
                };
                Ok([self.numerator(element)?, self.denominator(element)?].map(part))
            }

            fn symbol_names(&self) -> Vec<String> {
                self.parameters().to_vec()
            }
        }
    };
}

exchange_functions!(Rationals, |fraction| fraction.numerator().clone());
exchange_functions!(PrimeField, |residue| IBig::from(residue.value()));

pub(crate) fn exponents<F: Field>(ring: &Ring<F>, monomial: &Monomial) -> Vec<u32> {
    let mut exponents = vec![0; ring.names().len()];
    for &(variable, exponent) in monomial.powers() {
        exponents[variable.index()] = exponent;
    }
    exponents
}

pub(crate) fn polynomial<F: Exchange>(ring: &Ring<F>, terms: Vec<Term>) -> Answer<Polynomial<F>> {
    let field = ring.field();
    let term = |Term { exponents, parts }| -> Answer<_> {
        let [numerator, denominator] = parts.map(|part| part.into_element(field));
        let inverse = field.inverse(&denominator);
        let inverse = inverse.ok_or_else(|| Failure::usage("a denominator is 0 in the field"))?;
        Ok((field.mul(&numerator, &inverse), Monomial::from_exponents(exponents)?))
    };
    Ok(Polynomial::new(ring, terms.into_iter().map(term).collect::<Answer<Vec<_>>>()?)?)
}

pub(crate) fn terms_to_python<'py, F: Exchange>(
    py: Python<'py>,
    polynomial: &Polynomial<F>,
) -> PyResult<Bound<'py, PyList>> {
    let ring = polynomial.ring();
    let terms = PyList::empty(py);
    for (coefficient, monomial) in polynomial.terms() {
        let [numerator, denominator] = ring.field().parts(coefficient)?;
        let exponents = PyTuple::new(py, exponents(ring, monomial))?;
        terms.append((exponents, numerator.to_python(py)?, denominator.to_python(py)?))?;
    }
    Ok(terms)
}

impl Term {
    pub(crate) fn from_python(term: &Bound<'_, PyAny>) -> PyResult<Self> {
        let (exponents, numerator, denominator) = term.extract()?;
        let parts = [Part::from_python(&numerator)?, Part::from_python(&denominator)?];
        Ok(Self { exponents, parts })
    }
}

impl Part {
    fn into_element<F: Exchange>(self, field: &F) -> F::Element {
        let image = |integer: IBig| field.read_fraction(integer.into()).unwrap_or(field.zero());
        let terms = match self {
            Self::Integer(integer) => return image(integer),
            Self::InSymbols(terms) => terms,
        };
        let symbols = field.symbols();
        let term = |(exponents, integer): (Vec<u32>, IBig)| {
            let powers = symbols.iter().zip(exponents).map(|(base, k)| field.pow(base, k.into()));
            powers.fold(image(integer), |product, power| field.mul(&product, &power))
        };
        let sum = terms.into_iter().map(term).tree_reduce(|a, b| field.add(&a, &b));
        sum.unwrap_or(field.zero())
    }

    fn from_python(part: &Bound<'_, PyAny>) -> PyResult<Self> {
        if part.is_instance_of::<PyInt>() {
            return integer_from_python(part).map(Self::Integer);
        }
        let terms: Vec<(Vec<u32>, Bound<'_, PyAny>)> = part.extract()?;
        let term = |(exponents, integer)| Ok((exponents, integer_from_python(&integer)?));
        terms.into_iter().map(term).collect::<PyResult<_>>().map(Self::InSymbols)
    }

    pub(crate) fn to_python<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        let terms = match self {
            Self::Integer(integer) => return integer_to_python(py, integer),
            Self::InSymbols(terms) => terms,
        };
        let list = PyList::empty(py);
        for (exponents, integer) in terms {
            list.append((PyTuple::new(py, exponents)?, integer_to_python(py, integer)?))?;
        }
        Ok(list.into_any())
    }
}

/// Large integers cross as bytes, since Python's decimals take quadratic time and have a limit.
pub(crate) fn integer_to_python<'py>(py: Python<'py>, value: &IBig) -> PyResult<Bound<'py, PyAny>> {
    if let Ok(small) = i64::try_from(value) {
        return small.into_bound_py_any(py);
    }
    let bytes = UBig::from_words(value.as_sign_words().1).to_le_bytes();
    let arguments = (PyBytes::new(py, &bytes), intern!(py, "little"));
    let magnitude = py.get_type::<PyInt>().call_method1(intern!(py, "from_bytes"), arguments)?;
    if *value < IBig::ZERO { magnitude.neg() } else { Ok(magnitude) }
}

pub(crate) fn integer_from_python(value: &Bound<'_, PyAny>) -> PyResult<IBig> {
    if let Ok(small) = value.extract::<i64>() {
        return Ok(small.into());
    }
    let bits: usize = value.call_method0("bit_length")?.extract()?;
    let bytes = value.abs()?.call_method1("to_bytes", (bits.div_ceil(8), "little"))?;
    let magnitude = IBig::from(UBig::from_le_bytes(bytes.extract()?));
    Ok(if value.lt(0)? { -magnitude } else { magnitude })
}
