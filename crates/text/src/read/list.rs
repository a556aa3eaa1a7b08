//! The grammar of a list of polynomials: separators, brackets, and what other programs put around them.

use itertools::Itertools;

use crate::error::{Fault, Parsed};
use crate::location::brief;

use super::commas::Commas;
use super::expression::{CLOSE, OPEN};
use super::lexer::{Bracket, Kind, Token};
use super::parser::Parser;
use super::sink::Sink;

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
        self.equation()?;
        self.pass.sink.end_polynomial();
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
                self.is_short = !self.pass.names.is_open() && self.pass.names.are_letters();
                3
            }
            [Kind::Name, Kind::Equals | Kind::Define, _] if opens_list(ahead[2]) => 2,
            _ => 0,
        };
        (0..length).for_each(|_| self.advance());
        length > 0
    }

    fn open_list(&mut self) -> Option<Bracket> {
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
    fn eat_call(&mut self, words: &[&str]) -> bool {
        self.is_at_keyword(words)
            && self.ahead().nth(1).is_some_and(|token| token.kind == OPEN)
            && self.eat(Kind::Name)
            && self.eat(OPEN)
    }

    /// Whether a separator lies this deep in brackets, before the brackets of that depth close.
    fn has_separator_at(&self, wanted: isize) -> bool {
        let rest = &self.text[self.token.start..];
        if rest.is_ascii() && !rest.contains(',') && !rest.contains(';') {
            return false;
        }
        let mut depth = 0;
        for token in self.ahead() {
            match token.kind {
                Kind::Comma | Kind::Semicolon if depth == wanted => return true,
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
        let (start, rest) = (self.token.start, &self.text[self.token.start..]);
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
        let (mut commas, mut count) = (Commas::default(), 0);
        loop {
            match self.token.kind {
                Kind::End | Kind::Close(_) | Kind::Colon => break,
                Kind::Comma | Kind::Semicolon => {
                    let before = self.previous;
                    self.advance();
                    commas.see(self.text, before, self.previous, self.token)?;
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

    /// The polynomial with this number, counted from 1.
    fn item(&mut self, number: usize) -> Parsed {
        self.skip_label(number)?;
        if self.eat_call(&["Eq"]) {
            self.sum(false)?;
            if !self.eat(Kind::Comma) {
                return Err(self.unexpected("Eq takes two sides"));
            }
            self.sum(true)?;
            self.close_call()?;
        } else if self.eat_call(&["Poly"]) {
            self.sum(false)?;
            self.skip_arguments();
            self.close_call()?;
        } else {
            self.equation()?;
        }
        self.pass.sink.end_polynomial();
        Ok(())
    }

    /// Skips the generators and the domain of SymPy's `Poly`.
    fn skip_arguments(&mut self) {
        if self.eat(Kind::Comma) {
            while !matches!(self.token.kind, OPEN | CLOSE | Kind::End) {
                self.advance();
            }
        }
    }

    fn close_call(&mut self) -> Parsed {
        if self.eat(CLOSE) { Ok(()) } else { Err(self.unexpected("an earlier ( is still open")) }
    }

    /// Skips `f :=`, or the `I[3]=` with which Singular prints a third generator.
    fn skip_label(&mut self, number: usize) -> Parsed {
        let Some(next) = self.ahead().nth(1) else { return Ok(()) };
        if self.token.kind == Kind::Name
            && matches!(next.kind, Kind::Define | Kind::Equals)
            && self.pass.names.find(self.spelling()).is_none()
            && (next.kind == Kind::Define || self.is_singular_label(number, next)?)
        {
            self.advance();
            self.advance();
        }
        Ok(())
    }

    fn is_singular_label(&mut self, number: usize, equals: Token) -> Parsed<bool> {
        let (name, names) = (self.spelling(), self.pass.names.list());
        let stem =
            name.strip_suffix(&format!("[{number}]")).filter(|_| equals.start == self.token.end);
        let Some(stem) = stem else { return Ok(false) };
        if number == 1 {
            if stem != "_" && self.pass.names.is_open() {
                let cause = format!("{} may be a variable or Singular's label", brief(name));
                return Err(
                    Fault::new(cause, "list the variables with --variables").at(self.token.span())
                );
            } else if names.iter().any(|name| name.split('[').next() == Some(stem)) {
                return Ok(false);
            }
            self.is_short =
                self.pass.names.are_letters() && !self.text[equals.end..].contains(['*', '^']);
            self.label_stem = Some(stem);
        }
        Ok(self.label_stem == Some(stem))
    }

    fn check_end_of_item(&self) -> Parsed {
        match self.token.kind {
            Kind::Comma | Kind::Semicolon | Kind::Colon | Kind::Close(_) | Kind::End => Ok(()),
            Kind::Name | Kind::Number | OPEN if self.token.starts_line => {
                let cause = "a comma may be missing before this line";
                let fault =
                    || Fault::new(cause, "end the line above with a comma, or with an operator");
                if self.is_by_line { Ok(()) } else { Err(fault().at(self.token.span())) }
            }
            _ => Err(self.unexpected("write an operator or a comma")),
        }
    }
}
