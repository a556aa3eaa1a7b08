use dashu_int::ops::Gcd;
use dashu_int::{IBig, UBig};

use crate::{Field, PrimeField, Residue};

/// A fraction in lowest terms, from the `dashu` library.
pub type Rational = dashu_ratio::RBig;

/// The field Q.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Rationals;

impl Rationals {
    /// The least common multiple of these denominators.
    #[doc(hidden)]
    pub fn common_denominator<'a>(denominators: impl IntoIterator<Item = &'a UBig>) -> UBig {
        // Most divide the multiple so far, which a division shows sooner than a gcd.
        denominators.into_iter().fold(UBig::ONE, |common, denominator| {
            let rest = &common % denominator;
            if rest.is_zero() { common } else { common * (denominator / rest.gcd(denominator)) }
        })
    }
}

impl Field for Rationals {
    type Element = Rational;

    fn characteristic(&self) -> u64 {
        0
    }

    fn integer(&self, value: i64) -> Rational {
        value.into()
    }

    fn contains(&self, element: &Rational) -> bool {
        // Parsing and deserialising let `1/0` through.
        !element.denominator().is_zero()
    }

    fn is_zero(&self, element: &Rational) -> bool {
        *element == Rational::ZERO
    }

    fn add(&self, a: &Rational, b: &Rational) -> Rational {
        a + b
    }

    fn neg(&self, a: &Rational) -> Rational {
        -a
    }

    fn mul(&self, a: &Rational, b: &Rational) -> Rational {
        a * b
    }

    fn inverse(&self, a: &Rational) -> Option<Rational> {
        (!self.is_zero(a)).then(|| Rational::ONE / a)
    }
}

impl PrimeField {
    /// The image of a fraction, or `None` if the prime divides its denominator.
    pub fn fraction(&self, value: &Rational) -> Option<Residue> {
        let denominator = self.residue(value.denominator() % self.characteristic());
        Some(self.mul(&self.big_integer(value.numerator()), &self.inverse(&denominator)?))
    }

    /// The image of an integer of any size.
    pub fn big_integer(&self, value: &IBig) -> Residue {
        let rest = value % i128::from(self.characteristic());
        let magnitude = self.residue(rest.unsigned_abs() as u64);
        if rest < 0 { self.neg(&magnitude) } else { magnitude }
    }
}
