use std::time::Duration;

use crate::peers::Peer;

/// The programs under comparison, and their time limits.
pub(super) struct Programs {
    pub(super) sigbasis: Peer,
    pub(super) singular: Peer,
    pub(super) msolve: Peer,
    /// How long a peer may take over one question.
    pub(super) limit: Duration,
    /// How long sigbasis may.
    pub(super) patience: Duration,
}
