use itertools::Itertools;
use sigbasis_field::Rationals;
use sigbasis_modular::Options;
use sigbasis_poly::System;
use sigbasis_rational::{cofactors, normal_forms, syzygies};

use crate::support::{Poly, random_systems, remainder, system, textbook_basis, variables};

fn combination(factors: &[Poly], system: &System<Rationals>) -> Poly {
    let products = factors.iter().zip_eq(system.polynomials()).map(|(a, b)| a * b);
    products.fold(system.ring().zero(), |sum, product| sum + product)
}

#[test]
fn remainders_are_normal_forms_and_cofactors_multiply_out() {
    let [x, y, z] = variables();
    let dividends = system([&x * &y * &z * 3 - &x * &x + 5, x.ring().zero()]);
    for system in random_systems() {
        let dividends = dividends.to_ring(system.ring()).unwrap().into_polynomials();
        let basis = textbook_basis(&system);
        let forms = normal_forms(&basis, &dividends, &Options::new()).unwrap();
        let divisions = cofactors(&system, &dividends, &Options::new()).unwrap();
        for ((dividend, form), division) in dividends.iter().zip_eq(forms).zip_eq(divisions) {
            assert_eq!(form, remainder(dividend, basis.polynomials()));
            assert_eq!(form, division.remainder);
            assert_eq!(&(form + combination(&division.cofactors, &system)), dividend);
        }
    }
}

#[test]
fn syzygies_multiply_out() {
    for system in random_systems() {
        let syzygies = syzygies(&system, &Options::new()).unwrap();
        assert!(!syzygies.is_empty());
        assert!(syzygies.iter().all(|syzygy| combination(syzygy, &system).is_zero()));
    }
}

#[test]
fn a_common_factor_is_no_part_of_the_smallest_syzygy() {
    let [x, y, z] = variables();
    let found = syzygies(&system([(&x * 2 + 1) * &z, &y * &z * 3]), &Options::new()).unwrap();
    assert!(found.iter().any(|syzygy| syzygy[0].monic() == y));
    assert_eq!(syzygies(&system([]), &Options::new()).unwrap(), Vec::<Vec<Poly>>::new());
}
