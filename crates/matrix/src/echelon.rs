//! The linear algebra of a matrix, and how threads share it.

use std::ops::Range;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Condvar, Mutex, OnceLock, PoisonError};

use itertools::Itertools;
use sigbasis_control::Stopped;
use sigbasis_field::lanes::Coefficient;

use crate::bundle::{Bundle, Bundler};
use crate::reducers::Reducers;
use crate::sweep::{Block, Elimination, Sweeper};
use crate::{Column, Context, Matrix, Row, Rows, TailRule, Work};

/// A matrix with fewer entries than this, counted as if dense, is not worth a second thread.
const PARALLEL_SIZE: usize = 1 << 17;

/// The blocks of one matrix, for threads to take one after another.
struct Crew<'s, C: Coefficient> {
    context: &'s Context<C>,
    blocks: &'s mut Vec<Block<C>>,
    work: &'s mut Work,
    width: usize,
}

impl<C: Coefficient> Crew<'_, C> {
    fn threads(&self, rows: usize) -> usize {
        let is_small = rows <= C::LANES || rows * self.width < PARALLEL_SIZE;
        if is_small { 1 } else { self.context.control.threads().min(rows.div_ceil(C::LANES)) }
    }

    /// Runs `task` on each block's range of `rows`, and joins the results in order. A block is
    /// started only after all earlier ones are.
    fn run<'a>(
        &mut self,
        rows: usize,
        threads: usize,
        task: impl Fn(&mut Sweeper<'_, 'a, C>, Range<usize>) -> Result<Vec<Row<C>>, Stopped> + Sync,
    ) -> Result<Vec<Row<C>>, Stopped> {
        self.blocks.resize_with(self.blocks.len().max(threads), Block::default);
        let next = AtomicUsize::new(0);
        let shares = self.context.control.try_map(&mut self.blocks[..threads], |block| {
            let mut sweeper = Sweeper::new(self.context, block, self.width)?;
            let starts = std::iter::repeat_with(|| next.fetch_add(C::LANES, Relaxed))
                .take_while(|&start| start < rows);
            let done = starts
                .map(|start| Ok((start, task(&mut sweeper, start..rows.min(start + C::LANES))?)));
            Ok::<_, Stopped>((done.collect::<Result<Vec<_>, Stopped>>()?, sweeper.work))
        });
        // A sweep that was stopped leaves its block dirty.
        let shares = shares.inspect_err(|_| self.blocks.clear())?;
        shares.iter().for_each(|share| *self.work += share.1);
        let mut done: Vec<_> = shares.into_iter().flat_map(|share| share.0).collect();
        done.sort_unstable_by_key(|block| block.0);
        Ok(done.into_iter().flat_map(|block| block.1).collect())
    }
}

/// What the blocks of an elimination hand on, in turn.
struct Relay<'a, C> {
    /// The first row of the block whose turn it is, or why there are no more turns.
    turn: Result<usize, Stopped>,
    results: Reducers<'a, C>,
    bundler: Bundler,
}

impl<'a, C: Coefficient> Matrix<'a, C> {
    /// Reduces each row by the reducers that it may use, and by the results of all earlier rows.
    ///
    /// The results come in the rows' order, monic, with distinct leads. A row with nothing left at
    /// position 0 has no lead, reduces no other and is not made monic. Without a rule for `tails`,
    /// all are reduced, and threads share the work.
    pub fn eliminate(mut self, tails: Option<&TailRule<'_>>) -> Result<Rows<C>, Stopped> {
        let rows = self.triangulate(tails)?;
        Ok(Rows { monomials: self.shape.monomials, rows })
    }

    /// The reduced row echelon form of what is left of the rows, by decreasing lead and without zeros.
    pub fn echelon(mut self) -> Result<Rows<C>, Stopped> {
        let mut rows = self.triangulate(None)?;
        self.record(rows.iter().positions(|row| row.lead().is_some()));
        rows.retain(|row| row.lead().is_some());
        rows.sort_unstable_by_key(Row::lead);

        let bundles = Bundler::default().bundle(&rows);
        let mut reducers = Reducers::new(self.shape.monomials.len());
        reducers.extend(&bundles, &rows);
        let (mut stale, mut rows): (Vec<_>, Vec<_>) = rows
            .into_iter()
            .partition(|row| row.columns[1..].iter().any(|&column| reducers.at(column).is_some()));
        let mut crew = Crew {
            context: self.context,
            blocks: self.blocks,
            work: self.work,
            width: self.shape.monomials.len(),
        };
        let tail = |row: usize| {
            (stale[row].columns[0], &stale[row].columns[1..], &stale[row].coefficients[1..])
        };
        stale = reduce_tails(&mut crew, &reducers, stale.len(), tail)?;
        rows.append(&mut stale);
        rows.sort_unstable_by_key(Row::lead);
        Ok(Rows { monomials: self.shape.monomials, rows })
    }

