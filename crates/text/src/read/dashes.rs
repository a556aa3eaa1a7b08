//! `--` in a list, which starts a comment in Macaulay2 and is two signs elsewhere.

use crate::error::{Fault, Parsed};
use crate::lexer::{Bracket, Kind, Lexer, Token};
use crate::location::{Location, Span};
use crate::remark::Remark;

use super::names::Names;

/// What is known of the list that the dashes stand in.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Context {
    /// It is written as `ideal(..)` or `ideal {..}`.
    Macaulay2,
    /// It stands under a header, where two signs are what msolve reads.
    SystemFile,
    Unknown,
}

/// The comments in the list that begins at `start`.
pub(super) fn comments(
    text: &str,
    start: usize,
    has_header: bool,
    names: &Names,
    remarks: &mut Vec<Remark>,
) -> Parsed<Vec<Span>> {
    let mut comments = Vec::new();
    if !text[start..].contains("--") {
        return Ok(comments);
    }
    let mut context = if has_header { Context::SystemFile } else { Context::Unknown };
    let mut is_warned = false;
    let mut lexer = Lexer::new(text, start);
    let mut before: [Option<Token>; 2] = [None; 2];
    while let Some(token) = lexer.next() {
        let spelling = |token: Option<Token>| token.map(|token| &text[token.span()]);
        let opens = matches!(token.kind, Kind::Open(Bracket::Round | Bracket::Curly));
        if opens
            && spelling(before[1]) == Some("ideal")
            && names.find("ideal").is_none()
            && spelling(before[0]).is_none_or(|sign| sign.ends_with('='))
        {
            context = Context::Macaulay2;
        }
        let Some(rest) = text[token.start..].strip_prefix("--") else {
            before = [before[1], Some(token)];
            continue;
        };
        let dashes = token.start..token.start + 2;
        let is_joined =
            before[1].is_some_and(|last| last.end == token.start && last.kind != Kind::Comma);
        let is_spaced = rest.starts_with(char::is_whitespace) || rest.is_empty();
        let is_comment = match context {
            _ if is_prose(rest, names, is_spaced || !is_joined, context) => true,
            Context::Macaulay2 if is_spaced || !is_joined => true,
            Context::SystemFile => false,
            Context::Unknown
                if is_joined
                    && !is_spaced
                    && first_word(rest).is_none_or(|word| names.find(word).is_some()) =>
            {
                false
            }
            Context::Unknown if is_spaced && before[1].is_none() => true,
            _ => {
                let cause = "-- may be two signs or start a comment of Macaulay2";
                return Err(Fault::new(cause, "write +, or start the comment with #").at(dashes));
            }
        };
        if is_comment {
            let end = dashes.end + rest.find('\n').unwrap_or(rest.len());
            comments.push(token.start..end);
            lexer = Lexer::new(text, end);
            continue;
        } else if is_spaced && !std::mem::replace(&mut is_warned, true) {
            let message = "-- is read as two signs; a comment starts with #";
            remarks.push(Remark::warning(message, Location::new(text, dashes)));
        }
        before = [before[1], Some(token)];
    }
    Ok(comments)
}

/// The name that the text starts with, if it starts with two letters or more.
fn first_word(text: &str) -> Option<&str> {
    let token = Lexer::new(text, 0).token();
    let is_word = token.kind == Kind::Name
        && text[token.start..].chars().take(2).filter(|letter| letter.is_alphabetic()).count() == 2;
    (is_word && text[..token.start].bytes().all(|byte| byte == b' ' || byte == b'\t'))
        .then(|| &text[token.span()])
}

/// Whether a word follows the dashes that cannot be a variable, or is set off as a comment's would be.
fn is_prose(rest: &str, names: &Names, is_set_off: bool, context: Context) -> bool {
    let Some(word) = first_word(rest).filter(|word| names.find(word).is_none()) else {
        return false;
    };
    let is_call = rest.trim_start()[word.len()..].starts_with('(') || word.contains('(');
    let is_misspelt = names.as_product(word).is_some() && context != Context::Macaulay2;
    !is_call
        && !is_misspelt
        && if names.is_open() { rest.starts_with([' ', '\t']) } else { is_set_off }
}
