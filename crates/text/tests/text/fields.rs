//! The fields that a text can name, and the tables of the MQ challenge.

use itertools::Itertools;
use sigbasis_text::{GeneralField, Reader};

use crate::{assert_refused, assert_refused_by, over_q, read, read_ring_with, read_with};

const AES: &str = "GF(2)[a]/(a^8 + a^4 + a^3 + a + 1)";
const P25519: &str =
    "57896044618658097711785492504343953926634992332820282019728792003956564819949";

#[test]
fn each_spelling_of_a_field() {
    let cases = [
        ("Q", "0"),
        ("QQ", "0"),
        ("GF(32003)", "32003"),
        ("ZZ/7", "7"),
        ("GF(2^31 - 1)", "2147483647"),
        ("2^64 - 2^32 + 1", "18446744069414584321"),
        ("2**255 - 19", P25519),
        (P25519, P25519),
        ("GF(2)[a]/(1 + a + a**3 + a^4 + a^8)", AES),
        ("GF(7)[i] / 2i^2 + 2", "GF(7)[i]/(i^2 + 1)"),
        ("QQ(a,b)", "Q(a, b)"),
        ("GF(7)(a[1]), # seven", "GF(7)(a[1])"),
    ];
    for (line, canonical) in cases {
        let found = read_ring_with(&Reader::new(), &format!("x, y\n{line}\nx,\n0,\ny"));
        assert_eq!(found, format!("{canonical} | grevlex | x,y: x, 0, y"));
        assert_eq!(canonical.parse::<GeneralField>().unwrap().to_string(), canonical);
    }
    assert_eq!(read("x\nQ(a)\n0"), "x: 0");
}

#[test]
fn a_variable_may_be_named_like_a_field() {
    assert_eq!(read("Charge\nQ\n7\nQ^2 - 1"), "Q: Q^2 + 6");
    assert_eq!(read("x,\nQQ\n0\nx - QQ"), "x,QQ: x - QQ");
}

#[test]
fn coefficients_in_each_field() {
    // The product is that of FIPS 197, section 4.2: {57}·{83} = {c1}.
    let product = "(a^6 + a^4 + a^2 + a + 1)(a^7 + a + 1)x + a^255 + 3a/a";
    assert_eq!(read(format!("x\n{AES}\n{product}")), "x: (a^7 + a^6 + 1)*x");
    assert_eq!(read("x\n2^89 - 1\n2^89*x + 2^90*0.5*x^2 + 2^-89"), "x: x^2 + x + 1");
    assert_eq!(
        read("x\nQ(a, b)\nx/(a - b) + x/(a + b) = (a^2 - 1)/(a + 1)"),
        "x: 2*a/(a^2 - b^2)*x - (a - 1)"
    );
    assert_eq!(read("x\nQ(a)\n(x/a + a^-1)^2*a^2"), "x: x^2 + 2*x + 1");
    assert_eq!(read("x\nGF(2)(a)\n(x + a)^2"), "x: x^2 + a^2");
}

#[test]
fn a_bad_field_is_refused_at_its_line() {
    let cases = [
        ("2^128 + 1", "is not prime"),
        ("2^1279 - 1", "largest characteristic supported"),
        ("9^999999", "largest characteristic supported"),
        ("GF(256)", &format!("name the field as {AES}")),
        ("GF(2^8)[a]/(a^8 + a^4 + a^3 + a + 1)", "needs a modulus"),
        ("GF(2)[a]/(a^4 + a^2 + 1)", "the factor a^2 + a + 1"),
        ("GF(2)[a]/(a^128 + a^7 + a^2 + a + 1)", "fewer than 2^128"),
        ("GF(2)[a]/(a^2000000000 + 1)", "fewer than 2^128"),
        ("GF(2)[a]/(b^2 + 1)", "b is not declared"),
        ("GF(2)[a]/(1)", "constant"),
        ("GF(2)[a]", "its modulus"),
        ("GF(0)", "not prime"),
        ("Q[a]/(a^2 - 2)", "minimal polynomial an equation"),
        ("Q(a, a)", "declared twice"),
        ("Q(a", "ends too soon"),
        ("GF(2^89 - 1)(a)", "a prime below 2^64"),
    ];
    for (line, words) in cases {
        assert_refused(&format!("x\n{line}\nx"), 2, words);
    }
    assert_refused("a, b\nGF(9)\na", 2, "GF(3)[c]");
    assert_refused(&format!("x, a\n{AES}\nx"), 1, "a is both a variable");
    assert_refused("x\nQ(a)\nx/(a - a)", 3, "is zero");
    assert_refused("x\nQ(a)\na/(x + a)", 3, "saturate");
    assert!(Reader::new().read("x\nQ(a)\nx").unwrap_err().to_string().contains("read_general"));
}

