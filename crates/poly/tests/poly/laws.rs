//! Identities that hold for any polynomials, under any prime and order.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use sigbasis_field::{Field, PrimeField};
use sigbasis_monomial::Monomial;
use sigbasis_poly::{Polynomial, Ring, System};

type Poly = Polynomial<PrimeField>;

fn three_polynomials() -> impl Strategy<Value = [Poly; 3]> {
    let prime = prop::sample::select(&[2, 3, 32003, u64::MAX - 58][..]);
    let order = prop::sample::select(&["grevlex", "deglex", "lex", "block:1", "weights:3,1,2"][..]);
    let terms = || prop::collection::vec((any::<i64>(), [0..4u32, 0..4u32, 0..4u32]), 0..6);
    (prime, order, [terms(), terms(), terms()]).prop_map(|(prime, order, lists)| {
        let field = PrimeField::new(prime).unwrap();
        let ring =
            Ring::new(field, ["x", "y", "z"]).unwrap().with_order(order.parse().unwrap()).unwrap();
        let term = |(value, exponents)| {
            (field.integer(value), Monomial::from_exponents(exponents).unwrap())
        };
        lists.map(|terms| Polynomial::new(&ring, terms.into_iter().map(term)).unwrap())
    })
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn polynomials_form_a_commutative_ring([a, b, c] in three_polynomials()) {
        prop_assert_eq!(&a + &b, &b + &a);
        prop_assert_eq!(&a * &b, &b * &a);
        prop_assert_eq!((&a + &b) + &c, &a + (&b + &c));
        prop_assert_eq!((&a * &b) * &c, &a * (&b * &c));
        prop_assert_eq!(&a * (&b - &c), &a * &b - &a * &c);
        prop_assert_eq!(&a * a.ring().one() + a.ring().zero(), a.clone());
        prop_assert!((-&a + &a).is_zero());
        prop_assert_eq!(a.checked_pow(3).unwrap(), &a * &a * &a);
    }

    #[test]
    fn evaluation_respects_the_operations([a, b, c] in three_polynomials(), point in any::<[i64; 3]>()) {
        let field = a.ring().field();
        let at = |polynomial: &Poly| polynomial.evaluate(&point.map(|value| field.integer(value))).unwrap();
        prop_assert_eq!(at(&(&a * &b + &c)), field.add(&field.mul(&at(&a), &at(&b)), &at(&c)));
    }

    #[test]
    fn division_adds_up_and_leaves_nothing_to_reduce([a, b, c] in three_polynomials()) {
        let divisors = [b, c];
        let division = a.divide(&divisors).unwrap();
        let multiples = division.cofactors.iter().zip(&divisors).map(|(cofactor, divisor)| cofactor * divisor);
        prop_assert_eq!(multiples.fold(division.remainder.clone(), |sum, multiple| sum + multiple), a);
        for lead in divisors.iter().filter_map(Poly::leading_monomial) {
            prop_assert!(!division.remainder.monomials().any(|monomial| lead.divides(monomial)));
        }
    }

    #[test]
    fn an_s_polynomial_cancels_the_leading_terms([a, b, _] in three_polynomials()) {
        let difference = a.s_polynomial(&b).unwrap();
        if let Some(lead) = difference.leading_monomial() {
            let common = a.leading_monomial().unwrap().lcm(b.leading_monomial().unwrap()).unwrap();
            prop_assert!(a.ring().order().compare(lead, &common).is_lt());
        }
    }

    #[test]
    fn dehomogenising_undoes_homogenising(polynomials in three_polynomials()) {
        let ring = polynomials[0].ring().clone();
        let system = System::new(&ring, polynomials).unwrap();
        let homogeneous = system.homogenised().unwrap();
        prop_assert!(homogeneous.is_homogeneous());
        prop_assert_eq!(homogeneous.map(&ring, |each| each.dehomogenised(&ring)).unwrap(), system);
    }
}
