//! Prime fields from 2^64 to 2^1024.

mod field;
mod montgomery;
mod primality;
mod residue;

pub use field::{LargePrimeError, LargePrimeField};
pub use residue::LargeResidue;
#[cfg(feature = "serde")]
pub(crate) use residue::words_of;
