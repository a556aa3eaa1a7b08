//! Ends the process at a limit or at Ctrl-C, wherever the work happens to be.
//!
//! The library polls its `Control` too, but cannot inside a read, a write or one operation on huge
//! integers, and then takes time to free its memory.

use std::fs;
use std::io::{self, Write};
use std::path::PathBuf;
use std::sync::{Mutex, MutexGuard, PoisonError, mpsc};
use std::thread;
use std::time::Duration;

use sigbasis::{Control, Reason, Stopped};

use crate::failure::Failure;

const POLL_PERIOD: Duration = Duration::from_millis(5);

/// Follows a result that was cut short. No reader of systems or of JSON accepts it.
const CUT_MARK: &[u8] = b"\n!! incomplete\n";

/// What the process would leave half done if it ended now.
pub(crate) enum Unfinished {
    Nothing,
    StandardOutput,
    TemporaryFile(PathBuf),
}

struct State {
    is_armed: bool,
    unfinished: Unfinished,
}

static STATE: Mutex<State> = Mutex::new(State { is_armed: true, unfinished: Unfinished::Nothing });

fn state() -> MutexGuard<'static, State> {
    STATE.lock().unwrap_or_else(PoisonError::into_inner)
}

/// If a thread cannot be had, the library's own checks and the default action of Ctrl-C remain.
pub(crate) fn start(control: &Control, has_limits: bool) {
    let interrupted = control.clone();
    let _ = ctrlc::set_handler(move || halt(interrupted.stop(Reason::Cancelled)));
    if has_limits {
        let control = control.clone();
        let _ = thread::Builder::new().spawn(move || {
            loop {
                thread::sleep(POLL_PERIOD);
                control.check().unwrap_or_else(halt);
            }
        });
    }
}

/// Starts something, and records what it leaves unfinished, with no halt between the two.
pub(crate) fn begin<T>(start: impl FnOnce() -> io::Result<(T, Unfinished)>) -> io::Result<T> {
    let mut state = state();
    let (started, unfinished) = start()?;
    state.unfinished = unfinished;
    Ok(started)
}

/// Lets the process end by itself, once its outcome is settled.
pub(crate) fn disarm() {
    state().is_armed = false;
}

/// Reports the stop and exits, unless the watchdog is disarmed.
pub(crate) fn halt(stopped: Stopped) {
    let state = state();
    if !state.is_armed {
        return;
    }
    match &state.unfinished {
        Unfinished::Nothing => {}
        Unfinished::StandardOutput => mark_as_cut(),
        Unfinished::TemporaryFile(path) => drop(fs::remove_file(path)),
    }
    std::process::exit(Failure::from(stopped).report().into());
}

/// A pipe may be full, so the mark is written from another thread and not waited for long.
fn mark_as_cut() {
    let (written, wait) = mpsc::channel();
    let _ = thread::Builder::new().spawn(move || {
        let mut out = io::stdout().lock();
        let _ = written.send(out.write_all(CUT_MARK));
        // Keeping the lock keeps the mark last.
        std::mem::forget(out);
    });
    let _ = wait.recv_timeout(Duration::from_millis(200));
}
