//! Dense polynomials in one variable over a finite field.
//!
//! A polynomial is its coefficients by increasing exponent. The last is not zero, so 0 has none.
//!
//! ```
//! use sigbasis_control::Control;
//! use sigbasis_field::{Field, PrimeField};
//! use sigbasis_univariate::Univariates;
//!
//! let field = PrimeField::new(7)?;
//! let control = Control::new();
//! let ring = Univariates::new(&field, &control);
//!
//! let square_minus_two = [-2, 0, 1].map(|coefficient| field.integer(coefficient));
//! assert_eq!(ring.roots(&square_minus_two)?, [field.integer(3), field.integer(4)]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! The crate serves the other crates of sigbasis, and is no part of its compatibility promise.

mod division;
mod gcd;
mod product;
mod projection;
mod recurrence;
mod ring;
mod roots;
#[cfg(test)]
mod tests;

pub use division::Modulus;
pub use recurrence::Recurrence;
pub use ring::{Univariate, Univariates};
