//! Inputs built to be unlucky for the very primes that are drawn.
//!
//! The primes depend on the input, so these tests fix them first and build the input afterwards.

use std::iter::repeat_with;
use std::ops::Range;

use sigbasis_field::{Field, Rational, Rationals};
use sigbasis_modular::{Options, Outcome};
use sigbasis_monomial::Monomial;
use sigbasis_poly::{Polynomial, Ring, System};

use crate::Error;
use crate::basis::basis_from;
use crate::certify::certified_from;
use crate::primes::{Primes, Role};

type Poly = Polynomial<Rationals>;
type Compute = fn(&mut Primes, &System<Rationals>, &Options) -> Result<Outcome<Rationals>, Error>;

/// Builds a system and its reduced basis from the variables and a product of primes.
type Family = fn([&Poly; 3], &Poly, &Poly) -> (Vec<Poly>, Vec<Poly>);

/// Each is given `[x, y, z]`, the product `p`, and `1 / p`.
const FAMILIES: [Family; 8] = [
    // A row vanishes.
    |[x, y, _], p, _| (vec![x + y, x + (p + 1) * y], vec![y.clone(), x.clone()]),
    // A pivot vanishes, and a later column takes its place.
    |[x, y, z], p, over_p| (vec![x + y, x + (p + 1) * y + z], vec![y + over_p * z, x - over_p * z]),
    // The unit ideal gains solutions.
    |[x, _, _], p, _| (vec![x - 1, x - 1 - p], vec![x.ring().one()]),
    // A coefficient looks small.
    |[x, _, _], p, _| (vec![x - 1 - p], vec![x - 1 - p]),
    // A term of the basis vanishes.
    |[x, y, z], p, _| (vec![x + y + (p + 1) * z, y + z], vec![y + z, x + p * z]),
    // The primes divide a leading coefficient.
    |[x, _, _], p, over_p| (vec![p * x * x + x], vec![x * x + over_p * x]),
    // The primes divide a denominator.
    |[x, y, _], _, over_p| (vec![x + over_p * y], vec![x + over_p * y]),
    // One solution escapes to infinity and another appears, so the leading monomials are right.
    |[x, y, z], p, over_p| {
        let escaping = |a: &Poly, b: &Poly| (p + 1) * a - b - 1;
        let system = vec![
            x - y,
            z * (z - 1),
            z * escaping(x, y) + (z - 1) * (x - 2),
            (z - 1) * ((p + 1) * x - y),
        ];
        (system, vec![z - 1, y - over_p, x - over_p])
    },
];

/// Makes these stretches of the two sequences unlucky. The first lifting prime is the recorded one.
fn check(confirming: Range<usize>, lifting: Range<usize>, compute: Compute) {
    let ring = Ring::new(Rationals, ["x", "y", "z"]).unwrap();
    let variables = ["x", "y", "z"].map(|name| ring.variable(name).unwrap());
    let primes = Primes::for_input(&System::new(&ring, []).unwrap());
    let stretch = |role, range: &Range<usize>| {
        let mut preview = primes.clone();
        let drawn = repeat_with(|| Rational::from(preview.draw(role).characteristic()));
        drawn.take(range.end).skip(range.start).fold(Rational::ONE, |product, p| product * p)
    };
    let product = stretch(Role::Confirming, &confirming) * stretch(Role::Lifting, &lifting);
    let [p, over_p] = [product.clone(), Rational::ONE / product]
        .map(|value| Polynomial::new(&ring, [(value, Monomial::one())]).unwrap());

    for (index, family) in FAMILIES.iter().enumerate() {
        let (generators, expected) = family(variables.each_ref(), &p, &over_p);
        let system = System::new(&ring, generators).unwrap();
        let basis = compute(&mut primes.clone(), &system, &Options::new()).unwrap().basis;
        assert_eq!(basis.polynomials(), expected, "family {index}, {confirming:?}, {lifting:?}");
    }
}

#[test]
fn unlucky_confirming_primes_are_replaced() {
    check(0..5, 0..0, basis_from);
}

#[test]
fn unlucky_recorded_primes_are_replaced() {
    check(0..0, 0..1, basis_from);
    check(0..0, 0..40, basis_from);
}

#[test]
fn unlucky_replayed_primes_do_no_harm() {
    for lifting in [1..2, 4..7, 1..40] {
        check(0..0, lifting, basis_from);
    }
}

#[test]
fn a_certified_basis_is_right_even_if_all_those_primes_are_unlucky() {
    check(0..1, 0..1, certified_from);
    check(0..3, 0..40, certified_from);
}
