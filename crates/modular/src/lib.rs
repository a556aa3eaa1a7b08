//! Gröbner bases over a finite field, on the engine that suits the system.
//!
//! ```
//! use sigbasis_field::PrimeField;
//! use sigbasis_modular::{Options, basis};
//! use sigbasis_poly::{Ring, System};
//!
//! let ring = Ring::new(PrimeField::new(32003)?, ["x", "y"])?;
//! let (x, y) = (ring.variable("x")?, ring.variable("y")?);
//! let system = System::new(&ring, [&x * &y - 1, &x - &y])?;
//!
//! let outcome = basis(&system, &Options::new())?;
//! assert_eq!(outcome.basis.polynomials(), [x - &y, &y * &y - 1]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod auto;
mod basis;
mod coprime;
mod error;
mod fields;
mod module;
mod normal_form;
mod options;
mod outcome;
#[doc(hidden)]
pub mod plan;
mod run_trace;
mod signatures;
#[doc(hidden)]
pub mod sparse;
mod step;
mod tasks;
mod trace;

pub use basis::basis;
pub use error::Error;
pub use fields::Modular;
pub use module::{cofactors, sparse_syzygies, syzygies};
pub use normal_form::normal_forms;
pub use options::{Engine, Options};
pub use outcome::{Outcome, SignatureBasis, Stats};
pub use sigbasis_engine::{PairCounts, Tally};
pub use signatures::signature_basis;
pub use step::Step;
pub use trace::Trace;
