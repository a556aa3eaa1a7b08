//! Module terms, module orders and sets of syzygy signatures.
//!
//! ```
//! use sigbasis_monomial::Monomial;
//! use sigbasis_signature::Signature;
//!
//! let x_e1 = Signature::new(Monomial::from_exponents([1, 0])?, 1);
//! let xy_e1 = Signature::new(Monomial::from_exponents([1, 1])?, 1);
//! assert!(x_e1.divides(&xy_e1));
//! # Ok::<(), sigbasis_monomial::DegreeOverflow>(())
//! ```

mod order;
mod packed;
mod set;
mod signature;

pub use order::ModuleOrder;
pub use packed::PackedSignature;
pub use set::SignatureSet;
pub use signature::Signature;
