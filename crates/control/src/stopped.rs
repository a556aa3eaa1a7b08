use crate::Progress;

/// Why a computation stopped early.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Reason {
    /// Its [`Cancellation`](crate::Cancellation) was used.
    #[error("cancelled")]
    Cancelled,
    /// It ran out of time.
    #[error("the time limit was reached")]
    Timeout,
    /// The process outgrew the memory limit.
    #[error("the memory limit was reached")]
    Memory,
    /// It needed a monomial whose degree is too large to store.
    #[error("a degree grew past the limit of 2^31 - 1")]
    Degree,
    /// The system refused it more memory.
    #[error("memory ran out")]
    OutOfMemory,
    /// There is a time limit, and the platform has no clock.
    #[error("the time limit found no clock to go by")]
    NoClock,
    /// There is a memory limit, and the system does not say how much memory the process holds.
    #[error("the memory in use could not be read for the memory limit")]
    MemoryUnreadable,
    /// A child control spent its budget of work. It is no part of the promise.
    #[doc(hidden)]
    #[error("the budget of work was spent")]
    Budget,
}

/// A computation stopped before it had an answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{reason} while {progress}")]
pub struct Stopped {
    pub(crate) reason: Reason,
    pub(crate) progress: Progress,
}

impl Stopped {
    /// Why it stopped.
    pub fn reason(&self) -> Reason {
        self.reason
    }

    /// How far it had got.
    pub fn progress(&self) -> Progress {
        self.progress
    }
}
