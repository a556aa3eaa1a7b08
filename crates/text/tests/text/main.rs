//! Tests of the reader and the writers.

mod accepted;
mod encodings;
mod headers;
mod limits;
mod refused;
mod round_trip;
mod written;

use sigbasis_text::{AnySystem, ReadError, Reader};

/// The variables and the polynomials that a text is read as, on one line.
#[track_caller]
fn read_with(reader: &Reader, text: impl AsRef<[u8]>) -> String {
    let (names, polynomials) =
        match reader.read(text).unwrap_or_else(|error| panic!("{error}")).system {
            AnySystem::Prime(system) => (system.ring().names().join(","), system.to_string()),
            AnySystem::Rational(system) => (system.ring().names().join(","), system.to_string()),
        };
    format!("{names}: {}", polynomials.replace('\n', " "))
}

#[track_caller]
fn read(text: impl AsRef<[u8]>) -> String {
    read_with(&Reader::new(), text)
}

/// Checks the line that a text is refused at, and some words of the message.
#[track_caller]
fn assert_refused_by(reader: &Reader, text: &str, line: usize, words: &str) {
    let outcome = reader.read(text);
    let Err(ReadError::Refused(refusal)) = outcome else { panic!("{text:?} gave {outcome:?}") };
    assert!(refusal.to_string().contains(words), "{text:?} gave {refusal}");
    assert_eq!(refusal.location().map(|place| place.line()), Some(line), "{text:?} gave {refusal}");
}

#[track_caller]
fn assert_refused(text: &str, line: usize, words: &str) {
    assert_refused_by(&Reader::new(), text, line, words);
}
