//! The fields that the suites run on: those at the edges of each representation.

use sigbasis_field::{ExtensionField, FiniteField, LargePrimeField, PrimeField, UBig};

pub(crate) fn primes() -> impl Iterator<Item = PrimeField> {
    crate::PRIMES.into_iter().map(|prime| PrimeField::new(prime).unwrap())
}

/// The primes next to 2^bits, from the tables of primes just below and above powers of two.
pub(crate) fn large_primes() -> impl Iterator<Item = LargePrimeField> {
    let below = [(127, 1), (128, 159), (255, 19), (256, 189), (384, 317), (521, 1), (1024, 105)];
    let below = below.map(|(bits, gap): (usize, u32)| (UBig::ONE << bits) - gap);
    let above = [(64, 13), (128, 51), (256, 297), (512, 75)];
    let above = above.map(|(bits, gap): (usize, u32)| (UBig::ONE << bits) + gap);
    below.into_iter().chain(above).map(|prime| LargePrimeField::new(prime).unwrap())
}

pub(crate) fn extensions() -> impl Iterator<Item = ExtensionField> {
    let binary = [1, 2, 4, 5, 8, 9, 16, 32, 33, 63, 64, 65, 127].map(|degree| (2, degree));
    let odd = [
        (3, 2),
        (3, 80),
        (5, 55),
        (7, 1),
        (31, 3),
        (1621, 12),
        (65521, 8),
        ((1 << 26) - 5, 4),
        ((1 << 52) - 47, 2),
        (2_642_239, 6),
        ((1 << 31) - 1, 2),
        ((1 << 32) - 5, 4),
        ((1 << 32) + 15, 3),
        (u64::MAX - 58, 2),
    ];
    binary.into_iter().chain(odd).map(|(prime, degree)| {
        ExtensionField::of_degree(PrimeField::new(prime).unwrap(), "a", degree).unwrap()
    })
}

/// An element that is extreme as often as not.
pub(crate) fn sample<F: FiniteField>(field: &F, random: &mut fastrand::Rng) -> F::Element {
    match random.u8(..10) {
        0 => field.zero(),
        1 => field.one(),
        2 | 3 => largest(field),
        4 => field.element(&(field.size() / 2_u8)),
        5 => field.element(&UBig::ones(32 * random.usize(1..=32))),
        _ => field.random(&mut || random.u64(..)),
    }
}

/// The element whose coefficients are all p − 1.
pub(crate) fn largest<F: FiniteField>(field: &F) -> F::Element {
    field.element(&(field.size() - 1_u8))
}
