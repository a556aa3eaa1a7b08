use std::fmt;

use crate::location::Location;

/// Something that the reader assumed or skipped, and that a user should be told.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Remark {
    message: String,
    location: Option<Location>,
    is_warning: bool,
}

impl Remark {
    pub(crate) fn note(message: impl Into<String>) -> Self {
        Self { message: message.into(), location: None, is_warning: false }
    }

    pub(crate) fn warning(message: impl Into<String>, location: Location) -> Self {
        Self { message: message.into(), location: Some(location), is_warning: true }
    }

    /// Whether the text may not say what its author meant. Other remarks only inform.
    pub fn is_warning(&self) -> bool {
        self.is_warning
    }

    /// The text that it is about.
    pub fn location(&self) -> Option<&Location> {
        self.location.as_ref()
    }
}

impl fmt::Display for Remark {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}
