//! Hilbert series, dimension and degree of monomial ideals.
//!
//! ```
//! use sigbasis_control::Control;
//! use sigbasis_hilbert::Info;
//! use sigbasis_monomial::Monomial;
//!
//! // The two axes of the plane.
//! let axes = Monomial::from_exponents([1, 1])?;
//! let info = Info::of_leads([&axes], 2, &Control::new())?;
//! assert_eq!(info.dimension, Some(1));
//! assert_eq!(info.hilbert_series.to_string(), "(1 + t) / (1 - t)");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! The hidden items serve the other crates of sigbasis, and are no part of its compatibility promise.

mod numerator;
mod series;

#[doc(hidden)]
pub use numerator::{Numerator, are_coprime, numerator};
pub use series::{HilbertSeries, Info};
