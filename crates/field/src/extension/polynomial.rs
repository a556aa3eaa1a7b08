//! The little of GF(p)[x] that building a field takes. Degrees are below 128, so it is schoolbook.

use std::mem::replace;

use crate::{Field, PrimeField, Residue};

/// Coefficients, lowest first. The last is not zero.
pub(super) type Polynomial = Vec<Residue>;

/// The ring GF(p)[x].
#[derive(Clone, Copy)]
pub(super) struct Polynomials(pub(super) PrimeField);

pub(super) fn trimmed(mut coefficients: Vec<Residue>) -> Polynomial {
    while coefficients.pop_if(|last| last.0 == 0).is_some() {}
    coefficients
}

impl Polynomials {
    pub(super) fn monic(self, a: &[Residue]) -> Polynomial {
        self.over_lead_of(a, a)
    }

    fn over_lead_of(self, a: &[Residue], other: &[Residue]) -> Polynomial {
        let scale = self.inverse_of_lead(other);
        a.iter().map(|value| self.0.mul(value, &scale)).collect()
    }

    fn inverse_of_lead(self, a: &[Residue]) -> Residue {
        a.last().and_then(|lead| self.0.inverse(lead)).unwrap_or_default()
    }

    /// Subtracts `factor · b` from the start of `a`.
    fn subtract_multiple(self, a: &mut [Residue], b: &[Residue], factor: Residue) {
        for (value, other) in a.iter_mut().zip(b) {
            *value = self.0.sub(value, &self.0.mul(other, &factor));
        }
    }

    /// `a − b · c`.
    pub(super) fn sub_product(self, a: &[Residue], b: &[Residue], c: &[Residue]) -> Polynomial {
        let mut result = a.to_vec();
        result.resize(a.len().max(b.len() + c.len()), Residue(0));
        for (shift, &factor) in b.iter().enumerate().filter(|(_, factor)| factor.0 != 0) {
            self.subtract_multiple(&mut result[shift..], c, factor);
        }
        trimmed(result)
    }

    /// The quotient and the remainder by a divisor that is not zero.
    pub(super) fn divide(self, a: &[Residue], divisor: &[Residue]) -> (Polynomial, Polynomial) {
        let scale = self.inverse_of_lead(divisor);
        let mut rest = a.to_vec();
        let mut quotient = vec![Residue(0); (a.len() + 1).saturating_sub(divisor.len())];
        for (shift, factor) in quotient.iter_mut().enumerate().rev() {
            *factor = self.0.mul(&rest[shift + divisor.len() - 1], &scale);
            if factor.0 != 0 {
                self.subtract_multiple(&mut rest[shift..], divisor, *factor);
            }
        }
        (trimmed(quotient), trimmed(rest))
    }

    pub(super) fn mul_mod(self, a: &[Residue], b: &[Residue], modulus: &[Residue]) -> Polynomial {
        let negated: Polynomial = a.iter().map(|value| self.0.neg(value)).collect();
        self.divide(&self.sub_product(&[], &negated, b), modulus).1
    }

    pub(super) fn pow_mod(self, base: &[Residue], power: u128, modulus: &[Residue]) -> Polynomial {
        (0..u128::BITS - power.leading_zeros()).rev().fold(vec![Residue(1)], |result, bit| {
            let square = self.mul_mod(&result, &result, modulus);
            if power >> bit & 1 == 1 { self.mul_mod(&square, base, modulus) } else { square }
        })
    }

    /// The monic gcd of `a` and `modulus`, and what multiplies `a` to give it modulo `modulus`.
    pub(super) fn gcd(self, a: &[Residue], modulus: &[Residue]) -> (Polynomial, Polynomial) {
        let mut previous = modulus.to_vec();
        let mut previous_cofactor = Vec::new();
        let mut rest = a.to_vec();
        let mut cofactor = vec![Residue(1)];
        while !rest.is_empty() {
            let (quotient, next) = self.divide(&previous, &rest);
            let next_cofactor = self.sub_product(&previous_cofactor, &quotient, &cofactor);
            previous = replace(&mut rest, next);
            previous_cofactor = replace(&mut cofactor, next_cofactor);
        }
        (self.monic(&previous), self.over_lead_of(&previous_cofactor, &previous))
    }
}
