//! Signals, and memory that runs out: what the process says, and what it leaves behind.

use std::fs::{self, File};
use std::io::{Read, Write};
use std::os::unix::process::ExitStatusExt;
use std::process::{Child, Stdio};

use crate::{BASIS, Folder, Ran, SYSTEM};

/// Starts a script that reads `pipe`, and returns once it has opened it.
fn start_reading(folder: &Folder, script: &str) -> (Child, File) {
    folder.output("mkfifo pipe");
    let child = folder.shell(script).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    (child, File::create(folder.path("pipe")).unwrap())
}

#[test]
fn an_ignored_signal_stays_ignored() {
    let folder = Folder::new();
    let (child, mut pipe) = start_reading(&folder, "trap '' INT HUP; exec sigbasis gb pipe");
    folder.output(&format!("kill -INT {0}; kill -HUP {0}", child.id()));
    pipe.write_all(SYSTEM.as_bytes()).unwrap();
    drop(pipe);
    assert_eq!(Ran::from(child.wait_with_output().unwrap()).out, BASIS);
}

#[test]
#[cfg(target_os = "linux")]
fn ctrl_c_at_a_terminal_is_died_of() {
    use rustix::pty::{self, OpenptFlags};

    let mut keyboard = File::from(pty::openpt(OpenptFlags::RDWR | OpenptFlags::NOCTTY).unwrap());
    pty::unlockpt(&keyboard).unwrap();
    let terminal = pty::ptsname(&keyboard, []).unwrap().into_string().unwrap();
    let folder = Folder::new();
    let script = format!("exec setsid --ctty sigbasis gb pipe < {terminal}");
    let (child, _pipe) = start_reading(&folder, &script);
    keyboard.write_all(b"\x03").unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!(output.status.signal(), Some(libc::SIGINT));
    assert!(Ran::from(output).err.contains("cancelled while reading the input"));
}

#[test]
fn termination_and_hangup_remove_the_temporary_file() {
    for signal in [libc::SIGTERM, libc::SIGHUP] {
        let folder = Folder::new();
        let is_writing = || {
            let mut entries = fs::read_dir(folder.path("")).unwrap().flatten();
            entries.any(|entry| entry.metadata().is_ok_and(|file| file.len() > SYSTEM.len() as u64))
        };
        let mut command = folder.shell("exec sigbasis system random-90 -o a.ms");
        let mut child = command.stderr(Stdio::null()).spawn().unwrap();
        while !is_writing() && child.try_wait().unwrap().is_none() {
            std::thread::yield_now();
        }
        let process = rustix::process::Pid::from_child(&child);
        let named = rustix::process::Signal::from_named_raw(signal).unwrap();
        let _ = rustix::process::kill_process(process, named);
        // On a busy machine the command may have ended first.
        let status = child.wait().unwrap();
        assert!(status.signal() == Some(signal) || status.success(), "{status}");
        assert_eq!(folder.output("ls -A"), "a.ms\n");
    }
}

#[test]
#[cfg(target_os = "linux")]
fn output_that_is_cut_short_is_marked_even_in_a_full_pipe() {
    for redirection in ["-o pipe", "> pipe"] {
        let folder = Folder::new();
        folder.output("mkfifo pipe");
        let mut command = folder.shell(&format!("exec sigbasis system random-40 {redirection}"));
        let mut child = command.stderr(Stdio::null()).spawn().unwrap();
        let mut pipe = File::open(folder.path("pipe")).unwrap();
        pipe.read_exact(&mut [0]).unwrap();
        folder.output(&format!("kill -INT {}", child.id()));
        assert_eq!(child.wait().unwrap().code(), Some(130));
        assert!(std::io::read_to_string(pipe).unwrap().ends_with("\n!! incomplete\n"));
    }
}

#[test]
#[cfg(target_os = "linux")]
fn running_out_of_memory_is_a_limit_like_the_others() {
    let folder = Folder::new();
    let script = "sigbasis system cyclic-14 | (ulimit -d 40000; sigbasis gb - -o a.ms --threads 2)";
    folder.run(script).assert_fails(3, "memory ran out while");
    assert_eq!(folder.output("ls -A; cat a.ms"), format!("a.ms\n{SYSTEM}"));
}
