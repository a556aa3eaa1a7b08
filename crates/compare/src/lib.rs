//! Sakata's experiment (arXiv 1811.12663) on any system: every reduction strategy under every
//! rewrite order, counted one reduction at a time.
//!
//! ```
//! use sigbasis_compare::{Measure, ModuleOrder, Options, compare};
//! use sigbasis_field::PrimeField;
//!
//! let system = sigbasis_systems::system("cyclic-4", PrimeField::new(32003)?)?;
//! let comparison = compare(&system, &Options::new().with_module_order(ModuleOrder::Pot))?;
//! assert!(comparison.bases_agree());
//!
//! for run in comparison.runs() {
//!     let counts = run.outcome()?.counts();
//!     println!("{}: {} reductions", run.setting(), counts[Measure::ReductionsRgbAll]);
//! }
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod comparison;
mod counts;
mod options;
mod run;
mod setting;

pub use comparison::{Comparison, compare};
pub use counts::{Counts, Measure};
pub use options::Options;
pub use run::{Finished, Run};
pub use setting::Setting;
pub use sigbasis_modular::Error;
pub use sigbasis_signature::ModuleOrder;
pub use sigbasis_strategy::{NamedStrategy, RewriteOrder};
