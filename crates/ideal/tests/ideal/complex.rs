use dashu_base::Abs;
use dashu_int::UBig;
use fastrand::Rng;
use itertools::Itertools;
use sigbasis_field::{Rational, Rationals};
use sigbasis_ideal::{Complex, Real, solve_complex, solve_real};
use sigbasis_modular::Options;
use sigbasis_poly::{Polynomial, System};
use sigbasis_systems::system;

use crate::support::{over_q, random_finite_system};

/// Each point, with the parts of each coordinate as fractions where they are exact.
fn shown(names: &str, text: &str, digits: u16) -> Vec<String> {
    let part = |real: &Real| real.exact().map_or_else(|| real.decimal(), ToString::to_string);
    let show = |number: &Complex| format!("{},{}", part(number.re()), part(number.im()));
    let points = solve_complex(&over_q(names, text), digits, &Options::new()).unwrap().points;
    points.iter().map(|point| point.iter().map(show).join(" ")).collect()
}

/// The size of the value at the lower corner of a box.
fn residual(polynomial: &Polynomial<Rationals>, point: &[Complex]) -> Rational {
    let mut sum = [Rational::ZERO, Rational::ZERO];
    for (coefficient, monomial) in polynomial.terms() {
        let mut term = [coefficient.clone(), Rational::ZERO];
        for &(variable, exponent) in monomial.powers() {
            let factor = &point[variable.index()];
            let (re, im) = (factor.re().lower(), factor.im().lower());
            for _ in 0..exponent {
                term = [&term[0] * re - &term[1] * im, &term[0] * im + &term[1] * re];
            }
        }
        sum = [&sum[0] + &term[0], &sum[1] + &term[1]];
    }
    sum.into_iter().map(Abs::abs).max().unwrap()
}

/// The number of solutions, having checked that they are that, and sorted.
fn checked_count(system: &System<Rationals>) -> usize {
    let found = solve_complex(system, 25, &Options::new()).unwrap();
    let tolerance = Rational::from_parts(1.into(), UBig::from(10u8).pow(18));
    for (point, polynomial) in itertools::iproduct!(&found.points, system.polynomials()) {
        assert!(residual(polynomial, point) < tolerance, "{system:?}");
    }
    let corner = |point: &Vec<Complex>| {
        point
            .iter()
            .flat_map(|each| [each.re().lower().clone(), each.im().lower().clone()])
            .collect_vec()
    };
    assert!(found.points.iter().map(corner).is_sorted_by(|a, b| a < b), "{system:?}");
    let real = found.points.iter().filter(|point| point.iter().all(Complex::is_real));
    let real = real.map(|point| point.iter().map(|each| each.re().clone()).collect_vec());
    assert_eq!(real.collect_vec(), solve_real(system, 25, &Options::new()).unwrap().points);
    assert_eq!(found.points.len(), found.distinct);
    found.distinct
}

#[test]
fn counts_are_msolves() {
    for (name, count) in [("cyclic-5", 70), ("katsura-5", 16), ("noon-3", 21)] {
        assert_eq!(checked_count(&system(name, Rationals).unwrap()), count);
    }
}

#[test]
fn random_solutions_satisfy_their_systems() {
    let mut random = Rng::with_seed(7);
    for _ in 0..40 {
        assert!(checked_count(&random_finite_system(Rationals, &mut random)) > 0);
    }
}

#[test]
fn rational_parts_are_exact() {
    assert_eq!(shown("x", "x^3 - 1", 3), ["-1/2,-0.866", "-1/2,0.866", "1,0"]);
    assert_eq!(shown("x", "x^4 - 9", 2), ["-1.73,0", "0,-1.73", "0,1.73", "1.73,0"]);
    let off_axis = ["-1.4,-1/4", "-1.4,1/4", "1.4,-1/4", "1.4,1/4"];
    assert_eq!(shown("x", "(x^2 - 33/16)^2 + x^2/4", 1), off_axis);
}

#[test]
fn a_real_coordinate_of_a_complex_point_is_real() {
    let expected = ["-1.4,0 0,-1", "-1.4,0 0,1", "1.4,0 0,-1", "1.4,0 0,1"];
    assert_eq!(shown("x,y", "x^2 - 2, y^2 + 1", 1), expected);
}

#[test]
fn equal_real_parts_are_sorted_by_the_imaginary_ones() {
    // x = ±√2 + k·i for k = -2, -1, 1, 2.
    let points = shown("x,s", "((x - s)^2 + 1) * ((x - s)^2 + 4), s^2 - 2", 1);
    let expected = ["-1.4", "1.4"].map(|re| [-2, -1, 1, 2].map(|im| format!("{re},{im} {re},0")));
    assert_eq!(points, expected.concat());
}

#[test]
fn roots_near_the_axis_are_not_taken_for_real() {
    let system = over_q("x", "((x^2 - 2)^2 + 1/10^200) * (x^2 - 2)");
    let points = solve_complex(&system, 5, &Options::new()).unwrap().points.concat();
    // The real parts of the others exceed √2 in size, by about 10^-202.
    let is_real = points.iter().map(Complex::is_real).collect_vec();
    assert_eq!(is_real, [false, false, true, true, false, false]);
    assert_eq!(points[4].to_string(), "1.41421 - 0.00000*I");
}

#[test]
fn roots_of_very_different_sizes() {
    let points = shown("x", "(x^2 + 10^800) * (10^800*x^2 + 1) * (x^2 + x + 1)", 2);
    let power = format!("1{}", "0".repeat(400));
    let imaginary = [format!("-{power}"), format!("-1/{power}"), format!("1/{power}"), power];
    assert_eq!(points[..2], ["-1/2,-0.87", "-1/2,0.87"]);
    assert_eq!(points[2..], imaginary.map(|im| format!("0,{im}")));
}
