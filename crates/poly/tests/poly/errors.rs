//! Bad input gives an error, not a panic or a wrong value.

use sigbasis_field::{Field, PrimeField};
use sigbasis_monomial::{MAX_DEGREE, Monomial, MonomialOrder};
use sigbasis_poly::{Error, MonomialList, Polynomial, Ring, System};

fn ring(prime: u64, names: &[&str]) -> Ring<PrimeField> {
    Ring::new(PrimeField::new(prime).unwrap(), names.iter().copied()).unwrap()
}

fn monomial<const N: usize>(exponents: [u32; N]) -> Monomial {
    Monomial::from_exponents(exponents).unwrap()
}

#[test]
fn rings_that_differ_in_any_part_do_not_mix() {
    let own = ring(7, &["x", "y"]);
    let x = own.variable("x").unwrap();
    for other in
        [ring(11, &["x", "y"]), ring(7, &["y", "x"]), own.with_order(MonomialOrder::Lex).unwrap()]
    {
        let foreign = other.variable("x").unwrap();
        assert_eq!(x.checked_add(&foreign), Err(Error::DifferentRings));
        assert_eq!(x.checked_sub(&foreign), Err(Error::DifferentRings));
        assert_eq!(x.checked_mul(&foreign), Err(Error::DifferentRings));
        assert_eq!(x.s_polynomial(&foreign), Err(Error::DifferentRings));
        assert_eq!(x.divide(std::slice::from_ref(&foreign)), Err(Error::DifferentRings));
        assert_eq!(System::new(&own, [foreign]), Err(Error::DifferentRings));
    }
    assert!(x.checked_add(&ring(7, &["x", "y"]).one()).is_ok());
}

#[test]
fn a_ring_checks_its_names_and_order() {
    let field = PrimeField::new(7).unwrap();
    assert_eq!(Ring::new(field, ["x", "x"]), Err(Error::DuplicateVariable("x".into())));
    assert_eq!(ring(7, &["x"]).variable("y"), Err(Error::UnknownVariable("y".into())));
    assert!(matches!(ring(7, &["x"]).with_order(MonomialOrder::Block(2)), Err(Error::Order(_))));
}

#[test]
fn terms_of_another_ring_are_refused() {
    let ring = ring(7, &["x"]);
    let too_large = PrimeField::new(11).unwrap().integer(9);
    assert_eq!(Polynomial::new(&ring, [(too_large, monomial([1]))]), Err(Error::ForeignTerm));
    assert_eq!(
        Polynomial::new(&ring, [(ring.field().one(), monomial([0, 1]))]),
        Err(Error::ForeignTerm)
    );
    assert!(ring.one().evaluate(&[]).is_err());
}

#[test]
fn a_degree_past_the_limit_is_an_error() {
    let x = ring(7, &["x"]).variable("x").unwrap();
    let largest = x.checked_pow(MAX_DEGREE).unwrap();
    assert!(matches!(largest.checked_mul(&x), Err(Error::Degree(_))));
}

#[test]
fn a_shared_list_takes_only_canonical_polynomials() {
    let ring = ring(7, &["x"]);
    let (zero, one) = (ring.field().zero(), ring.field().one());
    let increasing = MonomialList::new(&ring, vec![monomial([1]), monomial([2])]);
    assert_eq!(increasing.unwrap_err(), Error::NotCanonical);

    let list = MonomialList::new(&ring, vec![monomial([2]), monomial([1])]).unwrap();
    assert_eq!(list.polynomial(vec![0, 1], vec![one, one]).unwrap().to_string(), "x^2 + x");
    assert_eq!(list.polynomial(vec![1, 0], vec![one, one]), Err(Error::NotCanonical));
    assert_eq!(list.polynomial(vec![0], vec![zero]), Err(Error::NotCanonical));
    assert_eq!(list.polynomial(vec![2], vec![one]), Err(Error::ForeignTerm));
}
