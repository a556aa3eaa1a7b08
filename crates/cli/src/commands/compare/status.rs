//! How a run ended.

use sigbasis::Reason;

/// How a run ended, in a word.
pub(super) fn status(run: &sigbasis_compare::Run) -> &'static str {
    match run.outcome().map_err(|stopped| stopped.reason()) {
        Ok(_) => "finished",
        Err(Reason::Timeout) => "timeout",
        Err(_) => "stopped",
    }
}
