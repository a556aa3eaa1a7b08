use itertools::Itertools;
use sigbasis_control::{Control, Stopped};
use sigbasis_field::lanes::{Coefficient, Lanes};
use sigbasis_field::{Kernel, PrimeField};
use sigbasis_monomial::packed::{Layout, Overflow};
use sigbasis_poly::Ring;

const TERMS_PER_TASK: usize = 1 << 16;

/// Why work on packed polynomials ended early.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Halt {
    /// A limit or a cancellation.
    #[error(transparent)]
    Stopped(#[from] Stopped),
    /// The work has to start again on a wider layout.
    #[error(transparent)]
    Overflow(#[from] Overflow),
    /// Polynomials are not of the context's ring, or rows are no polynomials.
    #[error(transparent)]
    Polynomial(#[from] sigbasis_poly::Error),
}

/// What stays fixed through a computation: the ring, how it is packed, and the limits.
#[derive(Clone, Debug)]
pub struct Context<C> {
    pub(crate) ring: Ring<PrimeField>,
    pub(crate) layout: Layout,
    pub(crate) lanes: Lanes<C>,
    pub(crate) control: Control,
}

impl<C: Coefficient> Context<C> {
    /// `None` if `layout` has another order than the ring, the prime is too large for `C`, or the
    /// processor lacks the kernel.
    pub fn new(
        ring: &Ring<PrimeField>,
        layout: &Layout,
        kernel: Kernel,
        control: &Control,
    ) -> Option<Self> {
        let lanes = Lanes::new(*ring.field(), kernel)?;
        (layout.order() == ring.order()).then(|| Self {
            ring: ring.clone(),
            layout: layout.clone(),
            lanes,
            control: control.clone(),
        })
    }

    /// The layout of monomials.
    #[inline]
    pub fn layout(&self) -> &Layout {
        &self.layout
    }

    /// The arithmetic of coefficients.
    #[inline]
    pub fn lanes(&self) -> &Lanes<C> {
        &self.lanes
    }

    /// The limits and threads.
    #[inline]
    pub fn control(&self) -> &Control {
        &self.control
    }

    /// Maps rows that have this many `terms` in all, on several threads if those are many.
    pub(crate) fn map_rows<T: Send, R: Send>(
        &self,
        rows: impl ExactSizeIterator<Item = T>,
        terms: usize,
        map: impl Fn(T) -> R + Sync,
    ) -> Result<Vec<R>, Stopped> {
        let per_task = rows.len() / (terms / TERMS_PER_TASK + 1) + 1;
        let tasks = rows.chunks(per_task).into_iter().map(Vec::from_iter).collect_vec();
        let mapped = self
            .control
            .try_map(tasks, |task| Ok::<_, Stopped>(task.into_iter().map(&map).collect_vec()))?;
        Ok(mapped.into_iter().flatten().collect())
    }
}
