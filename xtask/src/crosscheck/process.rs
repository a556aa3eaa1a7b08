//! A child process that is read under a time limit.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{Receiver, RecvTimeoutError, channel};
use std::time::{Duration, Instant};

use anyhow::{Context, Result};

/// It is killed when dropped.
pub(super) struct Process {
    child: Child,
    /// Standard output and standard error together.
    lines: Receiver<String>,
}

/// What a process that ran to its end left behind.
pub(super) struct Finished {
    /// `None` after a signal.
    pub(super) code: Option<i32>,
    pub(super) output: String,
}

impl Process {
    pub(super) fn start(mut command: Command) -> Result<Self> {
        let (reader, writer) = std::io::pipe()?;
        command.stdin(Stdio::piped()).stdout(writer.try_clone()?).stderr(writer);
        let child = command.spawn().with_context(|| format!("cannot run {command:?}"))?;
        let (sender, lines) = channel();
        std::thread::spawn(move || {
            BufReader::new(reader)
                .lines()
                .map_while(Result::ok)
                .try_for_each(|line| sender.send(line))
        });
        Ok(Self { child, lines })
    }

    /// Runs `command` to its end. `None` if that takes longer than `limit`.
    pub(super) fn run(command: Command, limit: Duration) -> Result<Option<Finished>> {
        let mut process = Self::start(command)?;
        let Some(output) = process.read(None, limit) else { return Ok(None) };
        Ok(Some(Finished { code: process.child.wait()?.code(), output }))
    }

    pub(super) fn send(&mut self, text: &str) -> Result<()> {
        Ok(self.child.stdin.as_mut().context("the input is closed")?.write_all(text.as_bytes())?)
    }

    /// The output up to the line `last`, or to its end. `None` if that takes longer than `limit`.
    pub(super) fn read(&self, last: Option<&str>, limit: Duration) -> Option<String> {
        let start = Instant::now();
        let mut lines = Vec::new();
        loop {
            match self.lines.recv_timeout(limit.saturating_sub(start.elapsed())) {
                Ok(line) if Some(line.as_str()) != last => lines.push(line),
                Ok(_) | Err(RecvTimeoutError::Disconnected) => return Some(lines.join("\n")),
                Err(RecvTimeoutError::Timeout) => return None,
            }
        }
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        // Both fail only if the process is gone already.
        self.child.kill().ok();
        self.child.wait().ok();
    }
}
