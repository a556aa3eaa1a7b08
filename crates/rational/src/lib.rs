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
mod buchberger;
mod certify;
mod cluster;
mod criterion;
mod division;
mod error;
mod exact;
mod gathering;
mod images;
mod integers;
mod interim;
mod lifted;
mod lifting;
mod method;
mod primes;
mod relations;
mod support;
#[cfg(test)]
mod unlucky;
mod values;

pub use basis::{basis, lift};
pub use certify::{certified_basis, certify};
pub use error::Error;
pub use relations::{cofactors, normal_forms, sparse_syzygies, syzygies};

/// What the sibling crates build on. It is no part of the compatibility promise.
#[doc(hidden)]
pub mod internals {
    pub use crate::basis::{Planned, answer, cleared_answer};
    pub use crate::cluster::{Executor, Ticket, Worker, distribute};
    pub use crate::images::{Image, random_image};
    pub use crate::integers::{Effort, Fractions, Margin, Reconstruction, Row};
    pub use crate::interim::Interim;
    pub use crate::lifted::Lifted;
    pub use crate::lifting::{lift_cleared, lift_with};
    pub use crate::method::{Afresh, Method};
    pub use crate::primes::{Primes, Role};
    pub use crate::support::Support;
    pub use crate::values::lift_values;
}
