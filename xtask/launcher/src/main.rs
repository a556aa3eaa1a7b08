//! What `cargo xtask` starts.
//!
//! The other tasks need the whole library built with optimisation, which takes minutes. `test` and
//! `lint` do not, so they live here, in a program with no dependencies.

mod python;
mod shell;

use std::ffi::OsString;
use std::process::ExitCode;
use std::thread;

use python::Environment;
use shell::{Outcome, cargo, run, run_held_back};

/// Every step selects the same packages and features, so that all share one build.
const WORKSPACE: [&str; 3] = ["--workspace", "--features", "sigbasis-python/extension"];

const USAGE: &str = "\
cargo xtask test           runs the Rust tests and the Python tests
cargo xtask test rust ..   only the first; further arguments go to cargo test
cargo xtask test python .. only the second; further arguments go to pytest
cargo xtask lint           runs ruff on all Python, and mypy on the package

The Python that makes the virtual environment is $PYTHON, or else python3.";

fn main() -> ExitCode {
    let arguments = Vec::from_iter(std::env::args_os().skip(1));
    let outcome = match arguments.as_slice() {
        [task, rest @ ..] if task == "test" => test(rest),
        [task] if task == "lint" => Environment::prepare().and_then(|python| python.lint()),
        [task, ..] if task == "lint" => Err(USAGE.into()),
        _ => return other_task(&arguments),
    };
    outcome
        .inspect_err(|error| eprintln!("{error}"))
        .map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}

fn test(arguments: &[OsString]) -> Outcome {
    let test_rust = |arguments| run(cargo().arg("test").args(WORKSPACE).args(arguments));
    match arguments {
        [] => {
            let python = build_beside_python("--tests")?;
            let mut pytest = python.pytest()?;
            // The Python tests keep only one core busy, so they run beside the others.
            let beside = thread::spawn(move || run_held_back(&mut pytest));
            let rust = test_rust(arguments);
            let (printed, python) = beside.join().map_err(|_| "the Python tests did not end")?;
            print!("{printed}");
            rust.and(python)
        }
        [part, rest @ ..] if part == "rust" => test_rust(rest),
        [part, rest @ ..] if part == "python" => {
            run(build_beside_python("--examples")?.pytest()?.args(rest))
        }
        _ => Err(USAGE.into()),
    }
}

/// Builds the native module and these other targets, while the Python packages are fetched.
///
/// Tests and examples both bring in the features of dev-dependencies, as `cargo test` does.
fn build_beside_python(targets: &str) -> Outcome<Environment> {
    let python = thread::spawn(Environment::prepare);
    let built = run(cargo().args(["build", "--lib", targets]).args(WORKSPACE));
    let python = python.join().map_err(|_| "the virtual environment was not made")?;
    built.and(python)
}

fn other_task(arguments: &[OsString]) -> ExitCode {
    let task = ["run", "--release", "--quiet", "--package", "xtask", "--"];
    match cargo().args(task).args(arguments).status() {
        Ok(status) => status.code().map_or(ExitCode::FAILURE, |code| ExitCode::from(code as u8)),
        Err(error) => {
            eprintln!("cannot run cargo: {error}");
            ExitCode::FAILURE
        }
    }
}
