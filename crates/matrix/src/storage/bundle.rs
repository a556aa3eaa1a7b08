//! Bundles: rows that are stored densely over one shared list of columns.
//!
//! The elements of one degree mostly have the same monomials. Once they share a list, a monomial
//! multiple of all of them needs one look-up for each entry of the list rather than for each term,
//! and they can be subtracted together as a panel. The price is *padding*: the zeros that are stored.

use std::iter::zip;

use itertools::Itertools;

use super::drafting::{Chance, Draft, Drafting};
use crate::row::{Column, Row};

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

impl<C: Copy> Member<C> {
    /// The row at this place, which has a term in each column of the support after its lead.
    fn whole(place: usize, row: &Row<C>) -> Self {
        Self { row: place, lead: row.columns[0], tail: row.coefficients[1..].into() }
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
        let mut drafting = Drafting::new(&mut self.table, chance);
        for place in leading.sorted_by_key(|&place| rows[place][0]) {
            drafting.add(place, rows[place][0], &rows[place][1..]);
        }
        drafting.finish()
    }

    fn fill<C: Copy + Default + Eq>(&mut self, draft: Draft, rows: &[Row<C>]) -> Bundle<C> {
        let support = draft.support;
        if let [place] = draft.rows[..] {
            return Bundle { support, members: vec![Member::whole(place, &rows[place])] };
        }
        for (&column, place) in zip(&support, 0..) {
            self.table[column as usize] = place;
        }
        let member = |place: usize| {
            let row = &rows[place];
            let lead = row.columns[0];
            let start = support.partition_point(|&column| column <= lead);
            if row.columns.len() - 1 == support.len() - start {
                return Member::whole(place, row);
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
    fn zero_rows_and_late_leads_are_left_out() {
        let rows = [row(&[0, 0, 1, 2]), row(&[]), row(&[0, 1, 3])];
        assert_eq!(unbundled(&Bundler::default().bundle(&rows, 2)), [(2, rows[2].clone())]);
    }
}
