//! Handing the primes of a lift to other processes.
//!
//! The client makes any library call inside [`distribute`]. Each other process makes the same call
//! inside a [`Worker`], where it stops at the lift: it learns the plan once, and then answers jobs.
//! So only primes and residues cross, as bytes. If the call has several lifts, a worker computes the
//! earlier ones by itself when the first job of a later one arrives.

mod client;
mod wire;
mod worker;

use std::cell::Cell;
use std::sync::Arc;

use sigbasis_control::Control;
use sigbasis_field::{Field, PrimeField};

use self::client::Window;
pub use self::client::{Executor, Ticket};
use self::wire::LiftName;
use self::worker::Server;
use crate::Error;
use crate::gathering::{Source, gather, supply_locally};
use crate::integers::Reconstruction;
use crate::primes::Primes;

/// Runs `call`, and gives the primes of the lifts that it makes on this thread to `executor`. The
/// result is the one that it gives without.
pub fn distribute<T>(executor: Arc<dyn Executor>, call: impl FnOnce() -> T) -> T {
    playing(Player::Client(executor), call)
}

/// The other end of [`distribute`]. It holds a thread, which ends when the worker is dropped.
pub struct Worker(worker::Inbox);

impl Worker {
    /// `call` must make the client's call, with the same input. Its limits and threads are its own.
    pub fn new(call: impl FnOnce() + Send + 'static) -> Result<Self, Error> {
        let (inbox, server) = worker::connect();
        let thread = std::thread::Builder::new().stack_size(8 << 20);
        let spawned = thread.spawn(move || playing(Player::Server(server), call));
        spawned.map_err(|error| Error::Executor(format!("a worker cannot start: {error}")))?;
        Ok(Self(inbox))
    }

    /// The reply to a job of the client. Calls from several threads take turns.
    pub fn run(&self, job: &[u8]) -> Result<Vec<u8>, Error> {
        self.0.ask(job)
    }
}

enum Player {
    Client(Arc<dyn Executor>),
    Server(Server),
}

struct Session {
    player: Player,
    /// How many lifts have learnt a plan so far. Both ends count alike.
    lifts: u32,
}

thread_local! {
    static SESSION: Cell<Option<Session>> = const { Cell::new(None) };
}

fn playing<T>(player: Player, call: impl FnOnce() -> T) -> T {
    let _outer = Part(SESSION.replace(Some(Session { player, lifts: 0 })));
    call()
}

/// This thread's part in a cluster, if any. A lift holds it, so that lifts inside that one are local.
pub(crate) struct Part(Option<Session>);

impl Drop for Part {
    fn drop(&mut self) {
        SESSION.set(self.0.take());
    }
}

impl Part {
    pub(crate) fn take() -> Self {
        Self(SESSION.take())
    }

    pub(crate) fn is_local(&self) -> bool {
        self.0.is_none()
    }

    /// Starts the supply of a lift that was learnt modulo `learnt`, for groups of these sizes. In a
    /// worker it returns only once the client has gone on to a later lift.
    pub(crate) fn open<'a, S: Source>(
        &'a mut self,
        source: &'a S,
        learnt: PrimeField,
        sizes: impl Iterator<Item = usize>,
        primes: &Primes,
        control: &'a Control,
    ) -> Result<Supply<'a, S>, Error> {
        let mut window = None;
        if let Some(Session { player, lifts }) = &mut self.0 {
            *lifts += 1;
            let name = LiftName { number: *lifts, prime: learnt.characteristic() as u32 };
            match player {
                Player::Server(server) => server.serve(name, source, control)?,
                Player::Client(executor) => {
                    let lanes = source.lanes();
                    window = Some(Window::open(
                        &**executor,
                        name,
                        sizes.collect(),
                        lanes,
                        primes.clone(),
                    )?);
                }
            }
        }
        // The caller's primes stay as they are, so that both ends learn alike in the next attempt.
        Ok(Supply { source, window, primes: primes.clone(), control })
    }
}

/// Where the rows of one lift come from.
pub(crate) struct Supply<'a, S> {
    source: &'a S,
    window: Option<Window<'a>>,
    primes: Primes,
    control: &'a Control,
}

impl<S: Source> Supply<'_, S> {
    /// As [`gather`].
    pub(crate) fn gather(
        self,
        reconstruction: &mut Reconstruction,
        guess: u64,
    ) -> Result<bool, S::Error> {
        let Self { source, mut window, mut primes, control } = self;
        gather(reconstruction, guess, control, |order| match &mut window {
            Some(window) => window.supply(source, order, control),
            None => supply_locally(source, order, &mut primes, control),
        })
    }
}
