//! GF(p^k) for any p, by products of polynomials in the generator.
//!
//! Up to degree [`MAX_DELAYED`] a sum holds the 2k − 1 coefficients of a product, reduced neither
//! by p nor by the modulus. Each is a [`ProductSum`], which takes 2^64 products to overflow. Above
//! that degree a sum would be too large to keep for every column, so each product is reduced at once.

use std::iter::zip;

use super::plain::{Plain, Scalars};
use crate::dot::ProductSum;
use crate::extension::Packed;
use crate::lanes::seam::Entry;
use crate::multiplier::Multiplier;
use crate::{ExtensionElement, ExtensionField, Field, FiniteField};

const MAX_DELAYED: usize = 6;

/// The packed coefficients of an element.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Digits(Packed);

impl Entry for Digits {
    type Field = ExtensionField;
    type Arithmetic = Plain<DigitScalars>;
}

/// A reduced element, plus the products that wait to be reduced.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct DigitSum {
    reduced: Digits,
    delayed: [ProductSum; 2 * MAX_DELAYED - 1],
}

#[derive(Clone, Debug)]
pub struct DigitScalars {
    field: ExtensionField,
    degree: usize,
}

impl Scalars for DigitScalars {
    type Field = ExtensionField;
    type Entry = Digits;
    /// The coefficients where products are delayed, and otherwise the packed words.
    type Operand = [u64; MAX_DELAYED];
    type Sum = DigitSum;

    const ZERO: DigitSum =
        DigitSum { reduced: Digits([0; 3]), delayed: [ProductSum::ZERO; 2 * MAX_DELAYED - 1] };

    fn new(field: &ExtensionField) -> Option<Self> {
        Some(Self { field: field.clone(), degree: field.degree() })
    }

    #[inline]
    fn entry(&self, element: &ExtensionElement) -> Digits {
        Digits(element.packed)
    }

    #[inline]
    fn element(&self, entry: Digits) -> ExtensionElement {
        self.field.wrap(entry.0)
    }

    #[inline(always)]
    fn operand(&self, entry: &Digits) -> Self::Operand {
        let mut operand = [0; MAX_DELAYED];
        if self.degree > MAX_DELAYED {
            operand[..entry.0.len()].copy_from_slice(&entry.0);
        } else {
            let coefficients = self.field.unpack(&self.element(*entry));
            zip(&mut operand, coefficients).for_each(|(word, coefficient)| *word = coefficient.0);
        }
        operand
    }

    fn negated(&self, entry: Digits) -> Digits {
        self.entry(&self.field.neg(&self.element(entry)))
    }

    #[inline]
    fn widen(&self, entry: Digits) -> DigitSum {
        DigitSum { reduced: entry, ..Self::ZERO }
    }

    fn reduce(&self, _: impl Multiplier, sum: &DigitSum) -> Digits {
        let length = 2 * self.degree - 1;
        if self.degree > MAX_DELAYED || sum.delayed[..length].iter().all(ProductSum::is_zero) {
            return sum.reduced;
        }
        let products = self.field.reduce_sums(&mut { sum.delayed }[..length]);
        self.entry(&self.field.add(&products, &self.element(sum.reduced)))
    }

    #[inline(always)]
    fn add_product(
        &self,
        _: impl Multiplier,
        sum: &mut DigitSum,
        a: &Self::Operand,
        b: &Self::Operand,
    ) {
        match self.degree {
            ..=2 => sum.convolve::<2>(a, b),
            3 => sum.convolve::<3>(a, b),
            4 => sum.convolve::<4>(a, b),
            5..=MAX_DELAYED => sum.convolve::<MAX_DELAYED>(a, b),
            _ => {
                let [a, b] = [a, b].map(|words| self.field.wrap([words[0], words[1], words[2]]));
                let total = self.field.add(&self.element(sum.reduced), &self.field.mul(&a, &b));
                sum.reduced = self.entry(&total);
            }
        }
    }
}

impl DigitSum {
    /// Adds the product of two polynomials of `K` coefficients.
    #[inline(always)]
    fn convolve<const K: usize>(&mut self, a: &[u64; MAX_DELAYED], b: &[u64; MAX_DELAYED]) {
        for (shift, &a) in a[..K].iter().enumerate() {
            for (sum, &b) in zip(&mut self.delayed[shift..], &b[..K]) {
                sum.add_product(a, b);
            }
        }
    }
}
