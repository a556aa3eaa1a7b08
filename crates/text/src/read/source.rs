//! The two passes over the polynomials of a text.

use sigbasis_control::Control;
use sigbasis_poly::{Ring, System};

use crate::error::{Fault, Parsed};
use crate::{Remark, TextField};

use super::document::Body;
use super::expand::Expander;
use super::lexer::{Lexer, Token};
use super::names::Names;
use super::parser::Pass;
use super::sink::Sink;
use super::size::Sizer;

pub(super) struct Source<'a> {
    pub(super) text: &'a str,
    pub(super) body: Body<'a>,
    pub(super) names: Names,
    pub(super) control: &'a Control,
}

impl Source<'_> {
    /// Checks the grammar and the limits, and gathers the variables if none are declared.
    pub(super) fn check(&mut self, characteristic: u64, remarks: &mut Vec<Remark>) -> Parsed {
        self.parse(&mut Sizer::new(characteristic, self.text.len()), remarks)?;
        if self.names.is_open() {
            let text = self.text;
            let first = |name: &str| {
                Lexer::new(text, 0).map(Token::span).find(|span| &text[span.clone()] == name)
            };
            self.names.close().map_err(|(name, fault)| fault.map_span(|_| first(name)))?;
            let names = self.names.list().join(", ");
            let names = if names.is_empty() { "none" } else { &names };
            remarks.push(Remark::note(format!(
                "the variables, in order of first appearance, are: {names}"
            )));
        }
        Ok(())
    }

    pub(super) fn expand<F: TextField>(&mut self, ring: &Ring<F>) -> Parsed<System<F>> {
        let mut expander = Expander::new(ring.field(), self.control);
        self.parse(&mut expander, &mut Vec::new())?;
        let system = expander.into_table().into_system(ring);
        system.map_err(|error| Fault::new(error.to_string(), "check the variables"))
    }

    fn parse(&mut self, sink: &mut impl Sink, remarks: &mut Vec<Remark>) -> Parsed {
        self.body
            .parse(self.text, Pass { names: &mut self.names, sink, remarks, control: self.control })
    }
}
