use sigbasis_modular::Options;
use sigbasis_monomial::MonomialOrder;
use sigbasis_rational::{certified_basis, certify};

use crate::support::{Poly, random_systems, system, textbook_basis, variables};

#[test]
fn a_certified_basis_is_the_textbook_basis() {
    for system in random_systems() {
        let certified = certified_basis(&system, &Options::new()).unwrap().basis;
        assert_eq!(certified, textbook_basis(&system));
    }
}

#[test]
fn a_truncated_basis_is_certified_up_to_its_degree() {
    for system in random_systems().filter(|system| system.is_homogeneous()) {
        let whole = textbook_basis(&system);
        let degree =
            |element: &Poly| system.ring().order().degree(element.leading_monomial().unwrap());
        for max in 1..=4 {
            let expected = whole.polynomials().iter().filter(|each| degree(each) <= max.into());
            let truncated = certified_basis(&system, &Options::new().with_max_degree(max)).unwrap();
            itertools::assert_equal(truncated.basis.polynomials(), expected);
        }
    }
}

#[test]
fn each_part_of_the_proof_can_fail() {
    let [x, y, _] = variables();
    let generators = vec![&x * &y - 1, &x * &x - &y];
    for order in [MonomialOrder::Grevlex, MonomialOrder::Deglex, MonomialOrder::Lex] {
        let ordered = |polynomials| system(polynomials).with_order(order.clone()).unwrap();
        let ideal = ordered(generators.clone());
        let verdict = |candidate| certify(&ideal, &ordered(candidate), &Options::new()).unwrap();

        let unreduced =
            [&generators[..], &[(&y * &y - &x) * 5, &y * &y * &y - 1, x.ring().zero()]].concat();
        assert!(verdict(unreduced));
        assert!(!verdict(generators.clone()), "the same ideal, but no Gröbner basis");
        assert!(!verdict(vec![&x - 1, &y - 1]), "a Gröbner basis of a larger ideal");
        assert!(!verdict(vec![&x * &y - 1]), "a Gröbner basis of a smaller ideal");
    }
}

#[test]
fn a_candidate_from_another_ring_is_refused() {
    let ideal = system(variables());
    let candidate = ideal.with_order(MonomialOrder::Lex).unwrap();
    let error = certify(&ideal, &candidate, &Options::new()).unwrap_err();
    assert_eq!(error, sigbasis_poly::Error::DifferentRings.into());
}
