//! Measuring work, and sharing it among threads.

use std::ops::AddAssign;

use itertools::Itertools;
use sigbasis_control::{Control, Stopped};

/// Fewer terms than this are not worth a thread.
const TERMS_PER_TASK: usize = 1 << 16;

/// A measure of the work on matrices.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Work {
    /// Words of monomials multiplied and looked up.
    pub(crate) products: u64,
    /// Words of monomials that were given a column, or were offered as leads of reducers.
    pub(crate) columns: u64,
    /// Columns at which a sweep stopped.
    pub(crate) visits: u64,
    /// Vectors loaded and stored to subtract a panel.
    pub(crate) updates: u64,
    /// Entries of pivots subtracted from a block.
    pub(crate) entries: u64,
}

impl Work {
    /// The parts, weighed by roughly the processor cycles that each takes.
    pub(crate) fn cycles(&self) -> u64 {
        let Self { products, columns, visits, updates, entries } = *self;
        12 * products + 400 * columns + 100 * visits + 6 * updates + 2 * entries
    }
}

impl AddAssign for Work {
    fn add_assign(&mut self, other: Self) {
        self.products += other.products;
        self.columns += other.columns;
        self.visits += other.visits;
        self.updates += other.updates;
        self.entries += other.entries;
    }
}

/// Maps rows that have this many `terms` in all, on several threads if those are many.
pub(crate) fn map_rows<T: Send, R: Send>(
    control: &Control,
    rows: impl ExactSizeIterator<Item = T>,
    terms: usize,
    map: impl Fn(T) -> R + Sync,
) -> Result<Vec<R>, Stopped> {
    let rows_per_task = rows.len() / (terms / TERMS_PER_TASK + 1) + 1;
    let tasks = rows.chunks(rows_per_task).into_iter().map(Vec::from_iter).collect_vec();
    let run = |task: Vec<T>| Ok::<_, Stopped>(task.into_iter().map(&map).collect_vec());
    Ok(control.try_map(tasks, run)?.into_iter().flatten().collect())
}
