use std::iter::zip;
use std::num::NonZeroU32;

use sigbasis_field::lanes::{CACHE_LINE, prefetch};

use crate::preprocessing::GroupId;
use crate::row::Column;
use crate::storage::Bundle;

/// A sweep asks for the pivot that is this many places on.
const LOOKAHEAD: usize = 3;

/// A monic row whose tail is dense over the last columns of its group.
#[derive(Debug)]
pub(super) struct DenseRow<'a, E> {
    pub(super) lead: Column,
    pub(super) group: GroupId,
    pub(super) columns: &'a [Column],
    pub(super) tail: &'a [E],
}

impl<'a, E> DenseRow<'a, E> {
    #[inline]
    pub(super) fn new(lead: Column, group: GroupId, support: &'a [Column], tail: &'a [E]) -> Self {
        let columns = &support[support.len() - tail.len()..];
        debug_assert!(columns.first().is_none_or(|&first| lead < first));
        Self { lead, group, columns, tail }
    }

    /// The entries of the tail, with any zeros.
    #[inline]
    pub(super) fn entries(&self) -> impl Iterator<Item = (Column, E)>
    where
        E: Copy,
    {
        zip(self.columns.iter().copied(), self.tail.iter().copied())
    }
}

/// A row that eliminates its leading column.
///
/// The pivots of a group end in the same columns, so they form a staircase. A sweep collects them
/// in a panel, and at each one subtracts the panel from that one's *step* only: the columns up to
/// the next one's tail. Each sum is then updated once for the whole group.
///
/// ```text
/// first pivot     1  a  a  a  a  a  a
/// second                   1  b  b  b
///                    └─step─┘ └─step─┘
/// ```
#[derive(Debug)]
pub(super) struct Pivot<'a, E> {
    pub(super) tail: &'a [E],
    pub(super) step: &'a [Column],
    pub(super) group: GroupId,
    /// The lead of the next pivot of the group.
    pub(super) next: Option<Column>,
    /// The first row of the matrix that it may reduce.
    pub(super) first_row: u32,
}

/// A pivot's place in its list, counted from 1 so that a table of absent ones is all zero.
#[derive(Clone, Copy, Debug)]
struct PivotId(NonZeroU32);

impl PivotId {
    #[inline]
    fn new(index: usize) -> Self {
        Self(NonZeroU32::MIN.saturating_add(index as u32))
    }

    #[inline]
    fn index(self) -> usize {
        self.0.get() as usize - 1
    }
}

/// At most one pivot for each column.
#[derive(Debug)]
pub(super) struct Pivots<'a, E> {
    by_column: Vec<Option<PivotId>>,
    list: Vec<Pivot<'a, E>>,
    /// For each group, its latest pivot.
    latest: Vec<Option<PivotId>>,
}

impl<'a, E> Pivots<'a, E> {
    pub(super) fn with_capacity(width: usize, pivots: usize) -> Self {
        Self { by_column: vec![None; width], list: Vec::with_capacity(pivots), latest: Vec::new() }
    }

    #[inline]
    pub(super) fn at(&self, column: Column) -> Option<&Pivot<'a, E>> {
        self.by_column[column as usize].map(|id| &self.list[id.index()])
    }

    /// Asks for the start of a pivot that comes soon after the one at `column`.
    #[inline]
    pub(super) fn prefetch_after(&self, column: Column) {
        let later =
            self.by_column[column as usize].and_then(|id| self.list.get(id.index() + LOOKAHEAD));
        if let Some(later) = later {
            prefetch(later.step, 0);
            prefetch(later.step, CACHE_LINE);
            prefetch(later.tail, 0);
        }
    }

    #[inline]
    pub(super) fn has(&self, column: Column) -> bool {
        self.by_column[column as usize].is_some()
    }

    pub(super) fn width(&self) -> usize {
        self.by_column.len()
    }

    pub(super) fn groups(&self) -> usize {
        self.latest.len()
    }

    /// The entries of all tails.
    pub(super) fn entries(&self) -> usize {
        self.list.iter().map(|pivot| pivot.tail.len()).sum()
    }

    /// Adds a pivot. Those of one group must come by increasing lead.
    #[inline]
    pub(super) fn push(&mut self, row: DenseRow<'a, E>, first_row: u32) {
        debug_assert!(self.at(row.lead).is_none());
        let DenseRow { lead, group, columns, tail } = row;
        let id = PivotId::new(self.list.len());
        if self.groups() <= group.index() {
            self.latest.resize(group.index() + 1, None);
        }
        if let Some(previous) = self.latest[group.index()].replace(id) {
            let previous = &mut self.list[previous.index()];
            previous.step = &previous.step[..previous.tail.len() - tail.len()];
            previous.next = Some(lead);
        }
        self.list.push(Pivot { tail, step: columns, group, next: None, first_row });
        self.by_column[lead as usize] = Some(id);
    }

    /// Adds the members of a bundle as a new group, which may reduce every row.
    pub(super) fn push_bundle(&mut self, bundle: &'a Bundle<E>) {
        let group = GroupId::new(self.groups());
        for member in &bundle.members {
            self.push(DenseRow::new(member.lead, group, &bundle.support, &member.tail), 0);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_steps_of_a_group_cover_its_columns_once() {
        let support = [1, 2, 3, 5, 8];
        let mut pivots = Pivots::with_capacity(9, 3);
        pivots.push(DenseRow::new(0, GroupId::new(0), &support, &[7; 5]), 0);
        pivots.push(DenseRow::new(1, GroupId::new(1), &support, &[7; 4]), 0);
        pivots.push(DenseRow::new(3, GroupId::new(0), &support, &[7; 2]), 0);

        let step_and_next = |column| pivots.at(column).map(|pivot| (pivot.step, pivot.next));
        assert_eq!(step_and_next(0), Some((&[1, 2, 3][..], Some(3))));
        assert_eq!(step_and_next(1), Some((&[2, 3, 5, 8][..], None)));
        assert_eq!(step_and_next(2), None);
        assert_eq!(step_and_next(3), Some((&[5, 8][..], None)));
    }
}
