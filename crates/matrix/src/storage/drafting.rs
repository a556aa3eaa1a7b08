//! Deciding which rows share a bundle, from their columns alone.

use itertools::Itertools;

use crate::row::{Column, Row};

/// How many drafts are open to a new row: one for each bit of a table's entry.
const OPEN_DRAFTS: usize = u32::BITS as usize;

/// How many of a row's terms vote on its bundle.
const SAMPLE: usize = 24;

/// A bundle may store a zero for every term beyond this many in each row. A zero brings a needless
/// column into matrices, and short rows, which have many different multipliers, do not repay that.
const SHORT_ROW: usize = 48;

/// A bundle without its coefficients, which rows may still join.
pub(super) struct Draft {
    pub(super) support: Vec<Column>,
    pub(super) rows: Vec<usize>,
    /// The terms of the rows' tails, and their zeros by chance.
    terms: usize,
    /// Those and the padding.
    entries: usize,
}

/// Over a field of `q` elements, one entry in `q` of a dense row is zero by chance. Such zeros are no
/// sign that rows have different monomials, so they do not count as padding.
#[derive(Clone, Copy, Default)]
pub(super) struct Chance {
    /// `q - 1`, if it is small.
    units: Option<usize>,
}

impl Chance {
    /// The coefficients of a long row show whether there are few to choose from.
    pub(super) fn of<C: Eq>(rows: &[Row<C>]) -> Self {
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

/// The drafts of one call. Rows come by increasing lead.
#[derive(Default)]
pub(super) struct Drafting<'a> {
    table: &'a mut [u32],
    chance: Chance,
    open: Vec<Draft>,
    /// The seats, from the one that has waited longest for a row to the one that took the last.
    by_recency: Vec<Seat>,
    closed: Vec<Draft>,
    /// Those of the tail in hand that its draft lacks.
    new_columns: Vec<Column>,
}

impl<'a> Drafting<'a> {
    /// `table` has a zero for each column, and has so again at the end.
    pub(super) fn new(table: &'a mut [u32], chance: Chance) -> Self {
        Self { table, chance, ..Self::default() }
    }

    pub(super) fn add(&mut self, row: usize, lead: Column, tail: &[Column]) {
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

    pub(super) fn finish(mut self) -> Vec<Draft> {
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

    #[test]
    fn merging_interleaves_at_both_ends() {
        let mut columns = vec![2, 3, 7];
        merge(&mut columns, &[0, 1, 5, 9]);
        assert_eq!(columns, [0, 1, 2, 3, 5, 7, 9]);
    }
}
