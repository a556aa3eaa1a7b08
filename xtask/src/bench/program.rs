//! The command lines of the programs that are timed.

use std::path::Path;
use std::process::Command;
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use itertools::Itertools;
use sigbasis::Kernel;

use super::answer::Answer;
use super::inputs::{Header, Input, Source};
use super::results::{Role, Status};
use crate::files::replace;
use crate::known::Variant;
use crate::peers::Peer;

/// The files of a run, in its working folder.
pub(super) const INPUT: &str = "input.ms";
pub(super) const OUTPUT: &str = "output";
/// Where a program may put its own measure of its time.
pub(super) const SECONDS: &str = "seconds";
const SCRIPT: &str = "script.sing";

/// A run that needs a time limit could fill the memory before it is reached.
const MEMORY_LIMIT: &str = "--max-memory=8G";

/// The exit statuses with which sigbasis refuses an input, and reports a limit.
const REFUSED: i32 = 2;
const STOPPED: i32 = 3;

pub(super) struct Program {
    pub(super) name: String,
    pub(super) role: Role,
    pub(super) peer: Peer,
    pub(super) invocation: Invocation,
    pub(super) answer: Answer,
}

pub(super) enum Invocation {
    /// With these arguments.
    Msolve(&'static str),
    Grobx,
    Sba,
    Sigbasis {
        words: String,
        kernel: Kernel,
        timeout: Option<Duration>,
    },
}

impl Program {
    /// The command that reads `INPUT` and writes `OUTPUT` in `folder`, unless the program is known
    /// not to take the field.
    pub(super) fn command(&self, folder: &Path, header: &Header) -> Result<Option<Command>> {
        let fits = |bits: u32| header.characteristic.is_some_and(|it| u128::from(it) >> bits == 0);
        let mut command = Command::new(&self.peer.path);
        command.current_dir(folder);
        match &self.invocation {
            Invocation::Msolve(_) | Invocation::Sba if !fits(31) => return Ok(None),
            Invocation::Grobx if !fits(64) => return Ok(None),
            Invocation::Msolve(words) => {
                let algebra = if fits(16) { "2" } else { "44" };
                command.args(words.split_whitespace());
                command.args(["-l", algebra, "-t", "1", "-f", INPUT, "-o", OUTPUT]);
            }
            Invocation::Grobx => {
                command.args(["-c", include_str!("grobx.py"), INPUT, OUTPUT, SECONDS]);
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
        Ok(Some(command))
    }

    pub(super) fn is_peer(&self) -> bool {
        !matches!(self.invocation, Invocation::Sigbasis { .. })
    }

    /// What it means that the program ended with this exit status and no answer.
    pub(super) fn status_of(&self, code: Option<i32>) -> Status {
        match code {
            Some(STOPPED) if !self.is_peer() => Status::Stopped,
            Some(REFUSED) if self.role == Role::OtherBuild => Status::Unsupported,
            _ => Status::Failed,
        }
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
            Source::Catalogue { system, variant, characteristic } => {
                let mut command = Command::new(&self.0.path);
                command.current_dir(folder).args(["system", system, "-o", INPUT]);
                command.arg(format!("--characteristic={characteristic}"));
                command.args((*variant == Variant::Homogeneous).then_some("--homogeneous"));
                ensure!(command.status()?.success(), "cannot generate {system}");
            }
        }
        Ok(())
    }
}
