use std::fmt::{Debug, Display};
use std::hash::Hash;

/// A field of coefficients. The value knows the arithmetic, so that elements stay small.
pub trait Field: Clone + Debug + Eq + Send + Sync + 'static {
    /// An element in canonical form: equal elements compare equal and print alike.
    type Element: Clone + Debug + Display + Eq + Hash + Send + Sync + 'static;

    /// The characteristic: a prime, or 0. For a prime above 2^64 it is `u64::MAX`, which is no
    /// prime, and [`FiniteField::prime`](crate::FiniteField::prime) has the true one.
    fn characteristic(&self) -> u64;

    /// The image of an integer.
    fn integer(&self, value: i64) -> Self::Element;

    /// Whether the element belongs to this field, and not to another of the same type.
    fn contains(&self, element: &Self::Element) -> bool;

    /// Whether the element is 0.
    fn is_zero(&self, element: &Self::Element) -> bool;

    /// `a + b`.
    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;

    /// `-a`.
    fn neg(&self, a: &Self::Element) -> Self::Element;

    /// `a · b`.
    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;

    /// `1 / a`, or `None` for 0.
    fn inverse(&self, a: &Self::Element) -> Option<Self::Element>;

    /// 0.
    fn zero(&self) -> Self::Element {
        self.integer(0)
    }

    /// 1.
    fn one(&self) -> Self::Element {
        self.integer(1)
    }

    /// `a - b`.
    fn sub(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        self.add(a, &self.neg(b))
    }

    /// `base` to the power `exponent`.
    fn pow(&self, base: &Self::Element, exponent: u64) -> Self::Element {
        (0..u64::BITS - exponent.leading_zeros()).rev().fold(self.one(), |power, bit| {
            let square = self.mul(&power, &power);
            if exponent >> bit & 1 == 1 { self.mul(&square, base) } else { square }
        })
    }
}
