//! Operations on two slices of residues, in loops that the compiler vectorises.

use std::iter::zip;

use super::vectorised::vectorised;
use crate::{Field, PrimeField, Residue};

/// Shorter loops gain nothing from vectors.
const MIN_LENGTH: usize = 8;

/// `Σ a[i] · b[i]` over the shorter of the two.
#[inline]
pub(crate) fn dot(field: &PrimeField, a: &[Residue], b: &[Residue]) -> Residue {
    if a.len() < MIN_LENGTH { crate::dot::dot(field, a, b) } else { long_dot(field, a, b) }
}

fn long_dot(field: &PrimeField, a: &[Residue], b: &[Residue]) -> Residue {
    vectorised(
        #[inline(always)]
        || crate::dot::dot(field, a, b),
    )
}

/// Adds `factor · row[i]` to `sums[i]`, over the shorter of the two.
///
/// By Shoup's method: with `scaled = ⌊factor · 2^bits / p⌋`, the high half of `entry · scaled` is
/// the quotient of `entry · factor` by `p`, or one less.
pub(crate) fn add_multiple(
    field: &PrimeField,
    sums: &mut [Residue],
    factor: Residue,
    row: &[Residue],
) {
    match u32::try_from(field.characteristic()) {
        Ok(prime) => vectorised(
            #[inline(always)]
            || add_narrow(prime, sums, factor.0 as u32, row),
        ),
        Err(_) => add_wide(field, sums, factor, row),
    }
}

#[inline(always)]
fn add_narrow(prime: u32, sums: &mut [Residue], factor: u32, row: &[Residue]) {
    let scaled = ((u64::from(factor) << 32) / u64::from(prime)) as u32;
    // Signed, because AVX2 compares only signed words. A sum is below 3p, so it fits.
    let lower = |sum: i64| if sum >= prime.into() { sum - i64::from(prime) } else { sum };
    for (sum, entry) in zip(sums, row) {
        let entry = u64::from(entry.0 as u32);
        let quotient = (entry * u64::from(scaled)) >> 32;
        let product = (entry * u64::from(factor)).wrapping_sub(quotient * u64::from(prime));
        sum.0 = lower(lower(sum.0.wrapping_add(product) as i64)) as u64;
    }
}

fn add_wide(field: &PrimeField, sums: &mut [Residue], factor: Residue, row: &[Residue]) {
    let factor = FixedFactor::new(field, factor);
    for (sum, &entry) in zip(sums, row) {
        *sum = factor.lower(u128::from(sum.0) + u128::from(factor.mul(entry).0));
    }
}

/// A factor prepared for Shoup's method, modulo any prime.
pub(super) struct FixedFactor {
    prime: u64,
    factor: u64,
    scaled: u64,
}

impl FixedFactor {
    pub(super) fn new(field: &PrimeField, Residue(factor): Residue) -> Self {
        let prime = field.characteristic();
        Self { prime, factor, scaled: ((u128::from(factor) << 64) / u128::from(prime)) as u64 }
    }

    #[inline(always)]
    pub(super) fn mul(&self, Residue(entry): Residue) -> Residue {
        let quotient = (u128::from(entry) * u128::from(self.scaled)) >> 64;
        self.lower(u128::from(entry) * u128::from(self.factor) - quotient * u128::from(self.prime))
    }

    /// The residue of a value below 2p. A branch would be mispredicted half the time.
    #[inline(always)]
    fn lower(&self, value: u128) -> Residue {
        let less = value.wrapping_sub(self.prime.into());
        Residue((less as u64).wrapping_add((less >> 64) as u64 & self.prime))
    }
}
