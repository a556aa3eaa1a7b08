//! Running other programs.

use std::error::Error;
use std::process::{Command, ExitStatus, Stdio};
use std::{env, io};

pub(crate) type Outcome<T = ()> = Result<T, Box<dyn Error + Send + Sync>>;

pub(crate) fn cargo() -> Command {
    let mut cargo = Command::new(env::var_os("CARGO").unwrap_or_else(|| "cargo".into()));
    // A module for Python's stable ABI is the same for every interpreter, so PyO3 need not find one.
    cargo.env("PYO3_NO_PYTHON", "1");
    cargo
}

pub(crate) fn run(command: &mut Command) -> Outcome {
    let status = command.status();
    judge(command, status)
}

/// As [`run`], but returns the standard output, so that it does not mix with another program's.
pub(crate) fn run_held_back(command: &mut Command) -> (String, Outcome) {
    let output = command.stderr(Stdio::inherit()).output();
    let printed = output.as_ref().map_or(&[][..], |output| &output.stdout);
    let printed = String::from_utf8_lossy(printed).into_owned();
    (printed, judge(command, output.map(|output| output.status)))
}

fn judge(command: &Command, status: io::Result<ExitStatus>) -> Outcome {
    let words = std::iter::once(command.get_program()).chain(command.get_args());
    let line = Vec::from_iter(words.map(|word| word.to_string_lossy())).join(" ");
    match status {
        Ok(status) if status.success() => Ok(()),
        Ok(status) => Err(format!("error: `{line}` failed with {status}").into()),
        Err(error) => Err(format!("error: cannot run `{line}`: {error}").into()),
    }
}
