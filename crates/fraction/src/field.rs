use sigbasis_field::Field;
use sigbasis_monomial::{Monomial, MonomialOrder};
use sigbasis_poly::{Error, Polynomial, Ring};

use crate::base::{Base, Integer};
use crate::domain::Domain;
use crate::function::RationalFunction;
use crate::sparse::Sparse;

/// The field of rational functions in named parameters over `F`. Cloning is cheap.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RationalFunctions<F: Base> {
    ring: Ring<F>,
}

type Part<F> = Sparse<Integer<F>>;

impl<F: Base> RationalFunctions<F> {
    /// The field in these parameters, whose names must differ.
    pub fn new(
        base: F,
        parameters: impl IntoIterator<Item = impl Into<String>>,
    ) -> Result<Self, Error> {
        Ok(Self { ring: Ring::new(base, parameters)?.with_order(MonomialOrder::Lex)? })
    }

    /// The field of constants.
    pub fn base(&self) -> &F {
        self.ring.field()
    }

    /// The names of the parameters.
    pub fn parameters(&self) -> &[String] {
        self.ring.names()
    }

    /// The ring of the numerators and denominators: the parameters under `lex`.
    pub fn ring(&self) -> &Ring<F> {
        &self.ring
    }

    /// The parameter at this place, counted from 0.
    pub fn parameter(&self, index: usize) -> Option<RationalFunction<F>> {
        let mut exponents = vec![0; self.parameters().len()];
        *exponents.get_mut(index)? = 1;
        Some(self.coprime(Sparse::term(exponents, self.base().integers().small(1)), self.unit()))
    }

    /// An element of the base field.
    pub fn constant(&self, value: &F::Element) -> RationalFunction<F> {
        let (numerators, denominator) = self.base().clear(std::slice::from_ref(value));
        let numerator = self.unit().map(self.base().integers(), |_| numerators[0].clone());
        self.coprime(numerator, Sparse::constant(self.parameters().len(), denominator))
    }

    /// A polynomial of any ring over the base field, if only parameters occur in it.
    pub fn from_polynomial(
        &self,
        polynomial: &Polynomial<F>,
    ) -> Result<RationalFunction<F>, Error> {
        let polynomial = polynomial.to_ring(&self.ring)?;
        let mut sparse = Sparse::zero(self.parameters().len());
        for (coefficient, monomial) in polynomial.terms() {
            let exponents = self.ring.variables().map(|each| monomial.exponent(each).into());
            sparse.push(&exponents.collect::<Vec<u64>>(), coefficient.clone());
        }
        Ok(self.from_sparse(&sparse))
    }

    /// The numerator, in [`ring`](Self::ring). Over Q its coefficients are integers.
    pub fn numerator(&self, function: &RationalFunction<F>) -> Result<Polynomial<F>, Error> {
        self.ring.expect_same(&function.ring)?;
        self.polynomial(&function.numerator)
    }

    /// The denominator, in [`ring`](Self::ring). Over Q its coefficients are integers.
    pub fn denominator(&self, function: &RationalFunction<F>) -> Result<Polynomial<F>, Error> {
        self.ring.expect_same(&function.ring)?;
        self.polynomial(&function.denominator)
    }

    /// A polynomial in all the parameters.
    #[doc(hidden)]
    pub fn from_sparse(&self, polynomial: &Sparse<F::Element>) -> RationalFunction<F> {
        let (integers, denominator) = self.base().clear(polynomial.coefficients());
        let denominator = Sparse::constant(polynomial.arity(), denominator);
        self.coprime(polynomial.with_coefficients(integers), denominator)
    }

    /// The quotient of two polynomials, of which the second is not zero.
    #[doc(hidden)]
    pub fn quotient(&self, numerator: &Part<F>, denominator: &Part<F>) -> RationalFunction<F> {
        if numerator.is_zero() {
            return self.zero();
        }
        let [_, numerator, denominator] = self.base().split(numerator, denominator);
        self.coprime(numerator, denominator)
    }

    /// As `quotient`, for polynomials that have no common factor.
    fn coprime(&self, mut numerator: Part<F>, mut denominator: Part<F>) -> RationalFunction<F> {
        let integers = self.base().integers();
        let unit = self.base().normaliser(&denominator.coefficients()[0]);
        if unit != integers.small(1) {
            numerator = numerator.scaled(&unit, integers);
            denominator = denominator.scaled(&unit, integers);
        }
        RationalFunction { ring: self.ring.clone(), numerator, denominator }
    }

    fn unit(&self) -> Part<F> {
        Sparse::constant(self.parameters().len(), self.base().integers().small(1))
    }

    fn polynomial(&self, part: &Part<F>) -> Result<Polynomial<F>, Error> {
        let term = |(exponents, integer): (&[u64], _)| {
            let exponents = exponents.iter().map(|&each| u32::try_from(each).unwrap_or(u32::MAX));
            Ok((self.base().embed(integer), Monomial::from_exponents(exponents)?))
        };
        Polynomial::new(&self.ring, part.terms().map(term).collect::<Result<Vec<_>, Error>>()?)
    }
}

impl<F: Base> Field for RationalFunctions<F> {
    type Element = RationalFunction<F>;

    fn characteristic(&self) -> u64 {
        self.base().characteristic()
    }

    fn integer(&self, value: i64) -> Self::Element {
        self.constant(&self.base().integer(value))
    }

    fn contains(&self, element: &Self::Element) -> bool {
        element.ring == self.ring
    }

    fn is_zero(&self, element: &Self::Element) -> bool {
        element.numerator.is_zero()
    }

    /// Only the common factor of the two denominators can cancel from the sum.
    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        let integers = self.base().integers();
        if a.denominator == b.denominator {
            return self.quotient(&a.numerator.add(&b.numerator, integers), &a.denominator);
        }
        let [common, own, others] = self.base().split(&a.denominator, &b.denominator);
        // It is not zero, since opposite functions have the same denominator.
        let sum =
            a.numerator.mul(&others, integers).add(&b.numerator.mul(&own, integers), integers);
        let [_, numerator, common] = self.base().split(&sum, &common);
        self.coprime(numerator, own.mul(&others, integers).mul(&common, integers))
    }

    fn neg(&self, a: &Self::Element) -> Self::Element {
        self.coprime(a.numerator.neg(self.base().integers()), a.denominator.clone())
    }

    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        if self.is_zero(a) || self.is_zero(b) {
            return self.zero();
        }
        let integers = self.base().integers();
        let [_, own_above, others_below] = self.base().split(&a.numerator, &b.denominator);
        let [_, others_above, own_below] = self.base().split(&b.numerator, &a.denominator);
        self.coprime(own_above.mul(&others_above, integers), own_below.mul(&others_below, integers))
    }

    fn inverse(&self, a: &Self::Element) -> Option<Self::Element> {
        (!self.is_zero(a)).then(|| self.coprime(a.denominator.clone(), a.numerator.clone()))
    }
}
