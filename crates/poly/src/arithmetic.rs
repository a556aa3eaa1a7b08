use std::collections::HashMap;
use std::ops::{Add, Mul, Neg, Sub};

use sigbasis_field::Field;
use sigbasis_monomial::Monomial;

use crate::{Error, Polynomial};

impl<F: Field> Polynomial<F> {
    /// The sum.
    pub fn checked_add(&self, other: &Self) -> Result<Self, Error> {
        self.ring().expect_same(other.ring())?;
        let terms = self.terms().chain(other.terms());
        Ok(Self::collect(
            self.ring(),
            terms.map(|(coefficient, monomial)| (coefficient.clone(), monomial.clone())).collect(),
        ))
    }

    /// The difference.
    pub fn checked_sub(&self, other: &Self) -> Result<Self, Error> {
        self.checked_add(&-other)
    }

    /// The product.
    pub fn checked_mul(&self, other: &Self) -> Result<Self, Error> {
        self.ring().expect_same(other.ring())?;
        let field = self.ring().field();
        let mut sums = HashMap::new();
        for (a, b) in itertools::iproduct!(self.terms(), other.terms()) {
            let sum = sums.entry(a.1.checked_mul(b.1)?).or_insert_with(|| field.zero());
            *sum = field.add(sum, &field.mul(a.0, b.0));
        }
        Ok(Self::collect(
            self.ring(),
            sums.into_iter().map(|(monomial, sum)| (sum, monomial)).collect(),
        ))
    }

    /// The power.
    pub fn checked_pow(&self, exponent: u32) -> Result<Self, Error> {
        (0..u32::BITS - exponent.leading_zeros()).rev().try_fold(self.ring().one(), |power, bit| {
            let square = power.checked_mul(&power)?;
            if exponent >> bit & 1 == 1 { square.checked_mul(self) } else { Ok(square) }
        })
    }

    /// The product with one term.
    pub fn mul_term(&self, factor: &F::Element, multiplier: &Monomial) -> Result<Self, Error> {
        let field = self.ring().field();
        if !field.contains(factor) {
            return Err(Error::ForeignTerm);
        }
        self.map_terms(self.ring(), |coefficient, monomial| {
            Ok((field.mul(coefficient, factor), monomial.checked_mul(multiplier)?))
        })
    }

    /// The multiple with leading coefficient 1. Zero stays zero.
    #[must_use]
    pub fn monic(&self) -> Self {
        let field = self.ring().field();
        match self.leading_coefficient().and_then(|leading| field.inverse(leading)) {
            Some(inverse) => self.map_units(|coefficient| field.mul(coefficient, &inverse)),
            None => self.clone(),
        }
    }

    /// The value at a point, which has one coordinate for each variable.
    pub fn evaluate(&self, point: &[F::Element]) -> Result<F::Element, Error> {
        let field = self.ring().field();
        if point.len() != self.ring().names().len()
            || !point.iter().all(|coordinate| field.contains(coordinate))
        {
            return Err(Error::DifferentRings);
        }
        Ok(self.terms().fold(field.zero(), |sum, (coefficient, monomial)| {
            let powers = monomial.powers().iter();
            let factors = powers
                .map(|&(variable, exponent)| field.pow(&point[variable.index()], exponent.into()));
            field.add(
                &sum,
                &factors.fold(coefficient.clone(), |product, factor| field.mul(&product, &factor)),
            )
        }))
    }

    /// Applies a map that takes no coefficient to zero.
    fn map_units(&self, map: impl Fn(&F::Element) -> F::Element) -> Self {
        let coefficients = self.coefficients.iter().map(map).collect();
        Self { list: self.list.clone(), positions: self.positions.clone(), coefficients }
    }
}

impl<F: Field> Neg for &Polynomial<F> {
    type Output = Polynomial<F>;

    fn neg(self) -> Polynomial<F> {
        self.map_units(|coefficient| self.ring().field().neg(coefficient))
    }
}

impl<F: Field> Neg for Polynomial<F> {
    type Output = Self;

    fn neg(self) -> Self {
        -&self
    }
}

/// Implements an operator for every mix of owned and borrowed operands, and with an integer on the right.
macro_rules! operator {
    ($operator:ident, $method:ident, $checked:ident) => {
        operator!($operator, $method, $checked, Polynomial<F>);
        operator!($operator, $method, $checked, &Polynomial<F>);
    };
    ($operator:ident, $method:ident, $checked:ident, $left:ty) => {
        impl<F: Field> $operator<&Polynomial<F>> for $left {
            type Output = Polynomial<F>;

            #[track_caller]
            fn $method(self, other: &Polynomial<F>) -> Polynomial<F> {
                match self.$checked(other) {
                    Ok(result) => result,
                    Err(error) => panic!("{error}"),
                }
            }
        }

        impl<F: Field> $operator<Polynomial<F>> for $left {
            type Output = Polynomial<F>;

            #[track_caller]
            fn $method(self, other: Polynomial<F>) -> Polynomial<F> {
                self.$method(&other)
            }
        }

        impl<F: Field> $operator<i64> for $left {
            type Output = Polynomial<F>;

            fn $method(self, other: i64) -> Polynomial<F> {
                let other = self.ring().integer(other);
                self.$method(other)
            }
        }
    };
}

operator!(Add, add, checked_add);
operator!(Sub, sub, checked_sub);
operator!(Mul, mul, checked_mul);
