//! A catalogue of benchmark polynomial systems, of any size and over any field.
//!
//! ```
//! use sigbasis_field::PrimeField;
//! use sigbasis_systems::system;
//!
//! let cyclic = system("cyclic-3", PrimeField::new(7)?)?;
//! assert_eq!(cyclic.polynomials()[1].to_string(), "x0*x1 + x0*x2 + x1*x2");
//! assert_eq!(cyclic.homogenised()?.polynomials()[2].to_string(), "x0*x1*x2 + 6*h^3");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! A name always gives the same polynomials in the same order, on every platform and in every
//! release. [`Family::ALL`] lists what there is.

mod catalogue;
mod classic;
mod formula;
mod polygons;
mod random;

pub use catalogue::{Error, Family, system};
