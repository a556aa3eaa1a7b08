use fastrand::Rng;
use itertools::Itertools;
use sigbasis_field::{ExtensionField, LargePrimeField, PrimeField, Residue, UBig};
use sigbasis_ideal::{Enumerable, Error, solve};
use sigbasis_modular::Options;
use sigbasis_monomial::Monomial;
use sigbasis_poly::{Polynomial, System};
use sigbasis_systems::system;

use crate::support::{PRIMES, gf, parse, random_finite_system, ring};

fn is_solution(system: &System<PrimeField>, point: &[Residue]) -> bool {
    system.polynomials().iter().all(|each| each.evaluate(point).unwrap().value() == 0)
}

fn counts(system: &System<PrimeField>) -> [usize; 3] {
    let found = solve(system, &Options::new()).unwrap();
    assert!(found.points.iter().all(|point| is_solution(system, point)));
    assert!(found.points.is_sorted_by(|a, b| a < b));
    [found.points.len(), found.distinct, found.with_multiplicity]
}

#[test]
fn small_fields_agree_with_trying_every_point() {
    let mut random = Rng::with_seed(5);
    for (prime, _) in itertools::iproduct!([2, 3, 5, 11], 0..60) {
        let system = random_finite_system(gf(prime), &mut random);
        let elements = (0..prime).map(|value| gf(prime).residue(value));
        let all = itertools::repeat_n(elements, 3).multi_cartesian_product();
        let expected = all.filter(|point| is_solution(&system, point)).collect_vec();
        assert_eq!(solve(&system, &Options::new()).unwrap().points, expected, "{system:?}");
    }
}

#[test]
fn planted_points_are_found_at_every_prime() {
    for prime in PRIMES {
        // At each of four points, this is the square of the maximal ideal.
        let fat = parse(gf(prime), "x,y", "x^2*(x+1)^2, y^2*(y+1)^2, x*y*(x+1)*(y+1)");
        assert_eq!(counts(&fat), [4, 4, 12], "{prime}");
        let grid = parse(gf(prime), "x,y,z", "x^2 - x, y^2 - y, z^2 - z");
        assert_eq!(counts(&grid), [8, 8, 8], "{prime}");
    }
    let roots = (1..=40).map(|k| format!("(y - {k}^9)")).join("*");
    let curve = parse(gf(u64::MAX - 58), "x,y", &format!("x - y^2, {roots}"));
    assert_eq!(counts(&curve), [40, 40, 40]);
}

#[test]
fn multiplicities_that_the_derivative_hides_are_counted() {
    let system = parse(gf(3), "x", "(x^2 + 1)^3 * (x - 1)^9 * x^4 * (x + 1)");
    assert_eq!(counts(&system), [3, 5, 20]);
}

#[test]
fn cyclic_5_has_70_solutions() {
    // They are in Q(ζ₅), and 31 is 1 modulo 5.
    assert_eq!(counts(&system("cyclic-5", gf(31)).unwrap()), [70, 70, 70]);
    assert_eq!(counts(&system("cyclic-5", gf(32051)).unwrap()), [70, 70, 70]);
}

#[test]
fn degenerate_systems() {
    assert_eq!(counts(&parse(gf(7), "x,y", "x, 3")), [0, 0, 0]);
    assert_eq!(counts(&System::new(&ring(gf(2), ""), []).unwrap()), [1, 1, 1]);
    let failure = |text| solve(&parse(gf(7), "x,y", text), &Options::new()).unwrap_err();
    assert_eq!(failure("0"), Error::InfinitelyMany { dimension: 2 });
    assert_eq!(failure("x - 1"), Error::InfinitelyMany { dimension: 1 });
    assert_eq!(failure("x^2000000, y^3"), Error::TooManySolutions { count: 6_000_000u32.into() });
    assert_eq!(counts(&parse(gf(7), "x", "0, x, x")), [1, 1, 1]);
}

/// Finds points planted on a curve, whose last coordinates do not tell them apart.
fn check_planted<F: Enumerable>(field: F) {
    let mut random = Rng::with_seed(9);
    let ring = ring(field.clone(), "x,y");
    let constant = |value| Polynomial::new(&ring, [(value, Monomial::one())]).unwrap();
    let [x, y] = ["x", "y"].map(|name| ring.variable(name).unwrap());
    let values = (0..9).map(|_| field.random(&mut || random.u64(..))).unique().collect_vec();
    let vanishing =
        values.iter().fold(ring.one(), |product, c| product * (&y - constant(c.clone())));
    let system = System::new(&ring, [(&x - &y * &y) * (&x - &y * &y - 1), vanishing]).unwrap();
    let above = |y: &F::Element| {
        [0, 1].map(|k| vec![field.add(&field.mul(y, y), &field.integer(k)), y.clone()])
    };
    let expected = values.iter().flat_map(above).sorted().collect_vec();
    assert_eq!(solve(&system, &Options::new()).unwrap().points, expected);
}

#[test]
fn planted_points_are_found_over_every_kind_of_field() {
    check_planted(LargePrimeField::new((UBig::ONE << 255) - 19u8).unwrap());
    for (prime, degree) in [(2, 2), (2, 8), (2, 64), (3, 5), (32003, 2)] {
        check_planted(ExtensionField::of_degree(gf(prime), "a", degree).unwrap());
    }
}

#[test]
fn dense_systems_take_several_sequences() {
    for prime in [32003, (1 << 31) - 1, u64::MAX - 58] {
        // Katsura's systems have 2^(n-1) solutions, one of which is (1, 0, .., 0).
        let [in_field, distinct, all] = counts(&system("katsura-8", gf(prime)).unwrap());
        assert!(in_field > 0 && distinct == 128 && all == 128);
    }
}
