//! Faugère's F4 with the Gebauer–Möller criteria.
//!
//! For a basis from a system in one call, see `sigbasis-modular`. This is the engine itself:
//!
//! ```
//! use sigbasis_control::Control;
//! use sigbasis_f4::F4;
//! use sigbasis_field::{Kernel, PrimeField};
//! use sigbasis_matrix::Context;
//! use sigbasis_monomial::packed::Layout;
//! use sigbasis_poly::Ring;
//!
//! let ring = Ring::new(PrimeField::new(7)?, ["x", "y"])?;
//! let (x, y) = (ring.variable("x")?, ring.variable("y")?);
//! let layout = Layout::new(2, ring.order().clone());
//! let context = Context::<i16>::new(&ring, &layout, Kernel::detect()?, &Control::new()).unwrap();
//!
//! let f4 = F4::new(&context, context.pack(&[&x * &y - 1, &x - &y])?, None);
//! assert_eq!(context.unpack(f4.finish()?)?, [x - &y, &y * &y - 1]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod basis;
mod f4;
mod hilbert;
mod pairs;
mod reduction;
mod selection;
mod tactics;

pub use f4::F4;

/// What `sigbasis-modular` needs for its routes. It is no part of the promise.
#[doc(hidden)]
pub mod internal {
    pub use crate::reduction::{HIGH_EXPONENT, monic_remainders};
    pub use crate::tactics::{Grading, Knowledge, Tactics};
}
