//! The project's own tasks, run as `cargo xtask TASK`. Each is a module with an `Args` and a `run`.

mod arguments;
mod bench;
mod canvas;
mod corpus;
mod crosscheck;
mod files;
mod fuzz;
mod known;
mod machine;
mod peers;
mod reproduce;
mod table;

use std::process::ExitCode;

use clap::Parser;

/// These two are the launcher's, which answers them before this program is built.
const OTHER_TASKS: &str = "\
`cargo xtask test` runs every test, in Rust and in Python. `cargo xtask lint` runs ruff and mypy.";

/// The project's own tasks.
#[derive(Parser)]
#[command(bin_name = "cargo xtask", after_help = OTHER_TASKS)]
enum Task {
    /// Repeats the paper's experiment, and judges it against the printed figures.
    Reproduce(reproduce::Args),
    /// Times sigbasis beside msolve, grobx or Singular, and checks that they agree.
    Bench(bench::Args),
    /// Races Singular on a folder of systems, compares the answers, and lists the losses.
    Corpus(corpus::Args),
    /// Compares every command with Singular and msolve, on random systems.
    Crosscheck(crosscheck::Args),
    /// Feeds the reader mutated texts, looking for a panic, a hang or a misreading.
    Fuzz(fuzz::Args),
    /// Shows where msolve, grobx and Singular are found, or how to install them.
    Peers(peers::Peers),
}

fn main() -> ExitCode {
    let outcome = match Task::parse() {
        Task::Reproduce(args) => reproduce::run(&args),
        Task::Bench(args) => bench::run(&args),
        Task::Corpus(args) => corpus::run(&args),
        Task::Crosscheck(args) => crosscheck::run(&args),
        Task::Fuzz(args) => fuzz::run(&args),
        Task::Peers(peers) => peers::run(&peers),
    };
    outcome
        .inspect_err(|error| eprintln!("error: {error:#}"))
        .map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}
