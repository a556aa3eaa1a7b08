//! Sakata's signature-based Gröbner basis algorithm (arXiv 1811.12663).
//!
//! One queue of pairs and one set of criteria drive either of two reducers: see [`Reduction`].
//! For a basis from a system in one call, see `sigbasis-modular`. This is the engine itself:
//!
//! ```
//! use sigbasis_control::Control;
//! use sigbasis_engine::{Reduction, Run, Settings};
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
//! let inputs = context.pack(&[&x * &y - 1, &x * &x - &y])?;
//! let results = Run::new(&context, inputs, Settings::new(Reduction::Stepwise)).finish()?;
//! assert_eq!(results.counts.pairs.sf, 1);
//! assert_eq!(context.unpack(results.reduced)?[0], &y * &y - x);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod basis;
mod cofactors;
mod counts;
mod criteria;
#[cfg(test)]
mod fixtures;
mod frame;
mod lanes;
mod pairs;
mod queue;
mod reducer;
mod restart;
mod results;
mod run;
mod settings;
mod step;
mod stepwise;
mod view;
mod watch;

pub use counts::{Cost, Counts, PairCounts, Tally};
pub use results::{Advance, Results};
pub use run::Run;
pub use settings::{Goal, Reduction, Settings};
pub use watch::Struggle;
