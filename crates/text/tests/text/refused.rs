//! Text that is malformed or has two readings.

use sigbasis_text::{ReadError, Reader};

use crate::assert_refused;

#[track_caller]
fn assert_all_refused(header: &str, cases: &[(&str, &str)]) {
    for (text, words) in cases {
        assert_refused(&format!("{header}\n{text}"), 2 + text.lines().count(), words);
    }
}

#[test]
fn two_readings() {
    assert_all_refused(
        "x,y,e,e1\n0",
        &[
            ("1/2x", "denominator"),
            ("x^2^3", "two ways"),
            ("x²^3", "two ways"),
            ("x 2", "no operator"),
            ("1 000*x", "no operator"),
            ("(x + 1)2", "no operator"),
            ("x(2)", "did you mean x*(2)"),
            ("x[1 2]", "[ is not expected"),
            ("x2y", "did you mean x^2*y"),
            ("2e-1", "the variable e"),
            ("2e1", "the variable e1"),
            ("x - 0,5*y", "part of a number"),
            ("1,000*x", "part of a number"),
            ("x - 1;\ny - 2,5", "part of a number"),
            ("2. x*y - 1", "number of an equation"),
            ("(2) x*y - 1", "number of an equation"),
            ("x = y (2)", "number of an equation"),
            ("x - y\tx*y", "a new polynomial"),
            ("x // 2", "divide or start a comment"),
            ("x = 1\n-y = 2", "one polynomial or two"),
            ("[x\ny]", "comma may be missing"),
            ("f = x + y", "f is not declared"),
        ],
    );
}

#[test]
fn no_polynomial() {
    assert_all_refused(
        "x,y\n0",
        &[
            ("1/(x + 1)", "only division by a number"),
            ("x/(1 - 1)", "is zero"),
            ("x^y", "whole numbers"),
            ("x^0.5", "whole numbers"),
            ("x^(1/2)", "whole numbers"),
            ("x⁻¹", "whole numbers"),
            ("xⁿ", "U+207F"),
            ("sqrt(2)*x", "no functions"),
            ("x >= 1", "inequality"),
            ("x != 1", "inequality"),
            ("x = y = 1", "second ="),
            ("x % 2", "U+0025"),
        ],
    );
    assert_all_refused("x\n5", &[("0.2*x", "zero modulo 5"), ("5/5*x", "5 is zero modulo 5")]);
}

#[test]
fn malformed() {
    assert_all_refused(
        "x,y\n0",
        &[
            ("*x", "* is not expected"),
            ("x +, y", ", is not expected"),
            ("x + 1)", ") is not expected"),
            ("(x + 1]", "still open"),
            ("x^", "ends inside an expression"),
            ("[x, y", "ends inside a list"),
            ("[x, y)", "close the list"),
            ("[x], [y]", "[ is not expected"),
            ("x: y", "y is not expected"),
            ("x /* y", "never closed"),
        ],
    );
    assert_refused("x,y\n0\n# nothing\n", 2, "no polynomials");
}

#[test]
fn json_is_refused_at_its_line() {
    let head = "{\"variables\": [\"x\"],\n\"characteristic\": 7,\n";
    assert_refused(&format!("{head}\"polynomials\": [\"x\",\n\"y\"]}}"), 4, "y is not declared");
    assert_refused(&format!("{head}\"polynomials\": [\"\\u0079\"]}}"), 3, "y is not declared");
    assert_refused(&format!("{head}\"polynomials\": [\"x\""), 3, "JSON");
}

#[test]
fn an_excerpt_is_short_and_holds_no_control_character() {
    let text = format!("x\n0\n{}\u{1b}[2J{}", "x+".repeat(500), "+x".repeat(500));
    let Err(ReadError::Refused(refusal)) = Reader::new().read(text) else { panic!() };
    let place = refusal.location().unwrap();
    assert_eq!((place.line(), place.column()), (3, 1001));
    let shown = place.excerpt().concat() + refusal.cause();
    assert!(shown.len() < 200 && !shown.contains('\u{1b}'), "{shown}");
}
