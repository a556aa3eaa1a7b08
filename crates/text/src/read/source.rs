//! The two passes over the polynomials of a text.

use sigbasis_control::Control;
use sigbasis_field::Rational;
use sigbasis_monomial::MonomialOrder;
use sigbasis_poly::{Polynomial, Ring, System};

use crate::error::{Fault, Parsed};
use crate::field::TextField;
use crate::field_name::FieldName;
use crate::limits::MAX_FRACTION_PRODUCTS;
use crate::remark::Remark;

use super::algebra::Algebra;
use super::document::{Body, Stated};
use super::expand::Expander;
use super::names::Names;
use super::parser::Pass;
use super::sink::Sink;
use super::size::{Language, Sizer};
use super::table::Table;
use super::undeclared;

/// The budget for fractions grows by this much with each byte, so that any result reads back.
const PRODUCTS_PER_BYTE: usize = 20;

/// A text that has passed the first pass.
pub(super) struct Source<'a> {
    text: &'a str,
    body: Body<'a>,
    names: Names,
    control: &'a Control,
    has_auxiliaries: bool,
}

/// The polynomials of a text, in a ring that has one more variable for each square root.
pub(super) struct Expansion<F: TextField> {
    pub(super) system: System<F>,
    pub(super) denominators: System<F>,
    pub(super) radicands: Vec<Rational>,
}

impl<'a> Source<'a> {
    pub(super) fn new(text: &'a str, body: Body<'a>, names: Names, control: &'a Control) -> Self {
        Self { text, body, names, control, has_auxiliaries: false }
    }

    pub(super) fn variables(&self) -> &[String] {
        self.names.variables()
    }

    /// Checks the grammar and the limits, and gathers the variables if none are declared.
    pub(super) fn check(
        &mut self,
        field: &FieldName,
        language: Language,
        remarks: &mut Vec<Remark>,
    ) -> Parsed {
        let mut sizer = Sizer::new(field, language, self.text.len());
        self.parse(&mut sizer, remarks)?;
        self.has_auxiliaries = sizer.has_auxiliaries();
        if self.names.is_open() {
            let is_phcpack = matches!(self.body, Body::Counted(_));
            undeclared::settle(self.text, &mut self.names, is_phcpack, remarks)?;
        }
        Ok(())
    }

    pub(super) fn expand<F: TextField>(&mut self, ring: &Ring<F>) -> Parsed<Expansion<F>> {
        let budget =
            self.text.len().saturating_mul(PRODUCTS_PER_BYTE).saturating_add(MAX_FRACTION_PRODUCTS);
        let algebra = Algebra::new(ring.field(), self.control, budget);
        let mut expander = Expander::new(algebra, ring.names().len(), self.has_auxiliaries);
        self.parse(&mut expander, &mut Vec::new())?;
        let (equations, auxiliaries) = expander.finish();
        let radicands =
            Vec::from_iter(auxiliaries.radicands.iter().filter_map(F::as_rational).cloned());
        let mut denominators = Table::new();
        auxiliaries.denominators.into_iter().for_each(|terms| denominators.push_polynomial(terms));
        let expansion = with_roots(ring, &radicands).and_then(|ring| {
            let system = equations.into_system(&ring)?;
            Ok(Expansion { system, denominators: denominators.into_system(&ring)?, radicands })
        });
        expansion.map_err(|error| Fault::new(error.to_string(), "check the variables"))
    }

    fn parse(&mut self, sink: &mut impl Sink, remarks: &mut Vec<Remark>) -> Parsed {
        let pass = Pass { names: &mut self.names, sink, remarks, control: self.control };
        self.body.parse(self.text, pass)
    }
}

fn with_roots<F: TextField>(
    ring: &Ring<F>,
    radicands: &[Rational],
) -> Result<Ring<F>, sigbasis_poly::Error> {
    if radicands.is_empty() {
        return Ok(ring.clone());
    }
    let roots = radicands.iter().map(|radicand| ring.unused_name(&format!("sqrt({radicand})")));
    let wider = Ring::new(ring.field().clone(), ring.names().iter().cloned().chain(roots))?;
    match ring.order() {
        MonomialOrder::Weights(_) => Ok(wider),
        order => wider.with_order(order.clone()),
    }
}

/// Reads polynomials in a ring that is known.
pub(super) fn read_in<F: TextField>(
    ring: &Ring<F>,
    text: &str,
    body: Body<'_>,
) -> Parsed<System<F>> {
    let field = ring.field().name();
    let control = Control::new();
    let mut source =
        Source::new(text, body, Names::of_ring(field.symbols(), ring.names()), &control);
    source.check(&field, Language::Polynomials, &mut Vec::new())?;
    Ok(source.expand(ring)?.system)
}

/// Reads a text that is one polynomial of a ring that is known.
pub(super) fn read_one<F: TextField>(ring: &Ring<F>, text: &str) -> Parsed<Polynomial<F>> {
    let system = read_in(ring, text, Body::Separate(vec![Stated::at(text, 0..text.len())]))?;
    Ok(system.into_polynomials().pop().unwrap_or_else(|| ring.zero()))
}
