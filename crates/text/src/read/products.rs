//! Which factors side by side are a product, and which have another reading.

use crate::error::{Fault, Parsed};
use crate::location::brief;

use super::parser::Parser;
use super::sink::Sink;
use crate::lexer::Kind;

const LONGEST_LABEL: usize = 8;

fn after_digits(text: &str) -> &str {
    text.trim_start_matches(|digit: char| digit.is_ascii_digit())
}

/// What follows a number in parentheses.
fn after_label(text: &str) -> Option<&str> {
    after_digits(text.strip_prefix('(')?).strip_prefix(')')
}

impl<S: Sink> Parser<'_, '_, S> {
    /// Checks that the token multiplies the term that began at `start`.
    pub(super) fn check_implicit_product(&self, start: usize, follows_divisor: bool) -> Parsed {
        let gap = &self.text[self.previous.end..self.token.start];
        let (cause, repair) = if self.token.kind == Kind::Number {
            ("follows a factor with no operator between them", "write * or ^ before it, or a comma")
        } else if follows_divisor && gap.is_empty() && !self.is_short {
            ("may be part of the denominator or multiply the fraction", "write * before it")
        } else if !gap.is_empty() && self.is_beside_numbering(start) {
            (
                "may be in a product or beside the number of an equation",
                "write * before it, or remove the number",
            )
        } else if (gap.contains('\t') || gap.contains("  ")) && self.previous.kind != Kind::Number {
            (
                "may be a factor or, after so wide a gap, a new polynomial",
                "write * or a comma before it",
            )
        } else if self.may_be_prose() {
            (
                "may be a factor, an argument or prose",
                "write * before it, or list the variables with --variables",
            )
        } else {
            return Ok(());
        };
        Err(Fault::new(format!("{} {cause}", brief(self.spelling())), repair).at(self.token.span()))
    }

    /// Whether the `//` here divides, as in Julia's `9//4`. After a `/` it would bind tighter than that.
    pub(super) fn is_julia_fraction(&self, follows_divisor: bool) -> bool {
        self.previous.end == self.token.start
            && self.text[self.token.end..].starts_with(|first: char| first.is_ascii_digit())
            && !follows_divisor
            && !self.pass.names.is_singular
    }

    /// Whether the token follows a `1.` or `(1)` that starts the line, or itself opens a `(1)`.
    fn is_beside_numbering(&self, start: usize) -> bool {
        let term = &self.text[start..self.previous.end];
        let starts_line = || {
            let before = self.text[..start].trim_end_matches([' ', '\t']);
            before.is_empty() || before.ends_with('\n')
        };
        after_label(&self.text[self.token.start..]).is_some()
            || (term.len() <= LONGEST_LABEL
                && (after_digits(term) == "." || after_label(term) == Some(""))
                && starts_line())
    }

    /// Whether two names meet, one of them a word, and nothing declares them to be variables.
    fn may_be_prose(&self) -> bool {
        let is_word =
            |name: &str| name.len() > 1 && name.bytes().all(|byte| byte.is_ascii_alphabetic());
        self.pass.names.is_open()
            && self.previous.kind == Kind::Name
            && (is_word(&self.text[self.previous.span()]) || is_word(self.spelling()))
    }
}
