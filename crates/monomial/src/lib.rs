//! Monomials, their orders, packed exponents, interning and a divisor index.
//!
//! ```
//! use sigbasis_monomial::{Monomial, MonomialOrder};
//!
//! let xz2 = Monomial::from_exponents([1, 0, 2])?;
//! let y3 = Monomial::from_exponents([0, 3, 0])?;
//! assert!(MonomialOrder::Grevlex.compare(&xz2, &y3).is_lt());
//! assert!(MonomialOrder::Lex.compare(&xz2, &y3).is_gt());
//! # Ok::<(), sigbasis_monomial::DegreeOverflow>(())
//! ```

mod minimal;
mod monomial;
mod order;
pub mod packed;

pub use minimal::{minimal_generators, necessary_partners};
pub use monomial::{DegreeOverflow, MAX_DEGREE, Monomial, Variable};
pub use order::{MonomialOrder, OrderError};
