//! Macaulay matrices: symbolic preprocessing and the lane sweep.
//!
//! An engine keeps its polynomials in a [`Store`]. It names the [`Multiple`]s to reduce and says
//! which polynomial reduces a monomial; [`Matrix`] gathers the reducers and does the linear algebra.
//! This crate knows nothing of pairs or signatures.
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

mod archive;
mod block;
mod bundle;
mod chooser;
mod context;
mod crew;
mod directory;
mod echelon;
mod groups;
mod matrix;
mod mixing;
mod panels;
mod reduce;
mod reducers;
mod replay;
mod rows;
mod script;
mod store;
mod sweep;
mod symbolic;

pub use chooser::Chooser;
pub use context::{Context, Halt};
pub use matrix::{Choice, Matrix, Multiple, Workspace};
pub use reduce::{interreduce, normal_forms};
pub use rows::{Column, Row, Rows};
pub use script::Script;
pub use store::{PolynomialId, Store};
pub use sweep::TailRule;
