//! Polynomials as the nested lists that SymPy's `Poly` holds.
//!
//! The outer list has the coefficients of the powers of the first variable, highest first, and each
//! of those is such a list in the other variables. Building them here takes less time than computing
//! the basis, and in Python several times more.

use pyo3::prelude::*;
use pyo3::types::PyList;
use sigbasis::{Polynomial, with_system};

use crate::errors::Failure;
use crate::exchange::{Exchange, exponents};
use crate::polynomials::Polynomials;

/// It bounds the recursion here. SymPy's own ends at about as many.
const MAX_VARIABLES: usize = 1000;

type Term<'py> = (Vec<u32>, Bound<'py, PyAny>);

/// `element` makes a coefficient from its numerator and its denominator.
#[pyfunction]
pub(crate) fn nested_lists<'py>(
    polynomials: &Polynomials,
    element: &Bound<'py, PyAny>,
    zero: &Bound<'py, PyAny>,
) -> PyResult<Vec<Bound<'py, PyAny>>> {
    let variables = polynomials.0.names().len();
    if variables > MAX_VARIABLES {
        return Err(Failure::usage("there are too many variables for SymPy's Poly").into());
    }
    with_system!(&*polynomials.0, system => {
        let nested = |each| nest(&terms_by_lex(each, element)?, variables, zero);
        system.polynomials().iter().map(nested).collect()
    })
}

fn terms_by_lex<'py, F: Exchange>(
    polynomial: &Polynomial<F>,
    element: &Bound<'py, PyAny>,
) -> PyResult<Vec<Term<'py>>> {
    let py = element.py();
    let ring = polynomial.ring();
    let mut terms = Vec::new();
    for (coefficient, monomial) in polynomial.terms() {
        let [numerator, denominator] = ring.field().parts(coefficient)?;
        let value = element.call1((numerator.to_python(py)?, denominator.to_python(py)?))?;
        terms.push((exponents(ring, monomial), value));
    }
    terms.sort_unstable_by(|a, b| b.0.cmp(&a.0));
    Ok(terms)
}

/// The terms are in decreasing order, and differ only in the last `variables` exponents.
fn nest<'py>(
    terms: &[Term<'py>],
    variables: usize,
    zero: &Bound<'py, PyAny>,
) -> PyResult<Bound<'py, PyAny>> {
    if variables == 0 {
        return Ok(terms.first().map_or(zero, |(_, value)| value).clone());
    }
    let exponent = |(exponents, _): &Term<'py>| exponents[exponents.len() - variables];
    let list = PyList::empty(zero.py());
    // Zero is `[]` in one variable, `[[]]` in two, and so on.
    let Some(degree) = terms.first().map(exponent).or((variables > 1).then_some(0)) else {
        return Ok(list.into_any());
    };
    let mut rest = terms;
    for power in (0..=degree).rev() {
        let (group, lower) = rest.split_at(rest.partition_point(|term| exponent(term) == power));
        list.append(nest(group, variables - 1, zero)?)?;
        rest = lower;
    }
    Ok(list.into_any())
}
