//! The comments in which msolve, and this crate, state the ring of a basis.

use super::document::{Body, Document, Stated, StatedOrder};
use super::field_line::stated_field;
use crate::lexer::{Kind, Lexer};

/// What the comments from `start` to the next token state.
pub(super) fn read_comments(text: &str, start: usize) -> Document<'_> {
    let mut document = Document::new(Body::List { start });
    let mut end = start;
    for line in text[start..Lexer::new(text, start).token().start].split_inclusive('\n') {
        end += line.len();
        let Some((key, value)) =
            line.trim_start().strip_prefix('#').and_then(|line| line.split_once(':'))
        else {
            continue;
        };
        let start = end - value.trim_start().len();
        let value = Stated::at(text, start..start + value.trim().len());
        match key.trim() {
            "field characteristic" | "coefficient field" => {
                document.field = Some(stated_field(&value))
            }
            "monomial order" => document.order = Some(StatedOrder::Comment(value)),
            "variable order" => {
                let tokens = Lexer::new(&text[..value.span.end], start)
                    .filter(|token| token.kind != Kind::Comma);
                document.variables =
                    Some(tokens.map(|token| Stated::at(text, token.span())).collect());
            }
            _ => {}
        }
    }
    document
}
