use std::ops::RangeInclusive;

use fastrand::Rng;
use sigbasis_field::{Field, PrimeField, Rationals};
use sigbasis_monomial::{Monomial, Variable};
use sigbasis_poly::{Polynomial, Ring, System};
use sigbasis_text::{TextField, read_system};

/// Each side of every width at which the arithmetic changes.
pub(crate) const PRIMES: [u64; 8] =
    [2, 3, 7, 32003, (1 << 31) - 1, (1 << 32) - 5, (1 << 32) + 15, u64::MAX - 58];

pub(crate) fn gf(prime: u64) -> PrimeField {
    PrimeField::new(prime).unwrap()
}

pub(crate) fn ring<F: Field>(field: F, names: &str) -> Ring<F> {
    Ring::new(field, names.split_terminator(',')).unwrap()
}

pub(crate) fn parse<F: TextField>(field: F, names: &str, text: &str) -> System<F> {
    read_system(&ring(field, names), text).unwrap()
}

pub(crate) fn over_q(names: &str, text: &str) -> System<Rationals> {
    parse(Rationals, names, text)
}

pub(crate) fn texts<F: Field>(polynomials: &[Polynomial<F>]) -> Vec<String> {
    polynomials.iter().map(ToString::to_string).collect()
}

pub(crate) fn random_monomial(
    variables: usize,
    degrees: RangeInclusive<u32>,
    random: &mut Rng,
) -> Monomial {
    let factors = (0..random.u32(degrees)).map(|_| (Variable::new(random.usize(..variables)), 1));
    Monomial::from_powers(factors).unwrap()
}

/// Up to three terms.
pub(crate) fn random_polynomial<F: Field>(
    ring: &Ring<F>,
    max_degree: u32,
    random: &mut Rng,
) -> Polynomial<F> {
    let terms = (0..random.usize(..=3)).map(|_| {
        let coefficient = ring.field().integer(random.i64(-3..=3));
        (coefficient, random_monomial(ring.names().len(), 0..=max_degree, random))
    });
    Polynomial::new(ring, terms).unwrap()
}

/// Zero, constant and repeated generators all turn up.
pub(crate) fn random_system<F: Field>(field: F, random: &mut Rng) -> System<F> {
    let ring = ring(field, "x,y,z");
    let mut all: Vec<_> =
        (0..random.u8(..=3)).map(|_| random_polynomial(&ring, 2, random)).collect();
    all.extend(all.first().filter(|_| random.u8(..4) == 0).cloned());
    System::new(&ring, all).unwrap()
}

/// A power of each variable leads a generator. Being sparse, these ideals are often neither radical
/// nor in shape position.
pub(crate) fn random_finite_system<F: Field>(field: F, random: &mut Rng) -> System<F> {
    let ring = ring(field, "x,y,z");
    let generators = ring.names().iter().map(|name| {
        let degree = random.u32(1..=3);
        let power = ring.variable(name).unwrap().checked_pow(degree).unwrap();
        power + random_polynomial(&ring, degree - 1, random)
    });
    System::new(&ring, generators).unwrap()
}

/// `Σ factor · generator`.
pub(crate) fn combination<F: Field>(
    factors: &[Polynomial<F>],
    system: &System<F>,
) -> Polynomial<F> {
    let products = itertools::zip_eq(factors, system.polynomials()).map(|(a, b)| a * b);
    products.fold(system.ring().zero(), |sum, product| sum + product)
}
