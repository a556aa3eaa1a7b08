//! The grammar of one item of a list: a polynomial, with what other programs put around it.

use crate::error::{Fault, Parsed};
use crate::lexer::{Bracket, CLOSE, Kind, OPEN, Token};
use crate::location::brief;

use super::parser::Parser;
use super::sink::Sink;

impl<S: Sink> Parser<'_, '_, S> {
    /// The polynomial with this number, counted from 1.
    pub(super) fn item(&mut self, number: usize) -> Parsed {
        self.skip_label(number)?;
        let start = self.token.start;
        if self.eat_call(&["Eq"]) {
            self.sum(false)?;
            if !self.eat(Kind::Comma) {
                return Err(self.unexpected("Eq takes two sides"));
            }
            self.sum(true)?;
            self.close_bracket(Bracket::Round)?;
        } else if self.eat_call(&["Poly"]) {
            self.sum(false)?;
            self.skip_arguments();
            self.close_bracket(Bracket::Round)?;
        } else if self.token.kind == OPEN && self.is_equation_in_parentheses() {
            self.advance();
            self.equation()?;
            self.close_bracket(Bracket::Round)?;
        } else {
            self.equation()?;
        }
        self.end_polynomial(start)
    }

    fn is_equation_in_parentheses(&self) -> bool {
        self.occurs_at(1, |kind| kind == Kind::Equals)
    }

    /// Skips the generators and the domain of SymPy's `Poly`.
    fn skip_arguments(&mut self) {
        if self.eat(Kind::Comma) {
            while !matches!(self.token.kind, OPEN | CLOSE | Kind::End) {
                self.advance();
            }
        }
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
        let name = self.spelling();
        let names = self.pass.names.variables();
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
            self.pass.names.is_singular |= !self.pass.names.is_open();
            self.label_stem = Some(stem);
        }
        Ok(self.label_stem == Some(stem))
    }
}
