use std::time::Duration;

use sigbasis_control::Control;

use crate::ModuleOrder;

/// How to compare. The default is the paper's `pot`, on every core, with no limit.
#[derive(Clone, Debug)]
pub struct Options {
    pub(crate) module_order: ModuleOrder,
    pub(crate) timeout: Option<Duration>,
    pub(crate) control: Control,
}

impl Options {
    /// The default.
    pub fn new() -> Self {
        Self { module_order: ModuleOrder::Pot, timeout: None, control: Control::new() }
    }

    /// Sets the module order of every run.
    #[must_use]
    pub fn with_module_order(self, module_order: ModuleOrder) -> Self {
        Self { module_order, ..self }
    }

    /// Gives each run this long from its own start, in place of the control's time limit. One that
    /// takes longer is marked, and the others go on.
    #[must_use]
    pub fn with_run_timeout(self, timeout: impl Into<Option<Duration>>) -> Self {
        Self { timeout: timeout.into(), ..self }
    }

    /// Sets the limits on the whole comparison, and how many runs go side by side.
    #[must_use]
    pub fn with_control(self, control: Control) -> Self {
        Self { control, ..self }
    }
}

impl Default for Options {
    fn default() -> Self {
        Self::new()
    }
}
