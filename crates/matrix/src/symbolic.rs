//! Symbolic preprocessing: finding every monomial that a reduction can meet, and a reducer for each.

use std::ops::Range;

use itertools::Itertools;
use sigbasis_field::lanes::Coefficient;
use sigbasis_monomial::packed::{Interner, Packed, PackedList};

use crate::groups::Groups;
use crate::reducers::{GroupId, Line, Reducers};
use crate::rows::inverse;
use crate::{Choice, Column, Context, Halt, Multiple, PolynomialId, Store};

/// The searches in one parallel task, and between two checks of the limits.
const SEARCHES_PER_TASK: usize = 1 << 9;

/// A multiple of a polynomial.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Entry {
    /// The number of its leading monomial, and once those are sorted, its column.
    pub(crate) lead: u32,
    pub(crate) polynomial: PolynomialId,
    pub(crate) group: GroupId,
}

/// The outcome: a matrix, without its arithmetic.
pub(crate) struct Shape<'a, C> {
    pub(crate) monomials: PackedList,
    pub(crate) rows: Vec<Line<'a, C>>,
    pub(crate) reducers: Reducers<'a, C>,
    /// The columns of each group.
    pub(crate) groups: Vec<&'a [Column]>,
    pub(crate) row_entries: Vec<Entry>,
    /// By column.
    pub(crate) reducer_entries: Vec<Entry>,
}

pub(crate) struct Preprocessor<'a, C> {
    context: &'a Context<C>,
    store: &'a Store<C>,
    monomials: Interner,
    groups: Groups<'a, C>,
}

impl<'a, C: Coefficient> Preprocessor<'a, C> {
    pub(crate) fn new(context: &'a Context<C>, store: &'a Store<C>, groups: Groups<'a, C>) -> Self {
        Self { context, store, monomials: Interner::new(context.layout()), groups }
    }

    pub(crate) fn run(
        mut self,
        multiples: &[Multiple],
        choose: &(dyn Fn(&Packed) -> Option<Choice> + Sync),
    ) -> Result<Shape<'a, C>, Halt> {
        let mut rows = Vec::with_capacity(multiples.len());
        for chunk in multiples.chunks(SEARCHES_PER_TASK) {
            self.context.control.check()?;
            for Multiple { polynomial, lead } in chunk {
                let lead = self.monomials.intern(lead);
                rows.push(self.enter(*polynomial, lead));
            }
        }
        let (mut reducers, mut searched) = (Vec::new(), 0);
        loop {
            self.groups.multiply(&mut self.monomials)?;
            let wave = searched..self.monomials.list().len();
            if wave.is_empty() {
                return self.arrange(&rows, &reducers);
            }
            searched = wave.end;
            for choices in self.search(wave, choose)? {
                self.context.control.check()?;
                reducers.extend(choices.iter().map(|&(lead, choice)| {
                    (self.enter(choice.polynomial, lead), choice.first_row)
                }));
            }
        }
    }

    /// Enters the multiple of `polynomial` that leads with monomial number `lead`.
    fn enter(&mut self, polynomial: PolynomialId, lead: u32) -> Entry {
        let group = self.groups.enter(polynomial, &self.monomials.list()[lead as usize]);
        Entry { lead, polynomial, group }
    }

    /// Asks for a reducer of each of these monomials.
    fn search(
        &self,
        wave: Range<usize>,
        choose: &(dyn Fn(&Packed) -> Option<Choice> + Sync),
    ) -> Result<Vec<Vec<(u32, Choice)>>, Halt> {
        let (layout, monomials) = (&self.context.layout, self.monomials.list());
        self.context.control.try_map(wave.clone().step_by(SEARCHES_PER_TASK), |start| {
            let mut choices = Vec::new();
            for number in start..wave.end.min(start + SEARCHES_PER_TASK) {
                let monomial = &monomials[number];
                layout.check(monomial)?;
                if layout.position(monomial) == 0 {
                    choices.extend(choose(monomial).map(|choice| (number as u32, choice)));
                }
            }
            Ok(choices)
        })
    }

    /// Sorts the monomials, and turns their numbers into columns.
    fn arrange(self, rows: &[Entry], reducers: &[(Entry, u32)]) -> Result<Shape<'a, C>, Halt> {
        let (control, store) = (&self.context.control, self.store);
        let unsorted = self.monomials.into_list();
        let order = unsorted.decreasing(&self.context.layout);
        let (columns, monomials) = (inverse(&order), unsorted.select(&order));
        drop(unsorted);
        let groups = self.groups.into_columns(&columns, &monomials)?;
        let sorted = |entry: &Entry| Entry { lead: columns[entry.lead as usize], ..*entry };
        let line = |entry: &Entry| {
            let (tail, columns) = (store.tail(entry.polynomial), groups[entry.group as usize]);
            Line { lead: entry.lead, columns: &columns[columns.len() - tail.len()..], tail }
        };

        let mut by_column = vec![None; columns.len()];
        reducers
            .iter()
            .for_each(|reducer| by_column[sorted(&reducer.0).lead as usize] = Some(reducer));
        let (mut reducers, mut reducer_entries) =
            (Reducers::new(columns.len()), Vec::with_capacity(reducers.len()));
        for (entry, first_row) in by_column.into_iter().flatten() {
            reducers.push(line(&sorted(entry)), entry.group, *first_row);
            reducer_entries.push(sorted(entry));
        }
        control.check()?;
        let row_entries = rows.iter().map(sorted).collect_vec();
        let rows = row_entries.iter().map(line).collect();
        Ok(Shape { monomials, rows, reducers, groups, row_entries, reducer_entries })
    }
}
