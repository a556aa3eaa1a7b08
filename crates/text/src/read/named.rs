//! The grammar of a factor that starts with a name.

use crate::error::{Fault, Parsed};
use crate::lexer::Kind;
use crate::location::brief;

use super::names::Meaning;
use super::parser::Parser;
use super::sink::{Problem, Role, Sink};

impl<S: Sink> Parser<'_, '_, S> {
    #[inline]
    pub(super) fn name(&mut self, divides: bool) -> Parsed {
        let name = self.spelling();
        let start = self.token.start;
        let known = self.pass.names.find(name);
        if known.is_none() && self.call(divides)? {
            return Ok(());
        }
        self.advance();
        let is_called =
            self.token.start == self.previous.end && matches!(self.token.kind, Kind::Open(_));
        match known {
            Some(meaning) if !(is_called && self.pass.names.is_open()) => {
                self.named_factor(meaning, start, divides)
            }
            _ => self.unknown_name(name, is_called, divides),
        }
    }

    #[inline]
    fn named_factor(&mut self, meaning: Meaning, start: usize, divides: bool) -> Parsed {
        let role = self.role(start, divides)?;
        self.push_name(meaning, role).map_err(|problem| self.blame_divisor(problem, start, divides))
    }

    #[inline]
    fn push_name(&mut self, meaning: Meaning, role: Role) -> Result<(), Problem> {
        let sink = &mut *self.pass.sink;
        match meaning {
            Meaning::Variable(variable) if role.divides => {
                sink.open();
                sink.variable(variable, 1);
                sink.end_term(false)?;
                sink.close(role)
            }
            Meaning::Variable(variable) => {
                sink.variable(variable, role.exponent);
                Ok(())
            }
            Meaning::Symbol(index) => sink.symbol(index, role),
        }
    }

    /// A polynomial that a script has named, a monomial in Singular's short form, a new variable, or a mistake.
    #[cold]
    fn unknown_name(&mut self, name: &str, is_called: bool, divides: bool) -> Parsed {
        let span = self.previous.span();
        if is_called {
            return Err(self.pass.names.undeclared(name, true).at(span));
        }
        if let Some(&index) = self.definitions.get(name) {
            self.pass.sink.recall(index);
            return self.close_group(span.start, divides, false);
        }
        if self.is_short
            && name.len() > 1
            && self.token.kind != Kind::Superscript
            && self.short_monomial(name, divides)?
        {
            return Ok(());
        }
        let meaning = self.pass.names.admit(name).map_err(|fault| fault.at(span.clone()))?;
        self.named_factor(meaning, span.start, divides)
    }

    /// Reads the name that was just passed as a monomial such as `x2y`, if it is one.
    fn short_monomial(&mut self, name: &str, divides: bool) -> Parsed<bool> {
        let span = self.previous.span();
        if self.pass.names.is_open() && name.bytes().all(|byte| byte.is_ascii_alphanumeric()) {
            let cause = format!("{} may be a variable or Singular's short monomial", brief(name));
            return Err(Fault::new(cause, "list the variables with --variables").at(span));
        }
        let Some(powers) = self.pass.names.split(name) else { return Ok(false) };
        if self.token.kind == Kind::Power {
            return Err(
                self.raised_short_monomial(&self.pass.names.as_product(name).unwrap_or_default())
            );
        }
        for (meaning, exponent) in powers {
            self.push_name(meaning, Role { exponent, divides })
                .map_err(|problem| self.blame(problem, span.start))?;
        }
        Ok(true)
    }
}
