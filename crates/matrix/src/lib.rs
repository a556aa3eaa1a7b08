//! Macaulay matrices: symbolic preprocessing and the lane sweep.
//!
//! An engine keeps its polynomials in a [`Store`]. It names the [`Multiple`]s to reduce and says
//! which polynomial reduces a monomial; [`Matrix`] gathers the reducers and does the linear algebra.
//! This crate knows nothing of pairs or signatures, and nothing of a field but its lane arithmetic.
//!
//! # One matrix going through the sweep
//!
//! Over GF(7), the rows `r0` and `r1` are to be reduced. Symbolic preprocessing has found five
//! monomials, and a reducer for the two that are reducible.
//!
//! ```text
//!               x²   xy   y²   x    1
//! reducer a      1    .    2   .    1      Reducers stay in the store: a multiple is
//! reducer b           1    3   1    .      a list of columns beside stored entries.
//!
//! lane 0: r0     1    1    .   .    .      The rows are loaded into a dense block, with
//! lane 1: r1     1    2    .   1    3      one vector for each column.
//! ```
//!
//! The sweep visits the columns from left to right, and each operation serves every lane at once.
//!
//! ```text
//! at x², subtract (1, 1)·a     .    1    5   .    6
//!                              .    2    5   1    2
//!
//! at xy, subtract (1, 2)·b     .    .    2   6    6
//!                              .    .    6   6    2
//!
//! at y², there is no reducer   .    .   [2]  6    6      Lane 0 leads here, and three times
//!                              .    .    .  [2]   5      it leaves lane 1, which leads at x.
//!
//! unload, and make monic       y² + 3x + 3   and   x + 6
//! ```
//!
//! | Word | Meaning |
//! |---|---|
//! | *pivot* | A monic row that eliminates its leading column: a reducer, or the result of an earlier block |
//! | *bundle* | Polynomials that are stored densely over one list of monomials, their *support* |
//! | *group* | A bundle times a monomial. Its rows share one list of columns |
//! | *panel* | The pivots of one group that a sweep has met, which it subtracts together |
//! | *block* | As many rows as there are lanes |
//! | *trace* | The useful matrices of a run, without their coefficients |
//!
//! # Example
//!
//! ```
//! use sigbasis_control::Control;
//! use sigbasis_field::{Kernel, PrimeField};
//! use sigbasis_matrix::{Context, normal_forms};
//! use sigbasis_monomial::packed::Layout;
//! use sigbasis_poly::Ring;
//!
//! let ring = Ring::new(PrimeField::new(7)?, ["x"])?;
//! let x = ring.variable("x")?;
//! let layout = Layout::new(1, ring.order().clone());
//! let context = Context::<i16>::new(&ring, &layout, Kernel::detect()?, &Control::new()).unwrap();
//!
//! let remainders = normal_forms(&context, context.pack(&[&x * &x - 2])?, context.pack(&[&x * &x * &x])?)?;
//! assert_eq!(context.unpack(remainders)?, [x * 2]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod compat;
mod context;
mod elimination;
mod halt;
mod matrix;
mod packing;
mod preprocessing;
mod reduce;
mod row;
mod steps;
mod storage;
#[cfg(test)]
mod testing;
mod trace;
mod work;

pub use context::Context;
pub use halt::Halt;
pub use matrix::{Matrix, TailRule, Workspace};
pub use preprocessing::{Choice, Chooser, Multiple};
pub use reduce::{interreduce, normal_forms};
pub use row::{Column, Row};
#[doc(hidden)]
pub use steps::{Method, Step};
pub use storage::{PolynomialId, Rows, Store};
pub use trace::Script;