    /// Reduces each row on its own.
    pub fn reduce(self) -> Result<Rows<C>, Stopped> {
        let (lines, reducers) = (&self.shape.rows, &self.shape.reducers);
        let mut crew = Crew {
            context: self.context,
            blocks: self.blocks,
            work: self.work,
            width: self.shape.monomials.len(),
        };
        let rows = crew.run(lines.len(), crew.threads(lines.len()), |sweeper, range| {
            sweeper.load_lines(&lines[range.clone()]);
            sweeper.sweep(reducers, range.start, None)?;
            Ok(sweeper.unload(range.clone().map(|_| None)))
        })?;
        Ok(Rows { monomials: self.shape.monomials, rows })
    }

    /// Reduces the tail of each row on its own.
    pub fn reduce_tails(mut self) -> Result<Rows<C>, Stopped> {
        self.record(0..self.shape.rows.len());
        let lines = &self.shape.rows;
        let mut crew = Crew {
            context: self.context,
            blocks: self.blocks,
            work: self.work,
            width: self.shape.monomials.len(),
        };
        let tail = |row: usize| (lines[row].lead, lines[row].columns, lines[row].tail);
        let rows = reduce_tails(&mut crew, &self.shape.reducers, lines.len(), tail)?;
        Ok(Rows { monomials: self.shape.monomials, rows })
    }

    fn triangulate(&mut self, tails: Option<&TailRule<'_>>) -> Result<Vec<Row<C>>, Stopped> {
        let (lines, reducers, monomials) =
            (&self.shape.rows, &self.shape.reducers, &self.shape.monomials);
        let layout = self.context.layout();
        let end_of_leads = monomials
            .iter()
            .rposition(|monomial| layout.position(monomial) == 0)
            .map_or(0, |last| last as Column + 1);
        let mut crew = Crew {
            context: self.context,
            blocks: self.blocks,
            work: self.work,
            width: monomials.len(),
        };
        let threads = if tails.is_some() { 1 } else { crew.threads(lines.len()) };

        let shelves: Vec<OnceLock<Vec<Bundle<C>>>> =
            lines.chunks(C::LANES).map(|_| OnceLock::new()).collect();
        let relay = Mutex::new(Relay {
            turn: Ok(0),
            results: Reducers::new(monomials.len()),
            bundler: Bundler::default(),
        });
        let handed_on = Condvar::new();
        let rows = crew.run(lines.len(), threads, |sweeper, range| {
            sweeper.load_lines(&lines[range.clone()]);
            // Most of the work needs no earlier result, and is done before the block's turn.
            let prepared =
                if threads > 1 { sweeper.sweep(reducers, range.start, None) } else { Ok(()) };
            let waiting =
                |relay: &mut Relay<'_, C>| relay.turn.is_ok_and(|turn| turn != range.start);
            let relay = relay.lock().unwrap_or_else(PoisonError::into_inner);
            let mut relay =
                handed_on.wait_while(relay, waiting).unwrap_or_else(PoisonError::into_inner);
            let Relay { turn, results, bundler } = &mut *relay;

            let elimination = Elimination { results, monomials, end_of_leads, tails };
            *turn = turn
                .and(prepared)
                .and_then(|()| sweeper.sweep(reducers, range.start, Some(elimination)))
                .map(|()| range.end);
            handed_on.notify_all();
            (*turn)?;
            let mut rows = sweeper.unload(range.clone().map(|_| None));
            if range.end < lines.len() {
                let leading = |row: &mut Row<C>| {
                    if row.lead() < Some(end_of_leads) {
                        std::mem::take(row)
                    } else {
                        Row::default()
                    }
                };
                let pivots: Vec<_> = rows.iter_mut().map(leading).collect();
                results.extend(
                    shelves[range.start / C::LANES].get_or_init(|| bundler.bundle(&pivots)),
                    &pivots,
                );
                rows.iter_mut()
                    .zip(pivots)
                    .filter(|(row, _)| row.lead().is_none())
                    .for_each(|(row, pivot)| *row = pivot);
            }
            Ok(rows)
        })?;
        tracing::debug!(results = rows.iter().filter(|row| row.lead().is_some()).count(), work = ?self.work, "eliminated");
        Ok(rows)
    }
}

/// Reduces the tails of `count` monic rows, each given as its lead, columns and coefficients.
fn reduce_tails<'r, C: Coefficient>(
    crew: &mut Crew<'_, C>,
    reducers: &Reducers<'_, C>,
    count: usize,
    row: impl Fn(usize) -> (Column, &'r [Column], &'r [C]) + Sync,
) -> Result<Vec<Row<C>>, Stopped> {
    crew.run(count, crew.threads(count), |sweeper, range| {
        range
            .clone()
            .map(&row)
            .enumerate()
            .for_each(|(lane, (_, columns, tail))| sweeper.load(lane, columns, tail));
        sweeper.sweep(reducers, range.start, None)?;
        Ok(sweeper.unload(range.map(|index| Some(row(index).0))))
    })
}
