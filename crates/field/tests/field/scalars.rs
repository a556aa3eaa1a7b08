use proptest::prelude::*;
use proptest::sample::select;
use sigbasis_field::{Field, PrimeField, is_prime};

use crate::{PRIMES, seeded};

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn arithmetic_is_that_of_integers(prime in select(&PRIMES[..]), a: u64, b: u64) {
        let field = PrimeField::new(prime).unwrap();
        let x = field.residue(a);
        let y = field.residue(b);
        let p = u128::from(prime);
        let a = u128::from(a % prime);
        let b = u128::from(b % prime);
        let results = [field.add(&x, &y), field.sub(&x, &y), field.mul(&x, &y), field.neg(&x)];
        prop_assert_eq!(results.map(|result| u128::from(result.value())), [a + b, a + p - b, a * b, p - a].map(|n| n % p));
    }

    #[test]
    fn inverses_obey_fermat(prime in select(&PRIMES[..]), a: i64) {
        let field = PrimeField::new(prime).unwrap();
        let x = field.integer(a);
        prop_assert_eq!(i128::from(x.value()), i128::from(a).rem_euclid(prime.into()));
        prop_assert_eq!(field.inverse(&x), (x.value() != 0).then(|| field.pow(&x, prime - 2)));
    }
}

#[test]
fn primality_agrees_with_trial_division() {
    for n in 0..20_000_u64 {
        assert_eq!(is_prime(n), n > 1 && (2..=n.isqrt()).all(|divisor| n % divisor != 0), "{n}");
    }
}

#[test]
fn strong_pseudoprimes_are_refused() {
    // The first two pass Miller–Rabin to the first four and the first nine prime bases.
    for composite in
        [151 * 751 * 28351, 149_491 * 747_451 * 34_233_211, 4_294_967_291 * 4_294_967_291, u64::MAX]
    {
        assert!(PrimeField::new(composite).is_err(), "{composite}");
    }
}
