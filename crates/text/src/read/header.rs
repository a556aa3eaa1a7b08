//! Finds the variables and the characteristic at the top of a text.

use std::iter::from_fn;

use hashbrown::HashSet;

use crate::Remark;
use crate::error::{Fault, Parsed};
use crate::limits::MAX_VARIABLES;
use crate::location::{Location, Span, brief};

use super::comments::read_comments;
use super::document::{Body, Document, Stated};
use super::lexer::{Bracket, Kind, Lexer, Token};

/// The header is looked for under at most this many lines of other text.
const MAX_TITLE_LINES: usize = 50;

pub(super) const SHAPE: &str = "a system file lists the variables (x,y), then on the next line the characteristic (0 or a prime), then the polynomials with commas between them";

#[derive(Clone, Copy, PartialEq, Eq)]
enum Shape {
    Names,
    Integer,
    Other,
}

/// A line that is not blank. A list of names runs on while its lines end in a comma.
struct Line {
    span: Span,
    shape: Shape,
    /// Its names, or its integer.
    words: Vec<Span>,
    /// Whether a separator stands between two words on one row of the text.
    is_list: bool,
    /// Whether two names have nothing between them.
    is_prose: bool,
    ends_in_separator: bool,
}

fn is_separator(token: Token) -> bool {
    matches!(token.kind, Kind::Comma | Kind::Semicolon)
}

fn next_line(tokens: &mut std::iter::Peekable<Lexer<'_>>) -> Option<Line> {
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
fn top_lines(text: &str) -> (Vec<Line>, bool) {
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

/// Splits a text into header and polynomials. With a characteristic given, it may lack the header.
pub(super) fn read_header<'a>(
    text: &'a str,
    has_characteristic: bool,
    remarks: &mut Vec<Remark>,
) -> Parsed<Document<'a>> {
    let mut document = read_comments(text, 0);
    let first = Lexer::new(text, 0).token();
    if first.kind == Kind::End {
        let cause = if text.trim().is_empty() {
            "the file is empty"
        } else {
            "the file is empty but for comments"
        };
        return Err(Fault::new(cause, SHAPE));
    }
    let is_described = document.variables.is_some() && document.characteristic.is_some();
    if is_described && first.kind == Kind::Open(Bracket::Square) {
        return Ok(document);
    }
    match top_lines(text) {
        (lines, true) if is_header(text, &lines, has_characteristic) => {
            with_header(text, &lines, remarks)
        }
        _ if is_described => Ok(document),
        (lines, _) if has_characteristic => {
            take_variables_line(text, &lines, &mut document, remarks)?;
            Ok(document)
        }
        (lines, _) => Err(missing_characteristic(text, &lines)),
    }
}

fn stated<'a>(text: &'a str, spans: &[Span]) -> Vec<Stated<'a>> {
    spans.iter().map(|span| Stated::at(text, span.clone())).collect()
}

/// Whether the last two lines are a header under a title, and not polynomials under others.
fn is_header(text: &str, lines: &[Line], has_characteristic: bool) -> bool {
    let [title @ .., names, integer] = lines else { return false };
    let declared: HashSet<&str> = names.words.iter().map(|span| &text[span.clone()]).collect();
    let is_formula = |line: &Line| {
        let has_operator =
            line.ends_in_separator || text[line.span.clone()].contains(['^', '*', '+', '=']);
        let is_declared = |span: &Span| declared.contains(&text[span.clone()]);
        (has_characteristic && has_operator)
            || (!line.words.is_empty() && line.words.iter().all(is_declared))
    };
    let is_column = names.ends_in_separator && integer.ends_in_separator && !names.is_list;
    !(title.iter().any(is_formula) || has_characteristic && is_column)
}

fn with_header<'a>(
    text: &'a str,
    lines: &[Line],
    remarks: &mut Vec<Remark>,
) -> Parsed<Document<'a>> {
    let [title @ .., names, integer] = lines else {
        return Err(missing_characteristic(text, lines));
    };
    if let (Some(first), Some(last)) = (title.first(), title.last()) {
        let message =
            format!("\"{}\" is skipped as a title", brief(&text[first.span.start..last.span.end]));
        remarks.push(Remark::warning(message, Location::new(text, first.span.clone())));
    }
    Ok(Document {
        variables: Some(stated(text, &names.words)),
        characteristic: stated(text, &integer.words).pop(),
        order: read_comments(text, integer.span.end).order.or(read_comments(text, 0).order),
        body: Body::List { start: integer.span.end },
    })
}

/// Under a given characteristic, a first line such as `x,y` with no comma at its end is the variables.
fn take_variables_line<'a>(
    text: &'a str,
    lines: &[Line],
    document: &mut Document<'a>,
    remarks: &mut Vec<Remark>,
) -> Parsed {
    let [names @ Line { shape: Shape::Names, .. }, next, ..] = lines else { return Ok(()) };
    if names.words.first().is_none_or(|first| first.start > names.span.start) {
        return Ok(());
    }
    if names.is_list && !names.ends_in_separator && !names.is_prose {
        if matches!(Lexer::new(text, next.span.start).token().kind, Kind::Plus | Kind::Minus) {
            let cause = "this line may list the variables or start the polynomials";
            return Err(Fault::new(cause, "add a line with the characteristic, or join the lines")
                .at(names.span.clone()));
        }
        document.variables = Some(stated(text, &names.words));
        document.body = Body::List { start: names.span.end };
    } else if names.is_list || !names.ends_in_separator {
        let message = "this line is read as polynomials, since no characteristic follows it";
        remarks.push(Remark::warning(message, Location::new(text, names.span.clone())));
    }
    Ok(())
}

fn missing_characteristic(text: &str, lines: &[Line]) -> Fault {
    let is_variables = |&(index, line): &(usize, &Line)| {
        line.shape == Shape::Names && (line.is_list || (index == 0 && line.words.len() == 1))
    };
    if let Some(at) =
        lines.iter().position(|line| line.shape == Shape::Integer).filter(|&at| at == 1)
    {
        let line = &lines[0].span;
        let odd = Lexer::new(&text[..line.end], line.start)
            .find(|&token| token.kind != Kind::Name && !is_separator(token));
        let cause = format!("{} is not a list of variables", brief(&text[line.clone()]));
        let repair = "write names that start with a letter, with commas between them";
        return Fault::new(cause, repair).at(odd.map_or(lines[at - 1].span.clone(), Token::span));
    }
    match lines.iter().enumerate().take(5).rfind(is_variables) {
        Some((index, names)) => {
            let repair = "write 0 or a prime, in digits, on the line under the variables";
            Fault::new("the characteristic is missing", repair).at(lines
                .get(index + 1)
                .unwrap_or(names)
                .span
                .clone())
        }
        None => {
            let cause = "the variables or the characteristic are missing";
            let fault = Fault::new(cause, format!("{SHAPE}; or give --characteristic"));
            fault.at(lines.first().map_or(0..0, |line| line.span.clone()))
        }
    }
}
