//! The laws that every finite field obeys.

use sigbasis_field::{Field, FiniteField, IBig};

use crate::fields::{extensions, large_primes, largest, primes, sample};

fn obeys_the_laws<F: FiniteField>(field: F) {
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..60 {
        let [a, b, c] = &std::array::from_fn(|_| sample(&field, &mut random));
        let product = field.mul(a, b);
        assert!(field.contains(&product) && field.contains(&field.add(a, b)), "{field:?}");
        assert_eq!(product, field.mul(b, a), "{field:?}");
        assert_eq!(field.mul(&product, c), field.mul(a, &field.mul(b, c)), "{field:?}");
        let distributed = field.add(&product, &field.mul(a, c));
        assert_eq!(field.mul(a, &field.add(b, c)), distributed, "{field:?}");
        assert_eq!(field.dot(&[a.clone(), a.clone()], &[b.clone(), c.clone()]), distributed);
        assert_eq!(field.add(&field.sub(a, b), b), *a, "{field:?}");
        assert!(field.is_zero(&field.add(a, &field.neg(a))), "{field:?}");
        let one = field.inverse(a).map(|inverse| field.mul(a, &inverse));
        assert_eq!(one, (!field.is_zero(a)).then(|| field.one()), "{field:?}");
        assert_eq!(field.element(&field.index(a)), *a, "{field:?}");
        assert_eq!(a.cmp(b), field.index(a).cmp(&field.index(b)), "{field:?}");
    }

    let a = field.random(&mut || random.u64(..));
    assert_eq!(field.big_pow(&a, &field.size()), a, "{field:?}");
    assert_eq!(field.big_pow(&field.pth_root(&a), &field.prime()), a, "{field:?}");
    assert_eq!(field.image(&(IBig::from(field.prime()) * -3 - 5)), field.integer(-5));

    let long = vec![largest(&field); 1001];
    let expected = field.mul(&field.integer(1001), &field.mul(&long[0], &long[0]));
    assert_eq!(field.dot(&long, &long), expected, "{field:?}");
}

#[test]
fn prime_fields_obey_the_laws() {
    primes().for_each(obeys_the_laws);
}

#[test]
fn large_prime_fields_obey_the_laws() {
    large_primes().for_each(obeys_the_laws);
}

#[test]
fn extension_fields_obey_the_laws() {
    extensions().for_each(obeys_the_laws);
}

#[test]
fn large_arithmetic_is_that_of_integers() {
    let mut random = fastrand::Rng::with_seed(2);
    for field in large_primes() {
        for _ in 0..100 {
            let a = sample(&field, &mut random);
            let b = sample(&field, &mut random);
            assert_eq!(field.add(&a, &b).value(), (a.value() + b.value()) % field.prime());
            assert_eq!(field.mul(&a, &b).value(), a.value() * b.value() % field.prime());
            let long = a.value().pow(3) + b.value();
            assert_eq!(field.element(&long).value(), long % field.prime());
        }
    }
}

#[test]
fn the_generator_is_a_root_of_the_modulus() {
    for field in extensions() {
        let value = field.modulus().iter().rev().fold(field.zero(), |high, &coefficient| {
            field.add(&field.mul(&high, &field.generator()), &field.polynomial(&[coefficient]))
        });
        assert_eq!(value, field.zero(), "{field}");
    }
}
