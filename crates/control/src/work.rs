//! Counted work and budgets of it. They serve sibling crates, and are no part of the promise.

use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, Mutex, PoisonError};

/// Grants more work to a budget that is spent, or refuses to.
pub(crate) type Renewal = Box<dyn FnMut() -> Option<u64> + Send>;

/// A count of work, which also adds to the counts that it is a part of.
#[derive(Default)]
pub(crate) struct WorkMeter {
    spent: AtomicU64,
    budget: Option<Budget>,
    parent: Option<Arc<WorkMeter>>,
}

struct Budget {
    granted: AtomicU64,
    renewal: Mutex<Renewal>,
    /// Set once a renewal is refused. Until then, work past the grant waits and does not fail.
    is_exhausted: AtomicBool,
}

impl WorkMeter {
    pub(crate) fn within(parent: &Arc<Self>, budget: u64, renewal: Renewal) -> Self {
        let budget =
            Budget { granted: budget.into(), renewal: renewal.into(), is_exhausted: false.into() };
        Self { spent: 0.into(), budget: Some(budget), parent: Some(Arc::clone(parent)) }
    }

    /// It returns once every budget that the work passes is renewed or exhausted.
    pub(crate) fn add(&self, work: u64) {
        for meter in self.lineage() {
            // Callers pass estimates, which may be huge, and a count that wrapped would lift a budget.
            add_saturating(&meter.spent, work);
        }
        self.lineage().for_each(Self::renew);
    }

    pub(crate) fn spent(&self) -> u64 {
        self.spent.load(Relaxed)
    }

    pub(crate) fn is_over_own_budget(&self) -> bool {
        self.budget.as_ref().is_some_and(|budget| budget.is_exhausted.load(Relaxed))
    }

    pub(crate) fn is_over_any_budget(&self) -> bool {
        self.lineage().any(Self::is_over_own_budget)
    }

    fn renew(&self) {
        let Some(budget) = &self.budget else { return };
        let is_due = || self.spent() > budget.granted.load(Relaxed) && !self.is_over_own_budget();
        if !is_due() {
            return;
        }
        let mut renewal = budget.renewal.lock().unwrap_or_else(PoisonError::into_inner);
        while is_due() {
            match renewal() {
                Some(more) => add_saturating(&budget.granted, more),
                None => budget.is_exhausted.store(true, Relaxed),
            }
        }
    }

    fn lineage(&self) -> impl Iterator<Item = &Self> {
        std::iter::successors(Some(self), |meter| meter.parent.as_deref())
    }
}

fn add_saturating(count: &AtomicU64, more: u64) {
    count.update(Relaxed, Relaxed, |count| count.saturating_add(more));
}
