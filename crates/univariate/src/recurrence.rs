//! Linear recurrences, by the algorithm of Berlekamp and Massey.

use std::iter::repeat_n;

use sigbasis_field::FiniteField;

use crate::ring::Univariate;

/// The shortest linear recurrence that some growing sequences have in common, after Feng and Tzeng.
///
/// One sequence determines a recurrence of degree `d` after `2d` terms, and `m` unrelated ones after
/// `d + d/m` terms each.
#[derive(Debug)]
pub struct Recurrence<'a, F: FiniteField> {
    field: &'a F,
    /// Monic, and orthogonal to every window of every sequence.
    polynomial: Univariate<F>,
    sequences: Vec<Sequence<F>>,
}

#[derive(Debug)]
struct Sequence<F: FiniteField> {
    terms: Vec<F::Element>,
    /// The recurrence as it was when a term of this sequence last raised its degree.
    corrector: Univariate<F>,
    /// Minus the inverse of the error by which the corrector failed.
    scale: F::Element,
    /// The least degree of a recurrence that the corrector can mend at the next term.
    reach: usize,
}

impl<'a, F: FiniteField> Recurrence<'a, F> {
    /// The recurrence of this many empty sequences.
    pub fn new(field: &'a F, sequences: usize) -> Self {
        let empty =
            |_| Sequence { terms: Vec::new(), corrector: Vec::new(), scale: field.one(), reach: 1 };
        Self {
            field,
            polynomial: vec![field.one()],
            sequences: (0..sequences).map(empty).collect(),
        }
    }

    /// Appends one term to each sequence.
    pub fn push(&mut self, terms: &[F::Element]) {
        debug_assert_eq!(terms.len(), self.sequences.len());
        for (sequence, term) in self.sequences.iter_mut().zip(terms) {
            sequence.terms.push(term.clone());
            sequence.mend(&mut self.polynomial, self.field);
            sequence.reach += 1;
        }
    }

    /// The monic polynomial whose coefficients are those of the recurrence.
    pub fn polynomial(&self) -> &[F::Element] {
        &self.polynomial
    }

    /// Its degree.
    pub fn degree(&self) -> usize {
        self.polynomial.len() - 1
    }

    /// Every recurrence of the terms so far that is no multiple of this one has at least this degree.
    pub fn rival_degree(&self) -> usize {
        self.sequences.iter().map(|sequence| sequence.reach).min().unwrap_or(usize::MAX)
    }
}

impl<F: FiniteField> Sequence<F> {
    /// Makes `polynomial` orthogonal to the last window too.
    fn mend(&mut self, polynomial: &mut Univariate<F>, field: &F) {
        let Some(start) = self.terms.len().checked_sub(polynomial.len()) else { return };
        let error = field.dot(polynomial, &self.terms[start..]);
        if field.is_zero(&error) {
            return;
        }
        let factor = field.mul(&error, &self.scale);
        let degree = polynomial.len() - 1;
        if let Some(shift) = degree.checked_sub(self.reach) {
            return field.add_multiple(&mut polynomial[shift..], &factor, &self.corrector);
        }
        let mut raised = Vec::with_capacity(self.reach + 1);
        raised.extend(repeat_n(field.zero(), self.reach - degree));
        raised.extend_from_slice(polynomial);
        field.add_multiple(&mut raised, &factor, &self.corrector);
        self.corrector = std::mem::replace(polynomial, raised);
        self.scale = field.inverse(&field.neg(&error)).unwrap_or(field.zero());
        self.reach = degree;
    }
}
