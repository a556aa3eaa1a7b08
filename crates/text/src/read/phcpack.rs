//! PHCpack's layout: a line with the number of polynomials, then so many, each ended by a semicolon.

use crate::error::{Fault, Parsed};
use crate::lexer::{Kind, Lexer, Token};
use crate::location::{Location, Span};
use crate::remark::Remark;

/// The span of the polynomials, if the list that begins at `start` begins with their count.
///
/// A number that is followed by a sign on the next line could as well be a term. It is taken for one
/// only in a list under a header that has commas, as msolve's have.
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
    let Some(&next) = tokens.peek().filter(|next| next.starts_line) else { return Ok(None) };
    let count: usize = text[first.span()].parse().unwrap_or_default();
    let line = first.start..last.end;

    let separators = tokens.filter(|token| matches!(token.kind, Kind::Semicolon | Kind::Comma));
    let mut separators = separators.peekable();
    let has_commas = separators.peek().is_some_and(|separator| separator.kind == Kind::Comma);
    let ends = Vec::from_iter(
        separators.take_while(|separator| separator.kind == Kind::Semicolon).take(count),
    );
    if let Some(end) =
        ends.last().filter(|end| ends.len() == count && is_appendix(&text[end.end..]))
    {
        let message = format!(
            "the line with {} is read as PHCpack's count of the polynomials",
            &text[line.clone()]
        );
        remarks.push(if has_header {
            Remark::warning(message, Location::new(text, line))
        } else {
            Remark::note(message)
        });
        return Ok(Some(last.end..end.end));
    }
    let lines = || Lexer::new(text, last.end).filter(|token| token.starts_line).count();
    let is_signed = matches!(next.kind, Kind::Plus | Kind::Minus);
    let is_doubtful = match (has_commas, ends.is_empty()) {
        (true, _) => is_signed && !has_header,
        (false, false) => is_signed || !has_header,
        (false, true) => !has_header && lines() == count,
    };
    if is_doubtful && next.kind != Kind::Semicolon {
        let cause = format!(
            "{count} may be a term or PHCpack's count, but {count} polynomials that end in semicolons do not follow"
        );
        return Err(Fault::new(cause, "mend the count, remove it, or join the lines").at(line));
    }
    Ok(None)
}

/// Whether this is nothing, or what PHCpack keeps under a system, such as `TITLE :` or `THE SOLUTIONS :`.
fn is_appendix(rest: &str) -> bool {
    let first = Lexer::new(rest, 0).token();
    let heading = rest[first.start..].lines().next().and_then(|line| line.split_once(':'));
    first.kind == Kind::End
        || heading.is_some_and(|(words, after)| {
            words.len() > 3
                && !after.starts_with('=')
                && words.bytes().all(|byte| byte.is_ascii_uppercase() || byte == b' ')
        })
}
