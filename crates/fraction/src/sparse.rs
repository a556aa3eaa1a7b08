//! Polynomials in the parameters, as flat arrays that are cheap to add, multiply and divide.

mod product;

use std::hash::Hash;

use itertools::{EitherOrBoth, Itertools};
use sigbasis_field::Field;

use crate::domain::Domain;

/// A polynomial, as its non-zero terms in decreasing lexicographic order.
///
/// Exponents have 64 bits because the operations of a field cannot fail, and a few products of
/// monomials within the limit on degrees would overflow 32.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Sparse<C> {
    arity: usize,
    /// `arity` of them for each term.
    exponents: Vec<u64>,
    coefficients: Vec<C>,
}

impl<C: Clone + Eq + Hash> Sparse<C> {
    /// The polynomial 0 in this many variables.
    pub fn zero(arity: usize) -> Self {
        Self { arity, exponents: Vec::new(), coefficients: Vec::new() }
    }

    /// One term, whose coefficient is not zero.
    pub fn term(exponents: Vec<u64>, coefficient: C) -> Self {
        Self { arity: exponents.len(), exponents, coefficients: vec![coefficient] }
    }

    /// A constant that is not zero.
    pub fn constant(arity: usize, value: C) -> Self {
        Self::term(vec![0; arity], value)
    }

    /// The sum of distinct, non-zero terms in any order.
    pub fn from_terms(arity: usize, terms: impl IntoIterator<Item = (Vec<u64>, C)>) -> Self {
        let mut sum = Self::zero(arity);
        for (exponents, coefficient) in terms.into_iter().sorted_by(|a, b| b.0.cmp(&a.0)) {
            sum.push(&exponents, coefficient);
        }
        sum
    }

    /// Appends a term that is smaller than the others.
    pub fn push(&mut self, exponents: &[u64], coefficient: C) {
        debug_assert_eq!(exponents.len(), self.arity);
        debug_assert!(self.is_zero() || self.monomial(self.len() - 1) > exponents);
        self.exponents.extend_from_slice(exponents);
        self.coefficients.push(coefficient);
    }

    /// The number of variables.
    pub fn arity(&self) -> usize {
        self.arity
    }

    /// The number of terms.
    #[expect(clippy::len_without_is_empty, reason = "that is `is_zero`")]
    pub fn len(&self) -> usize {
        self.coefficients.len()
    }

    /// Whether there is no term.
    pub fn is_zero(&self) -> bool {
        self.coefficients.is_empty()
    }

    /// Whether no variable occurs.
    pub fn is_constant(&self) -> bool {
        self.len() <= 1 && self.exponents.iter().all(|&exponent| exponent == 0)
    }

    /// The exponents of the term at this place.
    pub fn monomial(&self, place: usize) -> &[u64] {
        &self.exponents[place * self.arity..][..self.arity]
    }

    /// The exponents of each term.
    pub fn monomials(&self) -> impl ExactSizeIterator<Item = &[u64]> + Clone {
        (0..self.len()).map(|place| self.monomial(place))
    }

    /// The coefficient of each term.
    pub fn coefficients(&self) -> &[C] {
        &self.coefficients
    }

    /// The terms, largest first.
    pub fn terms(&self) -> impl ExactSizeIterator<Item = (&[u64], &C)> + Clone {
        self.monomials().zip(&self.coefficients)
    }

    /// The total degree, which is 0 for the polynomial 0.
    pub fn degree(&self) -> u64 {
        self.monomials().map(|exponents| exponents.iter().sum()).max().unwrap_or(0)
    }

    /// The degree in each variable.
    pub fn degrees(&self) -> Vec<u64> {
        self.fold_exponents(0, u64::max)
    }

    /// The exponents of the largest monomial that divides it.
    pub fn valuations(&self) -> Vec<u64> {
        self.fold_exponents(u64::MAX, u64::min)
    }

    fn fold_exponents(&self, start: u64, combine: impl Fn(u64, u64) -> u64) -> Vec<u64> {
        let mut folded = vec![start; self.arity];
        for exponents in self.monomials() {
            for (so_far, &exponent) in folded.iter_mut().zip(exponents) {
                *so_far = combine(*so_far, exponent);
            }
        }
        folded
    }

