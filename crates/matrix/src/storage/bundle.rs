//! Bundles: rows that are stored densely over one shared list of columns.
//!
//! The elements of one degree mostly have the same monomials. Once they share a list, a monomial
//! multiple of all of them needs one look-up for each entry of the list rather than for each term,
//! and they can be subtracted together as a panel. The price is *padding*: the zeros that are stored.

use std::iter::zip;

use itertools::Itertools;

use crate::row::{Column, Row};

/// How many drafts are open to a new row: one for each bit of a table's entry.
const OPEN_DRAFTS: usize = u32::BITS as usize;

/// How many of a row's terms vote on its bundle.
const SAMPLE: usize = 24;

/// A bundle may store a zero for every term beyond this many in each row. A zero brings a needless
/// column into matrices, and short rows, which have many different multipliers, do not repay that.
const SHORT_ROW: usize = 48;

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
    pub(crate) lead: Column,
    /// A coefficient, perhaps zero, for each column of the support after `lead`.
    pub(crate) tail: Box<[C]>,
}

/// A bundle without its coefficients, which rows may still join.
struct Draft {
    support: Vec<Column>,
    rows: Vec<usize>,
    /// The terms of the rows' tails, and their zeros by chance.
    terms: usize,
    /// Those and the padding.
    entries: usize,
}

/// Over a field of `q` elements, one entry in `q` of a dense row is zero by chance. Such zeros are no
/// sign that rows have different monomials, so they do not count as padding.
#[derive(Clone, Copy, Default)]
struct Chance {
    /// `q - 1`, if it is small.
    units: Option<usize>,
}

impl Chance {
    /// The coefficients of a long row show whether there are few to choose from.
    fn of<C: Eq>(rows: &[Row<C>]) -> Self {
        let sample = rows.iter().find_map(|row| row.coefficients.get(..SHORT_ROW));
        let distinct = sample.map(|sample| {
            (0..SHORT_ROW).filter(|&place| !sample[..place].contains(&sample[place])).count()
        });
        Self { units: distinct.filter(|&distinct| distinct < SHORT_ROW / 8) }
    }

    /// The length of a dense row with this many terms.
    fn dense_length(self, terms: usize) -> usize {
        terms + self.units.map_or(0, |units| terms / units)
    }
}

/// The place of an open draft, which is also its bit in the table.
#[derive(Clone, Copy)]
struct Seat(usize);

impl Seat {
    fn bit(self) -> u32 {
        1 << self.0
    }
}

/// Sorts rows into bundles.
#[derive(Debug, Default)]
pub(crate) struct Bundler {
    /// For each column, the seats whose draft has it; later, its place in the support in hand. It is
    /// all zero between calls.
    table: Vec<u32>,
}

impl Bundler {
    /// Bundles the rows that lead before column `end`, greedily, so that there is little padding.
    pub(crate) fn bundle<C: Copy + Default + Eq>(
        &mut self,
        rows: &[Row<C>],
        end: Column,
    ) -> Vec<Bundle<C>> {
        let columns = rows.iter().map(|row| &row.columns[..]).collect_vec();
        let drafts = self.draft(&columns, end, Chance::of(rows));
        drafts.into_iter().map(|draft| self.fill(draft, rows)).collect()
    }

    fn draft(&mut self, rows: &[&[Column]], end: Column, chance: Chance) -> Vec<Draft> {
        let last_column = rows.iter().filter_map(|row| row.last()).max();
        let width = last_column.map_or(0, |&last| last as usize + 1);
        self.table.resize(width.max(self.table.len()), 0);

        let leading = rows.iter().positions(|row| row.first().is_some_and(|&lead| lead < end));
        let mut drafting = Drafting { table: &mut self.table, chance, ..Drafting::default() };
        for place in leading.sorted_by_key(|&place| rows[place][0]) {
            drafting.add(place, rows[place][0], &rows[place][1..]);
        }
        drafting.finish()
    }

