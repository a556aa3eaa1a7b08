use std::fmt;

use dashu_base::{Sign, UnsignedAbs};
use dashu_int::{IBig, UBig};
use sigbasis_field::Rational;

/// A real algebraic number: a fraction, or the interval between two neighbouring decimals.
///
/// It displays as `1/3`, or as `1.41 in [1.414, 1.415]`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Real {
    lower: Rational,
    upper: Rational,
    /// The decimal places asked for.
    digits: u16,
    /// The decimal places of the bounds. With more than `digits`, all between them round alike.
    places: usize,
}

impl Real {
    pub(crate) fn from_fraction(value: Rational, digits: u16) -> Self {
        Self { lower: value.clone(), upper: value, digits, places: 0 }
    }

    /// The number between two bounds, if no decimal with this many places separates them.
    pub(crate) fn between(bounds: &[Rational; 2], digits: u16, places: usize) -> Option<Self> {
        let unit = power_of_ten(places);
        let [floor, other] = bounds.each_ref().map(|bound| (bound * &unit).floor());
        let decimal = |numerator| Rational::from_parts(numerator, unit.clone());
        (floor == other).then(|| Self {
            lower: decimal(floor),
            upper: decimal(other + IBig::ONE),
            digits,
            places,
        })
    }

    /// A lower bound.
    pub fn lower(&self) -> &Rational {
        &self.lower
    }

    /// An upper bound.
    pub fn upper(&self) -> &Rational {
        &self.upper
    }

    /// The number, if it was found to be rational.
    pub fn exact(&self) -> Option<&Rational> {
        (self.lower == self.upper).then_some(&self.lower)
    }

    /// The number rounded to the decimal places asked for. A tie rounds away from zero.
    pub fn decimal(&self) -> String {
        decimal(&((&self.lower + &self.upper) / UBig::from(2u8)), self.digits.into())
    }

    pub(crate) fn overlaps(&self, other: &Self) -> bool {
        self.lower <= other.upper && other.lower <= self.upper
    }
}

impl fmt::Display for Real {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(exact) = self.exact() {
            return write!(f, "{exact}");
        }
        let [lower, upper] = [&self.lower, &self.upper].map(|bound| decimal(bound, self.places));
        write!(f, "{} in [{lower}, {upper}]", self.decimal())
    }
}

fn decimal(value: &Rational, places: usize) -> String {
    let scaled = (value * power_of_ten(places)).round();
    let sign = if scaled.sign() == Sign::Negative { "-" } else { "" };
    let figures = scaled.unsigned_abs().to_string();
    let figures = "0".repeat((places + 1).saturating_sub(figures.len())) + &figures;
    let (whole, fraction) = figures.split_at(figures.len() - places);
    format!("{sign}{whole}{}{fraction}", if places == 0 { "" } else { "." })
}

fn power_of_ten(exponent: usize) -> UBig {
    UBig::from(10u8).pow(exponent)
}
