//! Plain Gaussian elimination, as a judge that shares nothing with the engines.

use std::collections::BTreeMap;

use itertools::Itertools;
use sigbasis_field::{Field, PrimeField, Residue};
use sigbasis_monomial::Monomial;
use sigbasis_poly::{Polynomial, Ring};

use crate::support::Poly;

/// A term of a vector of polynomials. They sort by degree first.
type Term = (u32, usize, Vec<(usize, u32)>);

/// The span of some vectors of polynomials, over the field.
pub(crate) struct Span {
    field: PrimeField,
    /// What each entry adds to the degree of its terms.
    shifts: Vec<u32>,
    /// Monic vectors, by their largest term.
    pivots: BTreeMap<Term, BTreeMap<Term, Residue>>,
}

impl Span {
    pub(crate) fn new(field: PrimeField, shifts: Vec<u32>) -> Self {
        Self { field, shifts, pivots: BTreeMap::new() }
    }

    /// The dimension of the part of degree at most `degree`.
    pub(crate) fn dimension_up_to(&self, degree: u32) -> usize {
        self.pivots.keys().filter(|term| term.0 <= degree).count()
    }

    pub(crate) fn contains(&self, vector: &[Poly]) -> bool {
        self.reduced(vector).is_empty()
    }

    /// Whether the vector is new.
    pub(crate) fn insert(&mut self, vector: &[Poly]) -> bool {
        let mut terms = self.reduced(vector);
        let Some((lead, coefficient)) = terms.last_key_value() else { return false };
        let lead = lead.clone();
        let scale = self.field.inverse(coefficient).unwrap();
        terms.values_mut().for_each(|value| *value = self.field.mul(value, &scale));
        self.pivots.insert(lead, terms);
        true
    }

    fn reduced(&self, vector: &[Poly]) -> BTreeMap<Term, Residue> {
        let field = &self.field;
        let mut terms = BTreeMap::new();
        for (place, entry) in vector.iter().enumerate() {
            for (&coefficient, monomial) in entry.terms() {
                let powers = monomial.powers().iter().map(|power| (power.0.index(), power.1));
                let degree = monomial.degree() + self.shifts[place];
                terms.insert((degree, place, powers.collect()), coefficient);
            }
        }
        while let Some((lead, &factor)) = terms.last_key_value()
            && let Some(pivot) = self.pivots.get(lead)
        {
            for (term, value) in pivot {
                let old = terms.remove(term).unwrap_or(field.zero());
                let new = field.sub(&old, &field.mul(&factor, value));
                terms.extend((!field.is_zero(&new)).then(|| (term.clone(), new)));
            }
        }
        terms
    }
}

/// The monomials of degree at most `degree`, as polynomials.
pub(crate) fn monomials_up_to(ring: &Ring<PrimeField>, degree: u32) -> Vec<Poly> {
    let exponents = ring.names().iter().map(|_| 0..=degree).multi_cartesian_product();
    let low = exponents.filter(|exponents| exponents.iter().sum::<u32>() <= degree);
    let term = |exponents| (ring.field().one(), Monomial::from_exponents(exponents).unwrap());
    low.map(|exponents| Polynomial::new(ring, [term(exponents)]).unwrap()).collect()
}
