//! From tasks to the rows of a matrix.

use sigbasis_field::lanes::Entry;
use sigbasis_matrix::{Multiple, PolynomialId, Store};
use sigbasis_monomial::packed::{Interner, Layout, Packed};

use crate::basis::Basis;
use crate::pairs::Task;

/// The rows of a matrix, and the reducers that stand for the other sides of its pairs.
pub(crate) struct Selection {
    pub(crate) rows: Vec<Multiple>,
    lcms: Interner,
    /// For each lcm.
    reducers: Vec<PolynomialId>,
    /// Of an lcm. Most monomials of a matrix lie below it, and need no look-up.
    lowest_degree: u32,
}

impl Selection {
    /// Of all the sides of the pairs with one lcm, the shortest is the reducer and the others are rows.
    pub(crate) fn new<C: Entry>(
        layout: &Layout,
        store: &Store<C>,
        basis: &Basis,
        tasks: Vec<Task>,
    ) -> Self {
        let mut rows = Vec::new();
        let mut sides = Vec::new();
        let mut lcms = Interner::new(layout);
        for task in tasks {
            match task {
                Task::Polynomial(polynomial) => {
                    rows.push(Multiple { polynomial, lead: store.lead(polynomial).into() });
                }
                Task::Pair { ends, lcm } => {
                    let lcm = lcms.intern(&lcm) as usize;
                    sides.extend(ends.map(|end| (lcm, basis.element(end).polynomial)));
                }
            }
        }
        sides.sort_unstable_by_key(|&(lcm, side)| (lcm, store.length(side), side));
        sides.dedup();
        let mut reducers = Vec::new();
        for sides in sides.chunk_by(|a, b| a.0 == b.0) {
            let (lcm, shortest) = sides[0];
            reducers.push(shortest);
            for &(_, polynomial) in &sides[1..] {
                rows.push(Multiple { polynomial, lead: lcms.list()[lcm].into() });
            }
        }
        // Rows with near leads meet the same reducers, so they should share a block.
        rows.sort_by(|a, b| layout.compare(&a.lead, &b.lead));
        let lowest_degree = lcms.list().iter().map(|lcm| layout.degree(lcm)).min();
        Self { rows, lcms, reducers, lowest_degree: lowest_degree.unwrap_or(u32::MAX) }
    }

    /// The side that reduces the others, if `monomial` is an lcm.
    #[inline]
    pub(crate) fn reducer(&self, layout: &Layout, monomial: &Packed) -> Option<PolynomialId> {
        if layout.degree(monomial) < self.lowest_degree {
            return None;
        }
        self.lcms.find(monomial).map(|lcm| self.reducers[lcm as usize])
    }
}
