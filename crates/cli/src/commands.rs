//! The subcommands, one in each file.

mod check;
mod compare;
mod completions;
mod eliminate;
mod gb;
mod info;
mod reduce;
mod saturate;
mod solve;
mod system;
mod syzygies;

use crate::msolve::Msolve;
use crate::run::Run;

#[derive(clap::Subcommand)]
pub(crate) enum Command {
    Gb(gb::Gb),
    Reduce(reduce::Reduce),
    Eliminate(eliminate::Eliminate),
    Saturate(saturate::Saturate),
    Info(info::Info),
    Solve(solve::Solve),
    Syzygies(syzygies::Syzygies),
    Check(check::Check),
    System(system::Catalogue),
    Compare(compare::Compare),
    Msolve(Msolve),
    Completions(completions::Completions),
}

impl Command {
    pub(crate) fn as_run(&self) -> &dyn Run {
        match self {
            Self::Gb(command) => command,
            Self::Reduce(command) => command,
            Self::Eliminate(command) => command,
            Self::Saturate(command) => command,
            Self::Info(command) => command,
            Self::Solve(command) => command,
            Self::Syzygies(command) => command,
            Self::Check(command) => command,
            Self::System(command) => command,
            Self::Compare(command) => command,
            Self::Msolve(command) => command,
            Self::Completions(command) => command,
        }
    }
}
