//! Products: by the definition, by Kronecker's substitution, or by Karatsuba's method.

use std::ops::Range;

use dashu_base::BitTest;
use dashu_int::UBig;
use itertools::Itertools;
use sigbasis_control::Stopped;
use sigbasis_field::FiniteField;

use crate::ring::{Univariate, Univariates, high, low, reversed};

/// A product of integers cannot be interrupted, so Karatsuba's method cuts up any with more bits.
const MAX_PACKED_BITS: usize = 1 << 25;

impl<F: FiniteField> Univariates<'_, F> {
    /// `a · b`.
    pub fn mul(&self, a: &[F::Element], b: &[F::Element]) -> Result<Univariate<F>, Stopped> {
        let length = (a.len() + b.len()).saturating_sub(1);
        Ok(self.trimmed(self.mul_part(a, b, 0..length)?))
    }

    /// The coefficients of `a · b` at these exponents, zeros included.
    pub fn mul_part(
        &self,
        a: &[F::Element],
        b: &[F::Element],
        exponents: Range<usize>,
    ) -> Result<Vec<F::Element>, Stopped> {
        let a = low(a, exponents.end);
        let b = low(b, exponents.end);
        if a.len().min(b.len()).min(exponents.len()) < self.fast_length {
            return self.by_definition(a, b, exponents);
        }
        let slot = 2 * self.field.prime().bit_len() + a.len().min(b.len()).ilog2() as usize + 1;
        let can_pack = self.field.degree() == 1 && slot * a.len().max(b.len()) <= MAX_PACKED_BITS;
        let mut product =
            if can_pack { self.by_kronecker(a, b, slot)? } else { self.by_karatsuba(a, b)? };
        product.resize(exponents.end, self.field.zero());
        product.drain(..exponents.start);
        Ok(product)
    }

    fn by_definition(
        &self,
        a: &[F::Element],
        b: &[F::Element],
        exponents: Range<usize>,
    ) -> Result<Vec<F::Element>, Stopped> {
        const POLL_PERIOD: usize = 256;
        const KERNEL_LENGTH: usize = 12;
        let terms = a.len().min(b.len());
        if terms >= KERNEL_LENGTH
            && let Some(product) = self.field.convolution(a, b, exponents.clone())
        {
            return self.spend(terms * product.len() / 4).map(|()| product);
        }
        let backwards = reversed(b);
        let mut product = Vec::with_capacity(exponents.len());
        for k in exponents {
            if k % POLL_PERIOD == POLL_PERIOD - 1 {
                self.spend(POLL_PERIOD * terms / 2)?;
            }
            // The terms are `a[i] · b[k - i]`, from the least `i` for which both exist.
            let first = (k + 1).saturating_sub(b.len());
            let partners = &backwards[b.len().saturating_sub(k + 1)..];
            product.push(self.field.dot(high(a, first), partners));
        }
        Ok(product)
    }

    /// Multiplies the values at `2^slot`, where a slot holds any coefficient of the product.
    fn by_kronecker(
        &self,
        a: &[F::Element],
        b: &[F::Element],
        slot: usize,
    ) -> Result<Vec<F::Element>, Stopped> {
        self.spend((a.len() + b.len()) * self.fast_length)?;
        let pack = |polynomial: &[F::Element]| {
            let digits = polynomial.iter().map(|c| self.field.index(c)).collect_vec();
            UBig::from_chunks(digits.iter(), slot)
        };
        let product = if std::ptr::eq(a, b) { pack(a).sqr() } else { pack(a) * pack(b) };
        Ok(product.to_chunks(slot).iter().map(|digit| self.field.element(digit)).collect())
    }

    fn by_karatsuba(&self, a: &[F::Element], b: &[F::Element]) -> Result<Vec<F::Element>, Stopped> {
        self.spend(a.len().max(b.len()) * self.fast_length)?;
        let half = a.len().max(b.len()).div_ceil(2);
        let folded = |polynomial| self.add(low(polynomial, half), high(polynomial, half));
        let mut product = self.mul(low(a, half), low(b, half))?;
        let top = self.mul(high(a, half), high(b, half))?;
        let middle = self.sub(&self.mul(&folded(a), &folded(b))?, &self.add(&product, &top));
        self.add_shifted(&mut product, &middle, half);
        self.add_shifted(&mut product, &top, 2 * half);
        Ok(product)
    }
}
