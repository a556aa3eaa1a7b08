//! What reading and writing need of each field.

use dashu_base::BitTest;
use dashu_int::UBig;
use itertools::Itertools;
use sigbasis_field::{
    ExtensionElement, ExtensionField, Field, FiniteField, LargePrimeField, LargeResidue,
    PrimeField, Rational, Rationals, Residue,
};
use sigbasis_fraction::{Base, RationalFunction, RationalFunctions};

use crate::field_name::{Adjoined, FieldName};
use crate::print::{
    Layout, write_displayed, write_fractions, write_large_residues, write_residues,
};

/// A field whose elements are read and written: any that a [`GeneralField`](crate::GeneralField) holds.
pub trait TextField: Numerals {}

impl TextField for Rationals {}
impl TextField for PrimeField {}
impl TextField for LargePrimeField {}
impl TextField for ExtensionField {}
impl<F: Base + TextField> TextField for RationalFunctions<F> {}

/// What differs between the fields. It cannot be named outside the crate, which seals [`TextField`].
pub trait Numerals: Field {
    /// Whether elements are themselves quotients of polynomials.
    const HAS_PARAMETERS: bool = false;

    /// What a text calls the field.
    fn name(&self) -> FieldName;

    /// The integer with these ASCII digits.
    fn read_digits(&self, digits: &str) -> Self::Element;

    /// The image of a fraction, unless its denominator vanishes.
    fn read_fraction(&self, value: Rational) -> Option<Self::Element>;

    /// The elements that the symbols of its name stand for.
    fn symbols(&self) -> Vec<Self::Element> {
        Vec::new()
    }

    /// The element as a fraction, if the field is Q.
    fn as_rational(_element: &Self::Element) -> Option<&Rational> {
        None
    }

    /// The sizes of the numerator and the denominator, such that multiplying two of these takes work
    /// in proportion to the product of their sizes.
    fn extent(_element: &Self::Element) -> [usize; 2] {
        [1, 1]
    }

    /// By about what factor the terms of the element may grow when something cancels from it.
    fn sparseness(_element: &Self::Element) -> usize {
        1
    }

    /// Appends the terms of a non-zero polynomial.
    fn write_terms(coefficients: &[Self::Element], layout: Layout<'_>, out: &mut Vec<u8>) {
        write_displayed(coefficients, layout, out);
    }
}

/// This many digits fit in a `u64`.
const WORD_DIGITS: usize = 19;

/// Arithmetic on this many bits takes about as long as looking a monomial up.
const BITS_PER_EXTENT: usize = 1024;

fn word(digits: &[u8]) -> u64 {
    digits.iter().fold(0, |value, digit| value * 10 + u64::from(digit - b'0'))
}

/// Gaps up to this wide are common between the exponents of a parameter in a result.
const USUAL_GAP: usize = 4;

fn widest_gap(exponents: impl Iterator<Item = u64>) -> usize {
    let gaps = exponents.sorted_unstable().tuple_windows().map(|(lower, higher)| higher - lower);
    gaps.max().unwrap_or(0) as usize
}

fn natural(digits: &str) -> UBig {
    digits.parse().unwrap_or_default()
}

impl Numerals for PrimeField {
    fn name(&self) -> FieldName {
        FieldName::prime(self.characteristic())
    }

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
    fn name(&self) -> FieldName {
        FieldName::prime(0u8)
    }

    fn read_digits(&self, digits: &str) -> Rational {
        natural(digits).into()
    }

    fn read_fraction(&self, value: Rational) -> Option<Rational> {
        Some(value)
    }

    fn as_rational(element: &Rational) -> Option<&Rational> {
        Some(element)
    }

    fn extent(element: &Rational) -> [usize; 2] {
        [element.numerator().bit_len(), element.denominator().bit_len()]
            .map(|bits| 1 + bits / BITS_PER_EXTENT)
    }

    fn write_terms(coefficients: &[Rational], layout: Layout<'_>, out: &mut Vec<u8>) {
        write_fractions(coefficients, layout, out);
    }
}

impl Numerals for LargePrimeField {
    fn name(&self) -> FieldName {
        FieldName::prime(self.prime())
    }

    fn read_digits(&self, digits: &str) -> LargeResidue {
        self.element(&natural(digits))
    }

    fn read_fraction(&self, value: Rational) -> Option<LargeResidue> {
        let inverse = self.inverse(&self.element(value.denominator()))?;
        Some(self.mul(&self.image(value.numerator()), &inverse))
    }

    fn write_terms(coefficients: &[LargeResidue], layout: Layout<'_>, out: &mut Vec<u8>) {
        write_large_residues(coefficients, layout, out);
    }
}

impl Numerals for ExtensionField {
    fn name(&self) -> FieldName {
        let generator = self.generator_name().to_owned();
        let terms = self.modulus().iter().map(|residue| residue.value()).enumerate().rev();
        let terms = terms.filter(|&(_, value)| value != 0).map(|term| match term {
            (0, value) => value.to_string(),
            (1, 1) => generator.clone(),
            (1, value) => format!("{value}*{generator}"),
            (power, 1) => format!("{generator}^{power}"),
            (power, value) => format!("{value}*{generator}^{power}"),
        });
        let modulus = Vec::from_iter(terms).join(" + ");
        self.base().name().with(Adjoined::Root { generator, modulus })
    }

    fn read_digits(&self, digits: &str) -> ExtensionElement {
        self.polynomial(&[self.base().read_digits(digits)])
    }

    fn read_fraction(&self, value: Rational) -> Option<ExtensionElement> {
        Some(self.polynomial(&[self.base().fraction(&value)?]))
    }

    fn symbols(&self) -> Vec<ExtensionElement> {
        vec![self.generator()]
    }
}

impl<F: Base + TextField> Numerals for RationalFunctions<F> {
    const HAS_PARAMETERS: bool = true;

    fn name(&self) -> FieldName {
        self.base().name().with(Adjoined::Parameters(self.parameters().to_vec()))
    }

    fn read_digits(&self, digits: &str) -> RationalFunction<F> {
        self.constant(&self.base().read_digits(digits))
    }

    fn read_fraction(&self, value: Rational) -> Option<RationalFunction<F>> {
        Some(self.constant(&self.base().read_fraction(value)?))
    }

    fn symbols(&self) -> Vec<RationalFunction<F>> {
        (0..).map_while(|index| self.parameter(index)).collect()
    }

    fn extent(element: &RationalFunction<F>) -> [usize; 2] {
        element.parts().map(|part| part.len())
    }

    /// Dividing `a^n - 1` by `a - 1` fills the gap between its exponents, and the gaps of several
    /// parameters multiply.
    fn sparseness(element: &RationalFunction<F>) -> usize {
        let filled = element.parts().map(|part| {
            let parameters = part.terms().next().map_or(0, |(exponents, _)| exponents.len());
            let gaps =
                (0..parameters).map(|place| widest_gap(part.terms().map(|term| term.0[place])));
            gaps.filter(|&gap| gap > USUAL_GAP).fold(1, usize::saturating_mul)
        });
        filled[0].max(filled[1])
    }
}
