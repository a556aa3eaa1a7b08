//! Vectors of polynomials without their zeros. This module serves sibling crates, and is no part of
//! the compatibility promise.
//!
//! A syzygy of many polynomials involves few of them, so with its zeros it would be mostly zeros.

use sigbasis_field::Field;
use sigbasis_poly::{Polynomial, System};

/// The entries that are not zero, each after its place, in order.
pub type SparseVector<F> = Vec<(usize, Polynomial<F>)>;

/// The vector with one entry for each polynomial of `system`.
pub fn to_dense<F: Field>(vector: SparseVector<F>, system: &System<F>) -> Vec<Polynomial<F>> {
    let mut dense = vec![system.ring().zero(); system.polynomials().len()];
    for (place, entry) in vector {
        dense[place] = entry;
    }
    dense
}

/// The vector without its zeros.
pub fn from_dense<F: Field>(vector: Vec<Polynomial<F>>) -> SparseVector<F> {
    vector.into_iter().enumerate().filter(|(_, entry)| !entry.is_zero()).collect()
}
