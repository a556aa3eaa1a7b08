/// Why the checks of a case ended early.
pub(super) enum Halt {
    /// A peer ran out of time, or cannot answer such a question.
    PeerGaveUp,
    Failed(anyhow::Error),
}

impl From<anyhow::Error> for Halt {
    fn from(error: anyhow::Error) -> Self {
        Self::Failed(error)
    }
}
