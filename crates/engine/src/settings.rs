use sigbasis_monomial::MonomialOrder;
use sigbasis_signature::ModuleOrder;
use sigbasis_strategy::{Full, RewriteOrder, SelectiveFull, Strategy};

/// How S-pairs are reduced.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Reduction {
    /// One reduction at a time, each counted as in the paper.
    Stepwise,
    /// All pairs of one degree in one matrix, by the lane sweep.
    Lanes,
}

/// What a run is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Goal {
    /// The reduced basis alone, so the run can end at a constant.
    ReducedBasis,
    /// The syzygies too.
    Syzygies,
    /// The syzygies and every element too.
    SignatureBasis,
}

/// The choices of a run.
#[derive(Clone, Copy)]
#[non_exhaustive]
pub struct Settings<'a> {
    /// How S-pairs are reduced.
    pub reduction: Reduction,
    /// How far they are reduced.
    pub strategy: &'a dyn Strategy,
    /// Which element stands for a signature.
    pub rewrite: RewriteOrder,
    /// How signatures are compared.
    pub module_order: ModuleOrder,
    /// What the run is for.
    pub goal: Goal,
    /// Nothing of a higher degree is reduced. It suits homogeneous inputs only.
    pub max_degree: Option<u32>,
}

impl Settings<'_> {
    /// The paper's settings for stepwise reduction, and the fastest for the lane sweep.
    ///
    /// In lanes a row that is masked out saves no time and leaves a longer reducer, so every tail is reduced.
    pub fn new(reduction: Reduction) -> Self {
        let (strategy, module_order): (&dyn Strategy, _) = match reduction {
            Reduction::Stepwise => (&SelectiveFull, ModuleOrder::Pot),
            Reduction::Lanes => (&Full, ModuleOrder::Schreyer),
        };
        Self {
            reduction,
            strategy,
            rewrite: RewriteOrder::Rat,
            module_order,
            goal: Goal::ReducedBasis,
            max_degree: None,
        }
    }

    /// Whether the run may change its inputs, and so its signatures: nobody is to see those, and it
    /// goes degree by degree.
    pub(crate) fn allows_restarts(&self, order: &MonomialOrder) -> bool {
        self.goal == Goal::ReducedBasis
            && self.strategy.reduces_every_tail()
            && self.reduction == Reduction::Lanes
            && self.module_order == ModuleOrder::Schreyer
            && order.is_graded()
    }
}
