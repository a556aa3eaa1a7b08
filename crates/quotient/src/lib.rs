//! The quotient by a zero-dimensional ideal over a finite field, as a vector space.
//!
//! ```
//! use sigbasis_field::PrimeField;
//! use sigbasis_modular::{Options, basis};
//! use sigbasis_monomial::MonomialOrder;
//! use sigbasis_poly::{Ring, System};
//!
//! let ring = Ring::new(PrimeField::new(7)?, ["x", "y"])?;
//! let (x, y) = (ring.variable("x")?, ring.variable("y")?);
//! let options = Options::new();
//! let graded = basis(&System::new(&ring, [&x * &x - 2, &y * &y - &x])?, &options)?.basis;
//!
//! let target = ring.with_order(MonomialOrder::Lex)?;
//! let lex = sigbasis_quotient::change_order(&graded, &target, &options)?.unwrap();
//! assert_eq!(lex.polynomials()[0].to_string(), "y^4 + 5");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! The crate serves the other crates of sigbasis, and is no part of its compatibility promise.

mod algebra;
mod echelon;
mod fglm;
mod matrix;
mod powers;
mod radical;
mod staircase;

pub use algebra::Quotient;
pub use fglm::{MAX_DIMENSION, change_order};
pub use powers::{Powers, Representation, in_variable};
pub use radical::radical;
pub use staircase::{Staircase, is_zero_dimensional};
