use std::ops::Range;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use sigbasis_control::{Control, Stopped};
use sigbasis_field::lanes::LaneArithmetic;

use super::block::Block;
use super::sweep::Sweeper;
use crate::row::Row;
use crate::work::Work;

/// A matrix with fewer entries than this, counted as if dense, is not worth a second thread.
const PARALLEL_SIZE: usize = 1 << 17;

/// The threads that reduce a matrix, each with a block of its own.
pub(crate) struct Workers<'s, A: LaneArithmetic> {
    pub(crate) lanes: &'s A,
    pub(crate) control: &'s Control,
    pub(crate) blocks: &'s mut Vec<Block<A>>,
    pub(crate) work: &'s mut Work,
}

/// What a thread does with its sweeper.
type Task<'t, 'a, A, R> = dyn Fn(&mut Sweeper<'_, 'a, A>) -> Result<R, Stopped> + Sync + 't;

impl<A: LaneArithmetic> Workers<'_, A> {
    /// How many threads a matrix of this size repays.
    pub(super) fn threads(&self, rows: usize, width: usize) -> usize {
        if rows <= A::LANES || rows * width < PARALLEL_SIZE {
            return 1;
        }
        self.control.threads().min(rows.div_ceil(A::LANES))
    }

    /// Runs `task` once on each of this many threads.
    pub(super) fn run<'a, R: Send>(
        &mut self,
        threads: usize,
        width: usize,
        task: &Task<'_, 'a, A, R>,
    ) -> Result<Vec<R>, Stopped> {
        self.blocks.resize_with(self.blocks.len().max(threads), Block::default);
        let lanes = self.lanes;
        let control = self.control;
        let shares = control.try_map(&mut self.blocks[..threads], |block| {
            let mut sweeper = Sweeper::new(lanes, control, block, width)?;
            Ok::<_, Stopped>((task(&mut sweeper)?, sweeper.work()))
        });
        // A sweep that was stopped leaves its block dirty.
        let shares = shares.inspect_err(|_| self.blocks.clear())?;
        shares.iter().for_each(|(_, work)| *self.work += *work);
        Ok(shares.into_iter().map(|(result, _)| result).collect())
    }

    /// Runs `task` on each block's range of `rows`, in any order, and joins the results in order.
    pub(super) fn map_blocks<'a>(
        &mut self,
        rows: usize,
        width: usize,
        task: impl Fn(&mut Sweeper<'_, 'a, A>, Range<usize>) -> Result<Vec<Row<A::Entry>>, Stopped>
        + Sync,
    ) -> Result<Vec<Row<A::Entry>>, Stopped> {
        let next_start = AtomicUsize::new(0);
        let shares = self.run(self.threads(rows, width), width, &|sweeper| {
            let mut blocks = Vec::new();
            loop {
                let start = next_start.fetch_add(A::LANES, Relaxed);
                if start >= rows {
                    return Ok(blocks);
                }
                blocks.push((start, task(sweeper, start..rows.min(start + A::LANES))?));
            }
        })?;
        let mut blocks: Vec<_> = shares.into_iter().flatten().collect();
        blocks.sort_by_cached_key(|(start, _)| *start);
        Ok(blocks.into_iter().flat_map(|(_, rows)| rows).collect())
    }
}
