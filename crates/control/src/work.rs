//! Counted work and budgets of it. They serve sibling crates, and are no part of the promise.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

/// A count of work, which also adds to the counts that it is a part of.
#[derive(Debug, Default)]
pub(crate) struct WorkMeter {
    spent: AtomicU64,
    budget: Option<u64>,
    parent: Option<Arc<WorkMeter>>,
}

impl WorkMeter {
    pub(crate) fn within(parent: &Arc<Self>, budget: u64) -> Self {
        Self { spent: AtomicU64::new(0), budget: Some(budget), parent: Some(Arc::clone(parent)) }
    }

    pub(crate) fn add(&self, work: u64) {
        for meter in self.lineage() {
            // Callers pass estimates, which may be huge, and a count that wrapped would lift a budget.
            meter.spent.update(Relaxed, Relaxed, |spent| spent.saturating_add(work));
        }
    }

    pub(crate) fn spent(&self) -> u64 {
        self.spent.load(Relaxed)
    }

    pub(crate) fn is_over_own_budget(&self) -> bool {
        self.budget.is_some_and(|budget| self.spent() > budget)
    }

    pub(crate) fn is_over_any_budget(&self) -> bool {
        self.lineage().any(Self::is_over_own_budget)
    }

    fn lineage(&self) -> impl Iterator<Item = &Self> {
        std::iter::successors(Some(self), |meter| meter.parent.as_deref())
    }
}
