//! The subcommands, one in each file.

mod compare;
mod completions;
mod gb;
mod system;

use crate::failure::Failure;
use crate::session::Session;

#[derive(clap::Subcommand)]
pub(crate) enum Command {
    Gb(gb::Gb),
    System(system::Catalogue),
    Compare(compare::Compare),
    Completions(completions::Completions),
}

impl Command {
    pub(crate) fn as_run(&self) -> &dyn Run {
        match self {
            Self::Gb(command) => command,
            Self::System(command) => command,
            Self::Compare(command) => command,
            Self::Completions(command) => command,
        }
    }
}

/// How a command ended, as its exit status.
#[derive(Clone, Copy)]
pub(crate) enum Answer {
    Done = 0,
    #[allow(dead_code)]
    No = 1,
}

pub(crate) trait Run {
    fn run(&self, session: &Session) -> Result<Answer, Failure>;

    /// Whether it prints a table of runs. It then takes `--format csv`, and applies `--timeout` to
    /// each run by itself.
    fn is_table_of_runs(&self) -> bool {
        false
    }
}
