//! Certified real and complex roots of polynomials over the integers, and the points that they
//! parametrise.
//!
//! Roots are first isolated: the real ones by Descartes' rule of signs, the others by Aberth's
//! iteration. Newton's method then approximates each, and one test at the end certifies it.
//!
//! ```
//! use sigbasis_control::Control;
//! use sigbasis_roots::Representation;
//!
//! // The points `2 / 2T`, where `T^2 + 4` vanishes.
//! let control = Control::new();
//! let eliminant = vec![4.into(), 0.into(), 1.into()];
//! let representation = Representation::new(eliminant, vec![vec![2.into()]], &control);
//! let points = representation.complex_points(3)?;
//! assert_eq!(points[0][0].im().to_string(), "-1/2");
//! # Ok::<(), sigbasis_control::Stopped>(())
//! ```
//!
//! [`Real`] and [`Complex`] are part of the compatibility promise of sigbasis. The rest serves its
//! other crates, and is not.

mod aberth;
mod casteljau;
mod convergents;
mod descartes;
mod dyadic;
mod horner;
mod integral;
mod newton;
mod number;
mod points;

pub use number::{Complex, Real};
pub use points::{Image, Lift, Representation};
