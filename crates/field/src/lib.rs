//! Finite fields, with vector kernels: [`PrimeField`] below 2^64, [`LargePrimeField`] up to 2^1024,
//! and [`ExtensionField`].
//!
//! ```
//! use sigbasis_field::{Field, PrimeField};
//!
//! let field = PrimeField::new(32003)?;
//! let half = field.inverse(&field.integer(2)).unwrap();
//! assert_eq!(half.value(), 16002);
//! # Ok::<(), sigbasis_field::NotPrime>(())
//! ```
//!
//! The `rational` feature adds the field of rational numbers.

mod dot;
mod extension;
mod field;
mod finite;
mod kernel;
pub mod lanes;
mod large;
mod multiplier;
mod primality;
mod prime;
#[cfg(feature = "rational")]
mod rationals;
#[cfg(feature = "serde")]
mod serialise;
mod small_prime;
mod word;

pub use dashu_int::{IBig, UBig};
pub use extension::{ExtensionElement, ExtensionError, ExtensionField};
pub use field::Field;
pub use finite::FiniteField;
#[doc(hidden)]
pub use finite::LinearMap;
pub use kernel::{Kernel, KernelError};
pub use large::{LargePrimeError, LargePrimeField, LargeResidue};
pub use primality::is_prime;
pub use prime::{NotPrime, PrimeField, Residue};
#[cfg(feature = "rational")]
pub use rationals::{Rational, Rationals};
