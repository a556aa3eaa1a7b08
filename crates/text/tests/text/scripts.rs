//! Scripts for Singular, Magma and Macaulay2.

use itertools::Itertools;
use sigbasis_monomial::MonomialOrder;
use sigbasis_text::Reader;

use crate::{assert_refused, read_ring_with};

#[track_caller]
fn assert_all_read(cases: &[(&str, &str)]) {
    for (text, expected) in cases {
        assert_eq!(read_ring_with(&Reader::new(), text), *expected, "{text:?}");
    }
}

#[test]
fn singular() {
    assert_all_read(&[
        ("ring r = 7,(x,y),lp; ideal i = y3+x,\nx,\n1;\nstd(i);", "7 | lex | x,y: x + y^3, x, 1"),
        (
            "// 1st\nring r=0,(x,y),(c,Dp);\npoly f = x+1; // 2\npoly g = f^2 - f;\nideal I = (g, y*f);\nideal G = groebner(I); G; quit;",
            "0 | deglex | x,y: x^2 + x, x*y + y",
        ),
        (
            "ring r = (0,a,b),x(1..2),wp(2,3); ideal I = ideal(a*x(1)/b);",
            "Q(a, b) | weights:2,3 | x(1),x(2): a/b*x(1)",
        ),
        (
            "ring r = (2,a),(x),dp; minpoly = a2+a+1; ideal I = a2x;",
            "GF(2)[a]/(a^2 + a + 1) | grevlex | x: (a + 1)*x",
        ),
        ("ring r = 0,(t,x,y),(lp(1),dp); ideal I = 0;", "0 | block:1 | t,x,y: 0"),
        ("```singular\nring r;\nideal I = z;\n```\n", "32003 | grevlex | x,y,z: z"),
        ("> ring r = QQ[x,y];\n> ideal I = x;", "0 | grevlex | x,y: x"),
    ]);
}

#[test]
fn magma() {
    assert_all_read(&[
        (
            "P<x,y> := PolynomialRing(GF(7), 2);\nI := ideal<P | y^2 + x>;\nGroebnerBasis(I);",
            "7 | lex | x,y: x + y^2",
        ),
        (
            "Q := RationalField(); K<a> := FunctionField(Q);\nP<x,y> := PolynomialRing(K, 2, \"grevlex\");\nf := x/a;\nf := f + 1;\nB := [f, y];\nI := ideal<P | B>;",
            "Q(a) | grevlex | x,y: 1/a*x + 1, y",
        ),
        (
            "P<[x]> := PolynomialRing(Rationals(), 3, \"elim\", 1);\nIdeal([x[3]]);",
            "0 | block:1 | x[1],x[2],x[3]: x[3]",
        ),
        (
            "P<x,y> := PolynomialRing(GF(3), 2, \"grevlexw\", [1, 2]); GroebnerBasis([P | x]);",
            "3 | weights:1,2 | x,y: x",
        ),
    ]);
}

#[test]
fn macaulay2() {
    assert_all_read(&[
        (
            "-- a test\nkk = ZZ/101\nR = kk[a..c, MonomialOrder => Lex];\nf = b^2 + -- more\n a\nI = ideal(f,\n -c)\ngens gb I",
            "101 | lex | a,b,c: a + b^2, 100*c",
        ),
        (
            "R = QQ[x_1..x_3, MonomialOrder => {1, 2}]; -* b\n*- ideal {3x_1^2}",
            "0 | block:1 | x_1,x_2,x_3: 3*x_1^2",
        ),
        ("A = QQ[a,b]\nK = frac A\nR = K[x]\nI = ideal(a*x - b)", "Q(a, b) | grevlex | x: a*x - b"),
        ("R = frac(GF(7)[t])[x]\ngb ideal(x - t)", "GF(7)(t) | grevlex | x: x + 6*t"),
    ]);
}

#[test]
fn anything_else_is_refused_by_line() {
    let singular = "ring r = 0,(x,y),dp;\n";
    let cases = [
        (format!("LIB \"primdec.lib\";\n{singular}ideal I = x;"), 1, "is not read"),
        (format!("{singular}qring q = std(x2);\nideal I = x;"), 2, "is not read"),
        (format!("{singular}ideal I = x;\nideal J = y;"), 3, "is not read"),
        (format!("{singular}ideal I = x;\nI = I, y;"), 3, "is not read"),
        (format!("{singular}ideal I = x;\nideal J = I, y;"), 3, "is not read"),
        (format!("{singular}ideal I = x;\neliminate(I, x);"), 3, "is not read"),
        (format!("{singular}ideal I = x;\nstd(I + y);"), 3, "is not read"),
        (format!("{singular}ideal I = diff(x2, x);"), 2, "no functions"),
        (format!("{singular}poly x = y;"), 2, "belongs to the ring"),
        (format!("{singular}poly f = y;"), 2, "no ideal"),
        (format!("{singular}ideal I = x,\n y\n x;"), 4, "missing"),
        ("ring r = 0,(x,y),ds;\nideal I = x;".to_owned(), 1, "local"),
        ("ring r = real,x,dp;\nideal I = x;".to_owned(), 1, "exact field"),
        ("ring r = integer,x,dp;\nideal I = x;".to_owned(), 1, "exact field"),
        (
            "ring r = (0,a),x,dp;\nminpoly = a2+1;\nideal I = x;".to_owned(),
            2,
            "extension of the rationals",
        ),
        ("ring r = 0,x(1..999)(1..999),dp;".to_owned(), 1, "limit"),
        (
            "F<w> := GF(2^8);\nP<x> := PolynomialRing(F);\nideal<P | x>;".to_owned(),
            1,
            "needs a modulus",
        ),
        ("P<x,y> := PolynomialRing(Rationals(), 3);".to_owned(), 1, "2 names for 3"),
        ("R = QQ[x,y]/ideal(x)\nideal(y)".to_owned(), 1, "over a field"),
        ("R = QQ[a][x]\nideal(x)".to_owned(), 1, "must be a field"),
        ("R = ZZ[x]\nideal(x)".to_owned(), 1, "no field"),
        ("R = QQ[x]\nf = x\n- 1\nideal(f)".to_owned(), 3, "one polynomial or two"),
        ("R = QQ[x]\nideal(x^2 // x)".to_owned(), 2, "remainder"),
        ("R = QQ[x]\nI = ideal(x)\nS = QQ[y]".to_owned(), 3, "no functions"),
        ("R = QQ[x]\nI = ideal(x)^2".to_owned(), 2, "not expected"),
    ];
    for (text, line, words) in cases {
        assert_refused(&text, line, words);
    }
}

#[test]
fn an_order_that_we_lack_needs_another() {
    let text = "R = QQ[t,x,MonomialOrder => Eliminate 1]\nideal(t)";
    assert_refused(text, 1, "Eliminate 1 is not supported");
    assert_eq!(
        read_ring_with(&Reader::new().with_order(MonomialOrder::Lex), text),
        "0 | lex | t,x: t"
    );
}

#[test]
fn definitions_count_towards_the_limits() {
    let squares = (0..40).map(|k| format!("poly f{} = f{k}*f{k};", k + 1)).join(" ");
    let text = format!("ring r = 7,(x,y),dp;\npoly f0 = x+y+1; {squares} ideal I = f40;");
    assert_refused(&text, 2, "limit on expanded terms");
}

#[test]
fn a_title_is_no_script() {
    assert_all_read(&[("ring r = 0,(u),lp\nx,y\n7\nx*y", "7 | grevlex | x,y: x*y")]);
}