    fn fill<C: Copy + Default + Eq>(&mut self, draft: Draft, rows: &[Row<C>]) -> Bundle<C> {
        let support = draft.support;
        for (&column, place) in zip(&support, 0..) {
            self.table[column as usize] = place;
        }
        let member = |place: usize| {
            let row = &rows[place];
            let lead = row.columns[0];
            let start = support.partition_point(|&column| column <= lead);
            if row.columns.len() - 1 == support.len() - start {
                return Member { row: place, lead, tail: row.coefficients[1..].into() };
            }
            let mut tail = vec![C::default(); support.len() - start];
            for (column, coefficient) in row.terms().skip(1) {
                tail[self.table[column as usize] as usize - start] = coefficient;
            }
            Member { row: place, lead, tail: tail.into() }
        };
        let members = draft.rows.into_iter().map(member).collect();
        support.iter().for_each(|&column| self.table[column as usize] = 0);
        Bundle { support, members }
    }
}

/// The drafts of one call. Rows come by increasing lead.
#[derive(Default)]
struct Drafting<'a> {
    table: &'a mut [u32],
    chance: Chance,
    open: Vec<Draft>,
    /// The seats, from the one that has waited longest for a row to the one that took the last.
    by_recency: Vec<Seat>,
    closed: Vec<Draft>,
    /// Those of the tail in hand that its draft lacks.
    new_columns: Vec<Column>,
}

impl Drafting<'_> {
    fn add(&mut self, row: usize, lead: Column, tail: &[Column]) {
        let joined = self.best_seat(tail).filter(|&seat| self.try_to_join(seat, lead, tail));
        let seat = joined.unwrap_or_else(|| self.start_draft(tail));
        self.open[seat.0].rows.push(row);
        self.by_recency.retain(|other| other.0 != seat.0);
        self.by_recency.push(seat);
    }

    /// The seat whose draft has the most of a sample of `tail`.
    fn best_seat(&self, tail: &[Column]) -> Option<Seat> {
        let mut votes = [0_u32; OPEN_DRAFTS];
        for &column in tail.iter().step_by(tail.len() / SAMPLE + 1) {
            let seats = self.table[column as usize];
            for (seat, votes) in votes.iter_mut().enumerate() {
                *votes += u32::from(seats & Seat(seat).bit() != 0);
            }
        }
        votes.iter().position_max().filter(|&seat| votes[seat] > 0).map(Seat)
    }

    /// Adds a tail to a draft, unless that would store too many zeros.
    fn try_to_join(&mut self, seat: Seat, lead: Column, tail: &[Column]) -> bool {
        let draft = &mut self.open[seat.0];
        self.new_columns.clear();
        if !draft.support.ends_with(tail) {
            let is_new = |column: Column| self.table[column as usize] & seat.bit() == 0;
            select_into(&mut self.new_columns, tail, is_new);
        }
        let new = self.new_columns.len();
        let known = draft.support.len() - draft.support.partition_point(|&column| column <= lead);
        let length = self.chance.dense_length(tail.len());
        let terms = draft.terms + length;
        // A new column comes after the lead of every earlier member, and so lengthens each.
        let entries = draft.entries + new * draft.rows.len() + known + new;
        let allowed_padding = terms.saturating_sub(SHORT_ROW * (draft.rows.len() + 1));
        if known + new > 3 * length || entries > terms + allowed_padding {
            return false;
        }
        draft.terms = terms;
        draft.entries = entries;
        if new > 0 {
            merge(&mut draft.support, &self.new_columns);
            self.new_columns.iter().for_each(|&column| self.table[column as usize] |= seat.bit());
        }
        true
    }

    /// Seats a new draft, if need be in place of the one that has waited longest.
    fn start_draft(&mut self, tail: &[Column]) -> Seat {
        let draft = Draft {
            support: tail.to_vec(),
            rows: Vec::new(),
            terms: self.chance.dense_length(tail.len()),
            entries: tail.len(),
        };
        let seat = if self.open.len() < OPEN_DRAFTS {
            self.open.push(draft);
            Seat(self.open.len() - 1)
        } else {
            let seat = self.by_recency[0];
            let stalest = std::mem::replace(&mut self.open[seat.0], draft);
            self.close(seat, stalest);
            seat
        };
        self.mark(seat, tail);
        seat
    }

    fn mark(&mut self, seat: Seat, columns: &[Column]) {
        columns.iter().for_each(|&column| self.table[column as usize] |= seat.bit());
    }

    fn close(&mut self, seat: Seat, draft: Draft) {
        draft.support.iter().for_each(|&column| self.table[column as usize] &= !seat.bit());
        self.closed.push(draft);
    }

    fn finish(mut self) -> Vec<Draft> {
        for (place, draft) in std::mem::take(&mut self.open).into_iter().enumerate() {
            self.close(Seat(place), draft);
        }
        self.closed
    }
}

