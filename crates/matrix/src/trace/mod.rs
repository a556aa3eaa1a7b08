//! Learning the useful part of a run modulo one prime, and replaying it modulo others.
//!
//! A recording follows the data and not the engine. It knows each polynomial by a fingerprint, so it
//! sees which result of one matrix is a row of a later one, whatever happened in between. Only the
//! matrices that the outputs depend on go into the script.

mod fingerprint;
mod images;
mod link;
mod record;
mod replay;
mod script;

pub(crate) use record::Recording;
pub(crate) use script::Operation;
pub use script::Script;
