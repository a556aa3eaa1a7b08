//! Text at each limit is read, and text past it is refused.

use itertools::Itertools;
use sigbasis_control::Control;
use sigbasis_text::limits::{MAX_DEGREE, MAX_NESTING, MAX_VARIABLES};
use sigbasis_text::{AnySystem, ReadError, Reader};

use crate::{assert_refused, read};

fn names(count: usize) -> Vec<String> {
    (0..count).map(|index| format!("x{index}")).collect()
}

fn terms(text: &str) -> usize {
    let Ok(AnySystem::Prime(system)) = text.parse() else { panic!("{text} is not read") };
    system.polynomials()[0].coefficients().len()
}

#[test]
fn nesting() {
    let nested = |depth| format!("x\n7\n{}x{}", "(".repeat(depth), ")".repeat(depth));
    assert_eq!(read(nested(MAX_NESTING)), "x: x");
    assert_refused(&nested(MAX_NESTING + 1), 3, "nesting limit");
    assert_eq!(read(format!("x\n7\n{}x", "-".repeat(100_000))), "x: x");
}

#[test]
fn degree() {
    assert_eq!(read(format!("x\n7\nx^{MAX_DEGREE}")), format!("x: x^{MAX_DEGREE}"));
    for text in ["x^2147483648", "x^2147483647*y", "(x^65536)^65536", "x^4294967297"] {
        assert_refused(&format!("x,y\n7\n{text}"), 3, "degree limit");
    }
}

#[test]
fn variables() {
    assert_eq!(
        terms(&format!(
            "{}\n7\n{}",
            names(MAX_VARIABLES).join(","),
            names(MAX_VARIABLES).join("+")
        )),
        MAX_VARIABLES
    );
    assert_refused(&format!("{}\n7\nx0", names(MAX_VARIABLES + 1).join(",")), 1, "limit of");
}

#[test]
fn expansion() {
    let header = format!("{}\n32003\n", names(1000).join(","));
    let binomials = |count| names(count).iter().map(|name| format!("({name}+1)")).join("*");
    let too_large = [
        binomials(40),
        format!("({})^3", names(1000).join("+")),
        "(x0+1)^1000000".to_owned(),
        vec![binomials(20); 100].join(","),
        format!("({})", vec![binomials(20); 100].join("+")),
    ];
    for text in too_large {
        assert_refused(&(header.clone() + &text), 3, "limit on expanded terms");
    }
    assert_eq!(terms(&(header.clone() + &binomials(10))), 1024);
    assert_eq!(terms(&(header + &"(x999+1)".repeat(100))), 101);
}

#[test]
fn powers_of_numbers() {
    for text in ["9^999999999", "1e99999999999", "(1e9999)^9999", "9^999999*9^999999"] {
        assert_refused(&format!("x\n0\n{text}*x"), 3, "digits");
    }
    assert_eq!(read("x\n7\n3^2000000004*x"), "x: x");
}

#[test]
fn a_cancellation_stops_the_reading() {
    let control = Control::new();
    control.cancellation().cancel();
    let outcome = Reader::new().with_control(control).read("x,y\n32003\n(x+y+1)^100");
    assert!(matches!(outcome, Err(ReadError::Stopped(_))));
}
