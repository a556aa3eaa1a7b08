use std::fmt;

use sigbasis_control::Stopped;

use crate::location::{Location, Span};

/// A text was not read.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum ReadError {
    /// The text is malformed, has two readings, or passes one of the [`limits`](crate::limits).
    #[error(transparent)]
    Refused(Refusal),
    /// A time or memory limit, or a cancellation, stopped the reading.
    #[error(transparent)]
    Stopped(Stopped),
}

/// What is wrong with a text, where, and how to mend it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Refusal {
    cause: String,
    repair: String,
    location: Option<Box<Location>>,
}

impl Refusal {
    /// What is wrong.
    pub fn cause(&self) -> &str {
        &self.cause
    }

    /// How to mend it.
    pub fn repair(&self) -> &str {
        &self.repair
    }

    /// The offending text, unless the fault lies with the whole text or with a setting.
    pub fn location(&self) -> Option<&Location> {
        self.location.as_deref()
    }
}

impl fmt::Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(location) = &self.location {
            write!(f, "line {}, column {}: ", location.line(), location.column())?;
        }
        write!(f, "{}; {}", self.cause, self.repair)
    }
}

impl std::error::Error for Refusal {}

/// A [`ReadError`] whose place is still a span. It is boxed to keep the parser's results small.
#[derive(Clone, Debug)]
pub(crate) struct Fault(Box<(ReadError, Option<Span>)>);

pub(crate) type Parsed<T = ()> = Result<T, Fault>;

impl Fault {
    #[cold]
    pub(crate) fn new(cause: impl Into<String>, repair: impl Into<String>) -> Self {
        let refusal = Refusal { cause: cause.into(), repair: repair.into(), location: None };
        Self(Box::new((ReadError::Refused(refusal), None)))
    }

    pub(crate) fn at(self, span: Span) -> Self {
        self.map_span(|_| Some(span))
    }

    pub(crate) fn map_span(mut self, map: impl FnOnce(Option<Span>) -> Option<Span>) -> Self {
        self.0.1 = map(self.0.1.take());
        self
    }

    pub(crate) fn locate(self, text: &str) -> ReadError {
        match *self.0 {
            (ReadError::Refused(refusal), Some(span)) => {
                let location = Some(Box::new(Location::new(text, span)));
                ReadError::Refused(Refusal { location, ..refusal })
            }
            (error, _) => error,
        }
    }
}

impl From<Stopped> for Fault {
    fn from(stopped: Stopped) -> Self {
        Self(Box::new((ReadError::Stopped(stopped), None)))
    }
}
