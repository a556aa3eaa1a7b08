//! Ways to write polynomials, each with its value worked out by hand.

use sigbasis_field::PrimeField;
use sigbasis_poly::Ring;
use sigbasis_text::{Reader, read_polynomial, read_system};

use crate::read;

#[track_caller]
fn assert_reads(header: &str, cases: &[(&str, &str)]) {
    for (text, expected) in cases {
        let found = read(format!("{header}\n{text}"));
        assert_eq!(found.split_once(": ").unwrap().1, *expected, "{text:?}");
    }
}

#[test]
fn expressions() {
    assert_reads(
        "x,y\n0",
        &[
            ("2*x + 3*y - x", "x + 3*y"),
            ("x*x*y*x^0", "x^2*y"),
            ("x - (3 + 1)", "x - 4"),
            ("-x^2 - -y + +1", "-x^2 + y + 1"),
            ("x*-y", "-x*y"),
            ("-2^2 + (-2)^2*x", "4*x - 4"),
            ("(x + y)^3", "x^3 + 3*x^2*y + 3*x*y^2 + y^3"),
            ("(x + y)^0 + (2x)^3 + (x - x)^2", "8*x^3 + 1"),
            ("x**2 + y^(2) + x^{3}", "x^3 + x^2 + y^2"),
            ("x*y/2/3 - y/-4", "1/6*x*y + 1/4*y"),
            ("x/2*y + x^1/2 + y/2^2 + 1/(1 + 2)", "1/2*x*y + 1/2*x + 1/4*y + 1/3"),
            ("x^2 - 1 = y - x", "x^2 + x - y - 1"),
            ("x = -(y - 1)", "x + y - 1"),
        ],
    );
}

#[test]
fn implicit_products() {
    assert_reads(
        "x,y\n0",
        &[
            ("2x y^2x", "2*x^2*y^2"),
            ("{2. x -  3  y}", "2*x - 3*y"),
            ("2(x + 1)y", "2*x*y + 2*y"),
            ("x(y + 1)(y - 1)", "x*y^2 - x"),
            ("1/2 (x + y)", "1/2*x + 1/2*y"),
            ("3x²y¹⁰ – x⋅y", "3*x^2*y^10 - x*y"),
        ],
    );
}

#[test]
fn numbers_are_exact() {
    assert_reads(
        "x\n0",
        &[
            ("0.1*x + .5 + 2.", "1/10*x + 5/2"),
            ("1.25e2*x + 1E-3", "125*x + 1/1000"),
            ("1.5*^-2 x", "3/200*x"),
            ("007*x", "7*x"),
            ("12345678901234567890\\\n123*x", "12345678901234567890123*x"),
        ],
    );
    // 10^40 is 10^4, which is 4, modulo 7.
    assert_reads("x\n7", &[("10000000000000000000000000000000000000000*x - 1/2", "4*x + 3")]);
    assert_reads("x\n5", &[("0.5*x + 1.0", "3*x + 1")]);
    assert_reads("x\n18446744073709551557", &[("18446744073709551616*x", "59*x")]);
    assert_reads("x,e\n0", &[("2e + x^2e-1", "x^2*e + 2*e - 1"), ("1.5e1", "15")]);
}

#[test]
fn separators_and_comments() {
    let expected = "x^2 - y, x*y";
    let texts = [
        "x^2 - y\nx*y",
        "x^2 -\n y\n\nx*y\n",
        "(x^2\n - y)\nx*y",
        "x^2\n - y,\nx*y",
        "x^2 - y;\nx*y;",
        "x^2 - y,,\nx*y,,",
        "x^2 - y // first, of two\nx*y # second, and last",
        "x^2 - y, // 1st\n% a, b\nx*y",
        "/* x,\n y */ x^2 - y, (* 1 *) x*y",
    ];
    assert_reads("x,y\n0", &texts.map(|text| (text, expected)));
}

#[test]
fn lists_of_other_programs() {
    let expected = "x^2 - 1/2*y, x*y";
    let texts = [
        "ideal I = x^2-1/2*y, x*y;",
        "ideal I = x2-1/2y, xy;",
        "_[1]=x2-1/2y\n_[2]=xy",
        "G[1]=x^2-1/2*y\nG[2]=x*y",
        "F := [x^2-(1/2)*y, x*y]:",
        "f := x^2 - y/2;\ng := x*y;",
        "<x^2-1/2*y, x*y>",
        "{x^2 == y/2, x y == 0}",
        "[Eq(x**2, y/2), x*y]",
        "(x**2 - y/2, x*y)",
        "GroebnerBasis([x**2 - y/2, x*y], x, y, domain='QQ', order='lex')",
        "[Poly(x**2 - 1/2*y, x, y, domain='QQ'), Poly(x*y, x, y, domain='QQ')]",
        "Ideal (x^2 - 1/2*y, x*y) of Multivariate Polynomial Ring in x, y over Rational Field",
        "I = ideal(x^2 - 1/2*y, x*y)",
    ];
    assert_reads("x,y\n0", &texts.map(|text| (text, expected)));
    assert_reads("x,y\n0", &[("[]", ""), ("(x + 1)*y, y", "x*y + y, y")]);
}

#[test]
fn names() {
    assert_eq!(
        read("x[1, 2],x(1)(2),x_{3},y'\n0\nx[1,2] x(1)(2) - x_{3}^2y'"),
        "x[1,2],x(1)(2),x_{3},y': -x_{3}^2*y' + x[1,2]*x(1)(2)"
    );
    assert_eq!(
        read("\\[Alpha], Subscript[x, 1]\n0\n\\[Alpha] Subscript[x, 1]"),
        "\\[Alpha],Subscript[x,1]: \\[Alpha]*Subscript[x,1]"
    );
    assert_eq!(read("x₁,λ,é\n0\nx1²·𝜆 − e\u{301}"), "x₁,λ,é: x₁^2*λ - é");
    assert_eq!(read("ideal,Eq\n0\nideal(Eq + 1)"), "ideal,Eq: ideal*Eq + ideal");
    assert_eq!(read("x[1],x[2]\n0\nx[1]=x[2]"), "x[1],x[2]: x[1] - x[2]");
}

#[test]
fn a_comma_between_digits_separates_with_a_warning() {
    let text = "x,y\n0\nx-1,5*y";
    assert_eq!(read(text), "x,y: x - 1, 5*y");
    assert!(Reader::new().read(text).unwrap().remarks[0].is_warning());
    assert_eq!(Reader::new().read("x,y\n0\nx^2,5*y").unwrap().remarks, []);
}

#[test]
fn text_in_a_given_ring() {
    let ring = Ring::new(PrimeField::new(7).unwrap(), ["x", "y"]).unwrap();
    let (x, y) = (ring.variable("x").unwrap(), ring.variable("y").unwrap());
    assert_eq!(read_polynomial(&ring, "x^2\r\n- y"), Ok(&x * &x - &y));
    assert_eq!(read_system(&ring, "y\nx").unwrap().polynomials(), [y, x]);
    for bad in ["", "x, y", "z", "x\ny"] {
        assert!(read_polynomial(&ring, bad).is_err(), "{bad:?}");
    }
}
