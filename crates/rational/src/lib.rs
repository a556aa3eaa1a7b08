//! Gröbner bases over the rationals, lifted from many primes.
//!
//! ```
//! use sigbasis_field::Rationals;
//! use sigbasis_modular::Options;
//! use sigbasis_poly::{Ring, System};
//!
//! let ring = Ring::new(Rationals, ["x", "y"])?;
//! let (x, y) = (ring.variable("x")?, ring.variable("y")?);
//! let system = System::new(&ring, [&x * &x + &y * &y - 1, &x * 2 - &y * 3])?;
//!
//! let basis = sigbasis_rational::basis(&system, &Options::new())?.basis;
//! assert_eq!(basis.polynomials()[0].to_string(), "x - 3/2*y");
//! assert_eq!(basis.polynomials()[1].to_string(), "y^2 - 4/13");
//! assert!(sigbasis_rational::certify(&system, &basis, &Options::new())?);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! A lifted result is confirmed modulo a prime that had no part in it, which makes an error very
//! unlikely but not impossible. [`certified_basis`] and [`certify`] give a proof.

mod basis;
mod certify;
mod crt;
mod division;
mod error;
mod euclid;
mod exact;
mod lifting;
mod primes;
mod reconstruction;
mod relations;
mod residues;
#[cfg(test)]
mod unlucky;

pub use basis::{basis, lift};
pub use certify::{certified_basis, certify};
pub use error::Error;
pub use relations::{cofactors, normal_forms, syzygies};
