use std::ops::Range;

/// A range of bytes of the decoded text.
pub(crate) type Span = Range<usize>;

/// The characters shown on either side of the offending text.
const CONTEXT: usize = 36;

/// A place in a text, with a short piece of its line.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Location {
    line: usize,
    column: usize,
    excerpt: [String; 3],
}

impl Location {
    pub(crate) fn new(text: &str, span: Span) -> Self {
        let (head, rest) = text.split_at(span.start);
        let before = head.rsplit('\n').next().unwrap_or_default();
        let rest = rest.split('\n').next().unwrap_or_default();
        let (marked, after) = rest.split_at(span.len().min(rest.len()));
        let shown = before.char_indices().nth_back(CONTEXT).map_or(0, |(at, _)| at);
        let cut = if shown > 0 { "..." } else { "" };
        Self {
            line: head.bytes().filter(|&byte| byte == b'\n').count() + 1,
            column: before.chars().count() + 1,
            excerpt: [cut.to_owned() + &printable(&before[shown..]), brief(marked), brief(after)],
        }
    }

    /// The line, counted from 1.
    pub fn line(&self) -> usize {
        self.line
    }

    /// The character within the line, counted from 1.
    pub fn column(&self) -> usize {
        self.column
    }

    /// What stands before the offending text, that text, and what follows it; each cut short if long.
    pub fn excerpt(&self) -> [&str; 3] {
        self.excerpt.each_ref().map(String::as_str)
    }
}

/// The start of a piece of the user's text, fit to quote in a message.
pub(crate) fn brief(text: &str) -> String {
    match text.char_indices().nth(CONTEXT + CONTEXT / 2) {
        Some((end, _)) => printable(&text[..end]) + "...",
        None => printable(text),
    }
}

/// Control characters would be obeyed by a terminal.
fn printable(text: &str) -> String {
    let shown = |character: char| match character {
        _ if character.is_whitespace() => ' ',
        _ if character.is_control() => char::REPLACEMENT_CHARACTER,
        _ => character,
    };
    text.chars().map(shown).collect()
}
