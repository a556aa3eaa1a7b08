use std::fmt::Debug;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use sigbasis_control::Control;
use sigbasis_field::lanes::{Entry, FieldLanes};
use sigbasis_field::{Kernel, PrimeField};
use sigbasis_monomial::packed::Layout;
use sigbasis_poly::Ring;

use crate::steps::Step;
use crate::storage::Rows;
use crate::trace::{Recording, Script};

/// What stays fixed through a computation: the ring, how it is packed, and the limits.
#[derive(Clone, Debug)]
pub struct Context<C> {
    over: Arc<dyn Over<C>>,
    layout: Layout,
    control: Control,
    kernel: Kernel,
    seed: Option<u64>,
    journal: Arc<Mutex<Journal>>,
}

/// What is noted of the matrices of a computation.
#[derive(Debug, Default)]
pub(crate) struct Journal {
    pub(crate) steps: Option<Vec<Step>>,
    pub(crate) recording: Option<Recording>,
}

/// The parts of a context whose types follow from `C`. Behind a trait, they put no bound on
/// [`Context`] itself, which programs name without one.
trait Over<C>: Debug + Send + Sync {
    fn parts(&self) -> &Parts<C>
    where
        C: Entry;
}

#[derive(Debug)]
struct Parts<C: Entry> {
    ring: Ring<C::Field>,
    lanes: C::Arithmetic,
}

impl<C: Entry> Over<C> for Parts<C> {
    fn parts(&self) -> &Self {
        self
    }
}

impl<C: Entry> Context<C> {
    /// `None` if `layout` has another order than the ring, the field does not suit `C`, or the
    /// processor lacks the kernel.
    pub fn new(
        ring: &Ring<C::Field>,
        layout: &Layout,
        kernel: Kernel,
        control: &Control,
    ) -> Option<Self> {
        let lanes = C::Arithmetic::new(ring.field().clone(), kernel)?;
        (layout.order() == ring.order()).then(|| Self {
            over: Arc::new(Parts::<C> { ring: ring.clone(), lanes }),
            layout: layout.clone(),
            control: control.clone(),
            kernel,
            seed: None,
            journal: Arc::default(),
        })
    }

    /// The layout of monomials.
    #[inline]
    pub fn layout(&self) -> &Layout {
        &self.layout
    }

    /// The arithmetic of coefficients.
    #[inline]
    pub fn lanes(&self) -> &C::Arithmetic {
        &self.over.parts().lanes
    }

    /// The limits and threads.
    #[inline]
    pub fn control(&self) -> &Control {
        &self.control
    }

    pub(crate) fn journal(&self) -> MutexGuard<'_, Journal> {
        self.journal.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// These serve sibling crates, and are no part of the promise.
#[doc(hidden)]
impl<C: Entry> Context<C> {
    /// The ring.
    pub fn ring(&self) -> &Ring<C::Field> {
        &self.over.parts().ring
    }

    /// The kernel.
    pub fn kernel(&self) -> Kernel {
        self.kernel
    }

    /// The same context under other limits. The two note their matrices in one place.
    #[must_use]
    pub fn with_control(&self, control: &Control) -> Self {
        Self { control: control.clone(), ..self.clone() }
    }

    /// With a seed, an echelon form may be found from random combinations of rows.
    #[must_use]
    pub fn with_seed(self, seed: Option<u64>) -> Self {
        Self { seed, ..self }
    }

    /// The seed of random combinations. A recording needs to know the useful rows, so it has none.
    pub fn seed(&self) -> Option<u64> {
        self.seed.filter(|_| self.journal().recording.is_none())
    }

    /// Notes the size of each matrix from now on.
    pub fn start_steps(&self) {
        self.journal().steps = Some(Vec::new());
    }

    /// The matrices since [`start_steps`](Self::start_steps).
    pub fn finish_steps(&self) -> Vec<Step> {
        self.journal().steps.take().unwrap_or_default()
    }
}

/// These serve sibling crates, and are no part of the promise.
#[doc(hidden)]
impl<C: Entry<Field = PrimeField>> Context<C> {
    /// Notes each matrix from now on, for a [`Script`].
    pub fn start_recording(&self) {
        self.journal().recording = Some(Recording::default());
    }

    /// The script of the matrices since [`start_recording`](Self::start_recording), which started
    /// from `inputs`. The last of them must have given `outputs`.
    pub fn finish_recording(&self, inputs: &Rows<C>, outputs: &Rows<C>) -> Script {
        let recording = self.journal().recording.take();
        self.script(recording.unwrap_or_default(), inputs, outputs)
    }

    pub(crate) fn script(
        &self,
        recording: Recording,
        inputs: &Rows<C>,
        outputs: &Rows<C>,
    ) -> Script {
        let mut inputs = inputs.clone();
        inputs.rows.iter_mut().for_each(|row| row.make_monic(self.lanes()));
        recording.into_script(self.ring(), &self.layout, &inputs, outputs)
    }
}
