//! Fractions that an approximation may stand for.

use dashu_base::{BitTest, UnsignedAbs};
use dashu_int::{IBig, UBig};
use sigbasis_control::{Control, Stopped};
use sigbasis_field::Rational;

use crate::convergents::last_denominator;
use crate::number::power_of_ten;

/// A fraction is found by chance only once in `2^MARGIN` times.
const MARGIN: usize = 32;

/// Reads approximations `centre / 2^bits` that are off by at most `2^-bits`.
pub(super) struct Recogniser {
    denominator_bits: usize,
    /// The denominator of the decimals that are to bound the number.
    decimals: UBig,
}

impl Recogniser {
    pub(super) fn new(denominator_bits: usize, places: usize) -> Self {
        Self { denominator_bits, decimals: power_of_ten(places) }
    }

    /// The fewest bits that an approximation may have.
    pub(super) fn bits_needed(&self) -> usize {
        MARGIN + self.decimals.bit_len().max(2 * self.denominator_bits)
    }

    /// The numerator of the largest decimal that is not above `centre / 2^bits`.
    pub(super) fn floor(&self, centre: &IBig, bits: usize) -> IBig {
        (centre * &self.decimals) >> bits
    }

    /// A fraction that the number may equal: one with a short denominator, or a decimal. If there is
    /// none, the number lies strictly between its [`floor`](Self::floor) and the next decimal.
    pub(super) fn candidate(
        &self,
        centre: &IBig,
        bits: usize,
        control: &Control,
    ) -> Result<Option<Rational>, Stopped> {
        let with_denominator = |denominator: &UBig| {
            let scaled = centre * denominator;
            let numerator = (&scaled + denominator) >> bits;
            let is_near = (scaled - (&numerator << bits)).unsigned_abs() <= *denominator;
            is_near.then(|| Rational::from_parts(numerator, denominator.clone()))
        };
        let short = self.last_short_denominator(centre, bits, control)?;
        Ok(with_denominator(&short).or_else(|| with_denominator(&self.decimals)))
    }

    /// A short fraction this near is a convergent of the continued fraction, and the last short one.
    /// Only the leading bits matter for that, however many digits were asked for.
    fn last_short_denominator(
        &self,
        centre: &IBig,
        bits: usize,
        control: &Control,
    ) -> Result<UBig, Stopped> {
        let kept = MARGIN + 2 * self.denominator_bits;
        let one = UBig::ONE << kept;
        let fractional_part = (centre.unsigned_abs() >> (bits - kept)) % &one;
        last_denominator(one, fractional_part, self.denominator_bits, control)
    }
}
