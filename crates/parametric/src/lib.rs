//! Gröbner bases with parameters: over Q(a, b, ..) and GF(p)(a, b, ..).
//!
//! ```
//! use sigbasis_field::{Field, Rationals};
//! use sigbasis_fraction::RationalFunctions;
//! use sigbasis_modular::Options;
//! use sigbasis_monomial::Monomial;
//! use sigbasis_poly::{Polynomial, Ring, System};
//!
//! let field = RationalFunctions::new(Rationals, ["a"])?;
//! let ring = Ring::new(field.clone(), ["x", "y"])?;
//! let (x, y) = (ring.variable("x")?, ring.variable("y")?);
//! let a = Polynomial::new(&ring, [(field.parameter(0).unwrap(), Monomial::one())])?;
//! let system = System::new(&ring, [&a * &x + &y - 1, &x - &y])?;
//!
//! let basis = sigbasis_parametric::basis(&system, &Options::new())?.basis;
//! assert_eq!(basis.to_string(), "y - 1/(a + 1),\nx - 1/(a + 1)");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! Two routes race. The direct one is exact. The other interpolates the answer from its values, and
//! confirms it at further random points, which makes an error very unlikely but not impossible.

mod basis;
mod direct;
mod evaluation;
mod fields;
mod oracle;
mod race;
mod relations;
#[cfg(test)]
mod routes_agree;

pub use basis::basis;
pub use fields::Parametric;
pub use relations::{cofactors, normal_forms, syzygies};

/// What the sibling crates build on. It is no part of the compatibility promise.
#[doc(hidden)]
pub mod internals {
    pub use crate::basis::{basis_in, leading_monomials};
    pub use crate::relations::reduce;
}
