//! The ways of reducing a matrix.

use std::ops::Range;

use itertools::Itertools;
use sigbasis_control::Stopped;
use sigbasis_field::lanes::LaneArithmetic;

use super::macaulay::Macaulay;
use super::pivots::{DenseRow, Pivots};
use super::random::{Combiner, Randomness, Thrift};
use super::sweep::ReducesTail;
use super::triangulate::{Blocks, Outcome, Shelves, Triangle};
use super::turns::Then;
use super::workers::Workers;
use crate::preprocessing::GroupId;
use crate::row::Row;
use crate::work::map_rows;

/// What lets an echelon form be found without reducing every row.
pub(crate) struct Shortcuts<A: LaneArithmetic> {
    /// No more results than this exist.
    pub(crate) rank: Option<usize>,
    pub(crate) randomness: Option<Randomness<A>>,
}

/// A reduced row echelon form.
pub(crate) struct Echelon<E> {
    /// By increasing leading column.
    pub(crate) rows: Vec<Row<E>>,
    /// The rows of the matrix that gave a result. It means nothing if there was randomness.
    pub(crate) useful: Vec<usize>,
}

fn close_if(is_done: bool) -> Then {
    if is_done { Then::Close } else { Then::Continue }
}

impl<A: LaneArithmetic> Workers<'_, A> {
    /// Reduces each row by the reducers that it may use, and by the results of all earlier rows.
    pub(crate) fn eliminate(
        &mut self,
        matrix: &Macaulay<'_, A::Entry>,
        reduces_tail: Option<&ReducesTail<'_>>,
    ) -> Result<Vec<Row<A::Entry>>, Stopped> {
        let shelves = Shelves::new(matrix.rows.len());
        let mut triangle = Triangle::new(matrix.width(), &shelves);
        self.take_rows(matrix, &mut triangle, reduces_tail, &mut |_| Then::Continue)?;
        Ok(triangle.rows)
    }

    /// The reduced row echelon form of what the reducers leave of the rows.
    pub(crate) fn echelon(
        &mut self,
        matrix: &Macaulay<'_, A::Entry>,
        shortcuts: &Shortcuts<A>,
    ) -> Result<Echelon<A::Entry>, Stopped> {
        let shelves = Shelves::new(matrix.rows.len());
        let mut triangle = Triangle::new(matrix.width(), &shelves);
        let full_rank = shortcuts.rank.unwrap_or(usize::MAX);
        match &shortcuts.randomness {
            Some(randomness) => self.find_randomly(matrix, &mut triangle, randomness, full_rank)?,
            None => self.take_rows(matrix, &mut triangle, None, &mut |block| {
                close_if(block.rank >= full_rank)
            })?,
        }
        let useful = triangle.rows.iter().positions(|row| row.lead().is_some()).collect();
        Ok(Echelon { rows: self.substitute_back(matrix, triangle)?, useful })
    }

    /// Reduces each row on its own.
    pub(crate) fn reduce(
        &mut self,
        matrix: &Macaulay<'_, A::Entry>,
    ) -> Result<Vec<Row<A::Entry>>, Stopped> {
        self.map_blocks(matrix.rows.len(), matrix.width(), |sweeper, range| {
            sweeper.load(&matrix.rows[range.clone()]);
            sweeper.sweep(&matrix.reducers, range.start, None, &vec![None; range.len()])
        })
    }

    /// Reduces the tail of each row on its own.
    pub(crate) fn reduce_tails(
        &mut self,
        matrix: &Macaulay<'_, A::Entry>,
    ) -> Result<Vec<Row<A::Entry>>, Stopped> {
        let one = self.lanes.one();
        let reduced = self.reduced_tails(&matrix.reducers, &matrix.rows)?;
        let rows = reduced.into_iter().zip(&matrix.rows);
        map_rows(self.control, rows, entries(&matrix.rows), |(reduced, row)| {
            reduced.unwrap_or_else(|| {
                Row::without_zeros([&[row.lead], row.columns].concat(), [&[one], row.tail].concat())
            })
        })
    }

    /// Triangulates the rows of the matrix, until `judge` has seen enough.
    fn take_rows<'a>(
        &mut self,
        matrix: &Macaulay<'a, A::Entry>,
        triangle: &mut Triangle<'a, A::Entry>,
        reduces_tail: Option<&ReducesTail<'_>>,
        judge: &mut (dyn FnMut(Outcome<'_, A::Entry>) -> Then + Send),
    ) -> Result<(), Stopped> {
        let blocks = matrix.rows.chunks(A::LANES).collect_vec();
        let blocks = Blocks {
            count: blocks.len(),
            load: &|sweeper, number| {
                sweeper.load(blocks[number]);
                blocks[number].len()
            },
            reduces_tail,
            judge,
        };
        self.triangulate(matrix, triangle, blocks)
    }

    /// Triangulates the opening combinations, then rows for as long as they pay, and then
    /// combinations of the other rows.
    fn find_randomly<'a>(
        &mut self,
        matrix: &Macaulay<'a, A::Entry>,
        triangle: &mut Triangle<'a, A::Entry>,
        randomness: &Randomness<A>,
        full_rank: usize,
    ) -> Result<(), Stopped> {
        let opening = randomness.opening_blocks;
        if opening > 0 {
            let combiner = Combiner::new(randomness, &matrix.rows, full_rank);
            if self.take_combinations(matrix, triangle, &combiner, 0..opening)? == Then::Close {
                return Ok(());
            }
        }

        let mut thrift = Thrift::new(matrix.reducers.entries() + entries(&matrix.rows));
        let blocks_needed = randomness.zeros_needed.div_ceil(A::LANES);
        let mut rest = &matrix.rows[..];
        self.take_rows(matrix, triangle, None, &mut |block| {
            rest = &rest[block.rows.len()..];
            let blocks_left = rest.len().div_ceil(A::LANES);
            let share = (block.results, A::LANES);
            let cost = block.reducer_entries;
            let turns_random = thrift.prefers_combinations(cost, share, blocks_left, blocks_needed);
            close_if(block.rank >= full_rank || turns_random)
        })?;

        if !rest.is_empty() && triangle.rank < full_rank {
            let combiner = Combiner::new(randomness, rest, full_rank);
            self.take_combinations(matrix, triangle, &combiner, opening..usize::MAX)?;
        }
        Ok(())
    }

    /// Triangulates the blocks of combinations with these `numbers`, and closes once they show that
    /// no result is left.
    fn take_combinations<'a>(
        &mut self,
        matrix: &Macaulay<'a, A::Entry>,
        triangle: &mut Triangle<'a, A::Entry>,
        combiner: &Combiner<'_, 'a, A>,
        numbers: Range<usize>,
    ) -> Result<Then, Stopped> {
        let mut zeros_in_a_row = 0;
        let mut then = Then::Continue;
        let blocks = Blocks {
            count: numbers.len(),
            load: &|sweeper, number| {
                combiner.load(sweeper.lanes, sweeper.block, numbers.start + number)
            },
            reduces_tail: None,
            judge: &mut |block| {
                for row in block.rows {
                    zeros_in_a_row = if row.lead().is_some() { 0 } else { zeros_in_a_row + 1 };
                }
                then = close_if(combiner.is_spent(zeros_in_a_row, block.rank));
                then
            },
        };
        self.triangulate(matrix, triangle, blocks)?;
        Ok(then)
    }

    /// Clears each result's lead from the others, and sorts them.
    fn substitute_back(
        &mut self,
        matrix: &Macaulay<'_, A::Entry>,
        triangle: Triangle<'_, A::Entry>,
    ) -> Result<Vec<Row<A::Entry>>, Stopped> {
        let (mut rows, pivots) = triangle.finish(matrix.end_of_leads);
        rows.retain(|row| row.lead().is_some());
        rows.sort_by_cached_key(Row::lead);
        let dense = rows.iter().map(|row| {
            DenseRow::new(row.columns[0], GroupId::new(0), &row.columns, &row.coefficients[1..])
        });
        let reduced = self.reduced_tails(&pivots, &dense.collect_vec())?;
        Ok(reduced.into_iter().zip(rows).map(|(reduced, row)| reduced.unwrap_or(row)).collect())
    }

    /// Each row with its tail reduced, or `None` if it is so already.
    fn reduced_tails<'a>(
        &mut self,
        pivots: &Pivots<'a, A::Entry>,
        rows: &[DenseRow<'_, A::Entry>],
    ) -> Result<Vec<Option<Row<A::Entry>>>, Stopped> {
        let zero = A::Entry::default();
        let is_reducible = map_rows(self.control, rows.iter(), entries(rows), |row| {
            row.entries().any(|(column, entry)| pivots.has(column) && entry != zero)
        })?;
        let reducible = is_reducible.iter().positions(|&is_reducible| is_reducible).collect_vec();

        let results = self.map_blocks(reducible.len(), pivots.width(), |sweeper, range| {
            let mut leads = Vec::with_capacity(range.len());
            for (lane, &place) in reducible[range.clone()].iter().enumerate() {
                sweeper.block.load(sweeper.lanes, lane, rows[place].columns, rows[place].tail);
                leads.push(Some(rows[place].lead));
            }
            sweeper.sweep(pivots, range.start, None, &leads)
        })?;
        let mut results = results.into_iter();
        Ok(is_reducible.iter().map(|is_reducible| is_reducible.then(|| results.next())?).collect())
    }
}

fn entries<E>(rows: &[DenseRow<'_, E>]) -> usize {
    rows.iter().map(|row| row.tail.len()).sum()
}

#[cfg(test)]
mod tests;
