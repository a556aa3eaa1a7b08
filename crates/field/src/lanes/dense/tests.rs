//! Each kernel against scalar arithmetic, on extreme values.

use std::iter::zip;

use super::narrow::Narrow;
use super::{add_multiple, linear_map_on};
use crate::lanes::isa::Chosen;
use crate::{Field, Kernel, PrimeField, Residue};

const PRIMES: [u64; 7] =
    [2, 32003, (1 << 31) - 1, (1 << 31) + 11, (1 << 32) - 5, (1 << 32) + 15, u64::MAX - 58];

/// Residues of which half are the largest or the smallest, centred or not.
fn extremes(field: &PrimeField, length: usize, seed: u64) -> Vec<Residue> {
    let prime = field.characteristic();
    let mut random = fastrand::Rng::with_seed(seed);
    let mut draw = || match random.usize(..8) {
        choice @ ..4 => [0, prime / 2, prime / 2 + 1, prime - 1][choice],
        _ => random.u64(..),
    };
    (0..length).map(|_| field.residue(draw())).collect()
}

#[test]
fn products_agree_with_scalar_arithmetic() {
    const LENGTH: usize = 1101;
    for field in PRIMES.map(|prime| PrimeField::new(prime).unwrap()) {
        let prime = field.characteristic();
        let constant = |value| vec![field.residue(value); LENGTH];
        let mut rows = [prime / 2, prime / 2 + 1, prime - 1].map(constant).to_vec();
        rows.extend((0..32).map(|row| extremes(&field, 35 * row, row as u64)));
        rows.iter_mut().skip(16).for_each(|row| row[100..200].fill(Residue(0)));
        let vectors = [&rows[0], &rows[1], &rows[2], &extremes(&field, LENGTH, 0)];
        for vector in vectors {
            let add = |sum, (a, b)| field.add(&sum, &field.mul(a, b));
            let expected: Vec<_> =
                rows.iter().map(|row| zip(row, vector).fold(field.zero(), add)).collect();
            for kernel in Kernel::available().filter_map(Chosen::new) {
                let map = linear_map_on(kernel, field, &rows);
                assert!(map(vector) == expected && map(vector) == expected, "{prime}");
            }
        }
    }
}

#[test]
fn multiples_agree_with_scalar_arithmetic() {
    for field in PRIMES.map(|prime| PrimeField::new(prime).unwrap()) {
        let row = extremes(&field, 41, 1);
        for factor in extremes(&field, 20, 2) {
            let before = extremes(&field, 43, 3);
            let mut sums = before.clone();
            add_multiple(&field, &mut sums, factor, &row);
            for ((sum, before), entry) in zip(&sums, &before).zip(&row) {
                assert_eq!(*sum, field.add(before, &field.mul(&factor, entry)));
            }
            assert_eq!(sums[41..], before[41..]);
        }
    }
}

#[test]
fn convolutions_agree_with_scalar_arithmetic() {
    for field in PRIMES.map(|prime| PrimeField::new(prime).unwrap()) {
        let Some(narrow) = Narrow::new(field) else { continue };
        for (m, n) in [(0, 3), (1, 1), (8, 16), (37, 7), (50, 71)] {
            let [a, b] = [m, n].map(|length| extremes(&field, length, length as u64));
            let mut expected = vec![Residue(0); m + n + 20];
            for (shift, factor) in a.iter().enumerate() {
                for (sum, entry) in zip(&mut expected[shift..], &b) {
                    *sum = field.add(sum, &field.mul(factor, entry));
                }
            }
            for range in [0..expected.len(), 0..m / 2, n / 2..m + n] {
                for kernel in Kernel::available().filter_map(Chosen::new) {
                    assert_eq!(
                        narrow.convolution(kernel, &a, &b, range.clone()),
                        expected[range.clone()]
                    );
                }
            }
        }
    }
}
