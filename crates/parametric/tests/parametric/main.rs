//! Answers with parameters, against values worked out by hand and against specialisations.

use std::num::NonZeroUsize;

use sigbasis_control::{Control, Reason};
use sigbasis_field::{Rational, Rationals};
use sigbasis_fraction::RationalFunctions;
use sigbasis_modular::{Error, Options};
use sigbasis_parametric::internals::{basis_in, leading_monomials, reduce};
use sigbasis_parametric::{basis, cofactors, normal_forms, syzygies};
use sigbasis_poly::{Polynomial, Ring, System};
use sigbasis_text::GeneralSystem;

type Generic = System<RationalFunctions<Rationals>>;

fn read(variables: &str, polynomials: &str) -> Generic {
    let general: GeneralSystem = format!("{variables}\nQ(a, b, c)\n{polynomials}").parse().unwrap();
    general.downcast().cloned().unwrap()
}

/// Three quadrics, whose basis is too long for the direct route.
fn long() -> Generic {
    read("x,y,z", "x^2 + a*y*z + b*x + 1, y^2 + b*x*z + c*y + 2, z^2 + c*x*y + a*z + x + 3")
        .with_order("block:1".parse().unwrap())
        .unwrap()
}

fn at(system: &Generic, point: &[Rational]) -> System<Rationals> {
    let ring = system.ring().with_field(Rationals);
    let value = |each: &Polynomial<_>| {
        each.map_terms(&ring, |c: &sigbasis_fraction::RationalFunction<_>, m| {
            Ok((c.evaluate(point).unwrap(), m.clone()))
        })
    };
    system.map(&ring, value).unwrap()
}

#[test]
fn a_linear_system_follows_cramers_rule() {
    let found = basis(&read("x,y", "a*x + b*y - 1, c*x + y"), &Options::new()).unwrap().basis;
    assert_eq!(found, read("x,y", "y + c/(a - b*c), x - 1/(a - b*c)"));
}

#[test]
fn zero_and_constant_generators() {
    let options = &Options::new();
    assert!(basis(&read("x", "0"), options).unwrap().basis.polynomials().is_empty());
    assert_eq!(basis(&read("x", "x - a, x - b"), options).unwrap().basis, read("x", "1"));
}

#[test]
fn a_long_basis_specialises_to_the_basis_over_the_rationals_with_bounded_work() {
    let control = Control::new().with_threads(NonZeroUsize::new(2).unwrap());
    let found = basis(&long(), &Options::new().with_control(control.child(5_000_000_000))).unwrap();
    let point = [101, -57, 23].map(Rational::from);
    let expected = sigbasis_rational::basis(&at(&long(), &point), &Options::new()).unwrap().basis;
    assert_eq!(at(&found.basis, &point), expected);

    let ring = found.basis.ring();
    let leads = leading_monomials(&long(), ring, &Options::new()).unwrap();
    assert!(leads.iter().eq(expected.leading_monomials()));
}

#[test]
fn elimination_gives_the_resultant() {
    let system = read("t,x,y", "x - a*t, y - b*t^2 - c");
    let target = Ring::new(system.ring().field().clone(), ["x", "y"]).unwrap();
    let found = basis_in(&system, &target, &Options::new()).unwrap();
    assert_eq!(found.basis, read("x,y", "x^2 - (a^2/b)*y + a^2*c/b"));
}

#[test]
fn a_member_reduces_to_zero_without_the_basis() {
    let system = long();
    let [f, g, h] = system.polynomials() else { unreachable!() };
    let y = system.ring().variable("y").unwrap();
    let options = Options::new().with_control(Control::new().child(300_000_000));
    let forms = reduce(&system, &[f * g + h * &y + &y], &options);
    assert_eq!(forms.unwrap(), [y]);
}

#[test]
fn remainders_are_the_textbook_ones_and_relations_multiply_out() {
    let options = &Options::new();
    let system = read("x,y", "a*x^2 + y/(b + 1), x*y - c, (x*y - c)*(x + a)");
    let polynomials = read("x,y", "x^3*y/(a - c) + b*y^3, 0").into_polynomials();
    let found = basis(&system, options).unwrap().basis;
    let forms = normal_forms(&found, &polynomials, options).unwrap();
    let combine = |cofactors: &[Polynomial<_>]| {
        let products = cofactors.iter().zip(system.polynomials()).map(|(a, b)| a * b);
        products.fold(system.ring().zero(), |sum, product| sum + product)
    };
    let divisions = cofactors(&system, &polynomials, options).unwrap();
    for ((polynomial, form), division) in polynomials.iter().zip(forms).zip(divisions) {
        assert_eq!(form, polynomial.divide(found.polynomials()).unwrap().remainder);
        assert_eq!(form, division.remainder);
        assert_eq!(combine(&division.cofactors) + form, *polynomial);
    }
    let syzygies = syzygies(&system, options).unwrap();
    assert!(syzygies.len() >= 2 && syzygies.iter().all(|row| combine(row).is_zero()));
}

#[test]
fn a_maximum_degree_cuts_a_homogeneous_basis_and_refuses_another() {
    let options = &Options::new().with_max_degree(2);
    let found = basis(&read("x,y", "a*x^2 + y^2, x*y"), options).unwrap().basis;
    assert_eq!(found, read("x,y", "x*y, x^2 + y^2/a"));
    assert_eq!(basis(&read("x", "x - a"), options).unwrap_err(), Error::NotHomogeneous);
}

#[test]
fn cancelling_stops_both_routes() {
    let options = Options::new();
    options.control().cancellation().cancel();
    let error = basis(&long(), &options).unwrap_err();
    assert!(matches!(error, Error::Stopped(stop) if stop.reason() == Reason::Cancelled));
}
