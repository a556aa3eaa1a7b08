//! The library's errors as the exceptions of `sigbasis._errors`.

use std::fmt::Display;

use pyo3::prelude::*;
use sigbasis::text::Refusal;
use sigbasis::{Error, Reason, ideal, poly};

pyo3::import_exception!(sigbasis._errors, InputError);
pyo3::import_exception!(sigbasis._errors, LimitError);
pyo3::import_exception!(sigbasis._errors, TimeLimitError);
pyo3::import_exception!(sigbasis._errors, MemoryLimitError);
pyo3::import_exception!(sigbasis._errors, InfinitelyManySolutionsError);

/// Why a call gave no answer. Unlike an exception, it is made without the interpreter.
pub(crate) enum Failure {
    Library(Error),
    Usage(String),
}

pub(crate) type Answer<T> = Result<T, Failure>;

impl Failure {
    pub(crate) fn usage(text: impl Display) -> Self {
        Self::Usage(text.to_string())
    }
}

impl<E: Into<Error>> From<E> for Failure {
    fn from(error: E) -> Self {
        Self::Library(error.into())
    }
}

impl From<Failure> for PyErr {
    fn from(failure: Failure) -> Self {
        match failure {
            Failure::Library(error) => exception(&error),
            Failure::Usage(text) => InputError::new_err(text),
        }
    }
}

fn exception(error: &Error) -> PyErr {
    let text = error.to_string();
    match error {
        Error::Stopped(stopped) => match stopped.reason() {
            Reason::Timeout => TimeLimitError::new_err(text),
            Reason::Memory | Reason::OutOfMemory => MemoryLimitError::new_err(text),
            _ => LimitError::new_err(text),
        },
        Error::Polynomial(poly::Error::Degree(_))
        | Error::Refused(ideal::Error::TooManySolutions { .. }) => LimitError::new_err(text),
        &Error::Refused(ideal::Error::InfinitelyMany { dimension }) => {
            InfinitelyManySolutionsError::new_err((text, dimension))
        }
        Error::Refused(ideal::Error::NotReal { .. }) => {
            InputError::new_err(format!("{text}, so it needs complex=True"))
        }
        Error::Text(refusal) => refused(refusal),
        _ => InputError::new_err(text),
    }
}

fn refused(refusal: &Refusal) -> PyErr {
    let Some(place) = refusal.location() else {
        return InputError::new_err(refusal.to_string());
    };
    let [before, marked, after] = place.excerpt();
    let indent = " ".repeat(before.chars().count());
    let marks = "^".repeat(marked.chars().count().max(1));
    let text = format!("{refusal}\n  {before}{marked}{after}\n  {indent}{marks}");
    InputError::new_err((text, place.line(), place.column()))
}
