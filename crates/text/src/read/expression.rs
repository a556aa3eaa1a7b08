//! The grammar of one polynomial.

use crate::error::{Fault, Parsed};
use crate::limits::{MAX_DEGREE, MAX_NESTING};
use crate::location::brief;

use super::lexer::{Bracket, Kind, Lexer, SUPERSCRIPTS};
use super::number::Number;
use super::parser::Parser;
use super::sink::{Problem, Role, Sink};

pub(super) const OPEN: Kind = Kind::Open(Bracket::Round);
pub(super) const CLOSE: Kind = Kind::Close(Bracket::Round);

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
        let (start, mut divides) = (self.token.start, false);
        loop {
            while matches!(self.token.kind, Kind::Plus | Kind::Minus) {
                is_negative ^= self.token.kind == Kind::Minus;
                self.advance();
            }
            self.factor(divides)?;
            match self.token.kind {
                Kind::Times | Kind::Divide => self.advance(),
                Kind::Name | Kind::Number | OPEN if !self.token.starts_line => {
                    self.check_implicit_product(start, divides)?;
                }
                _ => break,
            }
            divides = self.previous.kind == Kind::Divide;
        }
        self.pass.sink.end_term(is_negative).map_err(|problem| self.blame(problem, start))
    }

    #[inline]
    fn factor(&mut self, divides: bool) -> Parsed {
        match self.token.kind {
            Kind::Name => self.variable(divides),
            Kind::Number => self.number(divides),
            OPEN => self.group(divides),
            _ => Err(self.unexpected("write a number, a variable or a parenthesis")),
        }
    }

    fn variable(&mut self, divides: bool) -> Parsed {
        let (name, start) = (self.spelling(), self.token.start);
        let known = self.pass.names.find(name);
        self.advance();
        if divides {
            return Err(self.blame(Problem::DivisionByVariable, start));
        }
        let is_called =
            self.token.start == self.previous.end && matches!(self.token.kind, Kind::Open(_));
        match known {
            Some(variable) if !(is_called && self.pass.names.is_open()) => {
                let exponent = self.exponent(start)?;
                self.pass.sink.variable(variable, exponent);
                Ok(())
            }
            _ => self.unknown_name(name, is_called),
        }
    }

    /// A new variable, a monomial in Singular's short form, or a mistake.
    #[cold]
    fn unknown_name(&mut self, name: &str, is_called: bool) -> Parsed {
        let span = self.previous.span();
        if is_called {
            return Err(self.pass.names.undeclared(name, true).at(span));
        }
        let is_raised = matches!(self.token.kind, Kind::Power | Kind::Superscript);
        if self.is_short && !is_raised && name.len() > 1 {
            if self.pass.names.is_open() && name.bytes().all(|byte| byte.is_ascii_alphanumeric()) {
                let cause =
                    format!("{} may be a variable or Singular's short monomial", brief(name));
                return Err(Fault::new(cause, "list the variables with --variables").at(span));
            }
            if let Some(powers) = self.pass.names.split(name) {
                powers.into_iter().for_each(|power| self.pass.sink.variable(power.0, power.1));
                return Ok(());
            }
        }
        let variable = self.pass.names.admit(name).map_err(|fault| fault.at(span.clone()))?;
        let exponent = self.exponent(span.start)?;
        self.pass.sink.variable(variable, exponent);
        Ok(())
    }

    fn number(&mut self, divides: bool) -> Parsed {
        if !Number(self.spelling()).is_plain() {
            self.settle_letter_e(
                self.is_short && ["e", "E"].iter().any(|name| self.pass.names.find(name).is_some()),
            )?;
        }
        let (number, start) = (Number(self.spelling()), self.token.start);
        self.advance();
        let role = Role { exponent: self.exponent(start)?, divides };
        self.pass.sink.number(number, role).map_err(|problem| self.blame(problem, start))
    }

    /// Decides whether the `e` of a numeral such as `2e-1` starts a power of ten or a name.
    fn settle_letter_e(&mut self, prefers_name: bool) -> Parsed {
        let Some(at) = self.spelling().find(['e', 'E']) else { return Ok(()) };
        let name = Lexer::new(self.text, self.token.start + at).token();
        let (digits, spelling) = (&self.spelling()[..at], &self.text[name.span()]);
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
        let open = self.token.span();
        if self.depth == MAX_NESTING {
            let cause = format!("this ( passes the nesting limit of {MAX_NESTING}");
            return Err(Fault::new(cause, "use fewer levels of parentheses").at(open));
        }
        self.advance();
        self.depth += 1;
        self.pass.sink.open();
        self.sum(false)?;
        self.depth -= 1;
        if !self.eat(CLOSE) {
            return Err(self.unexpected("an earlier ( is still open"));
        }
        let role = Role { exponent: self.exponent(open.start)?, divides };
        self.pass.sink.close(role).map_err(|problem| self.blame(problem, open.start))
    }

    /// The exponent of the factor that began at `start`, which is 1 if none is written.
    #[inline]
    fn exponent(&mut self, start: usize) -> Parsed<u32> {
        let exponent = match self.token.kind {
            Kind::Power => self.plain_exponent(start)?,
            Kind::Superscript => self.raised_exponent(start)?,
            _ => return Ok(1),
        };
        if matches!(self.token.kind, Kind::Power | Kind::Superscript) {
            let cause = "a power of a power can be grouped in two ways";
            return Err(
                Fault::new(cause, "write one exponent, or (x^a)^b").at(start..self.token.end)
            );
        }
        Ok(exponent)
    }

    fn plain_exponent(&mut self, start: usize) -> Parsed<u32> {
        self.advance();
        let bracket =
            [Bracket::Round, Bracket::Curly].into_iter().find(|&b| self.eat(Kind::Open(b)));
        self.eat(Kind::Plus);
        if self.token.kind == Kind::Number && !Number(self.spelling()).is_plain() {
            self.settle_letter_e(true)?;
        }
        let digits = self.spelling();
        if self.eat(Kind::Number)
            && Number(digits).is_plain()
            && bracket.is_none_or(|bracket| self.eat(Kind::Close(bracket)))
        {
            return self.exponent_value(digits.bytes().map(|digit| digit - b'0'), start);
        } else if self.token.kind == Kind::End && Number(digits).is_plain() {
            return Err(self.unexpected(""));
        }
        if Number(digits).is_plain() || self.previous.kind != Kind::Number {
            self.eat(Kind::Minus);
            self.advance();
        }
        Err(self.bad_exponent(start))
    }

    fn raised_exponent(&mut self, start: usize) -> Parsed<u32> {
        let value =
            |raised| SUPERSCRIPTS.iter().position(|&known| known == raised).unwrap_or(0) as u8;
        let digits = self.spelling().chars().map(value);
        self.advance();
        if digits.clone().any(|digit| digit > 9) {
            return Err(self.bad_exponent(start));
        }
        self.exponent_value(digits, start)
    }

    #[inline]
    fn exponent_value(&self, mut digits: impl Iterator<Item = u8>, start: usize) -> Parsed<u32> {
        let value =
            digits.try_fold(0u32, |value, digit| value.checked_mul(10)?.checked_add(digit.into()));
        value.filter(|&value| value <= MAX_DEGREE).ok_or_else(|| self.blame(Problem::Degree, start))
    }

    #[cold]
    fn bad_exponent(&self, start: usize) -> Fault {
        let span = start..self.previous.end;
        let cause =
            format!("in {}, exponents are whole numbers from 0", brief(&self.text[span.clone()]));
        Fault::new(cause, "write the exponent in digits, and clear denominators").at(span)
    }
}
