//! The parser's state, and its steps over tokens. The grammar is in `statements`, `list` and `expression`.

use hashbrown::HashMap;
use sigbasis_control::Control;

use crate::error::{Fault, Parsed};
use crate::location::{Location, Span, brief};
use crate::remark::Remark;

use super::names::Names;
use super::sink::{Problem, Sink};
use crate::lexer::{Bracket, Kind, Lexer, Token};

/// What one pass over the polynomials works with.
pub(super) struct Pass<'a, S> {
    pub(super) names: &'a mut Names,
    pub(super) sink: &'a mut S,
    pub(super) remarks: &'a mut Vec<Remark>,
    pub(super) control: &'a Control,
}

pub(super) struct Parser<'a, 'p, S> {
    pub(super) pass: &'a mut Pass<'p, S>,
    pub(super) text: &'a str,
    pub(super) token: Token,
    pub(super) previous: Token,
    /// The parentheses open within the polynomial.
    pub(super) depth: usize,
    /// Whether line ends separate the polynomials, for want of commas.
    pub(super) is_by_line: bool,
    /// Whether the text has shown itself to be Python, by `**` or by a call.
    pub(super) is_python: bool,
    /// The polynomials that a script has named, each with its place among the definitions.
    pub(super) definitions: HashMap<&'a str, usize>,
    /// Whether Singular's short monomials are read, so that `2x2y` is `2*x^2*y`.
    pub(super) is_short: bool,
    /// The `I` of the labels `I[1]=`, `I[2]=` and so on, if Singular printed the list.
    pub(super) label_stem: Option<&'a str>,
    lexer: Lexer<'a>,
    terms: usize,
}

impl<'a, 'p, S: Sink> Parser<'a, 'p, S> {
    pub(super) fn new(pass: &'a mut Pass<'p, S>, text: &'a str, start: usize) -> Self {
        let mut lexer = Lexer::new(text, start);
        let token = lexer.token();
        let previous = Token { kind: Kind::End, start, end: start, starts_line: false };
        Self {
            pass,
            text,
            token,
            previous,
            depth: 0,
            is_by_line: false,
            is_python: false,
            definitions: HashMap::new(),
            is_short: false,
            label_stem: None,
            lexer,
            terms: 0,
        }
    }

    #[inline]
    pub(super) fn advance(&mut self) {
        self.previous = std::mem::replace(&mut self.token, self.lexer.token());
    }

    /// Steps over the token if it is of this kind.
    #[inline]
    pub(super) fn eat(&mut self, kind: Kind) -> bool {
        (self.token.kind == kind).then(|| self.advance()).is_some()
    }

    /// Steps over the token if it is spelled so.
    pub(super) fn eat_spelling(&mut self, spelling: &str) -> bool {
        (self.spelling() == spelling).then(|| self.advance()).is_some()
    }

    /// Ends the polynomial that began at `start`.
    pub(super) fn end_polynomial(&mut self, start: usize) -> Parsed {
        self.pass.sink.end_polynomial().map_err(|problem| self.blame(problem, start))
    }

    /// Makes the token end at another place.
    pub(super) fn end_token_at(&mut self, end: usize) {
        self.token.end = end;
        self.lexer = Lexer::new(self.text, end);
    }

    /// The tokens from the present one on.
    pub(super) fn ahead(&self) -> impl Iterator<Item = Token> + use<'a, S> {
        [self.token].into_iter().chain(self.lexer.clone())
    }

    #[inline]
    pub(super) fn spelling(&self) -> &'a str {
        &self.text[self.token.span()]
    }

    /// Whether the token is one of these words, and no variable.
    pub(super) fn is_at_keyword(&self, words: &[&str]) -> bool {
        words.contains(&self.spelling()) && self.pass.names.find(self.spelling()).is_none()
    }

    #[inline]
    pub(super) fn count_term(&mut self) -> Parsed {
        self.terms += 1;
        if self.terms.is_multiple_of(64) { Ok(self.pass.control.check()?) } else { Ok(()) }
    }

    pub(super) fn warn(&mut self, message: &str, span: Span) {
        self.pass.remarks.push(Remark::warning(message, Location::new(self.text, span)));
    }

    /// The fault for a problem with what was read since `start`.
    #[cold]
    pub(super) fn blame(&self, problem: Problem, start: usize) -> Fault {
        let span = start..self.previous.end;
        problem.about(&self.text[span.clone()]).at(span)
    }

    /// The fault for a token that has no place here, with a repair for when it says nothing itself.
    #[cold]
    pub(super) fn unexpected(&self, repair: &str) -> Fault {
        let shown = brief(self.spelling());
        let fault = match self.token.kind {
            Kind::End => {
                let repair = "complete it; was the file cut short?";
                return Fault::new("the text ends inside an expression", repair)
                    .at(self.previous.span());
            }
            Kind::Slashes => Fault::new("// may divide or start a comment", "write / or #"),
            Kind::UnclosedComment => Fault::new("this comment is never closed", "close it"),
            _ if self.is_at_inequality() => {
                Fault::new(format!("{shown} makes an inequality"), "only equations are allowed")
            }
            Kind::Unknown => {
                let code = self.spelling().chars().next().map_or(0, u32::from);
                let cause = format!("the character {shown} (U+{code:04X}) has no meaning here");
                Fault::new(cause, "remove it, or start a comment with #")
            }
            _ => Fault::new(format!("{shown} is not expected here"), repair),
        };
        fault.at(self.token.span())
    }

    fn is_at_inequality(&self) -> bool {
        matches!(self.token.kind, Kind::Open(Bracket::Angle) | Kind::Close(Bracket::Angle))
            || ["!=", "≠", "≤", "≥"]
                .iter()
                .any(|sign| self.text[self.token.start..].starts_with(sign))
    }
}
