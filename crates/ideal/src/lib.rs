//! What is asked of an ideal: order change, elimination, Hilbert series, solving.

mod basis;
mod check;
mod coefficients;
mod dot;
mod error;
mod hilbert;
mod monomial_ideal;
mod quotient;
mod real;
mod relations;
mod solve;
mod univariate;

pub use basis::{basis, eliminate};
pub use check::{Witness, check, check_against};
pub use coefficients::Coefficients;
pub use error::Error;
pub use hilbert::{HilbertSeries, Info, info};
pub use real::Real;
pub use relations::{cofactors, reduce, syzygies};
pub use solve::{MAX_SOLUTIONS, Solutions, solve, solve_real};
