//! Division with remainder, and arithmetic modulo a fixed polynomial.

use dashu_base::BitTest;
use dashu_int::UBig;
use sigbasis_control::Stopped;
use sigbasis_field::FiniteField;

use crate::ring::{Univariate, Univariates, high, low, reversed};

/// A polynomial that is not zero, prepared for many divisions.
#[derive(Debug)]
pub struct Modulus<'a, F: FiniteField> {
    pub(crate) ring: Univariates<'a, F>,
    pub(crate) polynomial: &'a [F::Element],
    /// The start of the series `1 / reversed(polynomial)`, as long as the polynomial.
    pub(crate) reciprocal: Vec<F::Element>,
}

impl<'a, F: FiniteField> Univariates<'a, F> {
    /// The quotient by a polynomial that is not zero.
    pub fn quotient(&self, a: &[F::Element], b: &[F::Element]) -> Result<Univariate<F>, Stopped> {
        self.divide(&mut a.to_vec(), b)
    }

    /// Prepares a polynomial that is not zero for many divisions.
    pub fn modulus(&self, polynomial: &'a [F::Element]) -> Result<Modulus<'a, F>, Stopped> {
        let reciprocal = self.reciprocal(polynomial, polynomial.len())?;
        Ok(Modulus { ring: *self, polynomial, reciprocal })
    }

    /// Replaces `a` by its remainder, and returns the quotient.
    pub(crate) fn divide(
        &self,
        a: &mut Univariate<F>,
        b: &[F::Element],
    ) -> Result<Univariate<F>, Stopped> {
        let length = (a.len() + 1).saturating_sub(b.len());
        if length.min(b.len()) >= self.fast_length {
            return self.divide_with(a, b, &self.reciprocal(b, length)?);
        }
        let inverse = self.leading_inverse(b);
        let mut quotient = vec![self.field.zero(); length];
        for (shift, digit) in quotient.iter_mut().enumerate().rev() {
            self.spend(b.len())?;
            *digit = self.field.mul(&a[shift + b.len() - 1], &inverse);
            self.field.add_multiple(&mut a[shift..], &self.field.neg(digit), b);
        }
        *a = self.trimmed(std::mem::take(a));
        Ok(quotient)
    }

    /// As [`divide`](Self::divide), given as many terms of the reciprocal as the quotient has.
    fn divide_with(
        &self,
        a: &mut Univariate<F>,
        b: &[F::Element],
        reciprocal: &[F::Element],
    ) -> Result<Univariate<F>, Stopped> {
        let degree = b.len() - 1;
        let top = reversed(high(a, degree));
        debug_assert!(top.len() <= reciprocal.len());
        let quotient = reversed(&self.mul_part(&top, reciprocal, 0..top.len())?);
        *a = self.sub(low(a, degree), &self.mul_part(&quotient, b, 0..degree)?);
        Ok(quotient)
    }

    /// The first terms of the series `1 / reversed(a)`, by Newton's iteration.
    fn reciprocal(&self, a: &[F::Element], length: usize) -> Result<Vec<F::Element>, Stopped> {
        let series = reversed(a);
        let mut inverse = vec![self.leading_inverse(a)];
        while inverse.len() < length {
            let known = inverse.len();
            let error = self.mul_part(&series, &inverse, known..length.min(2 * known))?;
            let correction = self.mul_part(&error, &inverse, 0..error.len())?;
            inverse.extend(correction.iter().map(|c| self.field.neg(c)));
        }
        Ok(inverse)
    }
}

impl<F: FiniteField> Modulus<'_, F> {
    /// The remainder of `a`.
    pub fn reduce(&self, mut a: Univariate<F>) -> Result<Univariate<F>, Stopped> {
        if (self.polynomial.len() + 2..2 * self.polynomial.len()).contains(&a.len()) {
            self.ring.divide_with(&mut a, self.polynomial, &self.reciprocal)?;
        } else {
            self.ring.divide(&mut a, self.polynomial)?;
        }
        Ok(a)
    }

    /// The remainder of `a · b`.
    pub fn mul(&self, a: &[F::Element], b: &[F::Element]) -> Result<Univariate<F>, Stopped> {
        self.reduce(self.ring.mul(a, b)?)
    }

    /// The remainder of a power.
    pub fn pow(&self, base: &[F::Element], exponent: &UBig) -> Result<Univariate<F>, Stopped> {
        let mut power = self.reduce(vec![self.ring.field.one()])?;
        for bit in (0..exponent.bit_len()).rev() {
            power = self.mul(&power, &power)?;
            if exponent.bit(bit) {
                power = self.mul(&power, base)?;
            }
        }
        Ok(power)
    }
}
