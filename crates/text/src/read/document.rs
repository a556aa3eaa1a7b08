//! A text taken apart into what it says of the ring, and its polynomials.

use std::borrow::Cow;

use sigbasis_monomial::MonomialOrder;

use crate::error::Parsed;
use crate::field_name::FieldName;
use crate::location::Span;

use super::dialect::Dialect;
use super::parser::{Parser, Pass};
use super::rows::Rows;
use super::sink::Sink;

/// A piece of the text. It differs from what its span holds where JSON has escapes,
/// or a script a range of names.
#[derive(Clone)]
pub(super) struct Stated<'a> {
    pub(super) value: Cow<'a, str>,
    pub(super) span: Span,
}

impl<'a> Stated<'a> {
    pub(super) fn at(text: &'a str, span: Span) -> Self {
        Self { value: text[span.clone()].into(), span }
    }

    /// The span in the whole text of a part of the value.
    pub(super) fn place_of(&self, part: Span) -> Span {
        match self.value {
            Cow::Borrowed(_) => self.span.start + part.start..self.span.start + part.end,
            Cow::Owned(_) => self.span.clone(),
        }
    }
}

/// The field that a text names.
pub(super) struct StatedField {
    /// A fault here matters only if no other field is given.
    pub(super) name: Parsed<FieldName>,
    pub(super) spelling: String,
    pub(super) span: Span,
}

pub(super) enum StatedOrder<'a> {
    Comment(Stated<'a>),
    /// That of a script's ring. A fault here matters only if no other order is given.
    Declared(Parsed<MonomialOrder>),
}

pub(super) struct Document<'a> {
    pub(super) variables: Option<Vec<Stated<'a>>>,
    pub(super) field: Option<StatedField>,
    pub(super) order: Option<StatedOrder<'a>>,
    /// The spelling that the polynomials use for a name, and that name.
    pub(super) aliases: Vec<(String, String)>,
    pub(super) body: Body<'a>,
}

impl<'a> Document<'a> {
    /// One that says nothing of the ring.
    pub(super) fn new(body: Body<'a>) -> Self {
        Self { variables: None, field: None, order: None, aliases: Vec::new(), body }
    }
}

pub(super) enum Body<'a> {
    /// The rest of the text is a list.
    List { start: usize },
    /// The list under PHCpack's count.
    Counted(Span),
    /// The rest of the text is a script's statements after its ring.
    Script { dialect: Dialect, start: usize },
    /// The rest of the text is one polynomial as Singular writes it.
    SingularPolynomial { start: usize },
    /// The rest of the text is a table of the MQ challenge.
    Table(Rows),
    /// Each polynomial is a text of its own.
    Separate(Vec<Stated<'a>>),
}

impl Body<'_> {
    pub(super) fn parse<S: Sink>(&self, text: &str, mut pass: Pass<'_, S>) -> Parsed {
        match self {
            Self::List { start } => Parser::new(&mut pass, text, *start).list(),
            Self::Counted(span) => Parser::new(&mut pass, &text[..span.end], span.start).list(),
            Self::Script { dialect, start } => {
                Parser::new(&mut pass, text, *start).script(*dialect)
            }
            Self::SingularPolynomial { start } => {
                let mut parser = Parser::new(&mut pass, text, *start);
                parser.enter_singular();
                parser.lone_polynomial()
            }
            Self::Table(rows) => rows.parse(text, &mut pass),
            Self::Separate(polynomials) => polynomials.iter().try_for_each(|polynomial| {
                pass.control.check()?;
                let parsed = Parser::new(&mut pass, &polynomial.value, 0).lone_polynomial();
                parsed.map_err(|fault| fault.map_span(|span| Some(polynomial.place_of(span?))))
            }),
        }
    }
}
