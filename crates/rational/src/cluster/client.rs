//! The client's end: a window of jobs in flight.

use std::collections::VecDeque;
use std::time::Duration;

use sigbasis_control::Control;

use super::wire::{Job, LiftName};
use crate::Error;
use crate::gathering::{Delivery, Order, Source, deliver};
use crate::primes::Primes;

/// Takes jobs to [`Worker`](super::Worker)s, and brings their replies back. A message in an `Err`
/// ends the call with [`Error::Executor`].
pub trait Executor: Send + Sync {
    /// How many jobs to keep in flight. About twice the number of workers keeps them all busy.
    fn width(&self) -> usize;

    /// Starts a job.
    fn submit(&self, job: Vec<u8>) -> Result<Ticket, String>;

    /// The reply to a job, or `None` if it has not come within `patience`.
    fn wait(&self, ticket: Ticket, patience: Duration) -> Result<Option<Vec<u8>>, String>;

    /// Says that the reply to a job will not be asked for.
    fn cancel(&self, ticket: Ticket);
}

/// An executor's name for a job.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Ticket(pub u64);

/// The work of a job, beside which the few milliseconds of scheduling it are small.
const JOB_WORK: u64 = 400_000_000;

/// The most residues in a reply, unless one batch of primes has more.
const REPLY_RESIDUES: usize = 1 << 22;

/// How often the limits are polled during a wait.
const PATIENCE: Duration = Duration::from_millis(50);

pub(super) struct Window<'a> {
    executor: &'a dyn Executor,
    lift: LiftName,
    sizes: Vec<usize>,
    primes: Primes,
    in_flight: VecDeque<(Ticket, Job)>,
}

impl<'a> Window<'a> {
    /// Sends the first jobs at once.
    pub(super) fn open(
        executor: &'a dyn Executor,
        lift: LiftName,
        sizes: Vec<usize>,
        lanes: usize,
        primes: Primes,
    ) -> Result<Self, Error> {
        let mut window = Self { executor, lift, sizes, primes, in_flight: VecDeque::new() };
        window.fill(lanes, 0)?;
        Ok(window)
    }

    /// The rows of the oldest job. Later ones run on while the client reconstructs.
    pub(super) fn supply<S: Source>(
        &mut self,
        source: &S,
        order: Order,
        control: &Control,
    ) -> Result<Delivery, S::Error> {
        let (ticket, job) = self.in_flight.front().expect("the window is never empty");
        let reply = loop {
            control.check().map_err(Error::from)?;
            if let Some(reply) = self.executor.wait(*ticket, PATIENCE).map_err(Error::Executor)? {
                break reply;
            }
        };
        let delivery = match job.decode_reply(&reply, self.width(job.first))? {
            Some(delivery) => delivery,
            None => deliver(source, &job.fields, control.threads(), job.first, control)?,
        };
        self.in_flight.pop_front();
        let by_work = (JOB_WORK / order.work_per_prime) as usize;
        let by_size = REPLY_RESIDUES / self.width(order.first).max(1);
        // Jobs grow with the lift, so that the last few do not overshoot it by much.
        let by_progress = order.asked / (2 * self.executor.width().max(1));
        let count = by_work.min(by_size).min(by_progress).max(1);
        self.fill(count.next_multiple_of(source.lanes()), order.first)?;
        Ok(delivery)
    }

    fn width(&self, first: usize) -> usize {
        self.sizes[first..].iter().sum()
    }

    fn fill(&mut self, count: usize, first: usize) -> Result<(), Error> {
        while self.in_flight.len() < self.executor.width().max(1) {
            let job = Job { lift: self.lift, first, fields: self.primes.draw_lifting(count) };
            let ticket = self.executor.submit(job.encode()).map_err(Error::Executor)?;
            self.in_flight.push_back((ticket, job));
        }
        Ok(())
    }
}

impl Drop for Window<'_> {
    fn drop(&mut self) {
        self.in_flight.iter().for_each(|&(ticket, _)| self.executor.cancel(ticket));
    }
}
