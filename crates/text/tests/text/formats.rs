//! Each format over each field: its text, and that it reads back.

use itertools::{Itertools, iproduct};
use sigbasis_monomial::MonomialOrder;
use sigbasis_text::{Format, GeneralSystem, Reader, Writer, with_system};

const SYSTEMS: [&str; 8] = [
    "x,y,z\n0\nx^2 - y*z/2, -z^3 + x + 1",
    "x,y,z\n32003\nx^2 - y*z/2, -z^3 + x + 1",
    "x,y,z\n2^61 - 1\nx^200 - y*z/2",
    "x,y,z\n2^89 - 1\nx^2 - y*z/2, -z^3 + x + 1",
    "x,y,z\nGF(3)[a]/(a^3 - a + 1)\nx^2 - a*y*z + a^3, z/a + 2",
    "x[1],ab,ab_\nGF(2)[\\[Alpha]]/(\\[Alpha]^2 + \\[Alpha] + 1)\nx[1]*ab + \\[Alpha]^2*ab_",
    "x,y,z\nQ(a, mass)\nx^2 - (a^2 + 1)/(a - mass)*y + a^2/3*z - 1/2, -a*y + 1/mass^2",
    "R,I,z\nGF(7)(a)\nR^2 - I/(2a + 1) + a",
];

fn written(system: &GeneralSystem, format: Format) -> String {
    with_system!(system, system => Writer::new(format).to_text(system)).unwrap()
}

#[test]
fn the_text_of_each_format() {
    for &format in Format::ALL {
        let texts = SYSTEMS.iter().map(|text| written(&text.parse().unwrap(), format)).join("\n");
        insta::assert_snapshot!(format.to_string(), texts);
    }
}

#[test]
fn each_format_reads_back_over_every_field_and_order() {
    let orders =
        ["grevlex", "deglex", "lex", "block:1", "block:2", "graded-block:1", "weights:3,1,2"];
    for (text, order, &format) in iproduct!(SYSTEMS, orders, Format::ALL) {
        let reader = Reader::new().with_order(order.parse::<MonomialOrder>().unwrap());
        let system = reader.read_general(text).unwrap().system;
        // Over Q, msolve's format scales each polynomial.
        if format != Format::Msolve || !matches!(system, GeneralSystem::Rational(_)) {
            let text = written(&system, format);
            assert_eq!(text.parse(), Ok(system), "{text}");
        }
    }
}

#[test]
fn a_ring_without_variables_reads_back() {
    let system = Reader::new().with_parameters(["a"]).read_general("a\n0\na + 1").unwrap().system;
    for &format in Format::ALL {
        assert_eq!(written(&system, format).parse().as_ref(), Ok(&system), "{format}");
    }
}
