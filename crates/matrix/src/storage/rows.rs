use itertools::Itertools;
use sigbasis_field::lanes::Entry;
use sigbasis_monomial::packed::{Interner, Layout, Packed, PackedList};

use crate::row::{Column, Row, inverse, used_columns};

/// Packed polynomials over one list of monomials: what engines take and give.
#[derive(Clone, Debug)]
pub struct Rows<C> {
    /// The monomial of each column, largest first.
    pub monomials: PackedList,
    /// The polynomials.
    pub rows: Vec<Row<C>>,
}

impl<C: Entry> Rows<C> {
    /// No rows.
    pub fn new(layout: &Layout) -> Self {
        Self { monomials: PackedList::new(layout), rows: Vec::new() }
    }

    /// Rows whose columns are places in `monomials`, which may be in any order or go unused.
    /// Within each row the monomials must decrease.
    pub fn sorted(layout: &Layout, monomials: &PackedList, mut rows: Vec<Row<C>>) -> Self {
        let order = monomials.decreasing(layout);
        renumber(&mut rows, &inverse(&order));
        Self { monomials: monomials.select(&order), rows }
    }

    /// The leading monomial of a row, or `None` for zero.
    #[inline]
    pub fn lead(&self, row: &Row<C>) -> Option<&Packed> {
        row.lead().map(|column| &self.monomials[column as usize])
    }

    /// The leading monomials of the rows that are not zero.
    pub fn leads(&self) -> impl Iterator<Item = &Packed> {
        self.rows.iter().filter_map(|row| self.lead(row))
    }

    /// The rows at these places.
    #[must_use]
    pub fn select(&self, places: &[usize]) -> Self {
        let rows = places.iter().map(|&place| self.rows[place].clone()).collect();
        Self { monomials: self.monomials.clone(), rows }.compacted()
    }

    /// The rows, with the numbers that `interner` gives their monomials in place of columns.
    pub fn interned(mut self, interner: &mut Interner) -> Vec<Row<C>> {
        let numbers = self.monomials.iter().map(|monomial| interner.intern(monomial)).collect_vec();
        renumber(&mut self.rows, &numbers);
        self.rows
    }

    /// Drops the monomials that no row has.
    #[must_use]
    pub fn compacted(mut self) -> Self {
        let kept = self.used_columns();
        if kept.len() < self.monomials.len() {
            renumber(&mut self.rows, &inverse(&kept));
            self.monomials = self.monomials.select(&kept);
        }
        self
    }

    /// The columns that some row has, in order.
    pub(crate) fn used_columns(&self) -> Vec<Column> {
        used_columns(self.monomials.len(), self.rows.iter().map(|row| &row.columns[..]))
    }
}

fn renumber<C: Entry>(rows: &mut [Row<C>], columns: &[Column]) {
    rows.iter_mut().for_each(|row| row.renumber(columns));
}
