//! Writing and then reading gives the same system, and expressions have the value that `poly` gives.

use proptest::prelude::*;
use proptest::sample::{select, subsequence};
use proptest::test_runner::RngSeed;
use sigbasis_field::{Field, PrimeField, Rationals};
use sigbasis_monomial::Monomial;
use sigbasis_poly::{Polynomial, Ring, System};
use sigbasis_text::{AnySystem, Format, TextField, Writer, read_polynomial};

const NAMES: [&str; 10] = [
    "x",
    "x1",
    "e",
    "E1",
    "x[1,2]",
    "x(3)",
    "α",
    "ideal",
    "\\[Pi]",
    "a_rather_long_name_for_one_variable",
];

fn integers() -> impl Strategy<Value = i64> {
    prop_oneof![-2..=2i64, (any::<i64>(), 0..64).prop_map(|(value, shift)| value >> shift)]
}

fn systems<F: Field>(fields: impl Strategy<Value = F>) -> impl Strategy<Value = System<F>> {
    let exponents = prop::collection::vec(select(&[0, 0, 0, 1, 1, 2, 70_000][..]), 4);
    let terms = prop::collection::vec(([integers(), integers(), integers()], exponents), 0..6);
    let names = subsequence(&NAMES[..], 0..=4).prop_shuffle();
    let orders = select(&["grevlex", "lex", "deglex", "block:1", "weights:2,1,3"][..]);
    (fields, names, orders, prop::collection::vec(terms, 1..4)).prop_map(
        |(field, names, order, lists)| {
            let ring = Ring::new(field.clone(), names).unwrap();
            let ring = ring.with_order(order.parse().unwrap()).unwrap_or(ring);
            let term = |(parts, exponents): ([i64; 3], Vec<u32>)| {
                let [a, b, c] = parts.map(|part| field.integer(part));
                let coefficient =
                    field.mul(&field.mul(&a, &b), &field.inverse(&c).unwrap_or(field.one()));
                (
                    coefficient,
                    Monomial::from_exponents(exponents.into_iter().take(ring.names().len()))
                        .unwrap(),
                )
            };
            let polynomials = lists
                .into_iter()
                .map(|terms| Polynomial::new(&ring, terms.into_iter().map(term)).unwrap());
            System::new(&ring, polynomials).unwrap()
        },
    )
}

fn prime_fields() -> impl Strategy<Value = PrimeField> {
    select(&[2, 7, 32003, 2_147_483_647, u64::MAX - 58][..])
        .prop_map(|prime| PrimeField::new(prime).unwrap())
}

fn read_back<F: TextField>(system: &System<F>, format: Format) -> AnySystem {
    let text = Writer::new(format).to_text(system).unwrap();
    text.parse().unwrap_or_else(|error| panic!("{error} in {text}"))
}

/// An expression in `x` and `y`, and its value.
fn expressions() -> impl Strategy<Value = (String, Polynomial<Rationals>)> {
    let ring = Ring::new(Rationals, ["x", "y"]).unwrap();
    let variable = |name: &str| (name.to_owned(), ring.variable(name).unwrap());
    let number = |value: i64| (value.to_string(), ring.integer(value));
    let leaves = select(vec![variable("x"), variable("y"), number(0), number(1), number(12)]);
    leaves.prop_recursive(4, 16, 2, |inner| {
        (inner.clone(), inner, 0..5, 0..3u32).prop_map(|((a, p), (b, q), operator, power)| {
            match operator {
                0 => (format!("{a} + {b}"), p + q),
                1 => (format!("{a} - ({b})"), p - q),
                2 => (format!("({a})({b})"), p * q),
                3 => (format!("-({a})^{power} * -2({b})"), p.checked_pow(power).unwrap() * q * 2),
                _ => (format!("6({a})/3 + {b}"), p * 2 + q),
            }
        })
    })
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn over_prime_fields(system in systems(prime_fields())) {
        for format in [Format::System, Format::Msolve, Format::Json] {
            prop_assert_eq!(read_back(&system, format), AnySystem::Prime(system.clone()));
        }
    }

    #[test]
    fn over_the_rationals(system in systems(Just(Rationals))) {
        for format in [Format::System, Format::Json] {
            prop_assert_eq!(read_back(&system, format), AnySystem::Rational(system.clone()));
        }
        let AnySystem::Rational(scaled) = read_back(&system, Format::Msolve) else { panic!() };
        let monic = |system: &System<_>| system.map(system.ring(), |each| Ok(each.monic())).unwrap();
        prop_assert_eq!(monic(&scaled), monic(&system));
    }

    #[test]
    fn the_system_format_is_the_displayed_text(system in systems(Just(Rationals)), image in systems(prime_fields())) {
        let writer = Writer::new(Format::System);
        prop_assert!(writer.to_text(&system).unwrap().trim_end().ends_with(&system.to_string()));
        prop_assert!(writer.to_text(&image).unwrap().trim_end().ends_with(&image.to_string()));
    }

    #[test]
    fn expressions_have_their_value((text, value) in expressions()) {
        prop_assert_eq!(read_polynomial(value.ring(), &text), Ok(value));
    }
}
