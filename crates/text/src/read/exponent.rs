//! The grammar of an exponent.

use crate::error::{Fault, Parsed};
use crate::lexer::{Bracket, Kind, SUPERSCRIPTS};
use crate::limits::MAX_DEGREE;
use crate::location::brief;

use super::number::Number;
use super::parser::Parser;
use super::sink::{Problem, Role, Sink};

impl<S: Sink> Parser<'_, '_, S> {
    /// How the factor that began at `start` enters its term, by the exponent that follows, if any.
    #[inline]
    pub(super) fn role(&mut self, start: usize, divides: bool) -> Parsed<Role> {
        let power = match self.token.kind {
            Kind::Power => self.plain_exponent(start)?,
            Kind::Superscript => self.raised_exponent(start)?,
            _ => return Ok(Role { exponent: 1, divides }),
        };
        if matches!(self.token.kind, Kind::Power | Kind::Superscript) {
            let cause = "a power of a power can be grouped in two ways";
            return Err(
                Fault::new(cause, "write one exponent, or (x^a)^b").at(start..self.token.end)
            );
        }
        Ok(Role { divides: power.divides != divides, ..power })
    }

    fn plain_exponent(&mut self, start: usize) -> Parsed<Role> {
        self.advance();
        let bracket =
            [Bracket::Round, Bracket::Curly].into_iter().find(|&b| self.eat(Kind::Open(b)));
        let divides = !self.eat(Kind::Plus) && self.eat(Kind::Minus);
        if self.token.kind == Kind::Number && !Number(self.spelling()).is_plain() {
            self.settle_letter_e(true)?;
        }
        let digits = self.spelling();
        if self.eat(Kind::Number)
            && Number(digits).is_plain()
            && bracket.is_none_or(|bracket| self.eat(Kind::Close(bracket)))
        {
            let exponent = self.exponent_value(digits.bytes().map(|digit| digit - b'0'), start)?;
            return Ok(Role { exponent, divides });
        } else if self.token.kind == Kind::End && Number(digits).is_plain() {
            return Err(self.unexpected(""));
        }
        if Number(digits).is_plain() || self.previous.kind != Kind::Number {
            self.advance();
        }
        Err(self.bad_exponent(start))
    }

    fn raised_exponent(&mut self, start: usize) -> Parsed<Role> {
        let value =
            |raised| SUPERSCRIPTS.iter().position(|&known| known == raised).unwrap_or(0) as u8;
        let magnitude = self.spelling().strip_prefix('⁻').filter(|digits| !digits.is_empty());
        let digits = magnitude.unwrap_or(self.spelling()).chars().map(value);
        self.advance();
        if digits.clone().any(|digit| digit > 9) {
            return Err(self.bad_exponent(start));
        }
        Ok(Role { exponent: self.exponent_value(digits, start)?, divides: magnitude.is_some() })
    }

    #[inline]
    fn exponent_value(&self, mut digits: impl Iterator<Item = u8>, start: usize) -> Parsed<u32> {
        let value =
            digits.try_fold(0u32, |value, digit| value.checked_mul(10)?.checked_add(digit.into()));
        value.filter(|&value| value <= MAX_DEGREE).ok_or_else(|| self.blame(Problem::Degree, start))
    }

    #[cold]
    pub(super) fn bad_exponent(&self, start: usize) -> Fault {
        let span = start..self.previous.end;
        let cause =
            format!("in {}, exponents are whole numbers from 0", brief(&self.text[span.clone()]));
        Fault::new(cause, "write the exponent in digits; for a negative one use solve, or multiply through and use saturate").at(span)
    }
}
