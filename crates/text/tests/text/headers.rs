//! Where the variables, the characteristic and the order come from.

use sigbasis_monomial::MonomialOrder;
use sigbasis_text::Reader;

use crate::{assert_refused, assert_refused_by, read, read_with};

fn modulo_7() -> Reader {
    Reader::new().with_characteristic(7)
}

fn remarks(reader: &Reader, text: &str) -> String {
    reader.read(text).unwrap().remarks.iter().map(ToString::to_string).collect()
}

#[test]
fn variables_in_several_spellings() {
    for variables in ["x y", "x;y", "[x, y]", "x,\ny", "x, y, # two"] {
        assert_eq!(read(format!("{variables}\n7\ny - x")), "x,y: 6*x + y");
    }
}

#[test]
fn a_title_is_skipped_with_a_warning() {
    for title in ["Katsura", "Bob's system (2nd try)\n======", "Two curves,", "2024"] {
        let text = format!("{title}\nx,y\n7\nx*y");
        assert_eq!(read(&text), "x,y: x*y");
        assert!(remarks(&Reader::new(), &text).contains("title"));
    }
}

#[test]
fn a_polynomial_is_never_skipped_as_a_title() {
    assert!(Reader::new().read("x^2 - y\nx,y\n7\nx*y").is_err());
    assert_eq!(read_with(&modulo_7(), "z^2,\nx,\n3,\ny"), "z,x,y: z^2, x, 3, y");
    assert_eq!(read_with(&modulo_7(), "[x,\n0,\nx^2]"), "x: x, 0, x^2");
    assert_refused_by(&modulo_7(), "x,\n0,\nx^2", 2, "the characteristic or a polynomial");
}

#[test]
fn a_bad_header_is_refused() {
    assert_refused("x,y\n1\nx", 2, "1 is not prime");
    assert_refused("x,y\n7.5\nx", 2, "not a whole number");
    assert_refused("x,y\n-7\nx", 2, "characteristic is missing");
    assert_refused("x,y\n2^32-1\nx", 2, "4294967295 is not prime");
    assert_refused("x,2y\n7\nx", 1, "not a list of variables");
    assert_refused("x^2 - y", 1, "--characteristic");
    assert_refused("x,y\n3215031751\nx", 2, "not prime");
}

#[test]
fn without_a_header_variables_come_in_order_of_appearance() {
    assert_eq!(read_with(&modulo_7(), "y^2 + x1, x y"), "y,x1,x: y^2 + x1, y*x");
    assert!(remarks(&modulo_7(), "y^2 + x").ends_with("y, x"));
    assert_eq!(read_with(&modulo_7().with_variables(["x", "t", "y"]), "y + x"), "x,t,y: x + y");
    assert_eq!(read_with(&modulo_7(), "x,y\ny + x"), "x,y: x + y");
}

#[test]
fn without_variables_doubtful_names_are_refused() {
    let cases = [
        ("x + y,\nxy", 2, "one variable or x*y"),
        ("x + x(2)", 1, "one variable or x*(2)"),
        ("sin(x)", 1, "no functions"),
        ("Sqrt[2] x", 1, "no functions"),
        ("Two curves\nx^2 - y", 1, "prose"),
        ("2e-1,\ne", 1, "the variable e"),
        ("_[1]=x2-y", 1, "short monomial"),
        ("I[1]=x-y", 1, "label"),
    ];
    for (text, line, words) in cases {
        assert_refused_by(&modulo_7(), text, line, words);
    }
}

#[test]
fn settings_take_the_place_of_the_header() {
    let (text, reader) = ("x,y\n0\n# monomial order: lex\nx - y^2/2", modulo_7());
    assert_eq!(read_with(&reader, text), "x,y: x + 3*y^2");
    assert!(remarks(&reader, text).contains("replaces"));
    assert_eq!(
        read_with(&reader.clone().with_order(MonomialOrder::Grevlex), text),
        "x,y: 3*y^2 + x"
    );
    assert_eq!(read_with(&reader.with_variables(["y", "x"]), text), "y,x: 3*y^2 + x");
}

#[test]
fn the_output_of_msolve_reads_back() {
    let text = "#Reduced Groebner basis data\n#---\n#field characteristic: 7\n\
        #variable order:       x, y, z\n\
        #monomial order:       eliminating first variable, blocks: graded reverse lexicographical\n\
        #length of basis:      2 elements sorted by increasing leading monomials\n#---\n\
        [1*y^2+1*y^1*z^1+1,\n1*x^1+1*y^1*z^1+1]:\n";
    assert_eq!(read(text), "x,y,z: y^2 + y*z + 1, x + y*z + 1");
}
