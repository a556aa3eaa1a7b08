//! The languages whose scripts are read, and how a script is told from other text.

use crate::error::{Fault, Parsed};
use crate::lexer::Lexer;
use crate::location::{Span, brief};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Dialect {
    Singular,
    Magma,
    Macaulay2,
}

/// The declaration of a ring is looked for in this many bytes, from the first token on.
const HEAD: usize = 1 << 13;

impl Dialect {
    /// The language in which the top of a text declares a ring.
    pub(super) fn of(text: &str) -> Option<Self> {
        let rest = &text[Lexer::new(text, 0).token().start..];
        let head = &rest[..rest.floor_char_boundary(HEAD)];
        let lines = head
            .lines()
            .filter_map(|line| line.split('#').next()?.split("//").next()?.split("--").next());
        let statements = lines
            .flat_map(|line| line.split(';'))
            .map(|statement| statement.trim_start_matches(['>', ' ', '\t']));
        let has_bracket = head.contains('[');
        statements.into_iter().find_map(|statement| {
            if declares_for_singular(statement) {
                Some(Self::Singular)
            } else if declares_for_magma(statement) {
                Some(Self::Magma)
            } else {
                (has_bracket && declares_for_macaulay2(statement)).then_some(Self::Macaulay2)
            }
        })
    }

    /// The fault for a statement that is not read.
    pub(super) fn refuse(self, text: &str, start: usize) -> Fault {
        let line = text[start..].split(['\n', ';']).next().unwrap_or_default().trim_end();
        let name = match self {
            Self::Singular => "Singular",
            Self::Magma => "Magma",
            Self::Macaulay2 => "Macaulay2",
        };
        let repair = format!(
            "a script for {name} may declare a ring, name polynomials, give one ideal and ask for its basis; remove the rest"
        );
        Fault::new(format!("the statement {} is not read", brief(line)), repair)
            .at(start..start + line.len())
    }

    /// The script with blanks for its comments and prompts, so that every span stays as it is.
    pub(super) fn without_comments(self, text: &str) -> Parsed<String> {
        let (line_mark, [open, close]) = match self {
            Self::Macaulay2 => ("--", ["-*", "*-"]),
            Self::Singular | Self::Magma => ("//", ["/*", "*/"]),
        };
        let has_prompts = text.trim_start().starts_with('>');
        let mut blanks = Vec::new();
        let mut at = 0;
        while let Some(offset) = text[at..].find(['-', '/', '>']) {
            at += offset;
            let rest = &text[at..];
            let length = if rest.starts_with(line_mark) {
                rest.find('\n').unwrap_or(rest.len())
            } else if let Some(inside) = rest.strip_prefix(open) {
                let unclosed =
                    || Fault::new("this comment is never closed", "close it").at(at..at + 2);
                inside.find(close).ok_or_else(unclosed)? + 4
            } else if rest.starts_with("//") {
                let cause = "// is Macaulay2's quotient without its remainder, or else a fraction or a comment";
                return Err(Fault::new(cause, "write / or --").at(at..at + 2));
            } else {
                let is_prompt = has_prompts && rest.starts_with('>') && starts_line(text, at);
                usize::from(is_prompt)
            };
            blanks.extend((length > 0).then_some(at..at + length));
            at += length.max(1);
        }
        Ok(blanked(text, &blanks))
    }
}

fn starts_line(text: &str, at: usize) -> bool {
    let before = text[..at].trim_end_matches(' ');
    before.is_empty() || before.ends_with('\n')
}

/// The text with a space for each byte of these spans, but for the ends of lines.
pub(super) fn blanked(text: &str, spans: &[Span]) -> String {
    let mut result = String::with_capacity(text.len());
    for span in spans {
        result += &text[result.len()..span.start];
        result
            .extend(text[span.clone()].bytes().map(|byte| if byte == b'\n' { '\n' } else { ' ' }));
    }
    result += &text[result.len()..];
    result
}

fn after_word(text: &str) -> &str {
    text.trim_start_matches(|part: char| part.is_alphanumeric() || part == '_').trim_start()
}

/// `ring r = ..`, or `ring r` for the default one.
fn declares_for_singular(statement: &str) -> bool {
    let Some(rest) = statement.strip_prefix("ring").filter(|rest| rest.starts_with([' ', '\t']))
    else {
        return false;
    };
    let rest = rest.trim_start();
    rest.starts_with(char::is_alphabetic)
        && (after_word(rest).is_empty() || after_word(rest).starts_with('='))
}

/// `.. := PolynomialRing..`
fn declares_for_magma(statement: &str) -> bool {
    statement.split_once(":=").is_some_and(|(_, value)| {
        ["PolynomialRing", "PolynomialAlgebra"]
            .iter()
            .any(|word| value.trim_start().starts_with(word))
    })
}

/// `R = QQ[..` or `k = ZZ/..`, and so on for the other rings of coefficients.
fn declares_for_macaulay2(statement: &str) -> bool {
    let rest = after_word(statement);
    let value = rest.strip_prefix(":=").or(rest.strip_prefix('=')).unwrap_or(statement);
    let value = value.trim_start_matches([' ', '(']);
    let after = after_word(value);
    let has_names = after
        .strip_prefix('[')
        .is_some_and(|names| names.trim_start().starts_with(char::is_alphabetic));
    match value[..value.len() - after.len()].trim_end() {
        "ZZ" => has_names || after.starts_with('/'),
        "QQ" => has_names || (after.is_empty() && value.len() < rest.len()),
        "RR" | "CC" | "RR_53" | "CC_53" => has_names,
        "GF" | "frac" | "toField" => {
            after.contains('[') || (value.len() < rest.len() && !after.is_empty())
        }
        _ => false,
    }
}
