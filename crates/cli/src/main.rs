//! The `sigbasis` command.

mod commands;
mod destination;
mod failure;
mod flags;
mod input;
mod invocation;
mod messages;
mod msolve;
mod run;
mod signals;
mod storing;
mod stream;
mod values;
mod watchdog;

use std::process::ExitCode;

use clap::Parser;

use commands::Command;
use failure::Failure;
use flags::Shared;
use invocation::Invocation;
use run::Answer;

const EXAMPLES: &str = "\
A system file has the variables, the field (0, a prime, Q(a) and so on), then the polynomials:
  x, y
  32003
  x^2 + y^2 - 1,
  x*y - 2

Examples:
  sigbasis gb circle.ms                          the reduced Gröbner basis
  sigbasis gb circle.ms --order lex -o basis.ms  in another order, to a file
  sigbasis solve circle.ms                       the solutions
  sigbasis system katsura-10 | sigbasis gb -     the basis of a benchmark system

Exit status: 0 done, 1 the answer is no, 2 bad input or usage, 3 stopped by a limit.";

/// Fast, exact Gröbner bases over finite fields, the rationals and parameters.
#[derive(Parser)]
#[command(name = "sigbasis", version, after_help = EXAMPLES)]
struct Cli {
    #[command(subcommand)]
    command: Command,
    #[command(flatten)]
    shared: Shared,
}

fn main() -> ExitCode {
    sigbasis_control::grow_heap_by_huge_pages();
    let answer = msolve::run_if_asked().unwrap_or_else(run_command);
    watchdog::disarm();
    ExitCode::from(answer.map_or_else(|failure| failure.report(), |answer| answer as u8))
}

fn run_command() -> Result<Answer, Failure> {
    let Cli { command, shared } = Cli::parse();
    let command = command.as_run();
    command.run(&Invocation::start(shared, command.is_table_of_runs())?)
}
