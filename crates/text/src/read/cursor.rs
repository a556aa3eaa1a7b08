//! Steps through a declaration of a field or a ring.
//!
//! Declarations are cut by characters, since `GF(7)` or `x(1..3)` are not the tokens of a polynomial.

use dashu_int::UBig;
use sigbasis_field::Rationals;
use sigbasis_poly::Ring;

use crate::error::{Fault, Parsed};
use crate::lexer::{CLOSE, Kind, Lexer, OPEN, Token};
use crate::location::{Span, brief};

use super::number::Number;
use super::source::read_one;

#[derive(Clone)]
pub(super) struct Cursor<'a> {
    pub(super) text: &'a str,
    /// The end of what was last stepped over.
    pub(super) at: usize,
}

impl<'a> Cursor<'a> {
    pub(super) fn new(text: &'a str, at: usize) -> Self {
        Self { text, at }
    }

    pub(super) fn peek(&self) -> Token {
        Lexer::new(self.text, self.at).token()
    }

    pub(super) fn is_at(&self, spelling: &str) -> bool {
        self.clone().eat(spelling)
    }

    /// Steps over a sign, or a whole word.
    pub(super) fn eat(&mut self, spelling: &str) -> bool {
        let start = self.peek().start;
        let Some(rest) = self.text[start..].strip_prefix(spelling) else { return false };
        let runs_on = spelling.ends_with(is_word_part) && rest.starts_with(is_word_part);
        if !runs_on {
            self.at = start + spelling.len();
        }
        !runs_on
    }

    pub(super) fn eat_any(&mut self, spellings: &[&str]) -> bool {
        spellings.iter().any(|spelling| self.eat(spelling))
    }

    pub(super) fn expect(&mut self, spelling: &str) -> Parsed {
        if self.eat(spelling) { Ok(()) } else { Err(self.unexpected(&format!("write {spelling}"))) }
    }

    /// Steps over a name with its indices.
    pub(super) fn name(&mut self) -> Parsed<&'a str> {
        let token = self.peek();
        if token.kind != Kind::Name {
            return Err(self.unexpected("write a name"));
        }
        self.at = token.end;
        Ok(&self.text[token.span()])
    }

    /// Steps over a run of letters, digits and underscores, which may be empty.
    pub(super) fn word(&mut self) -> &'a str {
        let rest = &self.text[self.peek().start..];
        let after = rest.trim_start_matches(is_word_part);
        if after.len() < rest.len() {
            self.at = self.text.len() - after.len();
        }
        &rest[..rest.len() - after.len()]
    }

    /// Steps over a small number in digits.
    pub(super) fn count(&mut self) -> Parsed<usize> {
        let before = self.clone();
        let count = self.word().parse::<u32>().map(|count| count as usize);
        count.map_err(|_| before.unexpected("write a whole number below 2^32, in digits"))
    }

    /// Steps over items with commas between them.
    pub(super) fn list<T>(
        &mut self,
        mut item: impl FnMut(&mut Self) -> Parsed<T>,
    ) -> Parsed<Vec<T>> {
        let mut items = vec![item(self)?];
        while self.eat(",") {
            items.push(item(self)?);
        }
        Ok(items)
    }

    /// Steps over the tokens of this line that are wanted, up to a parenthesis that none of them opened.
    pub(super) fn span_while(&mut self, is_wanted: impl Fn(Token) -> bool) -> Span {
        let start = self.peek().start;
        let mut depth = 0;
        self.at = start;
        for token in Lexer::new(self.text, start) {
            depth += i32::from(token.kind == OPEN) - i32::from(token.kind == CLOSE);
            let is_next_line = token.starts_line && token.start > start;
            if depth < 0 || is_next_line || !is_wanted(token) {
                break;
            }
            self.at = token.end;
        }
        start..self.at
    }

    /// Steps over an integer from 0, such as `32003` or `2^255 - 19`.
    pub(super) fn integer(&mut self) -> Parsed<UBig> {
        let text = self.text;
        let span = self.span_while(|token| is_arithmetic(token.kind));
        if span.is_empty() {
            return Err(self.unexpected("write a whole number"));
        }
        let spelling = &text[span.clone()];
        let not_whole = || {
            let cause = format!("the characteristic {} is not a whole number", brief(spelling));
            Fault::new(cause, "use 0 for the rationals, or a prime such as 32003").at(span.clone())
        };
        let is_decimal = |token: Token| {
            token.kind == Kind::Number && !Number(&spelling[token.span()]).is_plain()
        };
        if Lexer::new(spelling, 0).any(is_decimal) {
            return Err(not_whole());
        }
        let ring = Ring::new(Rationals, [""; 0]).expect("no names are distinct names");
        let constant = read_one(&ring, spelling).map_err(|fault| fault.at(span.clone()))?;
        let value = constant.leading_coefficient().cloned().unwrap_or_default();
        value.numerator().as_ubig().filter(|_| value.is_int()).cloned().ok_or_else(not_whole)
    }

    #[cold]
    pub(super) fn unexpected(&self, repair: &str) -> Fault {
        let token = self.peek();
        if token.kind == Kind::End {
            return Fault::new("the declaration ends too soon", repair).at(self.at..self.at);
        }
        Fault::new(format!("{} is not expected here", brief(&self.text[token.span()])), repair)
            .at(token.span())
    }

    /// The span of what was stepped over since the next token began at `start`.
    pub(super) fn since(&self, start: usize) -> Span {
        start..self.at.max(start)
    }
}

fn is_word_part(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

/// Whether the token may be part of an expression in integers.
pub(super) fn is_arithmetic(kind: Kind) -> bool {
    use Kind::{Minus, Number, Plus, Power, Superscript, Times};
    matches!(kind, Number | Plus | Minus | Times | Power | Superscript | OPEN | CLOSE)
}
