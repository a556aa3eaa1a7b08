//! What the unit tests share.

use sigbasis_field::lanes::Lanes;
use sigbasis_field::{Kernel, PrimeField};

use crate::row::Row;

pub(crate) fn lanes(prime: u64) -> Lanes<i16> {
    Lanes::new(PrimeField::new(prime).unwrap(), Kernel::detect().unwrap()).unwrap()
}

/// The row with this entry in each column.
pub(crate) fn row(entries: &[i16]) -> Row<i16> {
    Row::without_zeros((0..entries.len() as u32).collect(), entries.to_vec())
}

/// Monic rows that lead in the first half of the columns, and have 1 in this `percent` of the later ones.
pub(crate) fn random_rows(seed: u64, count: usize, width: usize, percent: u8) -> Vec<Row<i16>> {
    let mut random = fastrand::Rng::with_seed(seed);
    let mut random_row = || {
        let lead = random.usize(..width / 2);
        let is_term = |column| column == lead || column > lead && random.u8(..100) < percent;
        row(&(0..width).map(is_term).map(i16::from).collect::<Vec<_>>())
    };
    (0..count).map(|_| random_row()).collect()
}
