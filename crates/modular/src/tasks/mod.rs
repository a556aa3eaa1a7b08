//! The work that is done on packed polynomials.

mod engine_run;
mod normal_forms;
mod signatures;
mod task;
mod tracking;

pub(crate) use engine_run::EngineRun;
pub(crate) use normal_forms::NormalForms;
pub(crate) use signatures::Signatures;
pub(crate) use task::{Attempt, Task, Widths, execute};
pub(crate) use tracking::Tracking;
