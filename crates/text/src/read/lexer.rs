//! From text to tokens. It never fails: what it does not know is a token too.

use crate::location::Span;

use super::number::number_length;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Bracket {
    Round,
    Square,
    Curly,
    Angle,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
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
    Comma,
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
pub(super) struct Token {
    pub(super) kind: Kind,
    pub(super) start: usize,
    pub(super) end: usize,
    /// Whether a line ends between the previous token and this one.
    pub(super) starts_line: bool,
}

impl Token {
    pub(super) fn span(self) -> Span {
        self.start..self.end
    }
}

#[derive(Clone)]
pub(super) struct Lexer<'a> {
    text: &'a str,
    at: usize,
}

pub(super) const SUPERSCRIPTS: [char; 12] =
    ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹', '⁻', '⁺'];

impl<'a> Lexer<'a> {
    pub(super) fn new(text: &'a str, at: usize) -> Self {
        Self { text, at }
    }

    #[inline]
    pub(super) fn token(&mut self) -> Token {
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

/// White space, with the marks of width zero and the end-of-file mark of DOS.
fn is_blank(character: char) -> bool {
    character.is_whitespace()
        || matches!(character, '\u{1A}' | '\u{200B}'..='\u{200F}' | '\u{2060}' | '\u{FEFF}')
}

fn classify(rest: &str) -> (Kind, usize) {
    let Some(first) = rest.chars().next() else { return (Kind::End, 0) };
    match rest.as_bytes() {
        [b'*', b'*', ..] => (Kind::Power, 2),
        [b'=', b'=', ..] => (Kind::Equals, 2),
        [b':', b'=', ..] => (Kind::Define, 2),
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

/// Raised letters are exponents, though Unicode counts them as letters.
fn is_raised_letter(character: char) -> bool {
    matches!(character, 'ʰ'..='ˤ' | 'ᴬ'..='ᵡ' | 'ᶛ'..='ᶿ' | 'ⁱ' | 'ⁿ')
}

fn starts_name(character: char) -> bool {
    character == '_' || (unicode_ident::is_xid_start(character) && !is_raised_letter(character))
}

fn continues_name(character: char) -> bool {
    let is_part = unicode_ident::is_xid_continue(character) && character != '·';
    (is_part && !is_raised_letter(character) && !is_blank(character))
        || matches!(character, '₀'..='₉' | '\'' | '′')
}

/// The length of a letter as Mathematica spells it, such as `\[Alpha]`, or 0.
fn escaped_letter_length(rest: &str) -> usize {
    let Some(word) = rest.strip_prefix("\\[") else { return 0 };
    let letters = word.bytes().take_while(u8::is_ascii_alphabetic).count();
    if letters > 0 && word[letters..].starts_with(']') { letters + 3 } else { 0 }
}

#[inline]
fn name_length(text: &str) -> usize {
    let plain = text.bytes().take_while(u8::is_ascii_alphanumeric).count();
    match text.as_bytes().get(plain) {
        Some(b'*' | b'^' | b'+' | b'-' | b' ' | b',') => plain,
        _ => long_name_length(text),
    }
}

fn long_name_length(text: &str) -> usize {
    let mut rest = text;
    loop {
        rest = rest.trim_start_matches(continues_name);
        match escaped_letter_length(rest) {
            0 => break,
            length => rest = &rest[length..],
        }
    }
    let stem = &text[..text.len() - rest.len()];
    while let Some(length) = index_length(stem, rest) {
        rest = &rest[length..];
    }
    text.len() - rest.len()
}

/// The length of an index such as `[1]`, `(1, 2)` or, after an underscore, `{1}`.
fn index_length(stem: &str, rest: &str) -> Option<usize> {
    let close = match rest.as_bytes().first()? {
        b'[' => ']',
        b'(' => ')',
        b'{' if stem.ends_with('_') => '}',
        _ => return None,
    };
    let is_index =
        |part: char| part.is_ascii_digit() || (stem == "Subscript" && part.is_alphabetic());
    let after = rest[1..].trim_start_matches(|part| is_index(part) || part == ',' || part == ' ');
    let inside = &rest[1..rest.len() - after.len()];
    let is_list =
        inside.split(',').map(str::trim).all(|index| !index.is_empty() && !index.contains(' '));
    (after.starts_with(close) && is_list).then_some(inside.len() + 2)
}
