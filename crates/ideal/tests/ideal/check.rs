use fastrand::Rng;
use sigbasis_ideal::{Witness, basis, check, check_against, reduce};
use sigbasis_modular::Options;
use sigbasis_monomial::MonomialOrder::{Grevlex, Lex};

use crate::support::{gf, over_q, random_system};

#[test]
fn a_basis_is_what_has_all_leading_monomials() {
    let (mut random, options) = (Rng::with_seed(8), Options::new());
    for order in itertools::repeat_n([Grevlex, Lex], 100).flatten() {
        let system = random_system(gf(5), &mut random).with_order(order).unwrap();
        let reduced = basis(&system, &options).unwrap().basis;
        let is_covered = |lead: &_| system.leading_monomials().any(|own| own.divides(lead));
        match check(&system, &options).unwrap() {
            None => assert!(reduced.leading_monomials().all(is_covered), "{system:?}"),
            Some(Witness::Pair { remainder, .. }) => {
                assert!(!is_covered(remainder.leading_monomial().unwrap()));
                assert!(reduce(&system, &[remainder], &options).unwrap()[0].is_zero());
            }
            Some(other) => panic!("{other:?}"),
        }
        assert_eq!(check_against(&reduced, &system, &options), Ok(None));
    }
}

#[test]
fn both_inclusions_are_tested() {
    let system = over_q("x,y", "x^2, y^2");
    let witness = |text| check_against(&over_q("x,y", text), &system, &Options::new()).unwrap();
    let [x, y] = ["x", "y"].map(|name| system.ring().variable(name).unwrap());
    assert_eq!(witness("0, 2*x^2 + y^2, y^2, y^2"), None);
    assert_eq!(witness("x^2"), Some(Witness::Missing { generator: 1, remainder: &y * &y }));
    assert_eq!(witness("y^2, x"), Some(Witness::Foreign { element: 1, remainder: x }));
}
