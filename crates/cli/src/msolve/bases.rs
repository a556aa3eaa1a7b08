//! Lists of polynomials as msolve prints them, under its header of comments.

use std::io::{self, Write};

use itertools::Itertools;
use sigbasis::{Coefficients, Format, Monomial, MonomialOrder, Ring, System, Writer};

use crate::failure::Failure;
use crate::invocation::Invocation;

#[derive(Clone, Copy)]
pub(super) enum Listing {
    Basis,
    LeadingIdeal,
    /// Those of this many polynomials.
    NormalForms(usize),
}

pub(super) fn print<F: Coefficients>(
    system: System<F>,
    listing: Listing,
    invocation: &Invocation,
) -> Result<(), Failure> {
    // The process is about to end, which frees a large basis faster than dropping it.
    let system = std::mem::ManuallyDrop::new(system);
    let writer = Writer::new(Format::Msolve).with_control(invocation.control().clone());
    let is_rational = system.ring().field().characteristic() == 0;
    invocation.print(|out| {
        match listing {
            Listing::Basis => write_header("Reduced Groebner basis", &system, out)?,
            Listing::LeadingIdeal => write_header("Leading ideal", &system, out)?,
            Listing::NormalForms(_) => {}
        }
        let mut list = List {
            out,
            line_end: if is_rational { b" \n" } else { b"\n" },
            last: b'\n',
            has_begun: false,
        };
        match listing {
            Listing::LeadingIdeal => write_leading_ideal(&system, &mut list),
            Listing::Basis | Listing::NormalForms(_) => writer.write(&system, list),
        }
    })
}

fn write_header<F: Coefficients>(
    title: &str,
    basis: &System<F>,
    out: &mut dyn Write,
) -> io::Result<()> {
    let ring = basis.ring();
    let blocks = match ring.order() {
        MonomialOrder::Block(1) => "eliminating first variable, blocks: ".to_owned(),
        MonomialOrder::Block(count) => format!("eliminating first {count} variables, blocks: "),
        _ => String::new(),
    };
    let length = match basis.polynomials().len() {
        1 => "1 element".to_owned(),
        count => format!("{count} elements sorted by increasing leading monomials"),
    };
    writeln!(out, "#{title} data\n#---")?;
    writeln!(out, "#field characteristic: {}", ring.field().characteristic())?;
    writeln!(out, "#variable order:       {}", ring.names().join(", "))?;
    writeln!(out, "#monomial order:       {blocks}graded reverse lexicographical")?;
    writeln!(out, "#length of basis:      {length}\n#---")
}

fn write_leading_ideal<F: Coefficients>(basis: &System<F>, out: &mut impl Write) -> io::Result<()> {
    let monomials = basis.leading_monomials().map(|each| spell(each, basis.ring())).join(",\n");
    writeln!(out, "[{}]:", if monomials.is_empty() { "0" } else { &monomials })
}

/// Modulo a prime, msolve writes an exponent of 1 too.
fn spell<F: Coefficients>(monomial: &Monomial, ring: &Ring<F>) -> String {
    if monomial.is_one() || ring.field().characteristic() == 0 {
        return ring.display(monomial).to_string();
    }
    let powers = monomial.powers().iter();
    powers.map(|(variable, k)| format!("{}^{k}", ring.names()[variable.index()])).join("*")
}

/// Passes on the list of the `msolve` format without the comments above it, and ends each of its
/// lines as msolve does, so that the two outputs are equal byte for byte.
struct List<'a> {
    out: &'a mut dyn Write,
    /// What follows a comma.
    line_end: &'static [u8],
    last: u8,
    has_begun: bool,
}

impl Write for List<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        for line in bytes.split_inclusive(|&byte| byte == b'\n') {
            self.has_begun |= self.last == b'\n' && line[0] == b'[';
            let text = line.strip_suffix(b"\n");
            let follows_comma = text.is_some_and(|text| text.last().unwrap_or(&self.last) == &b',');
            match text {
                _ if !self.has_begun => {}
                Some(text) if follows_comma => {
                    self.out.write_all(text)?;
                    self.out.write_all(self.line_end)?;
                }
                _ => self.out.write_all(line)?,
            }
            self.last = line[line.len() - 1];
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}
