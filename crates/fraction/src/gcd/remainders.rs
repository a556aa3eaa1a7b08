//! The gcd by primitive remainder sequences. It is slow, but it builds no dense polynomial, so it
//! serves for very high degrees.

use std::collections::BTreeMap;

use itertools::izip;
use sigbasis_field::{Field, PrimeField, Residue};

use crate::sparse::Sparse;

type Polynomial = Sparse<Residue>;

/// The gcd, up to a constant factor.
pub(super) fn gcd(a: &Polynomial, b: &Polynomial, field: &PrimeField) -> Polynomial {
    if a.is_zero() || b.is_zero() {
        return a.add(b, field);
    }
    let variable = izip!(a.degrees(), b.degrees()).position(|(a, b)| a > 0 || b > 0);
    let Some(variable) = variable.filter(|_| !a.is_constant() && !b.is_constant()) else {
        return Sparse::constant(a.arity(), field.one());
    };
    let (own_content, mut a) = split_content(a, variable, field);
    let (other_content, mut b) = split_content(b, variable, field);
    while !b.is_zero() {
        let remainder = pseudo_remainder(a, &b, variable, field);
        a = std::mem::replace(&mut b, split_content(&remainder, variable, field).1);
    }
    a.mul(&gcd(&own_content, &other_content, field), field)
}

/// The coefficient of each power of a variable.
fn by_power(polynomial: &Polynomial, variable: usize) -> BTreeMap<u64, Polynomial> {
    let mut parts = BTreeMap::new();
    for (exponents, coefficient) in polynomial.terms() {
        let mut rest = exponents.to_vec();
        let power = std::mem::take(&mut rest[variable]);
        parts.entry(power).or_insert_with(|| Sparse::zero(rest.len())).push(&rest, *coefficient);
    }
    parts
}

fn split_content(a: &Polynomial, variable: usize, field: &PrimeField) -> (Polynomial, Polynomial) {
    let parts = by_power(a, variable).into_values();
    let content = parts.fold(Sparse::zero(a.arity()), |content, part| gcd(&content, &part, field));
    let primitive = a.div(&content, field).expect("a content divides its polynomial");
    (content, primitive)
}

fn pseudo_remainder(
    mut a: Polynomial,
    b: &Polynomial,
    variable: usize,
    field: &PrimeField,
) -> Polynomial {
    let Some((degree, leading)) = by_power(b, variable).pop_last() else { return a };
    while let Some((power, top)) = by_power(&a, variable).pop_last().filter(|top| top.0 >= degree) {
        let mut shift = vec![0; a.arity()];
        shift[variable] = power - degree;
        let multiple = b.mul(&top.neg(field).raised(&shift), field);
        a = a.mul(&leading, field).add(&multiple, field);
    }
    a
}
