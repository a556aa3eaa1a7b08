//! Finds the variables and the field at the top of a text.

use hashbrown::HashSet;

use crate::error::{Fault, Parsed};
use crate::location::{Location, Span, brief};
use crate::remark::Remark;

use super::comments::read_comments;
use super::document::{Body, Document, Stated};
use super::field_line::{is_field_line, stated_field};
use super::lines::{Line, Shape, is_separator, top_lines};
use crate::lexer::{Bracket, Kind, Lexer, Token};

const LAYOUT: &str = "a system file lists the variables (x,y), then on the next line the characteristic (0 or a prime), then the polynomials with commas between them";

/// Splits a text into header and polynomials. With a field given, it may lack the header.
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
        return Err(Fault::new(cause, LAYOUT));
    }
    let is_described = document.variables.is_some() && document.field.is_some();
    if is_described && first.kind == Kind::Open(Bracket::Square) {
        return Ok(document);
    }
    let (lines, ends_in_integer) = top_lines(text);
    if let Some(lines) = header_lines(text, &lines, ends_in_integer, has_characteristic) {
        with_header(text, lines, has_characteristic, remarks)
    } else if is_described {
        Ok(document)
    } else if has_characteristic {
        take_variables_line(text, &lines, &mut document, remarks)?;
        Ok(document)
    } else {
        Err(missing_characteristic(text, &lines))
    }
}

/// Whether the text has a header that no lines of a script could be taken for.
pub(super) fn has_plain_header(text: &str) -> bool {
    let (lines, ends_in_integer) = top_lines(text);
    let header = header_lines(text, &lines, ends_in_integer, false);
    matches!(header, Some([.., names, _]) if !names.ends_in_separator)
}

/// The lines down to that of the field, if there is a header.
fn header_lines<'a>(
    text: &str,
    lines: &'a [Line],
    ends_in_integer: bool,
    has_characteristic: bool,
) -> Option<&'a [Line]> {
    let with_integer =
        Some(lines).filter(|lines| ends_in_integer && is_header(text, lines, has_characteristic));
    // A line such as `Q` is a title, or the variables, above a characteristic with polynomials under it.
    let is_settled = |lines: &&[Line]| {
        let last = &lines[lines.len() - 1];
        let has_separator = lines.iter().rev().take(2).any(|line| line.ends_in_separator);
        !has_separator && Lexer::new(text, last.span.end).next().is_some()
    };
    let names_field = |[names, field]: &[Line; 2]| {
        names.shape == Shape::Names
            && !names.words.is_empty()
            && !(has_characteristic && (names.ends_in_separator || field.ends_in_separator))
            && field.shape != Shape::Integer
            && is_field_line(text, without_separator(text, field))
    };
    let with_name = || {
        let lines = &lines[..lines.array_windows().position(names_field)? + 2];
        is_header(text, lines, has_characteristic).then_some(lines)
    };
    with_integer.filter(is_settled).or_else(with_name).or(with_integer)
}

fn without_separator(text: &str, line: &Line) -> Span {
    let bare = text[line.span.clone()].trim_end_matches([',', ';', '，', '；', ' ', '\t']);
    line.span.start..line.span.start + bare.len()
}

fn stated<'a>(text: &'a str, spans: &[Span]) -> Vec<Stated<'a>> {
    spans.iter().map(|span| Stated::at(text, span.clone())).collect()
}

/// Whether the last two lines are a header under a title, and not polynomials under others.
fn is_header(text: &str, lines: &[Line], has_characteristic: bool) -> bool {
    let [title @ .., names, _] = lines else { return false };
    let declared: HashSet<&str> = names.words.iter().map(|span| &text[span.clone()]).collect();
    let is_formula = |line: &Line| {
        let has_operator =
            line.ends_in_separator || text[line.span.clone()].contains(['^', '*', '+', '=']);
        let is_declared = |span: &Span| declared.contains(&text[span.clone()]);
        (has_characteristic && has_operator)
            || (!line.words.is_empty() && line.words.iter().all(is_declared))
    };
    let is_open_list = names.ends_in_separator && text[names.span.clone()].starts_with(['[', '{']);
    !(title.iter().any(is_formula) || is_open_list && has_characteristic)
}

fn with_header<'a>(
    text: &'a str,
    lines: &[Line],
    has_characteristic: bool,
    remarks: &mut Vec<Remark>,
) -> Parsed<Document<'a>> {
    let [title @ .., names, field] = lines else {
        return Err(missing_characteristic(text, lines));
    };
    if has_characteristic && names.ends_in_separator && field.ends_in_separator && !names.is_list {
        let repair = "remove the commas after a header, or put the polynomials in [ ]";
        return Err(Fault::new("this number may be the characteristic or a polynomial", repair)
            .at(field.span.clone()));
    }
    if let (Some(first), Some(last)) = (title.first(), title.last()) {
        let message =
            format!("\"{}\" is skipped as a title", brief(&text[first.span.start..last.span.end]));
        remarks.push(Remark::warning(message, Location::new(text, first.span.clone())));
    }
    let field_span = match &field.words[..] {
        [.., digits] if field.shape == Shape::Integer => digits.clone(),
        _ => without_separator(text, field),
    };
    Ok(Document {
        variables: Some(stated(text, &names.words)),
        field: Some(stated_field(&Stated::at(text, field_span))),
        order: read_comments(text, field.span.end).order.or(read_comments(text, 0).order),
        ..Document::new(Body::List { start: field.span.end })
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
    if let [Line { span: line, .. }, Line { shape: Shape::Integer, .. }, ..] = lines {
        let odd = Lexer::new(&text[..line.end], line.start)
            .find(|&token| token.kind != Kind::Name && !is_separator(token));
        let cause = format!("{} is not a list of variables", brief(&text[line.clone()]));
        let repair = "write names that start with a letter, with commas between them";
        return Fault::new(cause, repair).at(odd.map_or(line.clone(), Token::span));
    }
    match lines.iter().enumerate().take(5).rfind(is_variables) {
        Some((index, names)) => {
            let repair = "write 0, a prime or a field such as Q(a) on the line under the variables";
            Fault::new("the characteristic is missing", repair).at(lines
                .get(index + 1)
                .unwrap_or(names)
                .span
                .clone())
        }
        None => {
            let cause = "the variables or the characteristic are missing";
            let fault = Fault::new(cause, format!("{LAYOUT}; or give --characteristic"));
            fault.at(lines.first().map_or(0..0, |line| line.span.clone()))
        }
    }
}
