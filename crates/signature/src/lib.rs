//! Module terms, module orders and sets of syzygy signatures.

mod order;
mod signature;

pub use order::ModuleOrder;
pub use signature::Signature;
