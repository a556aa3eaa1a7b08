use fastrand::Rng;
use sigbasis_field::Rationals;
use sigbasis_ideal::{Coefficients, basis, cofactors, reduce, syzygies};
use sigbasis_modular::Options;
use sigbasis_poly::System;

use crate::support::{PRIMES, combination, gf, over_q, random_polynomial, random_system};

fn multiplies_out<F: Coefficients>(system: &System<F>, random: &mut Rng) {
    let options = Options::new();
    let polynomials = [(); 2].map(|()| random_polynomial(system.ring(), 4, random));
    let divisors = basis(system, &options).unwrap().basis;
    let forms = reduce(system, &polynomials, &options).unwrap();
    let divisions = cofactors(system, &polynomials, &options).unwrap();
    for (index, polynomial) in polynomials.iter().enumerate() {
        let (form, division) = (&forms[index], &divisions[index]);
        assert_eq!(*form, polynomial.divide(divisors.polynomials()).unwrap().remainder);
        assert_eq!(division.remainder, *form);
        assert_eq!(form + combination(&division.cofactors, system), *polynomial);
    }
    for syzygy in syzygies(system, &options).unwrap() {
        assert!(combination(&syzygy, system).is_zero(), "{system:?}");
    }
}

#[test]
fn cofactors_and_syzygies_multiply_out() {
    let mut random = Rng::with_seed(7);
    for prime in PRIMES.repeat(10) {
        multiplies_out(&random_system(gf(prime), &mut random), &mut random);
    }
    for _ in 0..30 {
        multiplies_out(&random_system(Rationals, &mut random), &mut random);
    }
}

#[test]
fn polynomials_of_another_ring_are_refused() {
    let (system, other) = (over_q("x", "x"), over_q("y", "y"));
    assert!(reduce(&system, other.polynomials(), &Options::new()).is_err());
    assert!(cofactors(&system, other.polynomials(), &Options::new()).is_err());
}
