//! The subcommands, one in each file.

mod check;
mod compare;
mod completions;
mod eliminate;
mod gb;
mod info;
mod reduce;
mod solve;
mod system;
mod syzygies;

use crate::failure::Failure;
use crate::invocation::Invocation;

#[derive(clap::Subcommand)]
pub(crate) enum Command {
    Gb(gb::Gb),
    Reduce(reduce::Reduce),
    Eliminate(eliminate::Eliminate),
    Info(info::Info),
    Solve(solve::Solve),
    Syzygies(syzygies::Syzygies),
    Check(check::Check),
    System(system::Catalogue),
    Compare(compare::Compare),
    Completions(completions::Completions),
}

impl Command {
    pub(crate) fn as_run(&self) -> &dyn Run {
        match self {
            Self::Gb(command) => command,
            Self::Reduce(command) => command,
            Self::Eliminate(command) => command,
            Self::Info(command) => command,
            Self::Solve(command) => command,
            Self::Syzygies(command) => command,
            Self::Check(command) => command,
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
