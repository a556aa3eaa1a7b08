//! Gröbner bases over a prime field, on the engine that suits the system.

mod error;
mod options;
mod outcome;
mod provisional;

pub use error::Error;
pub use options::{Engine, Options};
pub use outcome::{Outcome, SignatureBasis, Stats};
pub use provisional::{Trace, basis, cofactors, normal_forms, signature_basis, syzygies};
pub use sigbasis_engine::{PairCounts, Tally};
