//! The first lines of a text, each by its shape: a list of names, an integer, or something else.

use std::iter::{Peekable, from_fn};

use crate::limits::MAX_VARIABLES;
use crate::location::Span;

use crate::lexer::{Kind, Lexer, Token};

/// The header is looked for under at most this many lines of other text.
const MAX_TITLE_LINES: usize = 50;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Shape {
    Names,
    Integer,
    Other,
}

/// A line that is not blank. A list of names runs on while its lines end in a comma.
pub(super) struct Line {
    pub(super) span: Span,
    pub(super) shape: Shape,
    /// Its names, or its integer.
    pub(super) words: Vec<Span>,
    /// Whether a separator stands between two words on one row of the text.
    pub(super) is_list: bool,
    /// Whether two names have nothing between them.
    pub(super) is_prose: bool,
    pub(super) ends_in_separator: bool,
}

pub(super) fn is_separator(token: Token) -> bool {
    matches!(token.kind, Kind::Comma | Kind::Semicolon)
}

fn next_line(tokens: &mut Peekable<Lexer<'_>>) -> Option<Line> {
    let first = tokens.next()?;
    let mut line = Line {
        span: first.span(),
        shape: Shape::Names,
        words: Vec::new(),
        is_list: false,
        is_prose: false,
        ends_in_separator: false,
    };
    for token in [first].into_iter().chain(from_fn(|| tokens.next_if(|token| !token.starts_line))) {
        if token.kind == Kind::Name && !line.words.is_empty() {
            line.is_list |= line.ends_in_separator;
            line.is_prose |= !line.ends_in_separator;
        }
        (line.span.end, line.ends_in_separator) = (token.end, is_separator(token));
        match (token.kind, line.shape) {
            (Kind::Comma | Kind::Semicolon, _) => {}
            (Kind::Open(_) | Kind::Close(_), Shape::Names) => {}
            (Kind::Number, Shape::Names) if token.start == first.start => {
                line.shape = Shape::Integer
            }
            (Kind::Name, Shape::Names) => {}
            _ => line.shape = Shape::Other,
        }
        let is_word =
            token.kind == Kind::Name || line.shape == Shape::Integer && token.kind == Kind::Number;
        if is_word && line.words.len() <= MAX_VARIABLES {
            line.words.push(token.span());
        }
    }
    Some(line)
}

/// The lines down to the first integer under a list of names, and whether there is such an integer.
pub(super) fn top_lines(text: &str) -> (Vec<Line>, bool) {
    let mut tokens = Lexer::new(text, 0).peekable();
    let mut lines: Vec<Line> = Vec::new();
    while let Some(line) = next_line(&mut tokens).filter(|_| lines.len() <= MAX_TITLE_LINES + 1) {
        match (lines.last_mut().filter(|last| last.shape == Shape::Names), line.shape) {
            (Some(names), Shape::Names) if names.ends_in_separator && !names.is_prose => {
                names.words.extend(line.words);
                (names.span.end, names.ends_in_separator) = (line.span.end, line.ends_in_separator);
            }
            (Some(names), Shape::Integer) if !names.words.is_empty() => {
                lines.push(line);
                return (lines, true);
            }
            _ => lines.push(line),
        }
    }
    (lines, false)
}