#[test]
fn settings_change_the_field() {
    let with_b = Reader::new().with_parameters(["b"]);
    assert_eq!(
        read_ring_with(&with_b, "x,b,y\nQ(a)\nb*x + a*y"),
        "Q(a, b) | grevlex | x,y: b*x + a*y"
    );
    let ordered =
        |order| read_ring_with(&with_b, &format!("x,b,y\n7\n# monomial order: {order}\nx"));
    assert_eq!(ordered("block:2"), "GF(7)(b) | block:1 | x,y: x");
    assert_eq!(ordered("weights:2,3,4"), "GF(7)(b) | weights:2,4 | x,y: x");
    assert_eq!(read_with(&over_q().with_parameters(["m"]), "[m*u - v]"), "u,v: m*u - v");

    let modulo_7 = Reader::new().with_characteristic(7);
    assert_eq!(read_ring_with(&modulo_7, "x\nQ(a)\n8a*x"), "GF(7)(a) | grevlex | x: a*x");
    assert_eq!(read_with(&modulo_7, "x\nGF(256)\n8x"), "x: x");
    assert!(modulo_7.read_general(format!("x\n{AES}\nx")).is_err());
    let over_aes = Reader::new().with_field(AES.parse::<GeneralField>().unwrap());
    assert_eq!(read_with(&over_aes, "a^8*x + 2y"), "x,y: (a^4 + a^3 + a + 1)*x");
}

#[test]
fn work_with_parameters_is_limited() {
    let names = (0..40).map(|index| format!("a{index}")).collect_vec();
    let sum = names.iter().map(|name| format!("1/({name} + 1)")).join(" + ");
    assert_refused(&format!("x\nQ({})\nx = {sum}", names.join(",")), 3, "work with fractions");
    assert_refused("x\nQ(a)\nx/(a^1000000 - 1)", 3, "degree in the parameters");
    let cancelling = "(a^1500 - 1)(b^1500 - 1)(c^1500 - 1)/((a - 1)(b - 1)(c - 1))";
    assert_refused(&format!("x\nQ(a, b, c)\nx = {cancelling}"), 3, "work with fractions");
    let long = (2..5000).rev().map(|power| format!("a^{power}")).join(" + ");
    assert_eq!(read(format!("x\nQ(a)\n({long})*x")), format!("x: ({long})*x"));
}

fn table(field: &str, rows: &str) -> String {
    format!(
        "Galois Field : {field}\nNumber of variables (n) : 3\nNumber of equations (m) : 2\nSeed : 0\n\
         Order : graded reverse lex order\n\n*********************\n{rows}"
    )
}

#[test]
fn tables_of_the_mq_challenge() {
    assert_eq!(
        read(table("GF(31)", "2 3 4 5 6 7 8 9 10 11 ;\n0 0 0 0 0 0 0 0 1 30 ;\n")),
        "x1,x2,x3: 2*x1^2 + 3*x1*x2 + 4*x2^2 + 5*x1*x3 + 6*x2*x3 + 7*x3^2 + 8*x1 + 9*x2 + 10*x3 + 11, x3 + 30"
    );
    let bytes = table(
        "GF(2)[x] / x^8 + x^4 + x^3 + x^2 + 1",
        "01 00 10 0 0 0 0 0 0 a3 ;\n0 0 0 0 0 0 0 0 0 0 ;",
    );
    assert_eq!(read(bytes), "x1,x2,x3: x1^2 + x^4*x2^2 + (x^7 + x^5 + x + 1), 0");

    let row = "1 0 1 0 1 0 1 0 1 0 ;\n";
    let cases = [
        (format!("{row}1 0 1 ;"), 9, "too short"),
        (format!("1 {row}{row}"), 8, "too long"),
        (row.to_owned(), 8, "after 1 of its 2 rows"),
        (row.repeat(3), 10, "more than the 2 rows"),
        (format!("{row}2{}", &row[1..]), 9, "2 is no element"),
    ];
    for (rows, line, words) in cases {
        assert_refused_by(&Reader::new(), &table("GF(2)", &rows), line, words);
    }
}
