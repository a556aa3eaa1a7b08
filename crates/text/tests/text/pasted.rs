//! The notations of other programs, each beside the reading that must stay as it is.

use sigbasis_text::Reader;

use crate::{assert_refused, assert_refused_by, over_q, read, read_with, warnings};

#[track_caller]
fn assert_all_read(cases: &[(&str, &str)]) {
    for (text, expected) in cases {
        assert_eq!(read_with(&over_q(), text), *expected, "{text:?}");
    }
}

#[test]
fn numbers_of_sympy() {
    assert_all_read(&[
        ("S(3)/4*x - 1/S(2)", "x: 3/4*x - 1/2"),
        ("S(3)*x**2 + S(-1)", "x: 3*x^2 - 1"),
        ("Rational(9, 4)*x + Rational(-1,2)**2", "x: 9/4*x + 1/4"),
        ("x/sp.Rational(2, 3) - sympy.S('1/3') + S.Half", "x: 3/2*x + 1/6"),
        ("[Integer(2)*x, Fraction(1, 3), QQ(1,2), Rational[3, 4] x]", "x: 2*x, 1/3, 1/2, 3/4*x"),
        ("S(1)/2*x - S(2)", "x: 1/2*x - 2"),
        ("x(3)/4", "x(3): 1/4*x(3)"),
    ]);
    assert_eq!(read("x\n0\nS(3)*x"), "x: 3*x");
    assert_eq!(read("S(3)\n0\nS(3)/4"), "S(3): 1/4*S(3)");
    assert_refused_by(&over_q(), "S(1)*S(2) - 1", 1, "a variable or SymPy's number");
    assert_refused_by(&over_q(), "sinh(1)*x", 1, "no functions");
    assert_refused_by(&over_q(), "Rational(1, 0)", 1, "is zero");
    assert!(warnings(&over_q(), "zeta(3)*x").contains("not the value of a function"));
}

#[test]
fn the_count_of_phcpack() {
    assert_all_read(&[
        ("2\n-x^2 + 1;\nx*y;", "x,y: -x^2 + 1, x*y"),
        (" 1 2\n + 1.5E+00*x - y;\n", "x,y: 3/2*x - y"),
        ("2\nx;\ny;\n\nTITLE : two lines; crossing\n", "x,y: x, y"),
        ("2 - x;\ny;", "x,y: -x + 2, y"),
    ]);
    for text in ["3\n-x;\ny;", "1\n-x;\ny;", "2\n-x,\ny", "2\nx\ny"] {
        assert_refused_by(&over_q(), text, 1, "a term or PHCpack's count");
    }
    assert_eq!(read("x,y\n0\n2\n-x,\ny"), "x,y: -x + 2, y");
    assert_eq!(read("x,y\n0\n3\n-x;\ny;"), "x,y: -x + 3, y");
    assert!(warnings(&Reader::new(), "x,y\n0\n3\n-x;\ny;").contains("read as a term"));
    assert_refused("x\n0\n1\n-x;", 3, "a term or PHCpack's count");
    assert_eq!(read("x,y\n0\n2\n-x;\ny;"), "x,y: -x, y");
    assert!(warnings(&over_q(), "1\nx + i;").contains("imaginary"));
}

#[test]
fn comments_of_macaulay2() {
    assert_all_read(&[
        ("ideal(x^2, -- x, (first\n - y)", "x,y: x^2, -y"),
        ("I = ideal {x - 1 --2\n, y}", "x,y: x - 1, y"),
        ("-- two lines\nideal(x, y) --", "x,y: x, y"),
        ("[x, -- first one\n-y]", "x,y: x, -y"),
        ("x--y, x--3", "x,y: x + y, x + 3"),
    ]);
    for text in ["[x, -- y\n-y]", "ideal(x--y)", "x--alpha", "x --f1\ny", "--x"] {
        assert_refused_by(&over_q(), text, 1, "two signs or start a comment");
    }
    assert_eq!(read("x,y\n0\nx--y, -- circle\nx -- y"), "x,y: x + y, x + y");
    assert!(warnings(&Reader::new(), "x,y\n0\nx -- y").contains("two signs"));
    assert_refused("x,y\n0\nx -- xy", 3, "did you mean x*y");
}

#[test]
fn the_tokens_of_singular_have_two_readings() {
    let cases = [
        ("3x^2 - y", "3*x^2, or as Singular takes it, (3*x)^2"),
        ("1/2x**2", "1/2*x^2, or as Singular takes it, (1/2*x)^2"),
        ("3x^(2)", "(3*x)^2"),
        ("xy^2", "x*y^2, or as Singular takes it, (x*y)^2"),
        ("2/3^2*x", "2/(3^2), or as Singular takes it, (2/3)^2"),
        ("x/2y", "/2*y, or as Singular takes it, /(2*y)"),
        ("x/2/3", "/(2*3), or as Singular takes it, /(2/3)"),
        ("x - 1 / 2", "rounded down"),
        ("x - 9//4", "divide or start a comment"),
    ];
    for (polynomial, words) in cases {
        assert_refused(&format!("x,y\n0\nideal I = {polynomial};"), 3, words);
    }
    assert_refused_by(&over_q(), "ideal I = 3x^2 - y;", 1, "two readings");
    assert_refused_by(&over_q(), "ideal I = x2 + y2, x - y;", 1, "one variable or x^2");
    assert_eq!(read("x,y\n0\nideal I = 3x2 - 1/2/3*y, 3*x^2/2;"), "x,y: 3*x^2 - 1/6*y, 3/2*x^2");
    assert_eq!(read("x,y\n0\n3x^2 - 2/3^2"), "x,y: 3*x^2 - 2/9");
}

#[test]
fn julia_and_mathematica() {
    assert_all_read(&[
        ("[x^2 - 9//4, (2//3)*x, x//2]", "x: x^2 - 9/4, 2/3*x, 1/2*x"),
        ("x == 1&&2y == 3", "x,y: x - 1, 2*y - 3"),
        ("(x == 1) &&\n (x + y)^2 == 0\n ∧ -y == 2", "x,y: x - 1, x^2 + 2*x*y + y^2, -y - 2"),
    ]);
    let cases = [
        ("2//3x", "denominator"),
        ("x/2//3", "comment"),
        ("x == 1 &&", "ends inside"),
        ("x == 1 || x == 2", "no meaning"),
    ];
    for (text, words) in cases {
        assert_refused_by(&over_q(), text, 1, words);
    }
}

#[test]
fn names_of_constants_stay_variables() {
    let found = warnings(&over_q(), "[I*x, pi, E]");
    assert!(
        ["imaginary", "--parameters pi", "--parameters E"]
            .iter()
            .all(|words| found.contains(words)),
        "{found}"
    );
    assert_eq!(warnings(&Reader::new(), "I,pi,E\n0\nI*pi*E"), "");
    assert_eq!(warnings(&over_q().with_parameters(["pi"]), "pi*r^2 - e - i"), "");
}
