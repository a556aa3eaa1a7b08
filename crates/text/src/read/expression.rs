//! The grammar of one polynomial.

use crate::error::{Fault, Parsed};
use crate::limits::MAX_NESTING;
use crate::location::brief;

use super::number::Number;
use super::parser::Parser;
use super::sink::{Problem, Role, Sink};
use crate::lexer::{Bracket, Kind, Lexer, OPEN};

impl<S: Sink> Parser<'_, '_, S> {
    /// A sum, or two sums with `=` between them.
    pub(super) fn equation(&mut self) -> Parsed {
        self.sum(false)?;
        if self.eat(Kind::Equals) {
            self.sum(true)?;
        }
        if self.token.kind == Kind::Equals {
            let repair = "write two equations, with a comma between them";
            return Err(Fault::new("this equation has a second =", repair).at(self.token.span()));
        }
        Ok(())
    }

    pub(super) fn sum(&mut self, is_negated: bool) -> Parsed {
        self.term(is_negated)?;
        while matches!(self.token.kind, Kind::Plus | Kind::Minus) {
            if self.token.starts_line && self.is_by_line && self.depth == 0 {
                let cause = "a sign starts this line, so the text may be one polynomial or two";
                return Err(
                    Fault::new(cause, "add a comma or join the lines").at(self.token.span())
                );
            }
            self.term(is_negated)?;
        }
        Ok(())
    }

    fn term(&mut self, mut is_negative: bool) -> Parsed {
        self.count_term()?;
        let start = self.token.start;
        let mut divides = false;
        loop {
            while matches!(self.token.kind, Kind::Plus | Kind::Minus) {
                is_negative ^= self.token.kind == Kind::Minus;
                self.advance();
            }
            self.factor(divides)?;
            match self.token.kind {
                Kind::Times | Kind::Divide => self.advance(),
                Kind::Slashes if self.is_julia_fraction(divides) => self.advance(),
                Kind::Name | Kind::Number | Kind::Root | OPEN if !self.token.starts_line => {
                    self.check_implicit_product(start, divides)?;
                }
                _ => break,
            }
            divides = matches!(self.previous.kind, Kind::Divide | Kind::Slashes);
        }
        self.pass.sink.end_term(is_negative).map_err(|problem| self.blame(problem, start))
    }

    #[inline]
    fn factor(&mut self, divides: bool) -> Parsed {
        match self.token.kind {
            Kind::Name => self.name(divides),
            Kind::Root => self.radical_sign(divides),
            Kind::Number => self.number(divides),
            OPEN => self.group(divides),
            _ => Err(self.unexpected("write a number, a variable or a parenthesis")),
        }
    }

    fn number(&mut self, divides: bool) -> Parsed {
        if !Number(self.spelling()).is_plain() {
            self.settle_letter_e(
                self.is_short && ["e", "E"].iter().any(|name| self.pass.names.find(name).is_some()),
            )?;
        }
        if self.pass.names.is_singular {
            self.check_singular_number(divides)?;
        }
        let digits = self.spelling();
        let start = self.token.start;
        self.advance();
        if self.token.kind == Kind::Power && self.eat_half_power() {
            self.pass.sink.open();
            self.push_number(digits, Role::FACTOR, start)?;
            self.end_lone_term(start)?;
            return self.close_group(start, divides, true);
        }
        let role = self.role(start, divides)?;
        self.push_number(digits, role, start)
    }

    #[inline]
    pub(super) fn push_number(&mut self, digits: &str, role: Role, start: usize) -> Parsed {
        self.pass.sink.number(Number(digits), role).map_err(|problem| self.blame(problem, start))
    }

    /// Decides whether the `e` of a numeral such as `2e-1` starts a power of ten or a name.
    pub(super) fn settle_letter_e(&mut self, prefers_name: bool) -> Parsed {
        let Some(at) = self.spelling().find(['e', 'E']) else { return Ok(()) };
        let name = Lexer::new(self.text, self.token.start + at).token();
        let digits = &self.spelling()[..at];
        let spelling = &self.text[name.span()];
        let is_variable = self.pass.names.find(spelling).is_some();
        if prefers_name || (is_variable && name.end > self.token.end && name.span().len() > 1) {
            self.end_token_at(name.start);
        } else if is_variable {
            let cause = format!(
                "{} may be one number or hold the variable {spelling}",
                brief(self.spelling())
            );
            let repair =
                format!("write {}*{spelling}, or the number without its letter", brief(digits));
            return Err(Fault::new(cause, repair).at(self.token.span()));
        }
        Ok(())
    }

    fn group(&mut self, divides: bool) -> Parsed {
        let start = self.token.start;
        self.descend()?;
        self.sum(false)?;
        self.ascend(Bracket::Round)?;
        let is_root = self.eat_half_power();
        self.close_group(start, divides, is_root)
    }

    /// Steps over an opening bracket, and starts a sum.
    pub(super) fn descend(&mut self) -> Parsed {
        if self.depth == MAX_NESTING {
            let cause = format!("this ( passes the nesting limit of {MAX_NESTING}");
            return Err(Fault::new(cause, "use fewer levels of parentheses").at(self.token.span()));
        }
        self.advance();
        self.depth += 1;
        self.pass.sink.open();
        Ok(())
    }

    /// Steps over the closing bracket.
    pub(super) fn ascend(&mut self, bracket: Bracket) -> Parsed {
        self.depth -= 1;
        self.close_bracket(bracket)
    }

    pub(super) fn close_bracket(&mut self, bracket: Bracket) -> Parsed {
        if self.eat(Kind::Close(bracket)) {
            Ok(())
        } else {
            Err(self.unexpected("an earlier ( is still open"))
        }
    }

    /// Makes a factor of the sum that began at `start`, or of its square root.
    pub(super) fn close_group(&mut self, start: usize, divides: bool, is_root: bool) -> Parsed {
        let role = self.role(start, divides)?;
        let closed =
            if is_root { self.pass.sink.close_root(role) } else { self.pass.sink.close(role) };
        closed.map_err(|problem| self.blame_divisor(problem, start, divides))
    }

    /// A variable that divides with no `/` before it does so by its exponent.
    #[cold]
    pub(super) fn blame_divisor(
        &self,
        problem: Problem,
        start: usize,
        follows_slash: bool,
    ) -> Fault {
        match problem {
            Problem::DivisionByVariable if !follows_slash => self.bad_exponent(start),
            _ => self.blame(problem, start),
        }
    }

    /// Ends a term whose factors were handed to the sink directly.
    pub(super) fn end_lone_term(&mut self, start: usize) -> Parsed {
        self.pass.sink.end_term(false).map_err(|problem| self.blame(problem, start))
    }
}
