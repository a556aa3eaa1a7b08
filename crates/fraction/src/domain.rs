//! The rings that the coefficients of a [`Sparse`](crate::sparse::Sparse) polynomial come from.

use std::fmt::{Debug, Display};
use std::hash::Hash;

use dashu_base::DivRem;
use dashu_int::IBig;
use sigbasis_field::Field;

/// An integral domain: the integers, or any field.
pub trait Domain {
    /// An element.
    type Value: Clone + Debug + Display + Eq + Hash + Send + Sync + 'static;

    /// The image of a small integer.
    fn small(&self, value: i64) -> Self::Value;

    /// Whether the element is 0.
    fn vanishes(&self, a: &Self::Value) -> bool;

    /// `a + b`.
    fn plus(&self, a: &Self::Value, b: &Self::Value) -> Self::Value;

    /// `-a`.
    fn negated(&self, a: &Self::Value) -> Self::Value;

    /// `a · b`.
    fn times(&self, a: &Self::Value, b: &Self::Value) -> Self::Value;

    /// Adds `a · b` to `sum`.
    fn accumulate(&self, sum: &mut Self::Value, a: &Self::Value, b: &Self::Value) {
        *sum = self.plus(sum, &self.times(a, b));
    }

    /// Exact division by `divisor`, which gives `None` where it leaves a remainder.
    fn divider(&self, divisor: &Self::Value) -> impl Fn(&Self::Value) -> Option<Self::Value>;
}

/// The ring Z.
#[derive(Clone, Copy, Debug)]
pub struct Integers;

impl Domain for Integers {
    type Value = IBig;

    #[inline]
    fn small(&self, value: i64) -> IBig {
        value.into()
    }

    #[inline]
    fn vanishes(&self, a: &IBig) -> bool {
        a.is_zero()
    }

    #[inline]
    fn plus(&self, a: &IBig, b: &IBig) -> IBig {
        a + b
    }

    #[inline]
    fn negated(&self, a: &IBig) -> IBig {
        -a
    }

    #[inline]
    fn times(&self, a: &IBig, b: &IBig) -> IBig {
        a * b
    }

    #[inline]
    fn accumulate(&self, sum: &mut IBig, a: &IBig, b: &IBig) {
        *sum += a * b;
    }

    fn divider(&self, divisor: &IBig) -> impl Fn(&IBig) -> Option<IBig> {
        move |dividend| {
            let (quotient, remainder) = (!divisor.is_zero()).then(|| dividend.div_rem(divisor))?;
            remainder.is_zero().then_some(quotient)
        }
    }
}

impl<F: Field> Domain for F {
    type Value = F::Element;

    fn small(&self, value: i64) -> F::Element {
        self.integer(value)
    }

    fn vanishes(&self, a: &F::Element) -> bool {
        self.is_zero(a)
    }

    fn plus(&self, a: &F::Element, b: &F::Element) -> F::Element {
        self.add(a, b)
    }

    fn negated(&self, a: &F::Element) -> F::Element {
        self.neg(a)
    }

    fn times(&self, a: &F::Element, b: &F::Element) -> F::Element {
        self.mul(a, b)
    }

    fn divider(&self, divisor: &F::Element) -> impl Fn(&F::Element) -> Option<F::Element> {
        let inverse = self.inverse(divisor);
        move |dividend| Some(self.mul(dividend, inverse.as_ref()?))
    }
}
