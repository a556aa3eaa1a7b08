//! Numerals: integers of any length, and decimals taken exactly.

use dashu_int::UBig;
use sigbasis_field::{Field, Rational, Rationals};

use crate::field::Numerals;

/// The text of a numeral.
#[derive(Clone, Copy)]
pub(super) struct Number<'a>(pub(super) &'a str);

impl Number<'_> {
    #[inline]
    pub(super) fn is_plain(self) -> bool {
        self.0.bytes().all(|byte| byte.is_ascii_digit())
    }

    /// The power of ten written after the digits, held within a range that cannot overflow.
    pub(super) fn power_of_ten(self) -> i64 {
        let Some((_, power)) = self.0.split_once(['e', 'E', '^']) else { return 0 };
        power.parse::<i32>().unwrap_or(i32::MAX).into()
    }

    /// The value, unless it is a decimal whose denominator vanishes in the field.
    #[inline]
    pub(super) fn value<F: Numerals>(self, field: &F) -> Option<F::Element> {
        if self.is_plain() {
            Some(field.read_digits(self.0))
        } else {
            field.read_fraction(self.exact())
        }
    }

    fn exact(self) -> Rational {
        let mantissa = self.0.split(['e', 'E', '*']).next().unwrap_or_default().replace("\\\n", "");
        let (whole, fraction) = mantissa.split_once('.').unwrap_or((&mantissa, ""));
        let digits = Rationals.read_digits(&[whole, fraction].concat());
        let power = self.power_of_ten() - fraction.len() as i64;
        let scale = Rational::from(UBig::from(10u8).pow(power.unsigned_abs() as usize));
        if power < 0 { digits / scale } else { Rationals.mul(&digits, &scale) }
    }
}
