//! PHCpack's layout: a line with the number of polynomials, then so many, each ended by a semicolon.

use crate::error::{Fault, Parsed};
use crate::lexer::{Kind, Lexer, Token};
use crate::location::{Location, Span};
use crate::remark::Remark;

/// The span of the polynomials, if the list that begins at `start` begins with their count.
///
/// A number that is not that count may be a wrong one, or a term. Under a header it is a term, as it
/// is for msolve.
pub(super) fn counted_list(
    text: &str,
    start: usize,
    has_header: bool,
    remarks: &mut Vec<Remark>,
) -> Parsed<Option<Span>> {
    let mut tokens = Lexer::new(text, start).peekable();
    let is_count =
        |token: &Token| token.kind == Kind::Number && text[token.span()].parse::<usize>().is_ok();
    let Some(first) = tokens.next_if(is_count) else { return Ok(None) };
    // The number of variables follows, if it is another.
    let last = tokens.next_if(|token| is_count(token) && !token.starts_line).unwrap_or(first);
    let is_signed = match tokens.peek().filter(|next| next.starts_line).map(|next| next.kind) {
        Some(Kind::Plus | Kind::Minus) => true,
        Some(Kind::Name | Kind::Number | Kind::Open(_)) => false,
        _ => return Ok(None),
    };
    let count: usize = text[first.span()].parse().unwrap_or_default();
    let line = first.start..last.end;
    let warning = |message| Remark::warning(message, Location::new(text, line.clone()));
    let two_readings = |reason: &str| {
        let cause = format!("{count} may be a term or PHCpack's count{reason}");
        Fault::new(cause, "mend the count, remove it, or join the lines").at(line.clone())
    };

    let mut separators =
        tokens.filter(|token| matches!(token.kind, Kind::Semicolon | Kind::Comma)).peekable();
    let separator = separators.peek().map(|separator| separator.kind);
    let ends = Vec::from_iter(separators.take_while(|end| end.kind == Kind::Semicolon).take(count));
    if let Some(end) =
        ends.last().filter(|end| ends.len() == count && is_appendix(&text[end.end..]))
    {
        if has_header && is_signed && count == 1 {
            return Err(two_readings(""));
        }
        let message = format!(
            "the line with {} is read as PHCpack's count of the polynomials",
            &text[line.clone()]
        );
        remarks.push(if has_header { warning(message) } else { Remark::note(message) });
        return Ok(Some(last.end..end.end));
    }

    let lines = || Lexer::new(text, last.end).filter(|token| token.starts_line).count();
    let is_doubtful = match separator {
        Some(Kind::Comma) => is_signed && !has_header,
        Some(_) => is_signed || !has_header,
        None => !has_header && lines() == count,
    };
    if is_doubtful && !has_header {
        return Err(two_readings(&format!(
            ", but {count} polynomials that end in semicolons do not follow"
        )));
    } else if is_doubtful {
        remarks.push(warning(format!(
            "{count} is read as a term, and not as a count of the polynomials"
        )));
    }
    Ok(None)
}

/// Whether this is nothing, or what PHCpack keeps under a system, such as `TITLE :` or `THE SOLUTIONS :`.
fn is_appendix(rest: &str) -> bool {
    let first = Lexer::new(rest, 0).token();
    let heading = rest[first.start..].lines().next().and_then(|line| line.split_once(':'));
    let is_heading = |(words, after): (&str, &str)| {
        let is_capitals = words.bytes().all(|byte| byte.is_ascii_uppercase() || byte == b' ');
        is_capitals && words.len() > 3 && !after.starts_with('=')
    };
    first.kind == Kind::End || heading.is_some_and(is_heading)
}
