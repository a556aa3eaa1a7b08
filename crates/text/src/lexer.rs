//! From text to tokens. It never fails: what it does not know is a token too.

mod words;

use crate::location::Span;

use words::{escaped_letter_length, is_blank, name_length, number_length, starts_name};

pub(crate) const SUPERSCRIPTS: [char; 12] =
    ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹', '⁻', '⁺'];

pub(crate) const OPEN: Kind = Kind::Open(Bracket::Round);
pub(crate) const CLOSE: Kind = Kind::Close(Bracket::Round);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Bracket {
    Round,
    Square,
    Curly,
    Angle,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Number,
    /// A name with its indices, such as `x[1, 2]`.
    Name,
    /// A run of raised digits and signs.
    Superscript,
    Plus,
    Minus,
    Times,
    Divide,
    Power,
    Equals,
    /// `:=`
    Define,
    /// `√`
    Root,
    Comma,
    /// `&&`
    And,
    Semicolon,
    Colon,
    Open(Bracket),
    Close(Bracket),
    /// A `//` that may be a division as well as a comment.
    Slashes,
    UnclosedComment,
    Unknown,
    End,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Token {
    pub(crate) kind: Kind,
    pub(crate) start: usize,
    pub(crate) end: usize,
    /// Whether a line ends between the previous token and this one.
    pub(crate) starts_line: bool,
}

impl Token {
    pub(crate) fn span(self) -> Span {
        self.start..self.end
    }
}

#[derive(Clone)]
pub(crate) struct Lexer<'a> {
    text: &'a str,
    at: usize,
}

impl<'a> Lexer<'a> {
    pub(crate) fn new(text: &'a str, at: usize) -> Self {
        Self { text, at }
    }

    #[inline]
    pub(crate) fn token(&mut self) -> Token {
        let (kind, length) = match &self.text.as_bytes()[self.at..] {
            [b'0'..=b'9', ..] => (Kind::Number, number_length(&self.text.as_bytes()[self.at..])),
            [b'a'..=b'z' | b'A'..=b'Z', ..] => (Kind::Name, name_length(&self.text[self.at..])),
            [b'*', b'0'..=b'9' | b'a'..=b'z' | b'A'..=b'Z', ..] => (Kind::Times, 1),
            [b'^', ..] => (Kind::Power, 1),
            [b'+', ..] => (Kind::Plus, 1),
            _ => return self.token_after_blanks(),
        };
        self.take(kind, length, false)
    }

    fn token_after_blanks(&mut self) -> Token {
        let mut starts_line = self.at == 0;
        loop {
            let rest = &self.text[self.at..];
            let Some(length) = self.blank_length(rest, starts_line) else {
                let (kind, length) = classify(rest);
                return self.take(kind, length, starts_line);
            };
            starts_line |= !rest.starts_with('\\') && rest.as_bytes()[..length].contains(&b'\n');
            self.at += length;
        }
    }

    #[inline]
    fn take(&mut self, kind: Kind, length: usize, starts_line: bool) -> Token {
        self.at += length;
        Token { kind, start: self.at - length, end: self.at, starts_line }
    }

    /// The length of the white space, comment or line continuation that `rest` starts with.
    #[inline]
    fn blank_length(&self, rest: &str, starts_line: bool) -> Option<usize> {
        let line = || Some(rest.find('\n').unwrap_or(rest.len()));
        let block = |end| rest[2..].find(end).map(|at| at + 4);
        match rest.as_bytes() {
            [b' ' | b'\n', ..] => Some(1),
            [b'#', ..] => line(),
            [b'%', ..] if starts_line => line(),
            [b'/', b'/', ..] if starts_line || !self.may_divide(&rest[2..]) => line(),
            [b'/', b'*', ..] => block("*/"),
            [b'(', b'*', ..] => block("*)"),
            [b'\\', b'\n', ..] => Some(2),
            _ => rest.chars().next().filter(|&first| is_blank(first)).map(char::len_utf8),
        }
    }

    /// Whether the `//` here follows an operand, and is not followed by a word of prose.
    fn may_divide(&self, after: &str) -> bool {
        let mut after = after.trim_start_matches([' ', '\t']).chars();
        let is_divisor = match after.next() {
            Some(first) if first.is_alphabetic() => !after.next().is_some_and(char::is_alphabetic),
            first => first.is_some_and(|first| first.is_ascii_digit() || "(-".contains(first)),
        };
        is_divisor && !self.text[..self.at].trim_end().ends_with([',', ';'])
    }
}

impl Iterator for Lexer<'_> {
    type Item = Token;

    fn next(&mut self) -> Option<Token> {
        Some(self.token()).filter(|token| token.kind != Kind::End)
    }
}

/// Whether `text` is one name, and so reads back as it is written.
pub(crate) fn is_name(text: &str) -> bool {
    let token = Lexer::new(text, 0).token();
    token.kind == Kind::Name && token.span() == (0..text.len())
}

fn classify(rest: &str) -> (Kind, usize) {
    let Some(first) = rest.chars().next() else { return (Kind::End, 0) };
    match rest.as_bytes() {
        [b'*', b'*', ..] => (Kind::Power, 2),
        [b'=', b'=', ..] => (Kind::Equals, 2),
        [b':', b'=', ..] => (Kind::Define, 2),
        [b'&', b'&', ..] => (Kind::And, 2),
        [b'/', b'/', ..] => (Kind::Slashes, 2),
        [b'/' | b'(', b'*', ..] => (Kind::UnclosedComment, rest.len()),
        [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => {
            (Kind::Number, number_length(rest.as_bytes()))
        }
        _ if starts_name(first) || escaped_letter_length(rest) > 0 => {
            (Kind::Name, name_length(rest))
        }
        _ if SUPERSCRIPTS.contains(&first) => {
            (Kind::Superscript, rest.len() - rest.trim_start_matches(SUPERSCRIPTS).len())
        }
        _ => (symbol(first), first.len_utf8()),
    }
}

fn symbol(character: char) -> Kind {
    match character {
        '+' | '＋' | '﹢' => Kind::Plus,
        '-' | '−' | '\u{2010}'..='\u{2015}' | '﹣' | '－' => Kind::Minus,
        '*' | '·' | '×' | '⋅' | '∙' | '∗' | '＊' | '\u{2062}' => Kind::Times,
        '/' | '÷' | '⁄' | '∕' | '／' => Kind::Divide,
        '^' | 'ˆ' | '＾' => Kind::Power,
        '=' | '＝' => Kind::Equals,
        ',' | '，' => Kind::Comma,
        ';' | '；' => Kind::Semicolon,
        '∧' => Kind::And,
        '√' => Kind::Root,
        ':' => Kind::Colon,
        '(' | '（' => Kind::Open(Bracket::Round),
        ')' | '）' => Kind::Close(Bracket::Round),
        '[' => Kind::Open(Bracket::Square),
        ']' => Kind::Close(Bracket::Square),
        '{' => Kind::Open(Bracket::Curly),
        '}' => Kind::Close(Bracket::Curly),
        '<' | '⟨' => Kind::Open(Bracket::Angle),
        '>' | '⟩' => Kind::Close(Bracket::Angle),
        _ => Kind::Unknown,
    }
}
