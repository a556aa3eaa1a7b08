//! Why a command gave no answer, and the exit status that says so.

use std::fmt::Display;

use sigbasis::{Error, Reason, ideal, poly};

use crate::messages::{Level, Message};

const BAD_INPUT: u8 = 2;
pub(crate) const LIMIT: u8 = 3;
/// What a shell reports for a process that Ctrl-C ended.
const INTERRUPTED: u8 = 130;

pub(crate) struct Failure {
    message: Box<Message>,
    status: u8,
}

impl Failure {
    /// Bad input or usage.
    pub(crate) fn usage(text: impl Display) -> Self {
        Self::from_message(Message::new(Level::Error, text))
    }

    pub(crate) fn from_message(message: Message) -> Self {
        Self { message: Box::new(message), status: BAD_INPUT }
    }

    pub(crate) fn status(&self) -> u8 {
        self.status
    }

    /// Prints it, and returns the exit status.
    pub(crate) fn report(&self) -> u8 {
        self.message.print();
        self.status
    }
}

impl<E: Into<Error>> From<E> for Failure {
    fn from(error: E) -> Self {
        let error = error.into();
        let status = match &error {
            Error::Stopped(stopped) if stopped.reason() == Reason::Cancelled => INTERRUPTED,
            Error::Stopped(_) | Error::Polynomial(poly::Error::Degree(_)) => LIMIT,
            Error::Refused(ideal::Error::TooManySolutions { .. }) => LIMIT,
            _ => BAD_INPUT,
        };
        Self { status, ..Self::usage(error) }
    }
}
