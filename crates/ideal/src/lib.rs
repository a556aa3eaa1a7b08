//! What is asked of an ideal: order change, elimination, Hilbert series, solving.
#![expect(dead_code, reason = "solving is about to use it")]

mod basis;
mod coefficients;
mod dot;
mod error;
mod hilbert;
mod monomial_ideal;
mod quotient;
mod relations;
mod univariate;

pub use basis::{basis, eliminate};
pub use coefficients::Coefficients;
pub use error::Error;
pub use hilbert::{HilbertSeries, Info, info};
pub use relations::{cofactors, reduce, syzygies};
