//! The grammar of a list of polynomials: separators, brackets, and what other programs put around them.

use itertools::Itertools;

use crate::error::{Fault, Parsed};

use super::commas::Commas;
use super::parser::Parser;
use super::sink::Sink;
use crate::lexer::OPEN;
use crate::lexer::{Bracket, Kind, Token};

/// Words that other programs put before a list in parentheses.
const WRAPPERS: [&str; 4] = ["ideal", "Ideal", "GroebnerBasis", "PolynomialIdeal"];

impl<S: Sink> Parser<'_, '_, S> {
    /// A text that is one polynomial.
    pub(super) fn lone_polynomial(&mut self) -> Parsed {
        if self.token.kind == Kind::End {
            return Err(
                Fault::new("there is no polynomial", "write 0 for zero").at(self.token.span())
            );
        }
        let start = self.token.start;
        self.equation()?;
        self.end_polynomial(start)?;
        self.expect_end("write one polynomial")
    }

    /// A text that is a list.
    pub(super) fn list(&mut self) -> Parsed {
        let is_assigned = self.skip_assignment();
        let brackets = std::iter::from_fn(|| self.open_list()).take(2).collect_vec();
        self.is_by_line = !is_assigned && brackets.is_empty() && !self.has_separator_at(0);
        let start = self.previous.span();
        if self.items()? == 0 && brackets.is_empty() {
            let repair = "list them after the characteristic; the zero ideal is written 0";
            return Err(Fault::new("there are no polynomials", repair).at(start));
        }
        for &bracket in brackets.iter().rev() {
            if self.token.kind == Kind::End {
                let fault =
                    Fault::new("the text ends inside a list", "close it; was the file cut short?");
                return Err(fault.at(self.previous.span()));
            } else if !self.eat(Kind::Close(bracket)) {
                return Err(self.unexpected("close the list with the bracket that opened it"));
            } else if self.skip_ring_description(brackets.len()) {
                break;
            }
        }
        while self.eat(Kind::Colon) || self.eat(Kind::Semicolon) || self.eat(Kind::Comma) {}
        self.expect_end("remove it, or mend the brackets before it")
    }

    fn expect_end(&self, repair: &str) -> Parsed {
        if self.token.kind == Kind::End { Ok(()) } else { Err(self.unexpected(repair)) }
    }

    /// Skips `ideal I =`, or `F =` before a bracket.
    fn skip_assignment(&mut self) -> bool {
        let ahead = self.ahead().take(3).collect_vec();
        let opens_list = |token: Token| match token.kind {
            Kind::Open(bracket) => bracket != Bracket::Round,
            _ => WRAPPERS.contains(&&self.text[token.span()]),
        };
        let length = match ahead.iter().map(|token| token.kind).collect_vec()[..] {
            [Kind::Name, Kind::Name, Kind::Equals] if self.is_at_keyword(&["ideal"]) => {
                self.enter_singular();
                3
            }
            [Kind::Name, Kind::Equals | Kind::Define, _] if opens_list(ahead[2]) => 2,
            _ => 0,
        };
        (0..length).for_each(|_| self.advance());
        length > 0
    }

    pub(super) fn enter_singular(&mut self) {
        self.pass.names.is_singular = true;
        self.is_short = !self.pass.names.is_open() && self.pass.names.are_letters();
    }

    fn open_list(&mut self) -> Option<Bracket> {
        let is_braced =
            self.ahead().nth(1).is_some_and(|next| next.kind == Kind::Open(Bracket::Curly));
        if is_braced && self.is_at_keyword(&["ideal"]) {
            self.advance();
        }
        if self.eat_call(&WRAPPERS) {
            return Some(Bracket::Round);
        }
        let bracket = match self.token.kind {
            OPEN if !self.has_separator_at(1) => return None,
            Kind::Open(bracket) => bracket,
            _ => return None,
        };
        self.advance();
        Some(bracket)
    }

    /// Steps over one of these words and the parenthesis after it.
    pub(super) fn eat_call(&mut self, words: &[&str]) -> bool {
        self.is_at_keyword(words)
            && self.ahead().nth(1).is_some_and(|token| token.kind == OPEN)
            && self.eat(Kind::Name)
            && self.eat(OPEN)
    }

    /// Whether a separator lies this deep in brackets, before the brackets of that depth close.
    pub(super) fn has_separator_at(&self, wanted: isize) -> bool {
        let rest = &self.text[self.token.start..];
        if rest.is_ascii() && !rest.contains(',') && !rest.contains(';') && !rest.contains('&') {
            return false;
        }
        self.occurs_at(wanted, |kind| matches!(kind, Kind::Comma | Kind::Semicolon | Kind::And))
    }

    pub(super) fn occurs_at(&self, wanted: isize, is_sought: impl Fn(Kind) -> bool) -> bool {
        let mut depth = 0;
        for token in self.ahead() {
            match token.kind {
                kind if depth == wanted && is_sought(kind) => return true,
                Kind::Close(_) if depth == wanted => return false,
                Kind::Close(_) => depth -= 1,
                Kind::Open(_) => depth += 1,
                _ => {}
            }
        }
        false
    }

    /// Skips the rest of the line after a list of Sage (`of ... Ring`) or of SymPy (`, x, domain=..`).
    fn skip_ring_description(&mut self, brackets: usize) -> bool {
        let start = self.token.start;
        let rest = &self.text[self.token.start..];
        let line = rest.split('\n').next().unwrap_or_default();
        let is_sage = line.starts_with("of ") && line.contains("Ring");
        let is_sympy = brackets == 2 && line.starts_with(',') && line.contains("order=");
        if is_sage || is_sympy {
            self.warn(
                "the ring that is described after the list is ignored",
                start..start + line.len(),
            );
            self.end_token_at(start + line.len());
            self.advance();
        }
        is_sage || is_sympy
    }

    fn items(&mut self) -> Parsed<usize> {
        let mut commas = Commas::default();
        let mut count = 0;
        loop {
            match self.token.kind {
                Kind::End | Kind::Close(_) | Kind::Colon => break,
                Kind::Comma | Kind::Semicolon => {
                    let before = self.previous;
                    self.advance();
                    commas.see(self.text, before, self.previous, self.token)?;
                }
                Kind::And if count > 0 => {
                    self.advance();
                    count += 1;
                    self.item(count)?;
                    self.check_end_of_item()?;
                }
                _ => {
                    count += 1;
                    self.item(count)?;
                    self.check_end_of_item()?;
                }
            }
        }
        if let Some(span) = commas.doubtful(self.text)? {
            self.warn("this comma separates two polynomials; a decimal takes a point", span);
        }
        Ok(count)
    }

    fn check_end_of_item(&self) -> Parsed {
        match self.token.kind {
            Kind::Comma
            | Kind::Semicolon
            | Kind::And
            | Kind::Colon
            | Kind::Close(_)
            | Kind::End => Ok(()),
            Kind::Name | Kind::Number | Kind::Root | OPEN if self.token.starts_line => {
                let cause = "a comma may be missing before this line";
                let fault =
                    || Fault::new(cause, "end the line above with a comma, or with an operator");
                if self.is_by_line { Ok(()) } else { Err(fault().at(self.token.span())) }
            }
            _ => Err(self.unexpected("write an operator or a comma")),
        }
    }
}
