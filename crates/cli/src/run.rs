//! What every subcommand implements.

use crate::failure::Failure;
use crate::invocation::Invocation;

/// How a command ended, as its exit status.
#[derive(Clone, Copy)]
pub(crate) enum Answer {
    Done = 0,
    No = 1,
}

pub(crate) trait Run {
    fn run(&self, invocation: &Invocation) -> Result<Answer, Failure>;

    /// Whether it prints a table of runs. It then takes `--format csv`, and applies `--timeout` to
    /// each run by itself.
    fn is_table_of_runs(&self) -> bool {
        false
    }
}
