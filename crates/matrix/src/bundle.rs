//! Bundles: rows that are stored densely over one shared list of columns.
//!
//! The elements of one degree mostly have the same monomials. Once they share a list, a monomial
//! multiple of all of them needs one look-up for each entry of the list rather than for each term,
//! and they can be subtracted together as a panel.

use itertools::Itertools;
use sigbasis_field::lanes::Coefficient;

use crate::{Column, Row};

/// How many bundles a row may choose from.
const OPEN: usize = u32::BITS as usize;

/// How many of a row's terms vote on its bundle.
const SAMPLE: usize = 24;

/// A bundle may store a zero for every term beyond this many in each row. A zero brings a
/// needless column into matrices, and short rows, which have many different multipliers, do not repay that.
const SHORT: usize = 48;

/// Monic rows over one support.
#[derive(Debug)]
pub(crate) struct Bundle<C> {
    /// The columns of all the tails, increasing.
    pub(crate) support: Vec<Column>,
    /// By increasing leading column.
    pub(crate) members: Vec<Member<C>>,
}

#[derive(Debug)]
pub(crate) struct Member<C> {
    /// Its place among the rows that were bundled.
    pub(crate) row: usize,
    /// A coefficient, perhaps zero, for each column of the support after its leading one.
    pub(crate) tail: Box<[C]>,
}

#[derive(Default)]
struct Draft {
    support: Vec<Column>,
    rows: Vec<usize>,
    terms: usize,
    entries: usize,
}

/// Sorts rows into bundles. It keeps a table as wide as the matrix, which is clear between calls.
#[derive(Debug, Default)]
pub(crate) struct Bundler {
    /// For each column, the open drafts that have it. Later, its place in the support in hand.
    table: Vec<u32>,
}

impl Bundler {
    /// Bundles the rows that are not zero, greedily, so that few stored entries are padding.
    pub(crate) fn bundle<C: Coefficient>(&mut self, rows: &[Row<C>]) -> Vec<Bundle<C>> {
        self.bundle_before(rows, Column::MAX)
    }

    /// As [`bundle`](Self::bundle), for the rows that lead before column `end`.
    pub(crate) fn bundle_before<C: Coefficient>(
        &mut self,
        rows: &[Row<C>],
        end: Column,
    ) -> Vec<Bundle<C>> {
        let width = rows
            .iter()
            .filter_map(|row| row.columns.last())
            .max()
            .map_or(0, |&last| last as usize + 1);
        self.table.resize(width.max(self.table.len()), 0);

        let mut drafts: Vec<Draft> = Vec::new();
        // The draft in each seat, and when it was last joined.
        let mut seats: Vec<(usize, usize)> = Vec::new();
        let by_lead = rows
            .iter()
            .enumerate()
            .filter_map(|(index, row)| Some((row.lead().filter(|&lead| lead < end)?, index)))
            .sorted_unstable();
        for (time, (lead, index)) in by_lead.enumerate() {
            let tail = &rows[index].columns[1..];
            let fitting = self
                .vote(tail)
                .filter(|&seat| self.join(&mut drafts[seats[seat].0], seat, lead, tail));
            let seat = fitting.unwrap_or_else(|| {
                let seat = self.vacate(&mut seats, &drafts);
                seats[seat].0 = drafts.len();
                drafts.push(Draft {
                    support: tail.to_vec(),
                    rows: Vec::new(),
                    terms: tail.len(),
                    entries: tail.len(),
                });
                tail.iter().for_each(|&column| self.table[column as usize] |= 1 << seat);
                seat
            });
            seats[seat].1 = time;
            drafts[seats[seat].0].rows.push(index);
        }
        let bundles = drafts.into_iter().map(|draft| self.fill(draft, rows)).collect_vec();
        bundles
            .iter()
            .flat_map(|bundle| &bundle.support)
            .for_each(|&column| self.table[column as usize] = 0);
        bundles
    }

    /// The seat whose draft has the most of a sample of `tail`.
    fn vote(&self, tail: &[Column]) -> Option<usize> {
        let mut votes = [0_u32; OPEN];
        for &column in tail.iter().step_by(tail.len() / SAMPLE + 1) {
            let seats = self.table[column as usize];
            votes.iter_mut().enumerate().for_each(|(seat, votes)| *votes += seats >> seat & 1);
        }
        votes.iter().position_max().filter(|&seat| votes[seat] > 0)
    }

    /// Adds a tail to a draft, unless that would store too many zeros.
    fn join(&mut self, draft: &mut Draft, seat: usize, lead: Column, tail: &[Column]) -> bool {
        let new =
            tail.iter().filter(|&&column| self.table[column as usize] >> seat & 1 == 0).count();
        let length =
            draft.support.len() - draft.support.partition_point(|&column| column <= lead) + new;
        // Rows come by increasing lead, so a new column lengthens every earlier member.
        let (terms, entries) =
            (draft.terms + tail.len(), draft.entries + new * draft.rows.len() + length);
        let padding = terms.saturating_sub(SHORT * (draft.rows.len() + 1));
        if length > 3 * tail.len() || entries > terms + padding {
            return false;
        }
        (draft.terms, draft.entries) = (terms, entries);
        if new > 0 {
            draft.support.extend(
                tail.iter().filter(|&&column| self.table[column as usize] >> seat & 1 == 0),
            );
            draft.support.sort();
            tail.iter().for_each(|&column| self.table[column as usize] |= 1 << seat);
        }
        true
    }

    /// A free seat: a new one, or that of the draft that has waited longest.
    fn vacate(&mut self, seats: &mut Vec<(usize, usize)>, drafts: &[Draft]) -> usize {
        let stalest =
            seats.iter().position_min_by_key(|seat| seat.1).filter(|_| seats.len() == OPEN);
        let Some(seat) = stalest else {
            seats.push((0, 0));
            return seats.len() - 1;
        };
        drafts[seats[seat].0]
            .support
            .iter()
            .for_each(|&column| self.table[column as usize] &= !(1 << seat));
        seat
    }

    fn fill<C: Coefficient>(
        &mut self,
        Draft { support, rows: members, .. }: Draft,
        rows: &[Row<C>],
    ) -> Bundle<C> {
        support.iter().zip(0..).for_each(|(&column, place)| self.table[column as usize] = place);
        let member = |row: usize| {
            let Row { columns, coefficients } = &rows[row];
            let start = support.partition_point(|&column| column <= columns[0]);
            let mut tail = vec![C::default(); support.len() - start];
            for (&column, &coefficient) in columns.iter().zip(coefficients).skip(1) {
                tail[self.table[column as usize] as usize - start] = coefficient;
            }
            Member { row, tail: tail.into() }
        };
        let members = members.into_iter().map(member).collect();
        Bundle { support, members }
    }
}
