//! The field through its public interface.

use fastrand::Rng;
use sigbasis_field::{Field, PrimeField, Rational, Rationals};
use sigbasis_fraction::{Base, RationalFunction, RationalFunctions};

fn polynomial<F: Base>(field: &RationalFunctions<F>, random: &mut Rng) -> RationalFunction<F> {
    (0..random.usize(1..4)).fold(field.zero(), |sum, _| {
        let term = (0..random.usize(..4)).fold(field.integer(random.i64(-9..10)), |term, _| {
            field.mul(&term, &field.parameter(random.usize(..3)).unwrap())
        });
        field.add(&sum, &term)
    })
}

fn function<F: Base>(field: &RationalFunctions<F>, random: &mut Rng) -> RationalFunction<F> {
    let inverse = field.inverse(&polynomial(field, random)).unwrap_or(field.one());
    field.mul(&polynomial(field, random), &inverse)
}

/// Equality is that of the stored forms, so the laws also show that the form is canonical.
fn obeys_the_laws<F: Base>(base: F) {
    let field = RationalFunctions::new(base.clone(), ["a", "b", "c"]).unwrap();
    let random = &mut Rng::with_seed(1);
    for _ in 0..150 {
        let [a, b, c] = [(); 3].map(|()| function(&field, random));
        let sum = field.add(&a, &b);
        assert_eq!(field.add(&sum, &c), field.add(&a, &field.add(&b, &c)));
        assert_eq!(field.mul(&sum, &c), field.add(&field.mul(&a, &c), &field.mul(&b, &c)));
        assert_eq!(field.sub(&sum, &b), a);
        if let Some(inverse) = field.inverse(&sum) {
            assert_eq!(field.mul(&field.mul(&c, &sum), &inverse), c);
        }
        let point = [(); 3].map(|()| base.integer(random.i64(..1000)));
        if let (Some(a), Some(b)) = (a.evaluate(&point), b.evaluate(&point)) {
            assert_eq!(sum.evaluate(&point), Some(base.add(&a, &b)));
        }
        let [above, below] = [field.numerator(&c), field.denominator(&c)]
            .map(|part| field.from_polynomial(&part.unwrap()).unwrap());
        assert_eq!(field.mul(&c, &below), above);
    }
}

#[test]
fn the_field_laws_hold_over_the_rationals_and_primes_of_every_size() {
    obeys_the_laws(Rationals);
    for prime in [2, 3, 32003, u64::MAX - 58] {
        obeys_the_laws(PrimeField::new(prime).unwrap());
    }
}

#[test]
fn a_function_prints_with_its_sign_in_front_and_brackets_where_needed() {
    let field = RationalFunctions::new(Rationals, ["a", "b"]).unwrap();
    let [a, b] = ["a", "b"].map(|name| field.ring().variable(name).unwrap());
    let one = field.ring().one();
    for (above, below, text) in [
        (&a * &a + 1, &b - &a, "-(a^2 + 1)/(a - b)"),
        (&one * 6, &one * -4, "-3/2"),
        (&a * &b * 2, &b * &b * &b, "2*a/b^2"),
        (one.clone(), &a * 2, "1/(2*a)"),
        (&one - &a * &a, &a + 1, "-(a - 1)"),
        (&a * 2 + 4, &one * 6, "(a + 2)/3"),
        (&a * &a, &one * 3, "(a^2)/3"),
        (&a - &a, b.clone(), "0"),
    ] {
        let [above, below] = [above, below].map(|part| field.from_polynomial(&part).unwrap());
        assert_eq!(field.mul(&above, &field.inverse(&below).unwrap()).to_string(), text);
    }
}

#[test]
fn constants_and_foreign_functions_are_told_apart() {
    let field = RationalFunctions::new(Rationals, ["a"]).unwrap();
    let other = RationalFunctions::new(Rationals, ["b"]).unwrap();
    let half = Rational::ONE / Rational::from(2);
    assert_eq!(field.constant(&half).as_constant(), Some(half));
    assert_eq!(field.parameter(0).unwrap().as_constant(), None);
    assert!(!field.contains(&other.one()));
    assert!(RationalFunctions::new(Rationals, ["a", "a"]).is_err());
}
