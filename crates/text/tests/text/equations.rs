//! Quotients and square roots, each multiplied through by hand.

use itertools::Itertools;
use sigbasis_field::Rationals;
use sigbasis_text::{GeneralSystem, Reader};

use crate::over_q;

/// The variables, the equations and the denominators.
#[track_caller]
fn read(text: &str) -> String {
    let found = over_q().read_equations(text).unwrap_or_else(|error| panic!("{error}"));
    let list = |general: &GeneralSystem| {
        general.downcast::<Rationals>().unwrap().polynomials().iter().join(", ")
    };
    format!(
        "{}: {} | {}",
        found.system.names().join(","),
        list(&found.system),
        list(&found.denominators)
    )
}

#[track_caller]
fn assert_refused(reader: &Reader, text: &str, words: &str) {
    let error = reader.read_equations(text).unwrap_err().to_string();
    assert!(error.starts_with("line ") && error.contains(words), "{error}");
}

#[test]
fn quotients() {
    assert_eq!(read("3/u + 4/v = 3"), "u,v: -3*u*v + 4*u + 3*v | u, v");
    assert_eq!(read("1/(2x - 2) + 1/(1 - x)^2"), "x: 1/2*x + 1/2 | x - 1");
    assert_eq!(read("x**(-2) - y/(x*y), x⁻¹"), "x,y: -x*y + y, 1 | x, y");
    assert_eq!(read("1/(1 + 1/x) - 2"), "x: -x - 2 | x, x + 1");
    assert_eq!(read("1/x - 1/x + y"), "x,y: y | x");
    assert_eq!(read("x/(y - y + 2)"), "x,y: 1/2*x | ");
    assert_refused(&over_q(), "1/(x/x - 1)", "is zero");
}

#[test]
fn square_roots() {
    assert_eq!(read("sqrt(2)*x - Sqrt[2] + √2 + 2^(1/2)"), "x,sqrt(2): x*sqrt(2) + sqrt(2) | ");
    assert_eq!(read("x/sqrt(3) - sqrt(9/4) + sqrt(3)^2"), "x,sqrt(3): 1/3*x*sqrt(3) + 3/2 | ");
    assert_eq!(read("(x + sqrt(-1))(x - sqrt(-1))"), "x,sqrt(-1): x^2 + 1 | ");
    let radicands =
        over_q().read_equations("sqrt(0.5) + sqrt(1 + 2)*x, sqrt(1/2)").unwrap().radicands;
    assert_eq!(radicands.iter().join(" "), "1/2 3");
    assert_refused(&over_q(), "sqrt(x)", "not the square root of a rational number");
    assert_refused(&over_q(), "sqrt(1 + sqrt(2))", "not the square root of a rational number");
    assert_refused(&over_q(), "1/(sqrt(2)*sqrt(2) - 2)", "is zero");
    assert_refused(&Reader::new(), "x\n7\nx - sqrt(2)", "only over Q");
}

#[test]
fn long_sums_are_read_or_refused() {
    let sum = |term: fn(usize) -> String| (2..1002).map(term).join(" + ");
    assert_refused(&over_q(), &sum(|k| format!("1/(x + {k})")), "work with fractions");
    assert_refused(&over_q(), &sum(|k| format!("1/(x{k} + 1)")), "work with fractions");
    assert_refused(&over_q(), &sum(|k| format!("x*sqrt({k})")), "distinct square roots");
    assert_eq!(read(&sum(|_| "sqrt(2)/x".to_owned())), "x,sqrt(2): 1000*sqrt(2) | x");
    assert_eq!(read("1/x^2000000000 - 1"), "x: -x^2000000000 + 1 | x");
}
