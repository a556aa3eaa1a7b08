//! Vector arithmetic on many rows of a matrix at once, with one row in each lane.
//!
//! A [`Vector`] holds one column of those rows. Products are added to it without being reduced, and
//! it is [settled](Lanes::settle) only when its value is needed. The width of a [`Coefficient`]
//! sets the number of lanes, and the [`Kernel`](crate::Kernel) sets the instructions.
//!
//! ```
//! use sigbasis_field::lanes::{Lanes, Panel, Sums, Vector};
//! use sigbasis_field::{Kernel, PrimeField};
//!
//! let lanes = Lanes::<i16>::new(PrimeField::new(7)?, Kernel::detect()?).unwrap();
//! let mut factor = Vector::ZERO;
//! factor.set(5, 2);
//!
//! // Subtract twice the row (3) from lane 5 of column 0.
//! let mut panel = Panel::default();
//! let mut sums = Sums::default();
//! sums.grow(1);
//! panel.push(&lanes, &factor, &[3]);
//! panel.subtract_from(&lanes, &mut sums, &[0], 1);
//! assert_eq!(lanes.settle(&mut sums[0]).first(), Some(5));
//! assert_eq!(lanes.residue(sums[0].get(5)).value(), 1);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod arithmetic;
mod coefficient;
pub(crate) mod dense;
#[doc(hidden)]
pub mod fields;
mod halves;
mod images;
pub(crate) mod isa;
mod panel;
mod primes;
#[doc(hidden)]
pub mod seam;
mod set;
mod square;
mod tiles;
mod vector;

pub use arithmetic::Lanes;
pub use coefficient::Coefficient;
#[doc(hidden)]
pub use dense::vectorised;
#[doc(hidden)]
pub use images::{ImageLanes, Images};
#[doc(hidden)]
pub use isa::{CACHE_LINE, prefetch};
pub use panel::{Panel, Sums};
pub use primes::{PRIME_LANES, PrimeSums, Primes, Residues};
#[doc(hidden)]
pub use seam::{Entry, FieldLanes, LaneArithmetic};
pub use set::LaneSet;
pub use square::Square;
pub use vector::Vector;
