use fastrand::Rng;
use sigbasis_ideal::{basis, reduce, saturate};
use sigbasis_modular::Options;
use sigbasis_monomial::MonomialOrder::Lex;
use sigbasis_poly::System;

use crate::support::{PRIMES, gf, over_q, random_polynomial, random_system, texts};

fn saturated(system: &str, by: &str) -> Vec<String> {
    let [system, by] = [system, by].map(|text| over_q("t0,x,y", text).with_order(Lex).unwrap());
    texts(saturate(&system, by.polynomials(), &Options::new()).unwrap().polynomials())
}

#[test]
fn components_on_which_a_factor_vanishes_go() {
    assert_eq!(saturated("x^3*y*(t0 - y^2)", "x"), ["t0*y - y^3"]);
    assert_eq!(saturated("x^3*y*(t0 - y^2)", "x, y"), ["t0 - y^2"]);
    assert_eq!(saturated("x*y, x^2", "y"), ["x"]);
    assert_eq!(saturated("x*y, x^2", "x"), ["1"]);
}

#[test]
fn zero_leaves_nothing_and_a_unit_changes_nothing() {
    assert_eq!(saturated("x*y", "0"), ["1"]);
    assert_eq!(saturated("2*x*y", "3"), ["x*y"]);
    let system = over_q("x", "x^2");
    assert_eq!(saturate(&system, &[], &Options::new()).unwrap(), system);
    assert!(saturate(&system, over_q("y", "y").polynomials(), &Options::new()).is_err());
}

#[test]
fn a_saturation_has_what_a_power_multiplies_into_the_ideal() {
    let (mut random, options) = (Rng::with_seed(5), &Options::new());
    for prime in PRIMES.repeat(5) {
        let system = random_system(gf(prime), &mut random);
        let factor = [random_polynomial(system.ring(), 1, &mut random)];
        let found = saturate(&system, &factor, options).unwrap();
        assert_eq!(basis(&found, options).unwrap().basis, found);

        let power = factor[0].checked_pow(8).unwrap();
        let multiplied = |system: &System<_>| system.map(system.ring(), |each| Ok(each * &power));
        let remainders =
            reduce(&system, multiplied(&found).unwrap().polynomials(), options).unwrap();
        assert!(remainders.iter().all(|each| each.is_zero()), "{system} by {factor:?}");
        assert_eq!(saturate(&multiplied(&system).unwrap(), &factor, options).unwrap(), found);
    }
}
