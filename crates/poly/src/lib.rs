//! Polynomial rings and sparse polynomials over a field.
//!
//! ```
//! use sigbasis_field::PrimeField;
//! use sigbasis_poly::Ring;
//!
//! let ring = Ring::new(PrimeField::new(7)?, ["x", "y"])?;
//! let (x, y) = (ring.variable("x")?, ring.variable("y")?);
//! let square = (&x + &y) * (&x + &y);
//! assert_eq!(square.to_string(), "x^2 + 2*x*y + y^2");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! The `serde` feature serialises rings, polynomials and systems, and checks them when they are read.

mod arithmetic;
mod constructors;
mod display;
mod division;
mod error;
mod homogenise;
mod list;
mod polynomial;
mod ring;
#[cfg(feature = "serde")]
mod serialise;
mod system;

pub use division::Division;
pub use error::Error;
pub use list::MonomialList;
pub use polynomial::Polynomial;
pub use ring::Ring;
pub use system::System;
