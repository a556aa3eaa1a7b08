//! Monomials packed into machine words, for the inner loops of an engine.
//!
//! A [`Layout`] says where each exponent sits. All monomials that meet in an operation must come
//! from one layout; otherwise the result means nothing, and the operation may panic.
//!
//! ```
//! use sigbasis_monomial::packed::{DivisorIndex, Layout};
//! use sigbasis_monomial::{Monomial, MonomialOrder};
//!
//! let layout = Layout::new(2, MonomialOrder::Grevlex);
//! let pack = |exponents| layout.pack(&Monomial::from_exponents(exponents).unwrap()).unwrap();
//! let mut index = DivisorIndex::default();
//! index.push(&layout, &pack([2, 0]));
//! index.push(&layout, &pack([1, 1]));
//! assert_eq!(index.divisors(&pack([1, 5])).collect::<Vec<_>>(), [1]);
//! ```

mod bits;
mod index;
mod interner;
mod layout;
mod list;
mod operations;
mod sort;

pub use bits::BitSet;
pub use index::DivisorIndex;
pub use interner::Interner;
pub use layout::{Layout, Overflow};
pub use list::PackedList;

/// A packed monomial.
pub type Packed = [u64];

/// A packed monomial, owned.
pub type PackedBuf = smallvec::SmallVec<[u64; 4]>;
