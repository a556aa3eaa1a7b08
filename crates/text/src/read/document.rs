//! A text taken apart into what it says of the ring, and its polynomials.

use std::borrow::Cow;

use crate::error::Parsed;
use crate::location::Span;

use super::parser::{Parser, Pass};
use super::sink::Sink;

/// A piece of the text. It differs from what its span holds only where JSON has escapes.
pub(super) struct Stated<'a> {
    pub(super) value: Cow<'a, str>,
    pub(super) span: Span,
}

impl<'a> Stated<'a> {
    pub(super) fn at(text: &'a str, span: Span) -> Self {
        Self { value: text[span.clone()].into(), span }
    }

    /// The span in the whole text of a part of the value.
    fn place_of(&self, part: Span) -> Span {
        match self.value {
            Cow::Borrowed(_) => self.span.start + part.start..self.span.start + part.end,
            Cow::Owned(_) => self.span.clone(),
        }
    }
}

pub(super) struct Document<'a> {
    pub(super) variables: Option<Vec<Stated<'a>>>,
    pub(super) characteristic: Option<Stated<'a>>,
    pub(super) order: Option<Stated<'a>>,
    pub(super) body: Body<'a>,
}

pub(super) enum Body<'a> {
    /// The rest of the text is a list.
    List { start: usize },
    /// Each polynomial is a text of its own.
    Separate(Vec<Stated<'a>>),
}

impl Body<'_> {
    pub(super) fn parse<S: Sink>(&self, text: &str, mut pass: Pass<'_, S>) -> Parsed {
        match self {
            Self::List { start } => Parser::new(&mut pass, text, *start).list(),
            Self::Separate(polynomials) => polynomials.iter().try_for_each(|polynomial| {
                pass.control.check()?;
                let parsed = Parser::new(&mut pass, &polynomial.value, 0).lone_polynomial();
                parsed.map_err(|fault| fault.map_span(|span| Some(polynomial.place_of(span?))))
            }),
        }
    }
}
