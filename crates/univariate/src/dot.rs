//! The dot product, on which all dense arithmetic in this crate is built.

use sigbasis_field::{Field, PrimeField, Residue};

/// The most terms that a [`dot`] product may have.
const MAX_LENGTH: usize = 1 << 22;

/// `Σ a[i] · b[i]` over the shorter of the two, with a single reduction at the end.
#[inline]
pub fn dot(field: &PrimeField, a: &[Residue], b: &[Residue]) -> Residue {
    debug_assert!(a.len().min(b.len()) <= MAX_LENGTH);
    let pairs = a.iter().zip(b).map(|(a, b)| (a.value(), b.value()));
    // The casts tell the compiler that a 32-bit vector multiplication will do.
    let narrow = |(a, b): (u64, u64)| u64::from(a as u32) * u64::from(b as u32);
    match field.characteristic().ilog2() {
        // 2^22 products below 2^42 fit a word.
        ..21 => field.residue(pairs.map(narrow).fold(0, u64::wrapping_add)),
        21..32 => {
            let (wrapped, high) = pairs.map(narrow).fold((0u64, 0u64), |(wrapped, high), term| {
                (wrapped.wrapping_add(term), high.wrapping_add(term >> 32))
            });
            let low = wrapped.wrapping_sub(high << 32);
            let high = field.residue(high + (low >> 32)).value();
            field.residue(high << 32 | u64::from(low as u32))
        }
        32.. => {
            let (wrapped, carries) = pairs.fold((0u128, 0u128), |(sum, carries), (a, b)| {
                let (sum, carried) = sum.overflowing_add(u128::from(a) * u128::from(b));
                (sum, carries + u128::from(carried))
            });
            let high = field.residue_wide(carries << 64 | wrapped >> 64).value();
            field.residue_wide(u128::from(high) << 64 | u128::from(wrapped as u64))
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sums_of_the_largest_products_do_not_overflow() {
        for prime in
            [2, (1 << 21) - 9, (1 << 21) + 17, (1 << 32) - 5, (1 << 32) + 15, u64::MAX - 58]
        {
            let field = PrimeField::new(prime).unwrap();
            let minus_ones = vec![field.integer(-1); MAX_LENGTH];
            assert_eq!(dot(&field, &minus_ones, &minus_ones), field.residue(MAX_LENGTH as u64));
        }
    }
}
