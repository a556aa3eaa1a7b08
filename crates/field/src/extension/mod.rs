//! Extension fields GF(p)[a]/(m) with fewer than 2^128 elements.

pub(crate) mod binary;
mod element;
mod factor;
mod field;
mod polynomial;

pub use element::ExtensionElement;
#[cfg(feature = "serde")]
pub(crate) use element::Notation;
pub(crate) use element::Packed;
pub use field::{ExtensionError, ExtensionField};
