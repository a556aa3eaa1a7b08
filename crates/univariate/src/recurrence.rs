use sigbasis_field::{Field, PrimeField, Residue};

use super::Univariate;
use crate::dot::dot;

/// The shortest linear recurrence of a growing sequence, by Berlekamp and Massey.
pub struct Recurrence {
    field: PrimeField,
    sequence: Vec<Residue>,
    /// Monic, and orthogonal to every window of the sequence.
    polynomial: Univariate,
    /// What `polynomial` was before its degree last rose.
    previous: Univariate,
    /// The inverse of the error by which `previous` failed.
    previous_inverse_error: Residue,
}

impl Recurrence {
    pub fn new(field: PrimeField) -> Self {
        Self {
            field,
            sequence: Vec::new(),
            polynomial: vec![field.one()],
            previous: Vec::new(),
            previous_inverse_error: field.one(),
        }
    }

    pub fn push(&mut self, term: Residue) {
        let (field, degree) = (&self.field, self.degree());
        self.sequence.push(term);
        let window = self.sequence.len() - 1 - degree;
        let error = dot(field, &self.polynomial, &self.sequence[window..]);
        if field.is_zero(&error) {
            return;
        }
        // `previous` failed on the window at `degree - 1`; shifting lines the two failures up.
        let factor = field.mul(&error, &self.previous_inverse_error);
        let mut corrected = vec![field.zero(); (window + 1).saturating_sub(degree)];
        corrected.extend(&self.polynomial);
        let overlap = corrected[degree.saturating_sub(window + 1)..].iter_mut().zip(&self.previous);
        overlap.for_each(|(c, previous)| *c = field.sub(c, &field.mul(&factor, previous)));
        let replaced = std::mem::replace(&mut self.polynomial, corrected);
        if window >= degree {
            self.previous = replaced;
            self.previous_inverse_error = field.inverse(&error).unwrap_or_default();
        }
    }

    pub fn degree(&self) -> usize {
        self.polynomial.len() - 1
    }

    /// How many terms have confirmed the recurrence, beyond those that determine it.
    pub fn confirmations(&self) -> usize {
        self.sequence.len().saturating_sub(2 * self.degree())
    }

    pub fn polynomial(&self) -> &[Residue] {
        &self.polynomial
    }

    /// Write the complete series `Σ sequence[k] / T^(k+1)` as `N / polynomial`. This is the inverse
    /// of `N` modulo `polynomial`, since `previous` is the denominator of the convergent before.
    pub fn numerator_inverse(&self) -> Univariate {
        self.previous.iter().map(|c| self.field.mul(c, &self.previous_inverse_error)).collect()
    }
}
