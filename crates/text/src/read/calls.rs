//! The few calls that are read: the numbers of SymPy and its kin, and square roots.

use crate::error::{Fault, Parsed};
use crate::lexer::{Bracket, CLOSE, Kind, OPEN};
use crate::location::brief;

use super::parser::Parser;
use super::sink::{Role, Sink};

/// Functions that give their one argument as an exact number.
const CASTS: [&str; 9] = ["S", "sympify", "Integer", "Float", "ZZ", "mpz", "MPZ", "big", "BigInt"];

/// Functions that take a number, or its numerator and denominator.
const FRACTIONS: [&str; 5] = ["Rational", "Fraction", "QQ", "mpq", "MPQ"];

const ROOTS: [&str; 2] = ["sqrt", "Sqrt"];

/// Python's modules, as they stand before a function.
const MODULES: [&str; 8] = ["sympy.", "sp.", "sym.", "sy.", "fractions.", "math.", "np.", "numpy."];

/// SymPy's named fractions, as numerator and denominator.
const SINGLETONS: [(&str, [&str; 2]); 3] =
    [("S.Half", ["1", "2"]), ("S.One", ["1", "1"]), ("S.Zero", ["0", "1"])];

impl<S: Sink> Parser<'_, '_, S> {
    /// Reads the factor that starts at an unknown name, if it is one of these calls.
    #[cold]
    pub(super) fn call(&mut self, divides: bool) -> Parsed<bool> {
        let start = self.token.start;
        let rest = &self.text[start..];
        let call = MODULES.iter().find_map(|module| rest.strip_prefix(module)).unwrap_or(rest);
        let stem_start = self.text.len() - call.len();
        if let Some((name, parts)) = SINGLETONS.iter().find(|known| starts_with_word(call, known.0))
        {
            self.end_token_at(stem_start + name.len());
            self.advance();
            return self.fraction(*parts, start, divides).map(|()| true);
        }
        let stem = &call[..call.bytes().take_while(u8::is_ascii_alphabetic).count()];
        let (bracket, arguments) = match call[stem.len()..].split_at_checked(1) {
            Some(("(", arguments)) => (Bracket::Round, arguments),
            Some(("[", arguments)) if matches!(stem, "Sqrt" | "Rational") => {
                (Bracket::Square, arguments)
            }
            _ => return Ok(false),
        };
        let has_number = arguments
            .trim_start()
            .starts_with(|first: char| first.is_ascii_digit() || "+-.'\"".contains(first));
        let is_number = has_number && (CASTS.contains(&stem) || FRACTIONS.contains(&stem));
        if !(is_number || ROOTS.contains(&stem)) || self.pass.names.find(stem).is_some() {
            return Ok(false);
        }
        if stem == "S" && stem_start == start && !divides {
            self.expect_sympy_number()?;
        }
        self.is_python = true;
        self.end_token_at(stem_start + stem.len());
        self.advance();
        self.descend()?;
        self.argument(Role::FACTOR)?;
        if FRACTIONS.contains(&stem) && self.eat(Kind::Comma) {
            self.argument(Role::DIVISOR)?;
        }
        self.end_lone_term(start)?;
        self.ascend(bracket)?;
        self.close_group(start, divides, ROOTS.contains(&stem)).map(|()| true)
    }

    /// Among variables that nothing declares, `S(3)` may be one of them.
    fn expect_sympy_number(&mut self) -> Parsed {
        let is_divided = self.ahead().nth(1).is_some_and(|next| next.kind == Kind::Divide);
        if !self.pass.names.is_open() || is_divided || self.spelling() == "S" {
            return Ok(());
        }
        self.is_python = self.is_python || self.text.contains("**");
        if self.is_python {
            return Ok(());
        }
        let cause = format!("{} may be a variable or SymPy's number", brief(self.spelling()));
        Err(Fault::new(cause, "write the number alone, or list the variables with --variables")
            .at(self.token.span()))
    }

    /// A sum, in quotation marks or not, as a factor of the current term.
    fn argument(&mut self, role: Role) -> Parsed {
        let start = self.token.start;
        let quote = ["'", "\""].into_iter().find(|quote| self.eat_spelling(quote));
        self.pass.sink.open();
        self.sum(false)?;
        if quote.is_some_and(|quote| !self.eat_spelling(quote)) {
            return Err(self.unexpected("a quotation mark is still open"));
        }
        self.pass.sink.close(role).map_err(|problem| self.blame(problem, start))
    }

    fn fraction(&mut self, parts: [&str; 2], start: usize, divides: bool) -> Parsed {
        self.pass.sink.open();
        self.push_number(parts[0], Role::FACTOR, start)?;
        self.push_number(parts[1], Role::DIVISOR, start)?;
        self.end_lone_term(start)?;
        self.close_group(start, divides, false)
    }

    /// `√2` or `√(3/4)`.
    #[cold]
    pub(super) fn radical_sign(&mut self, divides: bool) -> Parsed {
        let start = self.token.start;
        self.advance();
        if self.token.kind == OPEN {
            self.descend()?;
            self.sum(false)?;
            self.ascend(Bracket::Round)?;
        } else if self.token.kind == Kind::Number {
            let digits = self.spelling();
            self.advance();
            self.pass.sink.open();
            self.push_number(digits, Role::FACTOR, start)?;
            self.end_lone_term(start)?;
        } else {
            return Err(self.unexpected("write a number or a parenthesis after √"));
        }
        self.close_group(start, divides, true)
    }

    /// Steps over `^(1/2)`, which is how Maple writes a square root.
    pub(super) fn eat_half_power(&mut self) -> bool {
        const HALF: [Kind; 6] =
            [Kind::Power, OPEN, Kind::Number, Kind::Divide, Kind::Number, CLOSE];
        let spelled = |place| self.ahead().nth(place).map(|token| &self.text[token.span()]);
        let is_half = self.token.kind == Kind::Power
            && self.ahead().map(|token| token.kind).take(HALF.len()).eq(HALF)
            && spelled(2) == Some("1")
            && spelled(4) == Some("2");
        if is_half {
            HALF.iter().for_each(|_| self.advance());
        }
        is_half
    }
}

fn starts_with_word(text: &str, word: &str) -> bool {
    text.strip_prefix(word).is_some_and(|rest| !rest.starts_with(char::is_alphanumeric))
}
