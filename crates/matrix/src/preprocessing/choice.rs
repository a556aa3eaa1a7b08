//! What an engine says of a matrix: its rows, and the reducer of each monomial.

use sigbasis_monomial::packed::PackedBuf;

use crate::storage::PolynomialId;

/// A stored polynomial times a monomial.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Multiple {
    /// The polynomial.
    pub polynomial: PolynomialId,
    /// The leading monomial of the product.
    pub lead: PackedBuf,
}

/// The reducer that an engine chooses for a monomial.
#[derive(Clone, Copy, Debug)]
pub struct Choice {
    pub(super) polynomial: PolynomialId,
    pub(super) first_row: u32,
}

impl Choice {
    /// A multiple of `polynomial`, whose leading monomial must divide the monomial, for every row.
    #[inline]
    pub fn new(polynomial: PolynomialId) -> Self {
        Self { polynomial, first_row: 0 }
    }

    /// Keeps the reducer from the rows before this one.
    #[inline]
    #[must_use]
    pub fn from_row(self, first_row: usize) -> Self {
        Self { first_row: first_row as u32, ..self }
    }
}