    /// The product with a monomial.
    #[must_use]
    pub fn raised(mut self, monomial: &[u64]) -> Self {
        self.exponents.iter_mut().zip(monomial.iter().cycle()).for_each(|(own, by)| *own += by);
        self
    }

    /// The quotient by a monomial that divides it.
    #[must_use]
    pub fn lowered(mut self, monomial: &[u64]) -> Self {
        self.exponents.iter_mut().zip(monomial.iter().cycle()).for_each(|(own, by)| *own -= by);
        self
    }

    /// The same monomials with other coefficients, none of them zero.
    pub fn with_coefficients<T>(&self, coefficients: Vec<T>) -> Sparse<T> {
        debug_assert_eq!(coefficients.len(), self.len());
        Sparse { arity: self.arity, exponents: self.exponents.clone(), coefficients }
    }

    /// The image in `domain` under a map of the coefficients.
    pub fn map<D: Domain>(&self, domain: &D, map: impl Fn(&C) -> D::Value) -> Sparse<D::Value> {
        let mut image = Sparse::zero(self.arity);
        for (exponents, coefficient) in self.terms() {
            let coefficient = map(coefficient);
            if !domain.vanishes(&coefficient) {
                image.push(exponents, coefficient);
            }
        }
        image
    }

    /// The opposite.
    #[must_use]
    pub fn neg(&self, domain: &impl Domain<Value = C>) -> Self {
        self.with_coefficients(self.coefficients.iter().map(|c| domain.negated(c)).collect())
    }

    /// The product with a constant that is not zero.
    #[must_use]
    pub fn scaled(&self, factor: &C, domain: &impl Domain<Value = C>) -> Self {
        self.with_coefficients(self.coefficients.iter().map(|c| domain.times(c, factor)).collect())
    }

    /// The sum.
    #[must_use]
    pub fn add(&self, other: &Self, domain: &impl Domain<Value = C>) -> Self {
        let mut sum = Self::zero(self.arity);
        for terms in self.terms().merge_join_by(other.terms(), |a, b| b.0.cmp(a.0)) {
            match terms {
                EitherOrBoth::Left(term) | EitherOrBoth::Right(term) => {
                    sum.push(term.0, term.1.clone());
                }
                EitherOrBoth::Both(a, b) => {
                    let coefficient = domain.plus(a.1, b.1);
                    if !domain.vanishes(&coefficient) {
                        sum.push(a.0, coefficient);
                    }
                }
            }
        }
        sum
    }

    /// The multiple with leading coefficient 1.
    #[must_use]
    pub fn monic(&self, field: &impl Field<Element = C>) -> Self
    where
        C: Send + Sync + 'static,
    {
        match self.coefficients.first().and_then(|leading| field.inverse(leading)) {
            Some(inverse) => self.with_coefficients(
                self.coefficients.iter().map(|each| field.mul(each, &inverse)).collect(),
            ),
            None => self.clone(),
        }
    }

    /// The value of each monomial at a point.
    pub fn monomial_values<F: Field>(&self, point: &[F::Element], field: &F) -> Vec<F::Element> {
        self.monomials().map(|each| times_powers(field.one(), point, each, field)).collect()
    }

    /// The value of each term at a point.
    pub fn term_values(&self, point: &[C], field: &impl Field<Element = C>) -> Vec<C> {
        let monomials = self.monomial_values(point, field);
        monomials.iter().zip(&self.coefficients).map(|(a, b)| field.mul(a, b)).collect()
    }

    /// The value at a point.
    pub fn evaluate(&self, point: &[C], field: &impl Field<Element = C>) -> C {
        self.terms().fold(field.zero(), |sum, (exponents, coefficient)| {
            field.add(&sum, &times_powers(coefficient.clone(), point, exponents, field))
        })
    }
}

fn times_powers<F: Field>(
    start: F::Element,
    point: &[F::Element],
    exponents: &[u64],
    field: &F,
) -> F::Element {
    point.iter().zip(exponents).fold(start, |product, (base, &exponent)| match exponent {
        0 => product,
        1 => field.mul(&product, base),
        _ => field.mul(&product, &field.pow(base, exponent)),
    })
}
