//! What a sweep keeps of its block, and how that becomes rows.

use std::iter::zip;

use sigbasis_field::lanes::{LaneArithmetic, LaneSet};

use crate::row::{Column, Row};

/// The terms of each lane. Their memory serves one sweep after another.
#[derive(Debug)]
pub(super) struct Kept<A: LaneArithmetic>(Vec<Vec<(Column, A::Entry)>>);

impl<A: LaneArithmetic> Default for Kept<A> {
    fn default() -> Self {
        Self(vec![Vec::new(); A::LANES])
    }
}

impl<A: LaneArithmetic> Kept<A> {
    /// Keeps the entries that a settled vector has in its `live` lanes.
    #[inline]
    pub(super) fn push(&mut self, lanes: &A, column: Column, vector: &A::Vector, live: LaneSet) {
        let terms = &mut self.0[..A::LANES];
        live.for_each_below(A::LANES, |lane| terms[lane].push((column, lanes.get(vector, lane))));
    }

    /// A row for each of `leads`, which may give it a monic leading term. Other lanes are dropped.
    pub(super) fn take_rows(&mut self, lanes: &A, leads: &[Option<Column>]) -> Vec<Row<A::Entry>> {
        let row = |(lead, terms): (&Option<Column>, &Vec<(Column, A::Entry)>)| Row {
            columns: lead.iter().copied().chain(terms.iter().map(|term| term.0)).collect(),
            coefficients: (lead.iter().map(|_| lanes.one()))
                .chain(terms.iter().map(|term| term.1))
                .collect(),
        };
        let rows = zip(leads, &self.0).map(row).collect();
        self.0.iter_mut().for_each(Vec::clear);
        rows
    }
}
