//! The coordinates of a solution, as they are handed out.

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

/// A complex algebraic number, by its two parts.
///
/// It displays as its rounded value: `1.41`, or `0.50 - 0.87*I`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Complex {
    re: Real,
    im: Real,
}

impl Real {
    pub(crate) fn from_fraction(value: Rational, digits: u16) -> Self {
        Self { lower: value.clone(), upper: value, digits, places: 0 }
    }

    /// A number strictly between `floor / 10^places` and the next such decimal.
    pub(crate) fn above(floor: IBig, digits: u16, places: usize) -> Self {
        debug_assert!(places > digits.into());
        let upper = Rational::from_parts(&floor + 1u8, power_of_ten(places));
        Self { lower: Rational::from_parts(floor, power_of_ten(places)), upper, digits, places }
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
        // The bound nearer to zero rounds as the numbers beyond it do, even if it is a tie.
        let inner = if self.lower.sign() == Sign::Negative { &self.upper } else { &self.lower };
        decimal(inner, self.digits.into())
    }

    /// The bounds as text: `[1.414, 1.415]`, or the fraction if they are equal.
    pub fn bounds(&self) -> String {
        if let Some(exact) = self.exact() {
            return exact.to_string();
        }
        let [lower, upper] = [&self.lower, &self.upper].map(|bound| decimal(bound, self.places));
        format!("[{lower}, {upper}]")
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
        write!(f, "{} in {}", self.decimal(), self.bounds())
    }
}

impl Complex {
    pub(crate) fn new([re, im]: [Real; 2]) -> Self {
        Self { re, im }
    }

    /// The real part.
    pub fn re(&self) -> &Real {
        &self.re
    }

    /// The imaginary part.
    pub fn im(&self) -> &Real {
        &self.im
    }

    /// Whether the imaginary part is exactly 0, and not merely small.
    pub fn is_real(&self) -> bool {
        self.im.exact().is_some_and(Rational::is_zero)
    }
}

impl fmt::Display for Complex {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.re.decimal())?;
        if self.is_real() {
            return Ok(());
        }
        let sign = if self.im.lower.sign() == Sign::Negative { '-' } else { '+' };
        write!(f, " {sign} {}*I", self.im.decimal().trim_start_matches('-'))
    }
}

/// Integers do the rounding, since arithmetic on fractions would take a gcd at each step.
fn decimal(value: &Rational, places: usize) -> String {
    let doubled = value.numerator().unsigned_abs() * power_of_ten(places) * 2u8;
    let rounded = (doubled / value.denominator() + 1u8) >> 1;
    let sign = if value.sign() == Sign::Negative && !rounded.is_zero() { "-" } else { "" };
    let figures = rounded.to_string();
    let figures = "0".repeat((places + 1).saturating_sub(figures.len())) + &figures;
    let (whole, fraction) = figures.split_at(figures.len() - places);
    format!("{sign}{whole}{}{fraction}", if places == 0 { "" } else { "." })
}

pub(crate) fn power_of_ten(exponent: usize) -> UBig {
    UBig::from(10u8).pow(exponent)
}
