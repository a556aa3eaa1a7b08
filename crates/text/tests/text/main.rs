//! Tests of the reader and the writers.

mod accepted;
mod encodings;
mod equations;
mod fields;
mod formats;
mod headers;
mod limits;
mod pasted;
mod refused;
mod round_trip;
mod scripts;
mod written;

use sigbasis_text::{ReadError, Reader, with_system};

/// The variables and the polynomials that a text is read as, on one line.
#[track_caller]
fn read_with(reader: &Reader, text: impl AsRef<[u8]>) -> String {
    let system = reader.read_general(text).unwrap_or_else(|error| panic!("{error}")).system;
    let polynomials = with_system!(&system, system => system.to_string());
    format!("{}: {}", system.names().join(","), polynomials.replace('\n', " "))
}

/// As `read_with`, with the field and the order in front.
#[track_caller]
fn read_ring_with(reader: &Reader, text: &str) -> String {
    let system =
        reader.read_general(text).unwrap_or_else(|error| panic!("{error} in {text}")).system;
    let order = with_system!(&system, system => system.ring().order().to_string());
    format!("{} | {order} | {}", system.field(), read_with(reader, text))
}

fn over_q() -> Reader {
    Reader::new().with_characteristic(0)
}

/// The warnings about a text, one on each line.
#[track_caller]
fn warnings(reader: &Reader, text: &str) -> String {
    let remarks = reader.read_general(text).unwrap().remarks;
    remarks
        .iter()
        .filter(|remark| remark.is_warning())
        .map(|remark| format!("{remark}\n"))
        .collect()
}

#[track_caller]
fn read(text: impl AsRef<[u8]>) -> String {
    read_with(&Reader::new(), text)
}

/// Checks the line that a text is refused at, and some words of the message.
#[track_caller]
fn assert_refused_by(reader: &Reader, text: &str, line: usize, words: &str) {
    let outcome = reader.read_general(text);
    let Err(ReadError::Refused(refusal)) = outcome else { panic!("{text:?} gave {outcome:?}") };
    assert!(refusal.to_string().contains(words), "{text:?} gave {refusal}");
    assert_eq!(refusal.location().map(|place| place.line()), Some(line), "{text:?} gave {refusal}");
}

#[track_caller]
fn assert_refused(text: &str, line: usize, words: &str) {
    assert_refused_by(&Reader::new(), text, line, words);
}
