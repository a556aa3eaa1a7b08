use fastrand::Rng;
use itertools::Itertools;
use sigbasis_field::{Rational, Rationals};
use sigbasis_ideal::{Error, Problem, Solvable, info, parametrise};
use sigbasis_modular::Options;
use sigbasis_monomial::Monomial;
use sigbasis_poly::{Polynomial, System};

use crate::support::{gf, over_q, parse, random_finite_system, texts};

fn with_roots(names: &str, text: &str, radicands: &[i32]) -> Problem<Rationals> {
    let radicands = radicands.iter().copied().map(Rational::from).collect();
    Problem::new(over_q(names, text)).with_square_roots(radicands)
}

fn real_decimals(problem: &Problem<Rationals>) -> (Vec<String>, usize) {
    let found = problem.solve_real(3, &Options::new()).unwrap();
    let show = |point: &Vec<_>| point.iter().map(sigbasis_ideal::Real::decimal).join(" ");
    (found.points.iter().map(show).collect(), found.distinct)
}

#[test]
fn square_roots_are_principal_even_if_they_are_related() {
    let sum = with_roots("x,a,b,c,d", "x - a - b - c - d", &[2, 3, 6, 8]);
    assert_eq!(real_decimals(&sum), (vec!["8.424".into()], 1));
    // With the other sign, there would be a double root.
    let related = with_roots("x,a,b", "x^2 - 2*a - b", &[2, 8]);
    assert_eq!(real_decimals(&related), (vec!["-2.378".into(), "2.378".into()], 2));

    let imaginary = with_roots("x,y,a,b,c", "x - a*b*c, y - a", &[-1, -2, 2]);
    let points = imaginary.solve_complex(1, &Options::new()).unwrap().points;
    assert_eq!(points.concat().iter().join(", "), "-2.0, 0.0 + 1.0*I");
    let refusal = imaginary.solve_real(1, &Options::new()).unwrap_err();
    assert_eq!(refusal, Error::NotReal { radicand: Rational::NEG_ONE });
}

#[test]
fn too_many_square_roots_are_refused() {
    let primes = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31];
    let problem = with_roots("x,a,b,c,d,e,f,g,h,i,j,k", "x", &primes);
    let refusal = problem.solve_real(1, &Options::new()).unwrap_err();
    assert_eq!(refusal, Error::TooManySquareRoots { limit: 10 });
}

#[test]
fn a_curve_on_which_a_denominator_vanishes_is_left_out() {
    let text = "(x - y) * (x^2 - 4), (x - y) * (y - 2)";
    let system = over_q("x,y", text);
    let nonzero = over_q("x,y", "x - y, x + 7, y").into_polynomials();
    let problem = Problem::new(system).with_nonzero(nonzero);
    assert_eq!(real_decimals(&problem), (vec!["-2.000 2.000".into()], 1));
    let generic = problem.solve_generic(&Options::new()).unwrap();
    assert_eq!(texts(generic.basis.polynomials()), ["y - 2", "x + 2"]);

    let nonzero = parse(gf(11), "x,y", "x - y").into_polynomials();
    let problem = Problem::new(parse(gf(11), "x,y", text)).with_nonzero(nonzero);
    let expected = [[9, 2].map(|value| gf(11).residue(value))];
    assert_eq!(problem.solve(&Options::new()).unwrap().points, expected);
}

#[test]
fn field_equations_leave_the_points_in_the_field() {
    let count = |prime, text| {
        let problem = Problem::new(parse(gf(prime), "x,y", text)).with_field_equations();
        problem.solve(&Options::new()).map(|found| [found.points.len(), found.distinct])
    };
    // A circle has p + 1 points if p is 3 modulo 4.
    assert_eq!(count(7, "x^2 + y^2 - 1"), Ok([8, 8]));
    assert_eq!(count(2, "x*y"), Ok([3, 3]));
    assert_eq!(count((1 << 31) - 1, "x^2 + 1, y"), Ok([0, 0]));
    assert_eq!(count((1 << 31) - 1, "x - y"), Err(Error::FieldTooLarge));
}

/// Adds `f(T)`, `T - form` and each `f′(T)·x - g(T)` to the system, and checks that as many solutions
/// are left as `f` has roots. Those equations alone have no more.
fn check_parametrisation<F: Solvable + sigbasis_ideal::Coefficients>(system: &System<F>) {
    let options = Options::new();
    let found = parametrise(system, &options).unwrap().unwrap();
    let field = system.ring().field();
    let ring = crate::support::ring(field.clone(), "x,y,z,T");
    let polynomials = found.to_system("T").unwrap().to_ring(&ring).unwrap().into_polynomials();
    let coefficients = found.form().iter().cloned().chain([field.integer(-1)]);
    let form = Polynomial::new(&ring, coefficients.zip(ring.variables().map(Monomial::variable)));
    let mut all = system.to_ring(&ring).unwrap().into_polynomials();
    all.extend([polynomials[0].clone(), form.unwrap()]);
    for (name, numerator) in system.ring().names().iter().zip(&polynomials[2..]) {
        all.push(ring.variable(name).unwrap() * &polynomials[1] - numerator);
    }
    let degree = |system: &System<F>| info(system, &options).unwrap().degree;
    assert_eq!(degree(&System::new(&ring, all).unwrap()), found.distinct().into(), "{system:?}");
    assert_eq!(degree(system), found.with_multiplicity().into());
}

#[test]
fn parametrisations_consist_of_solutions() {
    let mut random = Rng::with_seed(8);
    for _ in 0..12 {
        check_parametrisation(&random_finite_system(Rationals, &mut random));
        check_parametrisation(&random_finite_system(gf(32003), &mut random));
    }
    assert_eq!(parametrise(&over_q("x", "x, x - 1"), &Options::new()), Ok(None));
    let square = parse(gf(2), "x,y", "x^2 + x, y^2 + y");
    assert_eq!(parametrise(&square, &Options::new()), Err(Error::NotSeparable));
}
