//! A prime field below 2^64 as a finite field, on the kernels for dense vectors.

use std::ops::Range;

use dashu_int::UBig;

use crate::lanes::dense;
use crate::{Field, FiniteField, LinearMap, PrimeField, Residue};

impl FiniteField for PrimeField {
    fn prime(&self) -> UBig {
        self.characteristic().into()
    }

    fn degree(&self) -> usize {
        1
    }

    fn index(&self, element: &Residue) -> UBig {
        element.0.into()
    }

    fn element(&self, index: &UBig) -> Residue {
        Residue(index % self.characteristic())
    }

    #[inline]
    fn dot(&self, a: &[Residue], b: &[Residue]) -> Residue {
        dense::dot(self, a, b)
    }

    fn add_multiple(&self, sums: &mut [Residue], factor: &Residue, row: &[Residue]) {
        dense::add_multiple(self, sums, *factor, row);
    }

    fn convolution(
        &self,
        a: &[Residue],
        b: &[Residue],
        exponents: Range<usize>,
    ) -> Option<Vec<Residue>> {
        dense::convolution(*self, a, b, exponents)
    }

    fn linear_map(&self, rows: Vec<Vec<Residue>>) -> LinearMap<Residue> {
        dense::linear_map(*self, &rows)
    }

    fn random(&self, random_word: &mut dyn FnMut() -> u64) -> Residue {
        self.residue_wide(u128::from(random_word()) << 64 | u128::from(random_word()))
    }
}
