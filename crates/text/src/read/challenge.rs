//! The header of a file of the MQ challenge. Its rows are read by `rows`.

use crate::error::{Fault, Parsed};
use crate::field_name::Adjoined;
use crate::limits::MAX_VARIABLES;
use crate::location::brief;

use super::document::{Body, Document, Stated};
use super::field_line::stated_field;
use super::rows::Rows;

const LAYOUT: &str = "the MQ challenge has lines for the Galois Field, the Number of variables, the Number of polynomials, the Seed and the Order, and then a line of stars";

pub(super) fn is_challenge(text: &str) -> bool {
    let rest = text
        .trim_start()
        .strip_prefix("Galois")
        .and_then(|rest| rest.trim_start().strip_prefix("Field"));
    rest.is_some_and(|rest| rest.trim_start().starts_with(':'))
}

pub(super) fn read_challenge(text: &str) -> Parsed<Document<'_>> {
    let (entries, start) = entries(text)?;
    let entry = |keys: &[&str]| {
        let found =
            entries.iter().find(|(key, _)| keys.iter().any(|known| starts_with_words(key, known)));
        let missing =
            || Fault::new(format!("the line \"{}\" is missing", keys[0]), LAYOUT).at(start..start);
        found.map(|(_, value)| value).ok_or_else(missing)
    };
    let field = stated_field(entry(&["Galois Field"])?);
    let variables = entry(&["Number of variables"])?;
    let polynomials = entry(&["Number of polynomials", "Number of equations"])?;
    if let Ok(order) = entry(&["Order"])
        && !starts_with_words(&order.value, "graded reverse lex")
    {
        let cause = format!("a table in the order \"{}\" is not read", brief(&order.value));
        return Err(Fault::new(cause, "list the coefficients in graded reverse lex order")
            .at(order.span.clone()));
    }
    let name = field.name.clone()?;
    let (generator, bound) = match &name.adjoined {
        Adjoined::Root { generator, .. } if name.characteristic == 2u8.into() => {
            (Some(generator.clone()), None)
        }
        Adjoined::Nothing if !name.characteristic.is_zero() => (None, Some(name.characteristic)),
        _ => {
            let fault = Fault::new(
                "a table over this field is not read",
                "use GF(p), or an extension of GF(2)",
            );
            return Err(fault.at(field.span));
        }
    };
    let rows = Rows {
        start,
        variables: count(variables, MAX_VARIABLES)?,
        count: count(polynomials, usize::MAX)?,
        generator,
        bound,
    };
    let names = (1..=rows.variables)
        .map(|index| Stated { value: format!("x{index}").into(), span: variables.span.clone() });
    Ok(Document {
        variables: Some(names.collect()),
        field: Some(field),
        ..Document::new(Body::Table(rows))
    })
}

/// The lines `key : value`, and the end of the line of stars under them.
fn entries(text: &str) -> Parsed<(Vec<(&str, Stated<'_>)>, usize)> {
    let mut entries = Vec::new();
    let mut end = 0;
    for line in text.split_inclusive('\n') {
        let start = end;
        end += line.len();
        if let Some((key, value)) = line.split_once(':') {
            let start = end - value.trim_start().len();
            entries.push((key.trim(), Stated::at(text, start..start + value.trim().len())));
        } else if line.trim_start().starts_with('*') {
            return Ok((entries, start + line.trim_end().len()));
        } else if !line.trim().is_empty() {
            return Err(Fault::new("this line is not expected here", LAYOUT)
                .at(start..start + line.trim_end().len()));
        }
    }
    let end = text.trim_end().len();
    Err(Fault::new("the text ends before the table", LAYOUT).at(end..end))
}

/// Whether the text starts so, whatever white space it has between words.
fn starts_with_words(text: &str, words: &str) -> bool {
    text.replace(char::is_whitespace, " ").starts_with(words)
}

fn count(stated: &Stated<'_>, most: usize) -> Parsed<usize> {
    let count = stated.value.parse().ok().filter(|&count| count <= most);
    count.ok_or_else(|| {
        let cause = format!("\"{}\" is no count within the limits", brief(&stated.value));
        Fault::new(cause, format!("write a whole number; there may be {MAX_VARIABLES} variables"))
            .at(stated.span.clone())
    })
}
