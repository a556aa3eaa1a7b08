//! Timing whole processes.

use std::fs::{self, File};
use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::thread;
use std::time::{Duration, Instant};

use anyhow::{Context, Result};
use itertools::Itertools;
use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};

use super::question::{Question, digest};
use super::subject::Subject;
use crate::files::{create_folder, replace};
use crate::peers::Peer;

/// How often a process is asked whether it has ended.
const POLL: Duration = Duration::from_micros(500);

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(super) enum End {
    /// The digest is `None` if there was nothing to compare it with.
    Answered {
        time: Duration,
        digest: Option<String>,
    },
    OutOfTime,
    Failed(String),
}

impl End {
    pub(super) fn time(&self) -> Option<Duration> {
        if let Self::Answered { time, .. } = self { Some(*time) } else { None }
    }

    pub(super) fn digest(&self) -> Option<&str> {
        if let Self::Answered { digest, .. } = self { digest.as_deref() } else { None }
    }
}

pub(super) struct Runner {
    pub(super) singular: Peer,
    pub(super) sigbasis: Peer,
    pub(super) limit: Duration,
    pub(super) cache: Option<PathBuf>,
}

impl Runner {
    pub(super) fn sigbasis(
        &self,
        question: Question,
        subject: &Subject,
        limit: Duration,
        is_compared: bool,
    ) -> Result<End> {
        let mut command = Command::new(&self.sigbasis.path);
        command.args(question.arguments(subject)).arg(&subject.path);
        timed(command, limit, |output| is_compared.then(|| digest(output)).transpose())
    }

    pub(super) fn singular(&self, question: Question, subject: &Subject) -> Result<End> {
        let scripts = question.scripts(subject);
        let key = format!("{} {:?} {}", self.singular.version, self.limit, scripts.concat());
        let name = format!("{:02x}.json", Sha256::digest(key).iter().format(""));
        let kept = self.cache.as_ref().map(|folder| folder.join(name));
        if let Some(text) = kept.as_ref().and_then(|path| fs::read_to_string(path).ok()) {
            return Ok(serde_json::from_str(&text)?);
        }
        let mut best = End::OutOfTime;
        for script in scripts {
            let file = tempfile::NamedTempFile::new()?;
            fs::write(&file, script)?;
            let mut command = Command::new(&self.singular.path);
            command.args(["--quiet", "--no-rc", "--no-tty", "--no-shell"]).arg(file.path());
            let read = |output: &str| digest(&question.system_file(subject, output)).map(Some);
            let end = timed(command, best.time().unwrap_or(self.limit), read)?;
            if end.time().is_some() || best == End::OutOfTime {
                best = end;
            }
        }
        if let Some((folder, path)) = self.cache.as_ref().zip(kept) {
            create_folder(folder)?;
            replace(&path, serde_json::to_string(&best)?)?;
        }
        Ok(best)
    }
}

/// Runs `command`, and takes the digest of its output by `read`.
fn timed(
    mut command: Command,
    limit: Duration,
    read: impl Fn(&str) -> Result<Option<String>>,
) -> Result<End> {
    let folder = tempfile::tempdir()?;
    let [output, errors] = ["output", "errors"].map(|name| folder.path().join(name));
    command.stdin(Stdio::null()).stdout(File::create(&output)?).stderr(File::create(&errors)?);
    let start = Instant::now();
    let mut child = command.spawn().with_context(|| format!("cannot run {command:?}"))?;
    let status = loop {
        if let Some(status) = child.try_wait()? {
            break status;
        } else if start.elapsed() > limit {
            child.kill()?;
            child.wait()?;
            return Ok(End::OutOfTime);
        }
        thread::sleep(POLL);
    };
    let time = start.elapsed();
    if !status.success() {
        return Ok(End::Failed(format!("{status}: {}", fs::read_to_string(errors)?.trim())));
    }
    Ok(match read(&fs::read_to_string(output)?) {
        Ok(digest) => End::Answered { time, digest },
        Err(error) => End::Failed(format!("its output cannot be read: {error}")),
    })
}
