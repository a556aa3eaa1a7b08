//! Dense linear algebra modulo one prime below 2^64, with the lanes along a single vector.
//!
//! Iterations such as Wiedemann's have only one vector at a time, so they cannot give each lane a
//! row of its own as the sweep does.

mod narrow;
mod slices;
#[cfg(test)]
mod tests;
mod tiles;
mod vectorised;
mod wide;

use std::ops::Range;

use super::isa::Chosen;
use crate::{LinearMap, PrimeField, Residue};
use narrow::Narrow;
pub(crate) use slices::{add_multiple, dot};
use tiles::Tiled;
use vectorised::DETECTED;
pub use vectorised::vectorised;
use wide::Wide;

/// The product by the matrix with these rows. A short row ends in zeros.
pub(crate) fn linear_map(field: PrimeField, rows: &[Vec<Residue>]) -> LinearMap<Residue> {
    linear_map_on(*DETECTED, field, rows)
}

fn linear_map_on(kernel: Chosen, field: PrimeField, rows: &[Vec<Residue>]) -> LinearMap<Residue> {
    if let Some(narrow) = Narrow::new(field) {
        let matrix = Tiled::new(narrow, rows);
        Box::new(move |vector| matrix.mul(kernel, vector))
    } else {
        let matrix = Tiled::new(Wide::new(field), rows);
        Box::new(move |vector| matrix.mul(kernel, vector))
    }
}

/// These coefficients of the product of two polynomials, if the prime is small enough for a kernel.
pub(crate) fn convolution(
    field: PrimeField,
    a: &[Residue],
    b: &[Residue],
    exponents: Range<usize>,
) -> Option<Vec<Residue>> {
    Some(Narrow::new(field)?.convolution(*DETECTED, a, b, exponents))
}
