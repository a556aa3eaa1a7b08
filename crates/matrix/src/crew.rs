use std::ops::Range;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use sigbasis_control::Stopped;
use sigbasis_field::lanes::Coefficient;

use crate::block::Block;
use crate::matrix::Work;
use crate::sweep::Sweeper;
use crate::{Context, Row};

/// A matrix with fewer entries than this, counted as if dense, is not worth a second thread.
const PARALLEL_SIZE: usize = 1 << 17;

/// The blocks of one matrix, for threads to take one after another.
pub(crate) struct Crew<'s, C: Coefficient> {
    pub(crate) context: &'s Context<C>,
    pub(crate) blocks: &'s mut Vec<Block<C>>,
    pub(crate) work: &'s mut Work,
    pub(crate) width: usize,
}

impl<C: Coefficient> Crew<'_, C> {
    pub(crate) fn threads(&self, rows: usize) -> usize {
        let is_small = rows <= C::LANES || rows * self.width < PARALLEL_SIZE;
        if is_small { 1 } else { self.context.control.threads().min(rows.div_ceil(C::LANES)) }
    }

    /// Runs `task` on each block's range of `rows`, and joins the results in order. A block is
    /// started only after all earlier ones are.
    pub(crate) fn run<'a>(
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
            Ok::<_, Stopped>((done.collect::<Result<Vec<_>, Stopped>>()?, sweeper.work()))
        });
        // A sweep that was stopped leaves its block dirty.
        let shares = shares.inspect_err(|_| self.blocks.clear())?;
        shares.iter().for_each(|share| *self.work += share.1);
        let mut done: Vec<_> = shares.into_iter().flat_map(|share| share.0).collect();
        done.sort_unstable_by_key(|block| block.0);
        Ok(done.into_iter().flat_map(|block| block.1).collect())
    }
}
