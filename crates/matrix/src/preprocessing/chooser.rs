use std::cmp::Ordering;

use sigbasis_field::lanes::Entry;
use sigbasis_monomial::packed::{DivisorIndex, Layout, Packed};

use crate::storage::{PolynomialId, Store};

/// Finds the best reducer of a monomial, as the first divisor in an index that is sorted by merit.
#[derive(Debug, Default)]
pub struct Chooser {
    polynomials: Vec<PolynomialId>,
    leads: DivisorIndex,
}

impl Chooser {
    /// Chooses among `polynomials`, by the lowest `priority` first.
    ///
    /// Next comes the lowest degree, since those polynomials are short. Then comes the largest
    /// leading monomial, which leaves small variables in the multiplier. Tails multiplied by those
    /// stay near the staircase, and bring the fewest further reducers with them.
    pub fn new<C: Entry, P: Ord>(
        layout: &Layout,
        store: &Store<C>,
        polynomials: impl Iterator<Item = PolynomialId>,
        priority: impl Fn(PolynomialId) -> P,
    ) -> Self {
        let merit = |a: &Packed, b: &Packed| -> Ordering {
            layout.degree(a).cmp(&layout.degree(b)).then_with(|| layout.compare(b, a))
        };
        Self::sorted(layout, store, polynomials, |a, b| {
            priority(a).cmp(&priority(b)).then_with(|| merit(store.lead(a), store.lead(b)))
        })
    }

    /// Chooses the shortest, as suits sparse matrices. Of equally long ones it takes the one whose
    /// lead has the least of the first variables, which on noon-n saves a seventh of the updates.
    /// It serves sibling crates, and is no part of the promise.
    #[doc(hidden)]
    pub fn by_length<C: Entry>(
        layout: &Layout,
        store: &Store<C>,
        polynomials: impl Iterator<Item = PolynomialId>,
    ) -> Self {
        let exponents = |polynomial| layout.exponents(store.lead(polynomial));
        Self::sorted(layout, store, polynomials, |a, b| {
            store.length(a).cmp(&store.length(b)).then_with(|| exponents(a).cmp(exponents(b)))
        })
    }

    fn sorted<C: Entry>(
        layout: &Layout,
        store: &Store<C>,
        polynomials: impl Iterator<Item = PolynomialId>,
        compare: impl Fn(PolynomialId, PolynomialId) -> Ordering,
    ) -> Self {
        let mut polynomials: Vec<_> = polynomials.collect();
        polynomials.sort_by(|&a, &b| compare(a, b));
        let mut leads = DivisorIndex::default();
        polynomials.iter().for_each(|&polynomial| leads.push(layout, store.lead(polynomial)));
        Self { polynomials, leads }
    }

    /// The best polynomial whose leading monomial divides `monomial`.
    #[inline]
    pub fn choose(&self, monomial: &Packed) -> Option<PolynomialId> {
        self.leads.first_divisor(monomial).map(|place| self.polynomials[place])
    }
}
