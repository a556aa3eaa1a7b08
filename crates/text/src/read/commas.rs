//! Tells a comma between two polynomials from one inside a number, as in `0,5` or `1,000`.

use crate::error::{Fault, Parsed};
use crate::location::{Span, brief};

use crate::lexer::{Kind, Token};

/// What the separators of one list have looked like.
#[derive(Default)]
pub(super) struct Commas {
    /// The first comma with a digit on each side, and those digits.
    between_digits: Option<Span>,
    has_semicolons: bool,
}

impl Commas {
    pub(super) fn see(
        &mut self,
        text: &str,
        before: Token,
        separator: Token,
        after: Token,
    ) -> Parsed {
        let is_last = matches!(after.kind, Kind::End | Kind::Close(_));
        self.has_semicolons |= separator.kind == Kind::Semicolon && !is_last;

        let joins_numbers = (before.kind, separator.kind, after.kind)
            == (Kind::Number, Kind::Comma, Kind::Number)
            && (before.end, separator.end) == (separator.start, after.start);
        let operator = text[..before.start].trim_end();
        if !joins_numbers || operator.ends_with('^') || operator.ends_with("**") {
            return Ok(());
        }
        let span = before.start..after.end;
        let is_zero = &text[before.span()] == "0";
        let has_leading_zero = matches!(text.as_bytes()[after.span()], [b'0', b'0'..=b'9', ..]);
        if has_leading_zero || (is_zero && operator.ends_with(['+', '-', '−', '*', '/'])) {
            return Err(two_readings(text, span));
        }

        self.between_digits.get_or_insert(span);
        Ok(())
    }

    /// A comma that is read as a separator although it stands between digits.
    pub(super) fn doubtful(self, text: &str) -> Parsed<Option<Span>> {
        match self.between_digits {
            Some(span) if self.has_semicolons => Err(two_readings(text, span)),
            span => Ok(span),
        }
    }
}

fn two_readings(text: &str, span: Span) -> Fault {
    let cause = format!(
        "the comma in {} may be part of a number or end a polynomial",
        brief(&text[span.clone()])
    );
    Fault::new(
        cause,
        "write a decimal with a point and no grouping, or put a space after the comma",
    )
    .at(span)
}
