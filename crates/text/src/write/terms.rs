//! The terms of one polynomial, over either field. This is the writer's inner loop.

use std::io::Write;

use dashu_base::{Gcd, Sign, UnsignedAbs};
use dashu_int::UBig;
use hashbrown::HashMap;
use sigbasis_field::{Rational, Residue};

use super::monomials::Spellings;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Style {
    /// `x^2 + 1/2*y`, as a polynomial displays itself.
    Spaced,
    /// `1*x^2+4*y^1`, as msolve writes over a prime field.
    Explicit,
    /// `2*x^2+y`, as msolve writes over Q.
    Integral,
}

/// All that goes into the terms besides their coefficients.
#[derive(Clone, Copy)]
pub struct Layout<'a> {
    pub(super) style: Style,
    pub(super) spellings: &'a Spellings,
    pub(super) positions: &'a [u32],
}

impl Layout<'_> {
    #[inline]
    fn append_sign(self, index: usize, is_negative: bool, out: &mut Vec<u8>) {
        match (index, is_negative, self.style) {
            (0, false, _) => {}
            (1.., false, Style::Spaced) => out.extend_from_slice(b" + "),
            (1.., true, Style::Spaced) => out.extend_from_slice(b" - "),
            (_, false, _) => out.push(b'+'),
            (_, true, _) => out.push(b'-'),
        }
    }

    /// Appends a term without its sign. A coefficient 1 is left out where the style allows.
    #[inline]
    fn append_term(
        self,
        position: u32,
        is_one: bool,
        out: &mut Vec<u8>,
        coefficient: impl FnOnce(&mut Vec<u8>),
    ) {
        let is_bare = is_one && self.style != Style::Explicit && !self.spellings.is_one(position);
        if !is_bare {
            coefficient(out);
        }
        self.spellings.append(position, is_bare.into(), out);
    }
}

pub(crate) fn write_residues(coefficients: &[Residue], layout: Layout<'_>, out: &mut Vec<u8>) {
    // In a local, the length of the buffer can stay in a register.
    let mut text = std::mem::take(out);
    for (index, (coefficient, &position)) in coefficients.iter().zip(layout.positions).enumerate() {
        let value = coefficient.value();
        layout.append_sign(index, false, &mut text);
        layout.append_term(position, value == 1, &mut text, |text| append_integer(value, text));
    }
    *out = text;
}

pub(crate) fn write_fractions(coefficients: &[Rational], layout: Layout<'_>, out: &mut Vec<u8>) {
    if layout.style == Style::Integral {
        return write_primitive(coefficients, layout, out);
    }
    // The terms of a basis element have few distinct denominators, so each is printed once.
    let mut denominators: HashMap<&UBig, String> = HashMap::new();
    for (index, (coefficient, &position)) in coefficients.iter().zip(layout.positions).enumerate() {
        let (numerator, denominator) =
            (coefficient.numerator().unsigned_abs(), coefficient.denominator());
        layout.append_sign(index, coefficient.sign() == Sign::Negative, out);
        layout.append_term(position, numerator.is_one() && denominator.is_one(), out, |out| {
            append_big(&numerator, out);
            if !denominator.is_one() {
                let text =
                    denominators.entry(denominator).or_insert_with(|| format!("/{denominator}"));
                out.extend_from_slice(text.as_bytes());
            }
        });
    }
}

/// Writes the positive multiple whose coefficients are coprime integers.
fn write_primitive(coefficients: &[Rational], layout: Layout<'_>, out: &mut Vec<u8>) {
    let mut scales: HashMap<&UBig, UBig> = HashMap::new();
    let (mut multiple, mut content) = (UBig::ONE, UBig::ZERO);
    for coefficient in coefficients {
        let denominator = coefficient.denominator();
        if scales.insert(denominator, UBig::ZERO).is_none() {
            multiple *= denominator / (&multiple % denominator).gcd(denominator);
        }
        if !content.is_one() {
            content = content.gcd(coefficient.numerator().unsigned_abs());
        }
    }
    scales.iter_mut().for_each(|(denominator, scale)| *scale = &multiple / *denominator);
    for (index, (coefficient, &position)) in coefficients.iter().zip(layout.positions).enumerate() {
        let magnitude =
            coefficient.numerator().unsigned_abs() / &content * &scales[coefficient.denominator()];
        layout.append_sign(index, coefficient.sign() == Sign::Negative, out);
        layout.append_term(position, magnitude.is_one(), out, |out| append_big(&magnitude, out));
    }
}

fn append_big(value: &UBig, out: &mut Vec<u8>) {
    match u64::try_from(value) {
        Ok(small) => append_integer(small, out),
        Err(_) => write!(out, "{value}").expect("a vector takes all that is written to it"),
    }
}

const EIGHT_DIGITS: u64 = 100_000_000;
const ASCII_ZEROS: u64 = u64::from_le_bytes(*b"00000000");

/// The digits of a value below 10^8, one in each byte, the leading one lowest.
#[inline]
fn spread_digits(value: u64) -> u64 {
    // Each step splits every lane in two. The products by reciprocals are exact in these ranges.
    let fours = (value / 10_000) | ((value % 10_000) << 32);
    let high = ((fours * 10_486) >> 20) & 0x0000_007F_0000_007F;
    let twos = high | ((fours - 100 * high) << 16);
    let high = ((twos * 103) >> 10) & 0x000F_000F_000F_000F;
    high | ((twos - 10 * high) << 8)
}

/// Appends a positive integer, with no branch on its length below 10^8.
#[inline]
pub(super) fn append_integer(value: u64, out: &mut Vec<u8>) {
    let mut append_leading = |value| {
        let digits = spread_digits(value);
        let zeros = (digits.trailing_zeros() / 8).min(7);
        out.extend_from_slice(&((digits | ASCII_ZEROS) >> (8 * zeros)).to_le_bytes());
        out.truncate(out.len() - zeros as usize);
    };
    if value < EIGHT_DIGITS {
        return append_leading(value);
    }
    let padded = |value| (spread_digits(value % EIGHT_DIGITS) | ASCII_ZEROS).to_le_bytes();
    let high = value / EIGHT_DIGITS;
    if high < EIGHT_DIGITS {
        append_leading(high);
    } else {
        append_leading(high / EIGHT_DIGITS);
        out.extend_from_slice(&padded(high));
    }
    out.extend_from_slice(&padded(value));
}
