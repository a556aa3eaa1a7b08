//! Taking blocks through the sweep in turn, so that each is reduced by the results of those before.

use std::sync::OnceLock;

use sigbasis_control::Stopped;
use sigbasis_field::lanes::LaneArithmetic;

use super::macaulay::Macaulay;
use super::pivots::Pivots;
use super::sweep::{Elimination, ReducesTail, Sweeper};
use super::turns::{Then, Turns};
use super::workers::Workers;
use crate::row::{Column, Row};
use crate::storage::{Bundle, Bundler};

/// Owns the bundled results of each block, so that pivots can borrow them while more are added.
pub(super) struct Shelves<E>(Vec<OnceLock<Vec<Bundle<E>>>>);

impl<E> Shelves<E> {
    /// Room for this many results. A block that has none takes no shelf.
    pub(super) fn new(results: usize) -> Self {
        Self((0..results).map(|_| OnceLock::new()).collect())
    }
}

/// The results so far.
pub(super) struct Triangle<'a, E> {
    /// One for each row that was swept, monic unless it has no lead.
    pub(super) rows: Vec<Row<E>>,
    /// How many of them have a lead.
    pub(super) rank: usize,
    /// Those of `rows[..shelved]` that have a lead.
    pivots: Pivots<'a, E>,
    shelved: usize,
    shelves: std::slice::Iter<'a, OnceLock<Vec<Bundle<E>>>>,
    bundler: Bundler,
}

impl<'a, E: Copy + Default + Eq> Triangle<'a, E> {
    pub(super) fn new(width: usize, shelves: &'a Shelves<E>) -> Self {
        Self {
            rows: Vec::new(),
            rank: 0,
            pivots: Pivots::with_capacity(width, 0),
            shelved: 0,
            shelves: shelves.0.iter(),
            bundler: Bundler::default(),
        }
    }

    /// The rows, and those that lead before `end_of_leads` as pivots.
    pub(super) fn finish(mut self, end_of_leads: Column) -> (Vec<Row<E>>, Pivots<'a, E>) {
        self.pivots(end_of_leads);
        (self.rows, self.pivots)
    }

    /// Every result that leads before `end_of_leads`, as a pivot.
    fn pivots(&mut self, end_of_leads: Column) -> &Pivots<'a, E> {
        let bundles = self.bundler.bundle(&self.rows[self.shelved..], end_of_leads);
        self.shelved = self.rows.len();
        if !bundles.is_empty() {
            let shelf = self.shelves.next().expect("there is a shelf for each result");
            shelf.get_or_init(|| bundles).iter().for_each(|bundle| self.pivots.push_bundle(bundle));
        }
        &self.pivots
    }
}

/// What one block came to.
pub(super) struct Outcome<'r, E> {
    pub(super) rows: &'r [Row<E>],
    /// The number of results with a lead: in this block, and so far.
    pub(super) results: usize,
    pub(super) rank: usize,
    /// The entries of reducers that were subtracted from it.
    pub(super) reducer_entries: u64,
}

/// Loads the block with this number, and returns how many rows it has.
type Load<'t, 'a, A> = dyn Fn(&mut Sweeper<'_, 'a, A>, usize) -> usize + Sync + 't;

/// Where the blocks come from, and when to stop taking them.
pub(super) struct Blocks<'t, 'a, A: LaneArithmetic> {
    /// The most that there are.
    pub(super) count: usize,
    pub(super) load: &'t Load<'t, 'a, A>,
    pub(super) reduces_tail: Option<&'t ReducesTail<'t>>,
    /// It sees each block in turn.
    pub(super) judge: &'t mut (dyn FnMut(Outcome<'_, A::Entry>) -> Then + Send + 't),
}

impl<A: LaneArithmetic> Workers<'_, A> {
    /// Adds the results of `blocks` to a triangle. They do not depend on the number of threads.
    pub(super) fn triangulate<'a>(
        &mut self,
        matrix: &Macaulay<'a, A::Entry>,
        triangle: &mut Triangle<'a, A::Entry>,
        blocks: Blocks<'_, 'a, A>,
    ) -> Result<(), Stopped> {
        let Blocks { count, load, reduces_tail, judge } = blocks;
        let Macaulay { reducers, end_of_leads, .. } = matrix;
        // A tail can be reduced before the block's turn only if it is sure to be wanted.
        let threads = match reduces_tail {
            Some(_) => 1,
            None => self.threads(matrix.rows.len(), matrix.width()),
        };
        let turns = Turns::new((triangle, judge));
        self.run(threads, matrix.width(), &|sweeper| {
            while let Some(ticket) = turns.ticket(count) {
                let first_row = ticket.number * A::LANES;
                let entries_before = sweeper.reducer_entries();
                let no_leads = vec![None; load(sweeper, ticket.number)];
                if threads > 1 {
                    // Most of the work needs no earlier result, and is done before the block's turn.
                    sweeper.sweep_ahead(reducers, first_row)?;
                }
                let had_turn = ticket.take_turn(|(triangle, judge)| {
                    let results = triangle.pivots(*end_of_leads);
                    let elimination =
                        Elimination { results, end_of_leads: *end_of_leads, reduces_tail };
                    let rows = sweeper.sweep(reducers, first_row, Some(elimination), &no_leads)?;
                    let leads = rows.iter().filter_map(Row::lead);
                    let results = leads.filter(|lead| lead < end_of_leads).count();
                    triangle.rank += results;
                    let reducer_entries = sweeper.reducer_entries() - entries_before;
                    let then = judge(Outcome {
                        rows: &rows,
                        results,
                        rank: triangle.rank,
                        reducer_entries,
                    });
                    triangle.rows.extend(rows);
                    Ok::<_, Stopped>(then)
                })?;
                if !had_turn {
                    sweeper.discard();
                }
            }
            Ok(())
        })?;
        Ok(())
    }
}
