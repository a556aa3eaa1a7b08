//! What a sweep leaves in its block, and how that becomes rows.

use std::iter::zip;

use itertools::Itertools;
use sigbasis_field::lanes::{LaneArithmetic, LaneSet};

use crate::row::{Column, Row, RowBuilder};

/// Terms are picked out one by one if fewer than one of this many entries is not zero.
const SPARSE: usize = 3;

/// The columns that are not zero, each with the lanes in which it is not.
#[derive(Default)]
pub(super) struct Kept {
    columns: Vec<Column>,
    live: Vec<LaneSet>,
}

impl Kept {
    #[inline]
    pub(super) fn push(&mut self, column: Column, live: LaneSet) {
        self.columns.push(column);
        self.live.push(live);
    }

    pub(super) fn columns(&self) -> &[Column] {
        &self.columns
    }

    pub(super) fn clear(&mut self) {
        self.columns.clear();
        self.live.clear();
    }

    /// A row for each of `leads`, which may give it a monic leading term. `take` is called for the
    /// vector of every column.
    pub(super) fn take_rows<A: LaneArithmetic>(
        &mut self,
        lanes: &A,
        leads: &[Option<Column>],
        take: impl FnMut(Column) -> A::Vector,
    ) -> Vec<Row<A::Entry>> {
        let terms: usize = self.live.iter().map(|live| live.len()).sum();
        let rows = if SPARSE * terms < self.columns.len() * A::LANES {
            self.pick_terms(lanes, leads, take)
        } else {
            self.transpose(lanes, leads, take)
        };
        self.clear();
        rows
    }

    fn pick_terms<A: LaneArithmetic>(
        &self,
        lanes: &A,
        leads: &[Option<Column>],
        mut take: impl FnMut(Column) -> A::Vector,
    ) -> Vec<Row<A::Entry>> {
        let mut rows = vec![Row::default(); leads.len()];
        for (row, lead) in zip(&mut rows, leads) {
            lead.iter().for_each(|&lead| row.push(lead, lanes.one()));
        }
        for (&column, &live) in zip(&self.columns, &self.live) {
            let vector = take(column);
            for lane in (live - LaneSet::starting_at(leads.len())).iter() {
                rows[lane].push(column, lanes.get(&vector, lane));
            }
        }
        rows.iter_mut().for_each(Row::shrink_to_fit);
        rows
    }

    fn transpose<A: LaneArithmetic>(
        &self,
        lanes: &A,
        leads: &[Option<Column>],
        take: impl FnMut(Column) -> A::Vector,
    ) -> Vec<Row<A::Entry>> {
        let mut entries = Vec::with_capacity(self.columns.len() * A::LANES);
        for vector in self.columns.iter().copied().map(take) {
            entries.extend((0..A::LANES).map(|lane| lanes.get(&vector, lane)));
        }
        let survivors = self.live.iter().fold(LaneSet::EMPTY, |all, &live| all | live);
        let mut builder = RowBuilder::with_capacity(self.columns.len() + 1);
        let row = |(lane, lead): (usize, &Option<Column>)| {
            builder.extend_nonzero(lead.map(|lead| (lead, lanes.one())));
            if survivors.contains(lane) {
                let in_lane = entries.chunks_exact(A::LANES).map(|entries| entries[lane]);
                builder.extend_nonzero(self.columns.iter().copied().zip(in_lane));
            }
            builder.finish()
        };
        leads.iter().enumerate().map(row).collect_vec()
    }
}
