//! Which fields are built and which are refused, and how their elements print.

use sigbasis_field::{
    ExtensionError, ExtensionField, Field, FiniteField, LargePrimeError, LargePrimeField,
    PrimeField, UBig,
};

fn extension(prime: u64, modulus: &[i64]) -> Result<ExtensionField, ExtensionError> {
    let base = PrimeField::new(prime).unwrap();
    let modulus: Vec<_> = modulus.iter().map(|&value| base.integer(value)).collect();
    ExtensionField::new(base, "a", &modulus)
}

#[test]
fn large_numbers_are_refused_with_their_cause() {
    let composite = UBig::ones(127) * UBig::ones(89);
    assert_eq!(LargePrimeField::new(composite.clone()), Err(LargePrimeError::NotPrime(composite)));
    assert_eq!(LargePrimeField::new(UBig::ones(1279)), Err(LargePrimeError::TooLarge(1279)));
    assert_eq!(LargePrimeField::new(7_u8.into()), Err(LargePrimeError::TooSmall(7)));
}

#[test]
fn irreducible_moduli_are_as_many_as_gauss_counts() {
    for (prime, degree, count) in [(2, 8, 30), (2, 6, 9), (3, 4, 18), (5, 3, 40)] {
        let monic = (0..i64::pow(prime, degree)).map(|number| -> Vec<i64> {
            (0..degree).map(|place| number / prime.pow(place) % prime).chain([1]).collect()
        });
        assert_eq!(monic.filter(|modulus| extension(prime as u64, modulus).is_ok()).count(), count);
    }
}

#[test]
fn a_modulus_that_factors_is_refused_with_a_factor() {
    let cases: [(u64, &[i64], &[&str]); 4] = [
        (2, &[1, 0, 1, 0, 1], &["a^2 + a + 1"]),
        (2, &[1, 1, 1, 1, 1, 1, 1], &["a^3 + a + 1", "a^3 + a^2 + 1"]),
        (5, &[1, 0, 1], &["a + 2", "a + 3"]),
        (3, &[1, 0, 0, 0, 1], &["a^2 + a + 2", "a^2 + 2*a + 2"]),
    ];
    for (prime, modulus, factors) in cases {
        let refusal = extension(prime, modulus);
        let Err(ExtensionError::Reducible { factor, .. }) = &refusal else { panic!("{refusal:?}") };
        assert!(factors.contains(&factor.as_str()), "{factor}");
    }
}

#[test]
fn moduli_of_the_wrong_degree_are_refused() {
    assert_eq!(extension(3, &[1, 3]), Err(ExtensionError::Constant));
    assert_eq!(extension(2, &[1; 129]), Err(ExtensionError::TooLarge { prime: 2, degree: 128 }));
}

#[test]
fn products_are_those_of_the_aes_standard() {
    let field = extension(2, &[1, 1, 0, 1, 1, 0, 0, 0, 1]).unwrap();
    let byte = |value: u8| field.element(&value.into());
    assert_eq!(field.mul(&byte(0x57), &byte(0x83)), byte(0xc1));
    assert_eq!(field.inverse(&byte(0x53)), Some(byte(0xca)));
}

#[test]
fn only_sums_print_in_parentheses() {
    let field = extension(3, &[2, 1, 0, 2]).unwrap();
    assert_eq!(field.to_string(), "GF(3)[a]/(a^3 + 2*a + 1)");
    let printed = [0_u8, 2, 3, 18, 16].map(|index| field.element(&index.into()).to_string());
    assert_eq!(printed, ["0", "2", "a", "2*a^2", "(a^2 + 2*a + 1)"]);
}
