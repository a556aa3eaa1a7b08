//! The command lines of the programs that are timed.

use std::path::Path;
use std::process::Command;
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use itertools::Itertools;
use sigbasis::Kernel;

use super::answer::Answer;
use super::inputs::{Input, Source};
use crate::files::replace;
use crate::known::Variant;
use crate::peers::Peer;

/// The files of a run, in its working folder.
pub(super) const INPUT: &str = "input.ms";
pub(super) const OUTPUT: &str = "output";
const SCRIPT: &str = "script.sing";

/// A run that needs a time limit could fill the memory before it is reached.
const MEMORY_LIMIT: &str = "--max-memory=8G";

/// The exit status with which sigbasis reports a limit.
const STOPPED: i32 = 3;

pub(super) struct Program {
    pub(super) name: String,
    pub(super) peer: Peer,
    pub(super) invocation: Invocation,
    pub(super) answer: Answer,
}

pub(super) enum Invocation {
    /// With this value of `-g`.
    Msolve(&'static str),
    Sba,
    Sigbasis {
        words: String,
        kernel: Kernel,
        timeout: Option<Duration>,
    },
}

impl Program {
    /// The command that reads `INPUT` and writes `OUTPUT` in `folder`.
    pub(super) fn command(&self, folder: &Path, characteristic: u64) -> Result<Command> {
        let mut command = Command::new(&self.peer.path);
        command.current_dir(folder);
        match &self.invocation {
            Invocation::Msolve(basis) => {
                let algebra = if characteristic >> 16 == 0 { "2" } else { "44" };
                command.args(["-g", basis, "-l", algebra, "-t", "1", "-f", INPUT, "-o", OUTPUT]);
            }
            Invocation::Sba => {
                let system = std::fs::read_to_string(folder.join(INPUT))?;
                replace(&folder.join(SCRIPT), sba_script(&system)?)?;
                command.args(["--quiet", "--no-rc", "--no-tty", SCRIPT]);
            }
            Invocation::Sigbasis { words, kernel, timeout } => {
                command.args(words.split_whitespace()).args([INPUT, "-o", OUTPUT]);
                if let Some(limit) = timeout {
                    command.arg(format!("--timeout={}", limit.as_secs_f64())).arg(MEMORY_LIMIT);
                }
                command.env("SIGBASIS_KERNEL", kernel.to_string());
            }
        }
        Ok(command)
    }

    pub(super) fn reports_a_limit(&self, status: Option<i32>) -> bool {
        matches!(self.invocation, Invocation::Sigbasis { .. }) && status == Some(STOPPED)
    }

    /// Such as "sigbasis 0.1.0 (avx2 kernel)".
    pub(super) fn version(&self) -> String {
        match self.invocation {
            Invocation::Sigbasis { kernel, .. } => {
                format!("{} ({kernel} kernel)", self.peer.version)
            }
            _ => self.peer.version.clone(),
        }
    }
}

fn sba_script(system: &str) -> Result<String> {
    let parts = system.splitn(3, '\n').collect_tuple();
    let (variables, characteristic, polynomials) = parts.context("the system has no polynomial")?;
    // 35 makes the terms monic, and drops zeros and multiples of other terms.
    Ok(format!(
        "ring bench_ring = {characteristic}, ({variables}), dp; short = 0;\n\
         ideal bench_ideal = {polynomials};\n\
         write(\":w {OUTPUT}\", simplify(lead(sba(bench_ideal, 0, 1)), 35));\n\
         quit;\n"
    ))
}

/// The project's own command.
pub(super) struct Sigbasis(pub(super) Peer);

impl Sigbasis {
    /// The program at `path`, or else a fresh release build.
    pub(super) fn locate(path: Option<&Path>) -> Result<Self> {
        Peer::sigbasis(path).map(Self)
    }

    /// Puts the system in `folder` as `INPUT`.
    pub(super) fn prepare(&self, input: &Input, folder: &Path) -> Result<()> {
        match &input.source {
            Source::File(path) => drop(std::fs::copy(path, folder.join(INPUT))?),
            Source::Catalogue { system, variant } => {
                let mut command = Command::new(&self.0.path);
                command.current_dir(folder).args(["system", system, "-o", INPUT]);
                command.arg(format!("--characteristic={}", input.characteristic));
                command.args((*variant == Variant::Homogeneous).then_some("--homogeneous"));
                ensure!(command.status()?.success(), "cannot generate {system}");
            }
        }
        Ok(())
    }
}
