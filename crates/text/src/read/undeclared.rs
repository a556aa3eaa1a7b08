//! What is said of variables that no text declares, once all of them have appeared.

use crate::error::Parsed;
use crate::lexer::{Lexer, Token};
use crate::location::{Location, Span, brief};
use crate::remark::Remark;

use super::names::Names;

/// Finding each place takes a pass over the text, so there are no more warnings than this.
const MAX_WARNINGS: usize = 8;

pub(super) fn settle(
    text: &str,
    names: &mut Names,
    is_phcpack: bool,
    remarks: &mut Vec<Remark>,
) -> Parsed {
    names.close().map_err(|(name, fault)| fault.map_span(|_| first_use(text, name)))?;
    let variables = names.variables();
    let list = if variables.is_empty() { "none".to_owned() } else { variables.join(", ") };
    remarks.push(Remark::note(format!("the variables, in order of first appearance, are: {list}")));

    let constants =
        variables.iter().filter_map(|name| Some((name, as_constant(name, is_phcpack)?)));
    let call = variables.iter().find_map(|name| Some((name, as_call(name)?)));
    for (name, message) in constants.chain(call).take(MAX_WARNINGS) {
        let place = Location::new(text, first_use(text, name).unwrap_or_default());
        remarks.push(Remark::warning(message, place));
    }
    Ok(())
}

pub(super) fn first_use(text: &str, name: &str) -> Option<Span> {
    let is_name =
        |span: &Span| text[span.clone()].bytes().filter(|&byte| byte != b' ').eq(name.bytes());
    Lexer::new(text, 0).map(Token::span).find(is_name)
}

/// The warning for a name that other programs take for a number.
fn as_constant(name: &str, is_phcpack: bool) -> Option<String> {
    if matches!(name, "I" | "im" | "ii" | "ⅈ" | "\\[ImaginaryI]") || (is_phcpack && name == "i") {
        return Some(format!(
            "{name} is a variable here, not the imaginary unit; for that, add the equation {name}^2 + 1 = 0, or write sqrt(-1) and use solve --complex"
        ));
    }
    let number = match name {
        "pi" | "Pi" | "PI" | "π" | "\\[Pi]" => "3.14159",
        "E" | "ℯ" | "ⅇ" | "\\[ExponentialE]" => "2.71828",
        _ => return None,
    };
    Some(format!(
        "{name} is a variable here, not the number {number}..; make it a parameter with --parameters {name}, or write a decimal"
    ))
}

/// The warning for a name such as `zeta(3)`, whose stem is a word.
fn as_call(name: &str) -> Option<String> {
    let (stem, _) = name.split_once('(')?;
    ((stem.len() > 1 || stem == "N") && stem.bytes().all(|byte| byte.is_ascii_alphabetic())).then(|| {
        format!(
            "{} is a variable here, not the value of a function; write a value as a number, or list the variables with --variables",
            brief(name)
        )
    })
}
