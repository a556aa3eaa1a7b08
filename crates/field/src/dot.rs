//! Sums of products modulo a prime below 2^64, with a single reduction.

use crate::{Field, PrimeField, Residue};

/// The most products that a sum of 64-bit words takes below.
const MAX_LENGTH: usize = 1 << 22;

/// A sum of products of words, in 192 bits: it takes 2^64 of them to overflow it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ProductSum([u64; 3]);

impl ProductSum {
    pub(crate) const ZERO: Self = Self([0; 3]);

    #[inline(always)]
    pub(crate) fn add_product(&mut self, a: u64, b: u64) {
        let [low, middle, high] = self.0;
        let (sum, carried) = join(middle, low).overflowing_add(u128::from(a) * u128::from(b));
        self.0 = [sum as u64, (sum >> 64) as u64, high + u64::from(carried)];
    }

    #[inline]
    pub(crate) fn residue(self, field: &PrimeField) -> Residue {
        let [low, middle, high] = self.0;
        let upper = if high == 0 { middle } else { field.residue_wide(join(high, middle)).0 };
        field.residue_wide(join(upper, low))
    }
}

impl From<Residue> for ProductSum {
    #[inline]
    fn from(residue: Residue) -> Self {
        Self([residue.0, 0, 0])
    }
}

#[inline(always)]
fn join(high: u64, low: u64) -> u128 {
    u128::from(high) << 64 | u128::from(low)
}

#[inline(always)]
pub(crate) fn dot(field: &PrimeField, a: &[Residue], b: &[Residue]) -> Residue {
    let pairs = a.iter().zip(b).map(|(a, b)| (a.0, b.0));
    // The casts tell the compiler that a 32-bit vector multiplication will do.
    let narrow = |(a, b): (u64, u64)| u64::from(a as u32) * u64::from(b as u32);
    match field.characteristic().ilog2() {
        // 2^22 products below 2^42 fit a word.
        ..21 if pairs.len() <= MAX_LENGTH => {
            field.residue(pairs.map(narrow).fold(0, u64::wrapping_add))
        }
        // The high halves of the products fit a word, and so do the low halves.
        21..32 if pairs.len() <= MAX_LENGTH => {
            let (wrapped, high) = pairs.map(narrow).fold((0u64, 0u64), |(wrapped, high), term| {
                (wrapped.wrapping_add(term), high.wrapping_add(term >> 32))
            });
            let low = wrapped.wrapping_sub(high << 32);
            let high = field.residue(high + (low >> 32)).0;
            field.residue(high << 32 | u64::from(low as u32))
        }
        _ => {
            let mut sum = ProductSum::ZERO;
            pairs.for_each(|(a, b)| sum.add_product(a, b));
            sum.residue(field)
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sums_of_the_largest_products_do_not_overflow() {
        for prime in [2, (1 << 21) - 9, (1 << 21) + 17, (1 << 32) - 5, u64::MAX - 58] {
            let field = PrimeField::new(prime).unwrap();
            let minus_ones = vec![field.integer(-1); MAX_LENGTH + 100];
            for length in [MAX_LENGTH, minus_ones.len()] {
                let sum = dot(&field, &minus_ones[..length], &minus_ones);
                assert_eq!(sum, field.residue(length as u64));
            }
        }
    }
}
