//! Where Singular groups an expression otherwise than mathematics does.
//!
//! To Singular `3x`, `xy2` and `2/3` are single tokens, which bind tighter than any operator.

use crate::error::{Fault, Parsed};
use crate::lexer::{Kind, OPEN, Token};
use crate::location::brief;

use super::parser::Parser;
use super::sink::Sink;

impl<S: Sink> Parser<'_, '_, S> {
    /// Refuses what has two readings, from the number that is the present token on.
    #[cold]
    pub(super) fn check_singular_number(&self, divides: bool) -> Parsed {
        // The bracket of an exponent such as `^(2)` changes nothing.
        let mut before = Kind::End;
        let is_kept = |token: &Token| {
            std::mem::replace(&mut before, token.kind) != Kind::Power || token.kind != OPEN
        };
        let tokens = Vec::from_iter(self.ahead().filter(is_kept).take(4));
        let spelled = |place: usize| &self.text[tokens[place].span()];
        let kinds = Vec::from_iter(tokens.iter().map(|token| token.kind));
        let is_joined = |place: usize| tokens[place].end == tokens[place + 1].start;
        let numerator = self.numerator();
        let number = spelled(0);
        let starts_term = !matches!(self.previous.kind, Kind::Times | Kind::Divide);
        let (first, last, readings) = match kinds[1..] {
            [Kind::Name, Kind::Power, _]
                if is_joined(0) && spelled(1).len() == 1 && (number != "1" || divides) =>
            {
                let start = numerator.unwrap_or(self.token.start);
                let factor = &self.text[start..self.token.end];
                let name = spelled(1);
                let exponent = spelled(3);
                (
                    start,
                    3,
                    [
                        format!("{factor}*{name}^{exponent}"),
                        format!("({factor}*{name})^{exponent}"),
                    ],
                )
            }
            [Kind::Power, _, ..] if let Some(start) = numerator => {
                let above = &self.text[start..self.previous.start];
                let exponent = spelled(2);
                (
                    start,
                    2,
                    [
                        format!("{above}/({number}^{exponent})"),
                        format!("({above}/{number})^{exponent}"),
                    ],
                )
            }
            [Kind::Name, ..] if is_joined(0) && divides && numerator.is_none() => {
                let name = spelled(1);
                (
                    self.previous.start,
                    1,
                    [format!("/{number}*{name}"), format!("/({number}*{name})")],
                )
            }
            [Kind::Divide, Kind::Number, ..]
                if is_joined(0) && is_joined(1) && divides && numerator.is_none() =>
            {
                let below = spelled(2);
                (
                    self.previous.start,
                    2,
                    [format!("/({number}*{below})"), format!("/({number}/{below})")],
                )
            }
            [Kind::Divide, Kind::Number, ..] if starts_term && !(is_joined(0) && is_joined(1)) => (
                self.token.start,
                2,
                [format!("{number}/{}", spelled(2)), "the quotient rounded down".to_owned()],
            ),
            _ => return Ok(()),
        };
        Err(self.two_readings(first, tokens[last], &readings))
    }

    /// Where the integer starts that makes one token with the `/` and the number here, if one does.
    fn numerator(&self) -> Option<usize> {
        let before = self.text[..self.token.start].strip_suffix('/')?;
        let rest = before.trim_end_matches(|digit: char| digit.is_ascii_digit());
        let is_attached =
            rest.ends_with(|last: char| last.is_alphanumeric() || "_^.".contains(last));
        (rest.len() < before.len() && !is_attached && !rest.ends_with("**")).then_some(rest.len())
    }

    /// The fault for a short monomial such as `xy` that was just read, and a power of it.
    #[cold]
    pub(super) fn raised_short_monomial(&self, product: &str) -> Fault {
        let exponent = self.ahead().nth(1).unwrap_or(self.token);
        let power = &self.text[exponent.span()];
        let readings = [format!("{product}^{power}"), format!("({product})^{power}")];
        self.two_readings(self.previous.start, exponent, &readings)
    }

    fn two_readings(&self, start: usize, last: Token, [usual, singular]: &[String; 2]) -> Fault {
        let cause = format!(
            "{} has two readings: {}, or as Singular takes it, {}",
            brief(&self.text[start..last.end]),
            brief(usual),
            brief(singular)
        );
        Fault::new(cause, "write * and parentheses for the one that you mean").at(start..last.end)
    }
}
