use sigbasis_field::{Field, PrimeField, Rational, Rationals, Residue};

use crate::write::{Layout, write_fractions, write_residues};

/// A field whose elements are read and written: [`PrimeField`] or [`Rationals`].
pub trait TextField: Numerals {}

impl TextField for PrimeField {}
impl TextField for Rationals {}

/// What differs between the fields. It cannot be named outside the crate, which seals [`TextField`].
pub trait Numerals: Field {
    /// The integer with these ASCII digits.
    fn read_digits(&self, digits: &str) -> Self::Element;

    /// The image of a fraction, unless its denominator vanishes.
    fn read_fraction(&self, value: Rational) -> Option<Self::Element>;

    /// Appends the terms of a non-zero polynomial.
    fn write_terms(coefficients: &[Self::Element], layout: Layout<'_>, out: &mut Vec<u8>);
}

/// This many digits fit in a `u64`.
const WORD_DIGITS: usize = 19;

fn word(digits: &[u8]) -> u64 {
    digits.iter().fold(0, |value, digit| value * 10 + u64::from(digit - b'0'))
}

impl Numerals for PrimeField {
    #[inline]
    fn read_digits(&self, digits: &str) -> Residue {
        let shift = self.residue(10u64.pow(WORD_DIGITS as u32));
        let words = digits.as_bytes().rchunks(WORD_DIGITS).rev();
        let words = words.map(|digits| self.residue(word(digits)));
        words.reduce(|high, low| self.add(&self.mul(&high, &shift), &low)).unwrap_or_default()
    }

    fn read_fraction(&self, value: Rational) -> Option<Residue> {
        self.fraction(&value)
    }

    fn write_terms(coefficients: &[Residue], layout: Layout<'_>, out: &mut Vec<u8>) {
        write_residues(coefficients, layout, out);
    }
}

impl Numerals for Rationals {
    fn read_digits(&self, digits: &str) -> Rational {
        digits.parse::<dashu_int::UBig>().unwrap_or_default().into()
    }

    fn read_fraction(&self, value: Rational) -> Option<Rational> {
        Some(value)
    }

    fn write_terms(coefficients: &[Rational], layout: Layout<'_>, out: &mut Vec<u8>) {
        write_fractions(coefficients, layout, out);
    }
}