/// Fills `selected` with the columns that pass a test. Those come unpredictably, so each column is
/// written, and one that fails is overwritten by the next.
fn select_into(selected: &mut Vec<Column>, columns: &[Column], test: impl Fn(Column) -> bool) {
    selected.resize(columns.len(), 0);
    let mut count = 0;
    for &column in columns {
        selected[count] = column;
        count += usize::from(test(column));
    }
    selected.truncate(count);
}

/// Merges two increasing lists, from the end.
fn merge(columns: &mut Vec<Column>, new: &[Column]) {
    let mut old = columns.len();
    let mut new = new;
    columns.resize(old + new.len(), 0);
    while let (Some(&last_new), Some(&last_old)) = (new.last(), columns[..old].last()) {
        columns[old + new.len() - 1] = last_old.max(last_new);
        old -= usize::from(last_old > last_new);
        new = &new[..new.len() - usize::from(last_old < last_new)];
    }
    columns[..new.len()].copy_from_slice(new);
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{random_rows, row};

    /// The rows that the bundles hold, each with its place.
    fn unbundled(bundles: &[Bundle<i16>]) -> Vec<(usize, Row<i16>)> {
        let mut rows = Vec::new();
        for Bundle { support, members } in bundles {
            for member in members {
                let columns = &support[support.len() - member.tail.len()..];
                let tail = zip(columns, &member.tail).filter(|term| *term.1 != 0);
                let (columns, coefficients) = [(&member.lead, &1)].into_iter().chain(tail).unzip();
                rows.push((member.row, Row { columns, coefficients }));
            }
        }
        rows.sort_by_key(|entry| entry.0);
        rows
    }

    #[test]
    fn bundles_hold_each_row_whole() {
        let mut bundler = Bundler::default();
        for percent in [2, 30, 70, 100] {
            let rows = random_rows(percent, 100, 300, percent as u8);
            let bundles = bundler.bundle(&rows, Column::MAX);
            assert_eq!(unbundled(&bundles), rows.into_iter().enumerate().collect_vec());
            assert!(bundler.table.iter().all(|&entry| entry == 0));
        }
    }

    #[test]
    fn long_rows_share_a_support_at_the_price_of_padding_and_short_ones_do_not() {
        let with_a_gap = |length: usize, gap: usize| {
            row(&(0..length)
                .map(|column| i16::from(column != gap) * (column as i16 + 1))
                .collect_vec())
        };
        let count = |length| {
            let rows = [with_a_gap(length, 3), with_a_gap(length, 4)];
            Bundler::default().bundle(&rows, Column::MAX).len()
        };
        assert_eq!((count(100), count(10)), (1, 2));
    }

    #[test]
    fn half_empty_rows_share_a_support_only_where_chance_explains_it() {
        let count = |units: i16| {
            let mut random = fastrand::Rng::with_seed(0);
            let mut entry = || i16::from(random.bool()) * random.i16(1..=units);
            let rows = (0..40).map(|_| row(&(0..400).map(|_| entry()).collect_vec()));
            Bundler::default().bundle(&rows.collect_vec(), Column::MAX).len()
        };
        assert_eq!(count(1), 1);
        assert!(count(1000) > 5);
    }

    #[test]
    fn merging_interleaves_at_both_ends() {
        let mut columns = vec![2, 3, 7];
        merge(&mut columns, &[0, 1, 5, 9]);
        assert_eq!(columns, [0, 1, 2, 3, 5, 7, 9]);
    }

    #[test]
    fn zero_rows_and_late_leads_are_left_out() {
        let rows = [row(&[0, 0, 1, 2]), row(&[]), row(&[0, 1, 3])];
        assert_eq!(unbundled(&Bundler::default().bundle(&rows, 2)), [(2, rows[2].clone())]);
    }
}
