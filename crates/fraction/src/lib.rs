//! Fields of rational functions in parameters: Q(a, b, ..) and GF(p)(a, b, ..).
//!
//! ```
//! use sigbasis_field::{Field, Rationals};
//! use sigbasis_fraction::RationalFunctions;
//!
//! let field = RationalFunctions::new(Rationals, ["a", "b"])?;
//! let (a, b) = (field.parameter(0).unwrap(), field.parameter(1).unwrap());
//! let squares = field.sub(&field.mul(&a, &a), &field.mul(&b, &b));
//! let quotient = field.mul(&field.add(&a, &b), &field.inverse(&squares).unwrap());
//! assert_eq!(quotient.to_string(), "1/(a - b)");
//! # Ok::<(), sigbasis_poly::Error>(())
//! ```

mod base;
mod dense;
mod display;
mod domain;
mod field;
mod function;
mod gcd;
mod interpolation;
mod sampled;
mod sparse;

pub use base::Base;
pub use field::RationalFunctions;
pub use function::RationalFunction;

/// What the sibling crates build on. It is no part of the compatibility promise.
#[doc(hidden)]
pub mod internals {
    pub use crate::base::{Integer, Integral};
    pub use crate::dense::{Dense, invert_all};
    pub use crate::domain::{Domain, Integers};
    pub use crate::interpolation::{Bounds, Progression, interpolate, refit};
    pub use crate::sampled::{Enlarged, Sampled};
    pub use crate::sparse::Sparse;
}
