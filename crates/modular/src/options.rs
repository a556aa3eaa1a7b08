use std::any::Any;
use std::fmt;
use std::sync::Arc;

use sigbasis_control::Control;
use sigbasis_engine::{Reduction, Settings};
use sigbasis_field::{FiniteField, Kernel, KernelError, PrimeField};
use sigbasis_matrix::Method;
use sigbasis_poly::System;
use sigbasis_signature::ModuleOrder;
use sigbasis_strategy::{RewriteOrder, Strategy};

use crate::{Error, Step};

/// The algorithm that computes a basis. All give the same reduced basis.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, strum::Display, strum::EnumString)]
#[strum(serialize_all = "lowercase")]
#[non_exhaustive]
pub enum Engine {
    /// `Signature` or `F4`, by what it sees of the computation.
    #[default]
    Auto,
    /// Signatures, with many S-pairs reduced at once. Its defaults are `schreyer`, `rat` and `full`.
    Signature,
    /// Faugère's F4.
    F4,
    /// Signatures, one counted reduction at a time. Its defaults are the paper's: `pot`, `rat` and
    /// `selective-full`.
    Stepwise,
}

impl Engine {
    /// Every engine.
    pub const ALL: &[Self] = &[Self::Auto, Self::Signature, Self::F4, Self::Stepwise];
}

/// How to compute. Only [`with_max_degree`](Self::with_max_degree) changes the reduced basis.
///
/// Setting a strategy, a rewrite order or a module order makes [`Engine::Auto`] use signatures.
#[derive(Clone, Default)]
pub struct Options {
    engine: Engine,
    strategy: Option<Arc<dyn Strategy>>,
    rewrite: Option<RewriteOrder>,
    module_order: Option<ModuleOrder>,
    kernel: Option<Kernel>,
    max_degree: Option<u32>,
    seed: Option<u64>,
    steps: Option<Arc<StepObserver>>,
    control: Control,
}

type StepObserver = dyn Fn(&[Step]) + Send + Sync;

impl Options {
    /// The fastest settings, with no limits.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the engine.
    #[must_use]
    pub fn with_engine(self, engine: Engine) -> Self {
        Self { engine, ..self }
    }

    /// Sets the reduction strategy.
    #[must_use]
    pub fn with_strategy(self, strategy: impl Strategy + 'static) -> Self {
        Self { strategy: Some(Arc::new(strategy)), ..self }
    }

    /// Sets the rewrite order.
    #[must_use]
    pub fn with_rewrite(self, rewrite: RewriteOrder) -> Self {
        Self { rewrite: Some(rewrite), ..self }
    }

    /// Sets the module order.
    #[must_use]
    pub fn with_module_order(self, module_order: ModuleOrder) -> Self {
        Self { module_order: Some(module_order), ..self }
    }

    /// Sets the kernel, in place of [`Kernel::detect`].
    #[must_use]
    pub fn with_kernel(self, kernel: Kernel) -> Self {
        Self { kernel: Some(kernel), ..self }
    }

    /// Keeps only the part of the basis up to this degree, or all of it for `None`. The system must
    /// be homogeneous. Under an order by weights, both mean the weighted degree.
    #[must_use]
    pub fn with_max_degree(self, max_degree: impl Into<Option<u32>>) -> Self {
        Self { max_degree: max_degree.into(), ..self }
    }

    /// With a seed, F4 reduces random combinations of rows in place of most rows that would reduce
    /// to zero. The basis is then wrong with a chance below 2^-40, over any field. One seed gives one
    /// result on any number of threads.
    #[must_use]
    pub fn with_probabilistic(self, seed: impl Into<Option<u64>>) -> Self {
        Self { seed: seed.into(), ..self }
    }

    /// Calls `observer`, from any thread, with the matrices of each run of an engine that finishes.
    ///
    /// A grevlex basis over a finite field takes one run. Other questions may take several.
    #[must_use]
    pub fn with_steps(self, observer: impl Fn(&[Step]) + Send + Sync + 'static) -> Self {
        Self { steps: Some(Arc::new(observer)), ..self }
    }

    /// Sets the limits, the threads and the observer of progress.
    #[must_use]
    pub fn with_control(self, control: Control) -> Self {
        Self { control, ..self }
    }

    /// The engine asked for.
    pub fn engine(&self) -> Engine {
        self.engine
    }

    /// The degree at which the basis is cut off.
    pub fn max_degree(&self) -> Option<u32> {
        self.max_degree
    }

    /// The limits, the threads and the observer of progress.
    pub fn control(&self) -> &Control {
        &self.control
    }

    /// The seed of random linear algebra, if that is allowed.
    pub fn probabilistic(&self) -> Option<u64> {
        self.seed
    }

    /// Tells the observer of those `matrices` that the engine which finished has reduced.
    pub(crate) fn report_steps(&self, matrices: Vec<sigbasis_matrix::Step>, finisher: Engine) {
        let Some(observer) = &self.steps else { return };
        let method = if finisher == Engine::F4 { Method::Echelon } else { Method::InOrder };
        let own = matrices.into_iter().filter(|matrix| matrix.method == method);
        let steps: Vec<Step> = own.map(Step::of).collect();
        if !steps.is_empty() {
            observer(&steps);
        }
    }

    /// Refuses options that contradict each other or do not suit `system`.
    pub(crate) fn check<F: FiniteField>(&self, system: &System<F>) -> Result<(), Error> {
        if self.engine == Engine::F4 && self.asks_for_signatures() {
            Err(Error::NeedsSignatures)
        } else if self.max_degree.is_some() && !system.is_homogeneous() {
            Err(Error::NotHomogeneous)
        } else if self.engine == Engine::Stepwise && !is_small_prime_field(system.ring().field()) {
            Err(Error::StepwiseField)
        } else {
            Ok(())
        }
    }

    pub(crate) fn chosen_engine(&self) -> Engine {
        if self.engine == Engine::Auto && self.asks_for_signatures() {
            Engine::Signature
        } else {
            self.engine
        }
    }

    pub(crate) fn kernel(&self) -> Result<Kernel, KernelError> {
        self.kernel.map_or_else(Kernel::detect, Kernel::supported)
    }

    pub(crate) fn settings(&self) -> Settings<'_> {
        let mut settings = Settings::new(if self.engine == Engine::Stepwise {
            Reduction::Stepwise
        } else {
            Reduction::Lanes
        });
        settings.strategy = self.strategy.as_deref().unwrap_or(settings.strategy);
        settings.rewrite = self.rewrite.unwrap_or(settings.rewrite);
        settings.module_order = self.module_order.unwrap_or(settings.module_order);
        settings.max_degree = self.max_degree;
        settings
    }

    fn asks_for_signatures(&self) -> bool {
        self.strategy.is_some() || self.rewrite.is_some() || self.module_order.is_some()
    }
}

fn is_small_prime_field<F: FiniteField>(field: &F) -> bool {
    (field as &dyn Any).is::<PrimeField>()
}

impl fmt::Debug for Options {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Options")
            .field("engine", &self.engine)
            .field("rewrite", &self.rewrite)
            .field("module_order", &self.module_order)
            .field("kernel", &self.kernel)
            .field("max_degree", &self.max_degree)
            .field("seed", &self.seed)
            .field("control", &self.control)
            .finish_non_exhaustive()
    }
}
