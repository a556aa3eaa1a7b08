//! `--timeout`, `--max-memory` and Ctrl-C, at each stage of the work.

use std::fs::File;
use std::process::Stdio;

use crate::{Folder, Ran, SYSTEM};

/// No engine finishes this.
const ENDLESS: &str = "sigbasis system cyclic-14 | sigbasis gb - -o a.ms";

#[test]
fn a_limit_stops_the_computation_and_leaves_the_old_file() {
    let folder = Folder::new();
    folder.run(&format!("{ENDLESS} --timeout 0.3")).assert_fails(3, "time limit was reached while");
    folder.run(&format!("{ENDLESS} --max-memory 30M")).assert_fails(3, "memory limit");
    assert_eq!(folder.output("ls -A; cat a.ms"), format!("a.ms\n{SYSTEM}"));
}

#[test]
fn a_timeout_stops_a_read_that_never_ends() {
    let ran = Folder::new().run("mkfifo pipe; sigbasis gb pipe --timeout 0.2");
    ran.assert_fails(3, "time limit");
}

#[test]
fn a_timeout_stops_a_write_that_nobody_reads() {
    let folder = Folder::new();
    let mut command = folder.shell("exec sigbasis system random-40 --timeout 0.3");
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
    assert_eq!(child.wait().unwrap().code(), Some(3));
}

#[test]
fn ctrl_c_says_how_far_the_work_got() {
    let folder = Folder::new();
    folder.output("mkfifo pipe");
    let child = folder.shell("exec sigbasis gb pipe").stderr(Stdio::piped()).spawn().unwrap();
    // This returns once the command has opened its end.
    let _pipe = File::create(folder.path("pipe")).unwrap();
    folder.output(&format!("kill -INT {}", child.id()));
    Ran::from(child.wait_with_output().unwrap())
        .assert_fails(130, "cancelled while reading the input");
}
