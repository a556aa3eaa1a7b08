//! The terms of one polynomial, over either field. This is the writer's inner loop.

use dashu_base::{Gcd, Sign, UnsignedAbs};
use dashu_int::{IBig, UBig};
use hashbrown::HashMap;
use sigbasis_field::{Rational, Residue};

use super::pen::Pen;
use super::tables::{Spelling, Summand};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Style {
    /// `x^2 + 1/2*y`, as a polynomial displays itself.
    Spaced,
    /// `1*x^2+4*y^1`, as msolve writes over a prime field.
    Explicit,
    /// `2*x^2+y`, as msolve writes over Q.
    Integral,
}

impl Style {
    pub(super) fn plus(self) -> &'static [u8] {
        if self == Self::Spaced { b" + " } else { b"+" }
    }
}

/// All that goes into the terms besides their coefficients.
#[derive(Clone, Copy)]
pub struct Layout<'a> {
    pub(super) style: Style,
    pub(super) summands: &'a [Option<Summand>],
    pub(super) spellings: &'a [Spelling],
    pub(super) positions: &'a [u32],
}

impl Layout<'_> {
    #[inline(always)]
    fn term(
        self,
        index: usize,
        is_negative: bool,
        is_one: bool,
        pen: &mut Pen<'_>,
        magnitude: impl FnOnce(&mut Pen<'_>),
    ) {
        let sign = if is_negative { b'-' } else { b'+' };
        if self.style == Style::Spaced && index > 0 {
            pen.block(&[b' ', sign, b' ', 0], 3);
        } else {
            pen.block(&[sign], usize::from(is_negative || index > 0));
        }
        let spelling = &self.spellings[self.positions[index] as usize];
        if is_one
            && self.style != Style::Explicit
            && let [b'*', bare @ ..] = spelling.text()
        {
            pen.text(bare);
        } else {
            magnitude(pen);
            spelling.write(pen);
        }
    }

    /// Writes a term whose coefficient is a numerator and then `/denominator`, or nothing.
    fn fraction_term(self, index: usize, numerator: &IBig, over: &[u8], pen: &mut Pen<'_>) {
        let (sign, words) = numerator.as_sign_words();
        self.term(index, sign == Sign::Negative, words == [1] && over.is_empty(), pen, |pen| {
            pen.magnitude(numerator);
            pen.text(over);
        });
    }
}

pub(crate) fn write_residues(coefficients: &[Residue], layout: Layout<'_>, out: &mut Vec<u8>) {
    Pen::with(out, |pen| {
        for (index, (coefficient, &position)) in
            coefficients.iter().zip(layout.positions).enumerate()
        {
            let value = coefficient.value();
            if let (1.., Some(Some(summand))) = (index, layout.summands.get(value as usize)) {
                summand.write(pen);
                layout.spellings[position as usize].write(pen);
            } else {
                layout.term(index, false, value == 1, pen, |pen| pen.integer(value));
            }
        }
    });
}

pub(crate) fn write_fractions(coefficients: &[Rational], layout: Layout<'_>, out: &mut Vec<u8>) {
    let (denominators, places) = distinct_denominators(coefficients);
    let terms = coefficients.iter().map(Rational::numerator).zip(places).enumerate();
    Pen::with(out, |pen| {
        if layout.style == Style::Integral {
            let (scales, content) = (scales(&denominators), content(coefficients));
            for (index, (numerator, place)) in terms {
                let multiple = numerator * &scales[place];
                let primitive = if content.is_one() { multiple } else { multiple / &content };
                layout.fraction_term(index, &primitive, b"", pen);
            }
        } else {
            let texts = Vec::from_iter(denominators.into_iter().map(over));
            for (index, (numerator, place)) in terms {
                layout.fraction_term(index, numerator, &texts[place], pen);
            }
        }
    });
}

/// A basis element has few distinct denominators, so the work on each is done once.
/// Returns them, and the place among them of each coefficient's.
fn distinct_denominators(coefficients: &[Rational]) -> (Vec<&UBig>, Vec<usize>) {
    let (mut denominators, mut known) = (Vec::new(), HashMap::new());
    let places = coefficients.iter().map(Rational::denominator).map(|denominator| {
        *known.entry(denominator).or_insert_with(|| {
            denominators.push(denominator);
            denominators.len() - 1
        })
    });
    let places = places.collect();
    (denominators, places)
}

fn over(denominator: &UBig) -> Vec<u8> {
    let mut text = Vec::new();
    if !denominator.is_one() {
        text.push(b'/');
        Pen::with(&mut text, |pen| pen.magnitude(denominator.as_ibig()));
    }
    text
}

/// What takes each denominator to the least common one.
fn scales(denominators: &[&UBig]) -> Vec<UBig> {
    let common = denominators.iter().fold(UBig::ONE, |common, &denominator| {
        let rest = &common % denominator;
        if rest.is_zero() { common } else { common * (denominator / rest.gcd(denominator)) }
    });
    denominators.iter().map(|&denominator| &common / denominator).collect()
}

/// The greatest common divisor of the numerators.
fn content(coefficients: &[Rational]) -> UBig {
    coefficients.iter().fold(UBig::ZERO, |content, coefficient| {
        if content.is_one() { content } else { content.gcd(coefficient.numerator().unsigned_abs()) }
    })
}
