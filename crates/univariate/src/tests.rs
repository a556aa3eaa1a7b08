//! Each fast method against its definition, with the thresholds lowered so that short input takes it.

use dashu_int::UBig;
use fastrand::Rng;
use itertools::Itertools;
use sigbasis_control::Control;
use sigbasis_field::{ExtensionField, FiniteField, LargePrimeField, PrimeField};

use crate::{Recurrence, Univariate, Univariates};

/// Runs a generic check on a field of each kind.
macro_rules! on_every_field {
    ($($check:ident),*) => {mod every_field {use super::*; $(
        #[test]
        fn $check() {
            let prime = |value| PrimeField::new(value).unwrap();
            let control = Control::new();
            let random = &mut Rng::with_seed(1);
            for field in [2, 3, (1 << 31) - 1, u64::MAX - 58].map(prime) {
                super::$check(hasty(&field, &control), random);
            }
            for (base, degree) in [(2, 8), (3, 4)] {
                let field = ExtensionField::of_degree(prime(base), "a", degree).unwrap();
                super::$check(hasty(&field, &control), random);
            }
            let field = LargePrimeField::new((UBig::ONE << 127) - 1u8).unwrap();
            super::$check(hasty(&field, &control), random);
        }
    )*}};
}

on_every_field!(products, quotients, gcds, planted_roots, recurrences);

fn hasty<'a, F: FiniteField>(field: &'a F, control: &'a Control) -> Univariates<'a, F> {
    let mut ring = Univariates::new(field, control);
    ring.fast_length = 4;
    ring
}

fn monic<F: FiniteField>(ring: Univariates<F>, degree: usize, random: &mut Rng) -> Univariate<F> {
    [ring.random(degree, random), vec![ring.field.one()]].concat()
}

fn products<F: FiniteField>(ring: Univariates<F>, random: &mut Rng) {
    let field = ring.field;
    for (m, n) in [(0, 5), (3, 3), (9, 40), (33, 31)] {
        let a = monic(ring, m, random);
        let b = monic(ring, n, random);
        let mut expected = vec![field.zero(); m + n + 1];
        for (i, j) in (0..=m).cartesian_product(0..=n) {
            expected[i + j] = field.add(&expected[i + j], &field.mul(&a[i], &b[j]));
        }
        assert_eq!(ring.mul(&a, &b).unwrap(), expected);
        assert_eq!(ring.mul_part(&a, &b, 2..n).unwrap(), expected[2..n]);
    }
}

fn quotients<F: FiniteField>(ring: Univariates<F>, random: &mut Rng) {
    for (m, n) in [(0, 5), (7, 0), (20, 21), (21, 21), (40, 9)] {
        let quotient = monic(ring, m, random);
        let divisor = monic(ring, n, random);
        let remainder = ring.trimmed(ring.random(n, random));
        let dividend = ring.add(&ring.mul(&quotient, &divisor).unwrap(), &remainder);
        assert_eq!(ring.quotient(&dividend, &divisor).unwrap(), quotient);
        assert_eq!(ring.modulus(&divisor).unwrap().reduce(dividend).unwrap(), remainder);
    }
}

fn gcds<F: FiniteField>(ring: Univariates<F>, random: &mut Rng) {
    let one = [ring.field.one()];
    for degree in (1..60).step_by(5) {
        let a = monic(ring, degree, random);
        let cofactor = monic(ring, random.usize(1..20), random);
        let coprime = ring.sub(&ring.mul(&a, &cofactor).unwrap(), &one);
        assert_eq!(ring.inverse(&a, &coprime).unwrap(), Some(cofactor));

        let b = monic(ring, degree + 2, random);
        let plain = Univariates::new(ring.field, ring.control);
        let common = monic(ring, 7, random);
        let expected = ring.mul(&plain.gcd(&a, &b).unwrap(), &common).unwrap();
        let [a, b] = [a, b].map(|each| ring.mul(&each, &common).unwrap());
        assert_eq!(ring.gcd(&a, &b).unwrap(), expected);
        assert_eq!(ring.inverse(&a, &b).unwrap(), None);
    }
}

fn planted_roots<F: FiniteField>(ring: Univariates<F>, random: &mut Rng) {
    let field = ring.field;
    let roots = ring.random(9, random).into_iter().sorted().dedup().collect_vec();
    let mut squarefree = vec![field.one()];
    let mut repeated = vec![field.one()];
    for (multiplicity, root) in (2..).zip(&roots) {
        let factor = [field.neg(root), field.one()];
        squarefree = ring.mul(&squarefree, &factor).unwrap();
        (0..multiplicity).for_each(|_| repeated = ring.mul(&repeated, &factor).unwrap());
    }
    assert_eq!(ring.roots(&repeated).unwrap(), roots);
    assert_eq!(ring.radical(&repeated).unwrap(), squarefree);
}

/// Whenever no rival is left, the recurrence holds for all later terms too.
fn recurrences<F: FiniteField>(ring: Univariates<F>, random: &mut Rng) {
    const DEGREE: usize = 24;
    let field = ring.field;
    for count in [1, 2, 3, 6].repeat(4) {
        let planted = monic(ring, DEGREE, random);
        let mut sequences = (0..count).map(|_| ring.random(DEGREE, random)).collect_vec();
        for (sequence, start) in (0..count).cartesian_product(0..2 * DEGREE) {
            let next = field.neg(&field.dot(&planted, &sequences[sequence][start..]));
            sequences[sequence].push(next);
        }
        let mut recurrence = Recurrence::new(field, count);
        let mut terms = 0;
        while recurrence.rival_degree() <= DEGREE {
            recurrence.push(&sequences.iter().map(|each| each[terms].clone()).collect_vec());
            terms += 1;
        }
        let found = recurrence.polynomial();
        let mut windows = sequences.iter().flat_map(|each| each.windows(found.len()));
        assert!(windows.all(|window| field.is_zero(&field.dot(found, window))));
        assert_eq!(ring.gcd(found, &planted).unwrap(), found);
        assert!(field.size() < UBig::from(1000u16) || terms == DEGREE + DEGREE / count);
    }
}

#[test]
fn a_square_has_the_minimal_polynomial_that_was_substituted_into() {
    let field = PrimeField::new((1 << 31) - 1).unwrap();
    let control = Control::new();
    let ring = Univariates::new(&field, &control);
    let outer = monic(ring, 30, &mut Rng::with_seed(2));
    let even = Itertools::intersperse(outer.iter().copied(), field.residue(0)).collect_vec();
    let square = [0, 0, 1].map(|value| field.residue(value));
    assert_eq!(ring.modulus(&even).unwrap().minimal_polynomial(&square).unwrap(), outer);
}
