//! What is asked of an ideal: order change, elimination, saturation, Hilbert series, solving.
//!
//! ```
//! use sigbasis_field::Rationals;
//! use sigbasis_ideal::{eliminate, info, solve_real};
//! use sigbasis_modular::Options;
//! use sigbasis_poly::{Ring, System};
//!
//! let ring = Ring::new(Rationals, ["x", "y"])?;
//! let (x, y) = (ring.variable("x")?, ring.variable("y")?);
//! let system = System::new(&ring, [&x * &x + &y * &y - 1, &y - &x * &x])?;
//! let options = Options::new();
//!
//! assert_eq!(info(&system, &options)?.dimension, Some(0));
//! assert_eq!(eliminate(&system, &["x"], &options)?.to_string(), "y^2 + y - 1");
//!
//! let solutions = solve_real(&system, 4, &options)?;
//! assert_eq!((solutions.points.len(), solutions.distinct), (2, 4));
//! assert_eq!(solutions.points[0][1].to_string(), "0.6180 in [0.61803, 0.61804]");
//! # Ok::<(), sigbasis_ideal::Error>(())
//! ```
//!
//! Only [`basis`] obeys a maximum degree in its options. The other functions are about the whole ideal.

mod basis;
mod certified;
mod check;
mod cleared;
mod coefficients;
mod error;
mod info;
mod near_lex;
mod parameters;
mod relations;
mod solve;

pub use basis::{basis, eliminate, saturate};
pub use certified::certified_basis;
pub use check::{Witness, check, check_against};
#[doc(hidden)]
pub use cleared::cleared_basis;
pub use coefficients::Coefficients;
pub use error::Error;
pub use info::info;
pub use relations::{cofactors, reduce, sparse_syzygies, syzygies};
pub use sigbasis_hilbert::{HilbertSeries, Info};
pub use sigbasis_roots::{Complex, Real};
pub use solve::{
    Enumerable, GenericSolutions, MAX_SOLUTIONS, Parametrisation, Problem, Solutions, Solvable,
    parametrise, solve, solve_complex, solve_real,
};
