//! Running other programs.

use std::env;
use std::error::Error;
use std::process::Command;

pub(crate) type Outcome<T = ()> = Result<T, Box<dyn Error + Send + Sync>>;

pub(crate) fn cargo() -> Command {
    let mut cargo = Command::new(env::var_os("CARGO").unwrap_or_else(|| "cargo".into()));
    // A module for Python's stable ABI is the same for every interpreter, so PyO3 need not find one.
    cargo.env("PYO3_NO_PYTHON", "1");
    cargo
}

pub(crate) fn run(command: &mut Command) -> Outcome {
    let words = std::iter::once(command.get_program()).chain(command.get_args());
    let line = Vec::from_iter(words.map(|word| word.to_string_lossy())).join(" ");
    match command.status() {
        Ok(status) if status.success() => Ok(()),
        Ok(status) => Err(format!("error: `{line}` failed with {status}").into()),
        Err(error) => Err(format!("error: cannot run `{line}`: {error}").into()),
    }
}
