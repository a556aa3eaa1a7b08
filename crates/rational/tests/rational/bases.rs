use std::num::NonZeroUsize;

use sigbasis_control::{Control, Reason};
use sigbasis_field::{Field, Rational, is_prime};
use sigbasis_modular::{Engine, Options};
use sigbasis_monomial::MonomialOrder;
use sigbasis_poly::System;
use sigbasis_rational::internals::lift_values;
use sigbasis_rational::{Error, basis, certified_basis, cofactors, lift, normal_forms, syzygies};

use crate::support::{constant, random_systems, system, textbook_basis, variables};

#[test]
fn every_engine_and_thread_count_gives_the_textbook_basis() {
    for system in random_systems() {
        let expected = textbook_basis(&system);
        for (engine, threads) in [(Engine::Auto, 1), (Engine::F4, 3), (Engine::Signature, 2)] {
            let control = Control::new().with_threads(NonZeroUsize::new(threads).unwrap());
            let options = Options::new().with_engine(engine).with_control(control);
            assert_eq!(basis(&system, &options).unwrap().basis, expected, "{system:?}");
        }
    }
}

#[test]
fn zero_repeated_and_constant_generators() {
    let [x, ..] = variables();
    let (zero, one) = (x.ring().zero(), x.ring().one());
    for (generators, expected) in [
        (vec![], vec![]),
        (vec![zero.clone()], vec![]),
        (vec![zero, &x * 2, &x * 2], vec![x.clone()]),
        (vec![x, &one * 7], vec![one]),
    ] {
        for compute in [basis, certified_basis] {
            let outcome = compute(&system(generators.clone()), &Options::new()).unwrap();
            assert_eq!(outcome.basis.polynomials(), expected);
        }
    }
}

#[test]
fn coefficients_of_thousands_of_digits_return() {
    let [x, y, _] = variables();
    let huge = constant(Rational::from(-10).pow(3001) / Rational::from(7).pow(2000));
    let lifted = basis(&system([&x - &y * &huge, &y - &huge]), &Options::new()).unwrap();
    assert_eq!(lifted.basis, system([&y - &huge, &x - &huge * &huge]));
}

#[test]
fn the_largest_primes_of_31_bits_are_not_relied_on() {
    let [x, y, _] = variables();
    let primes = (0..1 << 31).rev().filter(|&candidate| is_prime(candidate)).take(100);
    let product = constant(primes.fold(Rational::ONE, |product, p| product * Rational::from(p)));
    let lifted = basis(&system([&x + &y, &x + (product + 1) * &y]), &Options::new()).unwrap();
    assert_eq!(lifted.basis, system([y, x]));
}

#[test]
fn a_lift_may_change_the_order() {
    for system in random_systems().take(10) {
        let lifted = lift(&system, &Options::new(), |basis, options| {
            let lex = basis.with_order(MonomialOrder::Lex)?;
            Ok::<_, Error>(sigbasis_modular::basis(&lex, options)?.basis)
        });
        assert_eq!(
            lifted.unwrap(),
            textbook_basis(&system.with_order(MonomialOrder::Lex).unwrap())
        );
    }
}

#[test]
fn an_error_in_the_lifted_function_ends_the_lift() {
    let lifted = lift(&system(variables()), &Options::new(), |basis, _| {
        Ok::<_, Error>(System::new(basis.ring(), [basis.ring().variable("w")?])?)
    });
    assert_eq!(lifted.unwrap_err().to_string(), "the ring has no variable `w`");
}

#[test]
fn stepwise_is_refused() {
    let (system, options) = (system(variables()), Options::new().with_engine(Engine::Stepwise));
    assert_eq!(basis(&system, &options).unwrap_err(), Error::Stepwise);
    assert_eq!(certified_basis(&system, &options).unwrap_err(), Error::Stepwise);
    assert_eq!(normal_forms(&system, &[], &options).unwrap_err(), Error::Stepwise);
    assert_eq!(cofactors(&system, &[], &options).unwrap_err(), Error::Stepwise);
    assert_eq!(syzygies(&system, &options).unwrap_err(), Error::Stepwise);
}

#[test]
fn a_maximum_degree_needs_a_homogeneous_system() {
    let [x, ..] = variables();
    let error = basis(&system([x - 1]), &Options::new().with_max_degree(2)).unwrap_err();
    assert_eq!(error, Error::Modular(sigbasis_modular::Error::NotHomogeneous));
}

#[test]
fn cancelling_stops_the_lift() {
    let options = Options::new();
    let lifted = lift(&system(variables()), &options, |basis, options| {
        options.control().cancellation().cancel();
        Ok::<_, Error>(basis)
    });
    assert!(matches!(lifted, Err(Error::Stopped(stop)) if stop.reason() == Reason::Cancelled));
}

#[test]
fn the_work_on_a_long_coefficient_grows_about_as_its_length() {
    let [x, y, _] = variables();
    let work = |digits: usize| {
        let long =
            constant(Rational::from(10).pow(digits as _) / Rational::from(7).pow(digits as _));
        let control = Control::new().with_threads(NonZeroUsize::MIN);
        let options = Options::new().with_control(control.clone());
        let input = system([&x - &y * &long, &y - 3]);
        let lifted = lift(&input, &options, |basis, _| Ok::<_, Error>(basis)).unwrap();
        assert_eq!(lifted, system([&y - 3, &x - &long * 3]));
        assert_eq!(basis(&input, &Options::new()).unwrap().basis, lifted);
        control.spent()
    };
    assert!(work(32_000) < 16 * work(4000));
}

#[test]
fn plain_values_are_lifted_past_primes_that_do_not_suit() {
    let values = [Rational::from(-3).pow(200) / Rational::from(5).pow(90), Rational::ZERO];
    let lifted = lift_values(1, &Control::new(), |field| {
        let residues = values.iter().map(|value| field.fraction(value));
        Ok(residues.collect::<Option<_>>().filter(|_| field.characteristic() % 5 != 1))
    });
    assert_eq!(lifted.unwrap(), values);
}
