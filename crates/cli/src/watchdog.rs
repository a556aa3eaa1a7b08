//! Ends the process at a limit, at a signal or when memory runs out, wherever the work happens to be.
//!
//! The library polls its `Control` too, but cannot inside a read, a write or one operation on huge
//! integers, and then takes time to free its memory.

use std::cell::Cell;
use std::io::{self, IsTerminal, Write};
use std::path::PathBuf;
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError, mpsc};
use std::time::Duration;
use std::{fs, process, thread};

use sigbasis::{Control, Reason, Stopped};
use sigbasis_control::WatchedAllocator;

use crate::failure::{self, Failure};
use crate::signals::{self, Request};
use crate::stream::Stream;

const POLL_PERIOD: Duration = Duration::from_millis(5);

/// How long an ending process waits for a write that may never go through.
const PATIENCE: Duration = Duration::from_millis(500);

/// What the process would leave half done if it ended now.
#[derive(Clone)]
pub(crate) enum Unfinished {
    Nothing,
    Stream(Arc<Stream>),
    TemporaryFile(PathBuf),
}

impl Unfinished {
    fn abandon(&self) {
        match self {
            Self::Nothing => {}
            Self::Stream(stream) => stream.cut(),
            Self::TemporaryFile(path) => drop(fs::remove_file(path)),
        }
    }
}

struct State {
    is_armed: bool,
    unfinished: Unfinished,
}

/// A thread that ends the process holds this to the last, so that no other can.
static STATE: Mutex<State> = Mutex::new(State { is_armed: true, unfinished: Unfinished::Nothing });
static CONTROL: OnceLock<Control> = OnceLock::new();

#[global_allocator]
static ALLOCATOR: WatchedAllocator = WatchedAllocator(exit_for_want_of_memory);

fn state() -> MutexGuard<'static, State> {
    STATE.lock().unwrap_or_else(PoisonError::into_inner)
}

/// If a thread cannot be had, the library's own checks and the default actions of signals remain.
pub(crate) fn start(control: &Control, has_limits: bool) {
    let control = CONTROL.get_or_init(|| control.clone());
    signals::listen(answer);
    if has_limits {
        let _ = thread::Builder::new().spawn(move || {
            loop {
                thread::sleep(POLL_PERIOD);
                control.check().unwrap_or_else(halt);
            }
        });
    }
}

/// Takes a step, and records what it leaves unfinished, with no halt between the two.
pub(crate) fn step<T>(step: impl FnOnce() -> io::Result<(T, Unfinished)>) -> io::Result<T> {
    let mut state = state();
    let (result, unfinished) = step()?;
    state.unfinished = unfinished;
    Ok(result)
}

/// Lets the process end by itself, once its outcome is settled. A fatal signal still ends it.
pub(crate) fn disarm() {
    state().is_armed = false;
}

/// Reports the stop and exits, unless the watchdog is disarmed.
pub(crate) fn halt(stopped: Stopped) {
    let state = state();
    if state.is_armed {
        wind_up(&state, stopped);
        process::exit(Failure::from(stopped).status().into());
    }
}

fn answer(request: Request) {
    let Some(control) = CONTROL.get() else { return };
    let stopped = control.stop(Reason::Cancelled);
    match request {
        Request::Interrupt => halt(stopped),
        Request::Fatal(signal) => {
            let state = state();
            wind_up(&state, stopped);
            signal.die()
        }
    }
}

fn wind_up(state: &State, stopped: Stopped) {
    let unfinished = state.unfinished.clone();
    patiently(move || unfinished.abandon());
    if state.is_armed {
        patiently(move || _ = Failure::from(stopped).report());
    }
}

/// A pipe may be full and a terminal stopped, so last words are not waited for long.
fn patiently(write: impl FnOnce() + Clone + Send + 'static) {
    let (done, wait) = mpsc::channel();
    let write_aside = write.clone();
    let aside = thread::Builder::new().spawn(move || {
        write_aside();
        let _ = done.send(());
    });
    match aside {
        Ok(_) => _ = wait.recv_timeout(PATIENCE),
        Err(_) => write(),
    }
}

/// As `halt`, from inside the allocator: so it asks for no memory, and takes no lock for granted.
extern "C" fn exit_for_want_of_memory() -> bool {
    thread_local!(static IS_EXITING: Cell<bool> = const { Cell::new(false) });
    static FIRST: Mutex<()> = Mutex::new(());

    if IS_EXITING.replace(true) {
        process::exit(failure::LIMIT.into());
    }
    let _first = FIRST.lock();
    // This very thread may hold the state.
    let tries = PATIENCE.as_millis() / POLL_PERIOD.as_millis();
    let state =
        (0..tries).find_map(|_| STATE.try_lock().inspect_err(|_| thread::sleep(POLL_PERIOD)).ok());
    if let Some(state) = &state {
        state.unfinished.abandon();
    }
    let mut errors = io::stderr().lock();
    let over_progress = if errors.is_terminal() { "\r\x1b[K" } else { "" };
    let reason = Reason::OutOfMemory;
    let _ = match CONTROL.get() {
        Some(control) => writeln!(errors, "{over_progress}error: {}", control.stop(reason)),
        None => writeln!(errors, "error: {reason}"),
    };
    process::exit(failure::LIMIT.into());
}
