//! The grammar of a script after its ring: named polynomials, one ideal, and calls that ask about it.

use crate::error::{Fault, Parsed};
use crate::lexer::{Bracket, Kind, OPEN};
use crate::location::brief;
use crate::remark::Remark;

use super::dialect::Dialect;
use super::parser::Parser;
use super::sink::Sink;

/// Functions that ask what a command answers, and leave the ideal as it is.
const QUESTIONS: &str = "std groebner slimgb sba stdfglm stdhilb modStd dim vdim degree mult hilb solve syz size print \
    GroebnerBasis Groebner Dimension Variety VarietySizeOverAlgebraicClosure HilbertSeries Basis time \
    gb gens generators groebnerBasis hilbertSeries transpose toString flatten entries netList";

const IDEALS: [&str; 2] = ["ideal", "Ideal"];

/// What the statements so far have given.
struct Script<'a> {
    dialect: Dialect,
    definitions: usize,
    has_ideal: bool,
    /// The names of the ideal, of the list of its generators, and of the answers about it.
    ideal_names: Vec<&'a str>,
}

impl<'a, S: Sink> Parser<'a, '_, S> {
    pub(super) fn script(&mut self, dialect: Dialect) -> Parsed {
        if dialect == Dialect::Singular {
            self.enter_singular();
        }
        let mut script =
            Script { dialect, definitions: 0, has_ideal: false, ideal_names: Vec::new() };
        loop {
            while self.eat(Kind::Semicolon) {}
            if self.token.kind == Kind::End {
                break;
            }
            self.count_term()?;
            self.statement(&mut script)?;
            let ends_with_line = dialect == Dialect::Macaulay2 && self.token.starts_line;
            if !(ends_with_line || matches!(self.token.kind, Kind::Semicolon | Kind::End)) {
                return Err(self.unexpected(
                    "end the statement, or write the operator or comma that is missing",
                ));
            }
        }
        if !script.has_ideal {
            return Err(Fault::new(
                "the script gives no ideal",
                "end it with the ideal of its polynomials",
            )
            .at(self.previous.span()));
        }
        Ok(())
    }

    fn statement(&mut self, script: &mut Script<'a>) -> Parsed {
        let start = self.token.start;
        let is_singular = script.dialect == Dialect::Singular;
        self.is_by_line = script.dialect == Dialect::Macaulay2;
        let declared = ["poly", "number", "ideal"]
            .into_iter()
            .find(|word| is_singular && self.eat_spelling(word));
        let name = if is_singular && declared.is_none() {
            None
        } else {
            self.assigned_name(script.dialect)?
        };
        let is_ideal = declared.map_or_else(|| self.is_at_ideal(script), |word| word == "ideal");
        match name {
            None if declared.is_some() => Err(script.dialect.refuse(self.text, start)),
            None if script.has_ideal
                && (self.eat_spelling("quit") || self.eat_spelling("exit")) =>
            {
                Ok(())
            }
            _ if is_ideal => {
                self.ideal(script, start)?;
                script.ideal_names.extend(name);
                name.map(|name| self.definitions.remove(name));
                Ok(())
            }
            Some(name) => {
                self.pass.sink.open();
                self.sum(false)?;
                self.pass.sink.define().map_err(|problem| self.blame(problem, start))?;
                self.definitions.insert(name, script.definitions);
                script.definitions += 1;
                script.ideal_names.retain(|known| *known != name);
                Ok(())
            }
            None => Err(script.dialect.refuse(self.text, start)),
        }
    }

    /// Steps over `name =` or `name :=`.
    fn assigned_name(&mut self, dialect: Dialect) -> Parsed<Option<&'a str>> {
        let name = self.spelling();
        let sign = self.ahead().nth(1).map(|next| &self.text[next.span()]);
        let is_assignment = match dialect {
            Dialect::Singular => sign == Some("="),
            Dialect::Magma => sign == Some(":="),
            Dialect::Macaulay2 => matches!(sign, Some("=" | ":=")),
        };
        if self.token.kind != Kind::Name || !is_assignment {
            return Ok(None);
        } else if self.pass.names.find(name).is_some() {
            let cause = format!("{} belongs to the ring, and is given another value", brief(name));
            return Err(Fault::new(cause, "choose another name").at(self.token.span()));
        }
        self.advance();
        self.advance();
        Ok(Some(name))
    }

    fn is_at_word(&self, mut words: impl Iterator<Item = &'static str>) -> bool {
        let stem = self.spelling().split('(').next().unwrap_or_default();
        words.any(|word| word == stem)
            && self.pass.names.find(stem).is_none()
            && !self.definitions.contains_key(stem)
    }

    fn is_at_ideal(&self, script: &Script<'_>) -> bool {
        matches!(self.token.kind, Kind::Open(Bracket::Square | Bracket::Curly))
            || self.is_at_word(QUESTIONS.split(' ').chain(IDEALS))
            || script.ideal_names.contains(&self.spelling())
    }

    /// The generators, or a name of the ideal, inside any number of calls and brackets.
    fn ideal(&mut self, script: &mut Script<'a>, start: usize) -> Parsed {
        let brackets = self.open_ideal()?;
        self.is_by_line &= brackets.is_empty();
        let is_again = script.ideal_names.contains(&self.spelling());
        if is_again {
            self.advance();
            let is_alone = matches!(self.token.kind, Kind::Close(_) | Kind::Semicolon | Kind::End);
            if !(is_alone || self.is_by_line && self.token.starts_line) {
                return Err(script.dialect.refuse(self.text, start));
            }
        } else if script.has_ideal {
            return Err(script.dialect.refuse(self.text, start));
        } else if !matches!(self.token.kind, Kind::Close(_)) {
            self.generators()?;
        }
        script.has_ideal = true;
        for bracket in brackets.into_iter().rev() {
            if !self.eat(Kind::Close(bracket)) {
                return Err(self.unexpected("write an operator or a comma, or close the list with the bracket that opened it"));
            }
        }
        Ok(())
    }

    fn open_ideal(&mut self) -> Parsed<Vec<Bracket>> {
        let mut brackets = Vec::new();
        let mut questions = Vec::new();
        loop {
            self.count_term()?;
            let is_question = self.is_at_word(QUESTIONS.split(' '));
            let is_call = is_question || self.is_at_word(IDEALS.into_iter());
            if is_call {
                let stem = self.spelling().split('(').next().unwrap_or_default();
                questions.extend(is_question.then_some(stem));
                self.end_token_at(self.token.start + stem.len());
                self.advance();
            }
            match self.token.kind {
                OPEN if !is_call && (!brackets.is_empty() || !self.has_separator_at(1)) => break,
                Kind::Open(bracket) => brackets.push(bracket),
                _ if is_call => continue,
                _ => break,
            }
            self.advance();
            // Magma names the ring, as in `ideal<P | ..>`.
            if self.ahead().nth(1).is_some_and(|next| &self.text[next.span()] == "|")
                && self.eat(Kind::Name)
            {
                self.advance();
            }
        }
        if let Some(question) = questions.last() {
            self.pass
                .remarks
                .push(Remark::note(format!("the script's call of {question} is skipped")));
        }
        Ok(brackets)
    }

    fn generators(&mut self) -> Parsed {
        loop {
            let start = self.token.start;
            self.equation()?;
            self.end_polynomial(start)?;
            if !self.eat(Kind::Comma) {
                return Ok(());
            }
        }
    }
}
