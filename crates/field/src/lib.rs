//! Prime fields below 2^64, with vector kernels.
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
//! The `rational` feature adds the field of rational numbers, and with it big integers.

mod field;
mod kernel;
pub mod lanes;
mod primality;
mod prime;
#[cfg(feature = "rational")]
mod rationals;
#[cfg(feature = "serde")]
mod serialise;

pub use field::Field;
pub use kernel::{Kernel, KernelError};
pub use primality::is_prime;
pub use prime::{NotPrime, PrimeField, Residue};
#[cfg(feature = "rational")]
pub use rationals::{Rational, Rationals};
