//! Reduction strategies and rewrite orders for signature-based algorithms.
//!
//! A [`Strategy`] decides how far each S-pair is reduced. The three of Sakata's paper
//! (arXiv 1811.12663) are here, and a type of your own can stand beside them:
//!
//! ```
//! use sigbasis_strategy::{Candidate, Strategy};
//!
//! /// Reduces tails in low degrees only.
//! struct Early;
//!
//! impl Strategy for Early {
//!     fn reduces_tail(&self, candidate: &Candidate<'_>) -> bool {
//!         candidate.lead().degree() <= 4
//!     }
//! }
//! ```

mod candidate;
mod rewrite;
mod strategy;

pub use candidate::Candidate;
pub use rewrite::RewriteOrder;
pub use strategy::{Full, NamedStrategy, OnlyTop, SelectiveFull, Strategy};
