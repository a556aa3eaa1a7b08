//! Takes apart a system in the JSON format.

use std::borrow::Cow;

use serde::Deserialize;
use serde_json::value::RawValue;

use crate::error::{Fault, Parsed};
use crate::location::brief;

use super::document::{Body, Document, Stated, StatedField, StatedOrder};
use super::field_line::stated_field;

#[derive(Deserialize)]
struct Members<'a> {
    #[serde(borrow)]
    variables: Option<Vec<&'a RawValue>>,
    #[serde(borrow)]
    characteristic: Option<&'a RawValue>,
    #[serde(borrow)]
    field: Option<&'a RawValue>,
    #[serde(borrow)]
    order: Option<&'a RawValue>,
    #[serde(borrow)]
    polynomials: Vec<&'a RawValue>,
}

/// Whether the text starts as a JSON object, which no list of Mathematica does.
pub(super) fn is_json(text: &str) -> bool {
    text.trim_start().strip_prefix('{').is_some_and(|rest| rest.trim_start().starts_with('"'))
}

pub(super) fn read_json(text: &str) -> Parsed<Document<'_>> {
    let members: Members<'_> =
        serde_json::from_str(text).map_err(|error| malformed(text, &error))?;
    let all = |values: Vec<_>| values.into_iter().map(|value| stated(text, value)).collect();
    Ok(Document {
        variables: members.variables.map(all),
        field: field(text, members.field, members.characteristic)?,
        order: members.order.map(|value| StatedOrder::Comment(stated(text, value))),
        ..Document::new(Body::Separate(all(members.polynomials)))
    })
}

/// `field` says more than `characteristic`, and must agree with it.
fn field(
    text: &str,
    field: Option<&RawValue>,
    characteristic: Option<&RawValue>,
) -> Parsed<Option<StatedField>> {
    let [field, characteristic] =
        [field, characteristic].map(|value| Some(stated_field(&stated(text, value?))));
    match (field, characteristic) {
        (
            Some(StatedField { name: Ok(name), span, .. }),
            Some(StatedField { name: Ok(prime), .. }),
        ) if name.characteristic != prime.characteristic => {
            Err(Fault::new("the field and the characteristic disagree", "remove one of them")
                .at(span))
        }
        // A member of this name that is no field is the file's own affair.
        (Some(StatedField { name: Err(_), .. }), characteristic @ Some(_)) => Ok(characteristic),
        (field, characteristic) => Ok(field.or(characteristic)),
    }
}

/// The content of a string, or the spelling of any other value.
fn stated<'a>(text: &'a str, value: &'a RawValue) -> Stated<'a> {
    let raw = value.get();
    let start = raw.as_ptr().addr() - text.as_ptr().addr();
    let span = start..start + raw.len();
    if raw.starts_with('"') && !raw.contains('\\') {
        return Stated::at(text, span.start + 1..span.end - 1);
    }
    Stated { value: serde_json::from_str(raw).map_or(Cow::Borrowed(raw), Cow::Owned), span }
}

fn malformed(text: &str, error: &serde_json::Error) -> Fault {
    let lines_before = text.split_inclusive('\n').take(error.line().saturating_sub(1));
    let at = lines_before.map(str::len).sum::<usize>() + error.column().saturating_sub(1);
    let at = text.floor_char_boundary(at);
    let message = error.to_string();
    let cause = message.rsplit_once(" at line ").map_or(message.as_str(), |parts| parts.0);
    let repair = r#"write {"variables": ["x"], "characteristic": 7, "polynomials": ["x^2 - 1"]}"#;
    Fault::new(format!("this JSON is no system: {}", brief(cause)), repair).at(at..at)
}
