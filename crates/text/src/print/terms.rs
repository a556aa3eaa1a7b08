//! The terms of one polynomial, over each kind of field.

use std::borrow::Cow;
use std::fmt::{Display, Write};

use dashu_base::{Gcd, Sign, UnsignedAbs};
use dashu_int::{IBig, UBig};
use hashbrown::HashMap;
use sigbasis_field::{LargeResidue, Rational, Rationals, Residue};

use crate::lexer::Lexer;

use super::pen::Pen;
use super::spelling::{Spelling, Style, Summand};

/// All that goes into the terms besides their coefficients.
#[derive(Clone, Copy)]
pub struct Layout<'a> {
    pub(crate) style: Style,
    pub(crate) summands: &'a [Option<Summand>],
    /// What stands in for those names of the field that the format cannot take.
    pub(crate) renamed: &'a HashMap<String, String>,
    pub(crate) spellings: &'a [Spelling],
    pub(crate) positions: &'a [u32],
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
            if !over.is_empty() {
                pen.text(over);
            }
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

pub(crate) fn write_large_residues(
    coefficients: &[LargeResidue],
    layout: Layout<'_>,
    out: &mut Vec<u8>,
) {
    Pen::with(out, |pen| {
        for (index, coefficient) in coefficients.iter().enumerate() {
            layout.fraction_term(index, coefficient.value().as_ibig(), b"", pen);
        }
    });
}

/// For coefficients that display as a factor, with any sign in front of it.
pub(crate) fn write_displayed(
    coefficients: &[impl Display],
    layout: Layout<'_>,
    out: &mut Vec<u8>,
) {
    let mut text = String::new();
    Pen::with(out, |pen| {
        for (index, coefficient) in coefficients.iter().enumerate() {
            text.clear();
            write!(text, "{coefficient}").expect("a string takes any text");
            if !layout.renamed.is_empty() {
                text = respelled(&text, layout.renamed);
            }
            if layout.style != Style::Spaced {
                text.retain(|character| character != ' ');
            }
            let magnitude = text.trim_start_matches('-');
            let is_negative = magnitude.len() < text.len();
            layout.term(index, is_negative, magnitude == "1", pen, |pen| {
                pen.text(magnitude.as_bytes())
            });
        }
    });
}

/// The expression with some of its names replaced.
pub(crate) fn respelled(expression: &str, renamed: &HashMap<String, String>) -> String {
    let mut text = String::new();
    let mut copied = 0;
    for token in Lexer::new(expression, 0) {
        if let Some(name) = renamed.get(&expression[token.span()]) {
            text += &expression[copied..token.start];
            text += name;
            copied = token.end;
        }
    }
    text + &expression[copied..]
}

pub(crate) fn write_fractions(coefficients: &[Rational], layout: Layout<'_>, out: &mut Vec<u8>) {
    let (denominators, places) = distinct_denominators(coefficients);
    let terms = coefficients.iter().map(Rational::numerator).zip(places).enumerate();
    Pen::with(out, |pen| {
        if layout.style == Style::Integral {
            let scales = scales(&denominators);
            let content = content(coefficients);
            for (index, (numerator, place)) in terms {
                let mut primitive = Cow::Borrowed(numerator);
                if !scales[place].is_one() {
                    *primitive.to_mut() *= &scales[place];
                }
                if !content.is_one() {
                    *primitive.to_mut() /= content.as_ibig();
                }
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
    let mut denominators = Vec::new();
    let mut known = HashMap::new();
    let places = coefficients.iter().map(Rational::denominator).map(|denominator| {
        if denominators.last() == Some(&denominator) {
            return denominators.len() - 1;
        }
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
    let common = Rationals::common_denominator(denominators.iter().copied());
    denominators.iter().map(|&denominator| &common / denominator).collect()
}

/// The greatest common divisor of the numerators.
fn content(coefficients: &[Rational]) -> UBig {
    coefficients.iter().fold(UBig::ZERO, |content, coefficient| {
        if content.is_one() { content } else { content.gcd(coefficient.numerator().unsigned_abs()) }
    })
}
