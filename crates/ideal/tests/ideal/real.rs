use dashu_base::Abs;
use dashu_int::UBig;
use fastrand::Rng;
use itertools::Itertools;
use sigbasis_field::{Rational, Rationals};
use sigbasis_ideal::{Error, Real, Solutions, solve_real};
use sigbasis_modular::Options;
use sigbasis_poly::System;
use sigbasis_systems::system;

use crate::support::{over_q, random_finite_system};

fn solutions(system: &System<Rationals>, digits: u16) -> Solutions<Real> {
    solve_real(system, digits, &Options::new()).unwrap()
}

/// Each point as fractions where they are exact, else as decimals.
fn shown(names: &str, text: &str, digits: u16) -> Vec<String> {
    let show = |real: &Real| real.exact().map_or_else(|| real.decimal(), ToString::to_string);
    let points = solutions(&over_q(names, text), digits).points;
    points.iter().map(|point| point.iter().map(show).join(" ")).collect()
}

fn counts(system: &System<Rationals>) -> [usize; 3] {
    let found = solutions(system, 40);
    let tolerance = Rational::from_parts(1.into(), UBig::from(10u8).pow(30));
    for (point, polynomial) in itertools::iproduct!(&found.points, system.polynomials()) {
        let corner = point.iter().map(|real| real.lower().clone()).collect_vec();
        assert!(polynomial.evaluate(&corner).unwrap().abs() < tolerance, "{system:?}");
    }
    [found.points.len(), found.distinct, found.with_multiplicity]
}

#[test]
fn decimals_are_msolves() {
    assert_eq!(
        shown("x,y,z", "x^3+y^2+z^2-4, x^2+2*y^3-5*z, x*z-y-1", 10),
        [
            "0.3784699622 -1.4950168362 -1.3079422032",
            "1.4349497628 -1.0222920933 -0.0155351037",
            "1.5473238791 -0.2714565918 0.4708409261",
        ]
    );
}

#[test]
fn counts_are_msolves() {
    assert_eq!(counts(&system("cyclic-5", Rationals).unwrap()), [10, 70, 70]);
    assert_eq!(counts(&system("katsura-5", Rationals).unwrap()), [12, 16, 16]);
    assert_eq!(counts(&system("noon-3", Rationals).unwrap()), [7, 21, 21]);
}

#[test]
fn random_solutions_satisfy_their_systems() {
    let mut random = Rng::with_seed(6);
    for _ in 0..40 {
        let [real, distinct, all] = counts(&random_finite_system(Rationals, &mut random));
        assert!(real % 2 == distinct % 2 && distinct <= all);
    }
}

#[test]
fn multiple_points_are_listed_once() {
    let text = "x^2+y+z-1, x+y^2+z-1, x+y+z^2-1";
    assert_eq!(counts(&over_q("x,y,z", text)), [5, 5, 8]);
    assert_eq!(
        shown("x,y,z", text, 2),
        ["-2.41 -2.41 -2.41", "0 0 1", "0 1 0", "0.41 0.41 0.41", "1 0 0"]
    );
    assert_eq!(counts(&over_q("x,y", "(x^2-2)^2, (x^2-2)*(y^2-3), (y^2-3)^2")), [4, 4, 12]);
}

#[test]
fn rational_coordinates_are_exact_and_near_misses_are_not() {
    assert_eq!(shown("x,y", "3*x - 1, y^2 - 2", 3), ["1/3 -1.414", "1/3 1.414"]);
    assert_eq!(
        shown("x,y", "x*(y^2 - 3), x + y^2 - 2", 1),
        ["-1 -1.7", "-1 1.7", "0 -1.4", "0 1.4"]
    );
    assert_eq!(shown("x,y", "10^400*x - y, y^2 - 2", 3), ["0.000 -1.414", "0.000 1.414"]);
    let huge = Rational::from_parts(7.into(), UBig::from(3u8).pow(500));
    assert_eq!(shown("x", "(3^500*x - 7)*(x^2 + 1)", 3), [huge.to_string()]);
}

#[test]
fn roots_on_the_points_of_subdivision() {
    let product = (-20..=20).map(|k| format!("(4*x - ({k}))")).join("*");
    let expected = (-20..=20).map(|k| Rational::from_parts(k.into(), 4u8.into()).to_string());
    assert_eq!(shown("x", &product, 0), expected.collect_vec());
}

#[test]
fn close_roots_get_disjoint_intervals() {
    // Two roots of Mignotte's polynomial agree in more than 40 places.
    let points = solutions(&over_q("x", "x^20 - 2*(10000*x - 1)^2"), 4).points.concat();
    let decimals = points.iter().map(Real::decimal).collect_vec();
    assert_eq!(decimals, ["-2.8918", "0.0001", "0.0001", "2.8918"]);
    assert!(points.is_sorted_by(|a, b| a.upper() < b.lower()));
}

#[test]
fn many_digits_enclose_the_root() {
    let root = &solutions(&over_q("x", "x^3 - 2"), 2000).points[0][0];
    assert!(root.lower().pow(3) < Rational::from(2) && root.upper().pow(3) > Rational::from(2));
    assert!(root.decimal().starts_with("1.259921049894873") && root.decimal().len() == 2002);
}

#[test]
fn degenerate_systems() {
    assert_eq!(counts(&over_q("x,y", "x*y, 2")), [0, 0, 0]);
    assert_eq!(counts(&over_q("x", "x^2 + 1")), [0, 2, 2]);
    let curve = solve_real(&over_q("x,y", "x^2 + y^2"), 5, &Options::new());
    assert_eq!(curve, Err(Error::InfinitelyMany { dimension: 1 }));
}

#[test]
fn sorting_is_by_true_values() {
    // The second coordinate parts the boxes long before the first does, and in the opposite order.
    let text = "(x - 1414213562371/10^12) * (x^2 - 2), y + 10^15*x";
    let points = shown("x,y", text, 0);
    let expected = [
        "-1 1414213562373095",
        "1414213562371/1000000000000 -1414213562371000",
        "1 -1414213562373095",
    ];
    assert_eq!(points, expected);
    // Here the first coordinates differ by 10^-150, or are equal but irrational.
    let text = "(x - y/10^150)^2 - 2, y^2 - y, (z^2 - 1)*(z^2 + 1)";
    let expected = ["-1 0 -1", "-1 0 1", "-1 1 -1", "-1 1 1", "1 0 -1", "1 0 1", "1 1 -1", "1 1 1"];
    assert_eq!(shown("x,y,z", text, 0), expected);
    let mirrored = shown("x,y,z", &text.replace("x - y", "x + y"), 0);
    assert_eq!(mirrored[..4], ["-1 1 -1", "-1 1 1", "-1 0 -1", "-1 0 1"]);
}

#[test]
fn a_decimal_with_a_long_denominator_is_recognised() {
    // Among 70 roots, so long a denominator is not looked for, but rounding must not wait for ever.
    let points = shown("x", "(10^60*x - 1) * (x^70 + 1)", 80);
    assert_eq!(points, [format!("1/1{}", "0".repeat(60))]);
}

#[test]
fn the_work_for_many_digits_is_that_of_a_few_products() {
    for (names, text) in [("x", "x^2 - 2"), ("x,y", "x^3 - y - 1, 3*y^2 - 5")] {
        let work = |digits| {
            let options = Options::new();
            solve_real(&over_q(names, text), digits, &options).unwrap();
            options.control().spent()
        };
        // Newton's method takes four more steps, where any method that gains bits at a fixed rate
        // would take 16 times as many, each 16 times as long.
        assert!(work(16_000) < 64 * work(1000), "{text}");
    }
}
