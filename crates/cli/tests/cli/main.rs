//! Tests of the command, run through a shell as a user would.
#![cfg(unix)]

mod asked;
mod compare;
mod fields;
mod gb;
mod ideal;
mod inputs;
mod limits;
mod manual;
mod messages;
mod msolve;
mod output;
mod solve;
mod stopping;

use std::path::{Path, PathBuf};
use std::process::{Command, Output};
use std::sync::atomic::AtomicBool;
use std::sync::{Arc, Once};
use std::{env, fs};

use signal_hook::consts::{SIGHUP, SIGINT};
use tempfile::TempDir;

const BINARY: &str = env!("CARGO_BIN_EXE_sigbasis");

/// The content of `a.ms`, which every folder starts with, and its basis.
const SYSTEM: &str = "x,y\n7\nx^2 - y,\nx*y - 1\n";
const BASIS: &str = "x,y\n7\ny^2 + 6*x,\nx*y + 6,\nx^2 + 6*y\n";

/// A temporary folder to run commands in.
struct Folder(TempDir);

struct Ran {
    status: Option<i32>,
    out: String,
    err: String,
}

impl From<Output> for Ran {
    fn from(output: Output) -> Self {
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Self { status: output.status.code(), out: text(output.stdout), err: text(output.stderr) }
    }
}

impl Ran {
    #[track_caller]
    fn assert_fails(&self, status: i32, words: &str) {
        assert_eq!((self.status, self.out.as_str()), (Some(status), ""), "{}", self.err);
        assert!(self.err.contains(words), "no {words:?} in {}", self.err);
    }
}

impl Folder {
    fn new() -> Self {
        heed_signals();
        let folder = Self(TempDir::new().unwrap());
        fs::write(folder.path("a.ms"), SYSTEM).unwrap();
        folder
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn shell(&self, script: &str) -> Command {
        let search = format!(
            "{}:{}",
            Path::new(BINARY).parent().unwrap().display(),
            env::var("PATH").unwrap()
        );
        let mut command = Command::new("sh");
        command.args(["-c", script]).current_dir(&self.0).env("PATH", search);
        command
    }

    fn run(&self, script: &str) -> Ran {
        self.shell(script).output().unwrap().into()
    }

    /// What a script that must succeed prints.
    #[track_caller]
    fn output(&self, script: &str) -> String {
        let ran = self.run(script);
        assert_eq!(ran.status, Some(0), "{script}: {}", ran.err);
        ran.out
    }
}

/// The files with this extension in some folders, given relative to the crate.
fn files(folders: &[&str], extension: &str) -> Vec<PathBuf> {
    let list = |folder| fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join(folder)).unwrap();
    let paths = folders.iter().flat_map(list).map(|entry| entry.unwrap().path());
    let found =
        Vec::from_iter(paths.filter(|path| path.extension().is_some_and(|own| own == extension)));
    assert!(!found.is_empty(), "no .{extension} file in {folders:?}");
    found
}

/// Tests that run in the background ignore some signals, and so would every command that they start.
/// A signal that has a handler is reset for the command instead.
fn heed_signals() {
    static ONCE: Once = Once::new();
    ONCE.call_once(|| {
        for signal in [SIGINT, SIGHUP] {
            let always = Arc::new(AtomicBool::new(true));
            signal_hook::flag::register_conditional_default(signal, always).unwrap();
        }
    });
}
