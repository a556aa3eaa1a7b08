use std::fmt;

use itertools::iproduct;

use crate::{ModuleOrder, NamedStrategy, RewriteOrder};

/// The choices that one run is made under.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Setting {
    /// How far each S-pair is reduced.
    pub strategy: NamedStrategy,
    /// Which element stands for a signature.
    pub rewrite: RewriteOrder,
    /// How signatures are compared.
    pub module_order: ModuleOrder,
}

impl Setting {
    /// The setting with these choices.
    pub fn new(strategy: NamedStrategy, rewrite: RewriteOrder, module_order: ModuleOrder) -> Self {
        Self { strategy, rewrite, module_order }
    }

    /// Every strategy under each rewrite order in turn.
    pub fn all(module_order: ModuleOrder) -> impl Iterator<Item = Self> + Clone {
        iproduct!(RewriteOrder::ALL, NamedStrategy::ALL)
            .map(move |(&rewrite, &strategy)| Self::new(strategy, rewrite, module_order))
    }
}

impl fmt::Display for Setting {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}, {}, {}", self.strategy, self.rewrite, self.module_order)
    }
}
