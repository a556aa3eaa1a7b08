//! A race in which the runners take turns, so that counted work and not time decides it.
//!
//! Each runner is a coroutine on a thread of its own. It waits inside [`Control::spend`] when its
//! turn is over, so no work is done twice. Turns follow from the work granted alone, so the winner is
//! the same on every run.

use std::num::NonZeroUsize;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::mpsc::{Receiver, Sender, channel};
use std::thread::{self, Scope};

use sigbasis_control::{Control, Reason};

use crate::Error;

/// The shortest turn, of about a millisecond.
const SHORTEST_TURN: u64 = 3_000_000;

/// A turn adds one part in this many to the work of its runner.
const GROWTH: u64 = 8;

/// The favourite does at most this many times the work of another runner.
const LONGEST_ODDS: u64 = 32;

/// As much as a main thread has.
const STACK_BYTES: usize = 8 << 20;

/// How far the others keep up with the first runner, which is the favourite. Past this much work,
/// theirs grows as the square root of its work. A runner may change it as it learns more.
#[derive(Debug)]
pub struct Patience(AtomicU64);

impl Patience {
    /// For when the favourite is likely to win, unless another wins at once.
    pub const SHORT: u64 = 50_000_000;
    /// For an open race.
    pub const LONG: u64 = 3_000_000_000;

    /// With this much work.
    pub fn new(work: u64) -> Self {
        Self(work.into())
    }

    /// Changes it from the next turn on.
    pub fn set(&self, work: u64) {
        self.0.store(work, Relaxed);
    }

    /// The favourite's work that is worth this much of another's.
    fn handicap(&self, work: u64) -> u64 {
        work.saturating_mul((work / self.0.load(Relaxed)).clamp(1, LONGEST_ODDS))
    }
}

/// A runner that gives `None` has withdrawn.
type Finish<T> = Result<Option<T>, Error>;

/// Runs the runner with this number.
type Run<'a, T> = dyn Fn(usize, &Control) -> Finish<T> + Sync + 'a;

enum Event<T> {
    Waiting,
    Finished(Finish<T>),
}

/// The result of the first of `runners` to finish. The favourite must not withdraw.
pub fn race<T: Send + 'static>(
    runners: usize,
    patience: &Patience,
    control: &Control,
    run: &Run<'_, T>,
) -> Finish<T> {
    if runners > 1
        && let Some(winner) =
            thread::scope(|scope| referee(scope, runners, patience, control, run))?
    {
        return Ok(Some(winner));
    }
    run(0, control)
}

/// `None` if the favourite has to run alone, for lack of threads or of memory.
fn referee<'scope, T: Send + 'static>(
    scope: &'scope Scope<'scope, '_>,
    runners: usize,
    patience: &Patience,
    control: &Control,
    run: &'scope Run<'_, T>,
) -> Finish<T> {
    let mut field: Vec<_> = (0..runners).map(Runner::new).collect();
    let mut overflow = None;
    while let Some(next) = (0..field.len()).min_by_key(|&at| field[at].standing(patience)) {
        match field[next].take_turn(scope, control, run) {
            None => return Ok(None),
            Some(Event::Waiting) => continue,
            Some(Event::Finished(Ok(None))) => {}
            Some(Event::Finished(Err(Error::Stopped(stopped))))
                if stopped.reason() == Reason::Memory =>
            {
                return Ok(None);
            }
            Some(Event::Finished(Err(error))) if is_overflow(&error) => overflow = Some(error),
            Some(Event::Finished(finish)) => return finish,
        }
        field.remove(next);
    }
    overflow.map_or(Ok(None), Err)
}

/// Another route may get by with lower degrees.
fn is_overflow(error: &Error) -> bool {
    match error {
        Error::Stopped(stopped) => stopped.reason() == Reason::Degree,
        other => matches!(other, Error::Polynomial(sigbasis_poly::Error::Degree(_))),
    }
}

/// Dropping it refuses all further work to its thread, which then stops.
struct Runner<T> {
    number: usize,
    granted: u64,
    /// `None` before its first turn.
    thread: Option<Channels<T>>,
}

/// The referee's ends of the channels to a runner's thread.
struct Channels<T> {
    grants: Sender<u64>,
    events: Receiver<Event<T>>,
}

impl<T: Send + 'static> Runner<T> {
    fn new(number: usize) -> Self {
        Self { number, granted: 0, thread: None }
    }

    /// The runner with the lowest goes next. Against the second, the third has half of a share, the
    /// fourth a sixth, and so on.
    fn standing(&self, patience: &Patience) -> u64 {
        match self.number as u64 {
            0 => self.granted,
            place => patience.handicap(self.granted.saturating_mul((1..=place).product())),
        }
    }

    /// `None` if its thread cannot be started, or has panicked.
    fn take_turn<'scope>(
        &mut self,
        scope: &'scope Scope<'scope, '_>,
        control: &Control,
        run: &'scope Run<'_, T>,
    ) -> Option<Event<T>> {
        let turn = SHORTEST_TURN.max(self.granted / GROWTH);
        self.granted = self.granted.saturating_add(turn);
        match &self.thread {
            Some(thread) => thread.grants.send(turn).ok()?,
            None => self.thread = Some(start(scope, self.number, turn, control, run)?),
        }
        self.thread.as_ref()?.events.recv().ok()
    }
}

fn start<'scope, T: Send + 'static>(
    scope: &'scope Scope<'scope, '_>,
    number: usize,
    turn: u64,
    control: &Control,
    run: &'scope Run<'_, T>,
) -> Option<Channels<T>> {
    let (grants, granted) = channel();
    let (report, events) = channel();
    let report_waiting = report.clone();
    let renewal =
        move || report_waiting.send(Event::Waiting).ok().and_then(|()| granted.recv().ok());
    // The workers of a waiting runner wait too, so each runner has a pool of its own.
    let threads = NonZeroUsize::new(control.threads())?;
    let control = control.renewable_child(turn, renewal).with_threads(threads);
    let log = tracing::dispatcher::get_default(Clone::clone);
    let body = move || {
        let finish = tracing::dispatcher::with_default(&log, || run(number, &control));
        // Nobody listens once the race is decided.
        report.send(Event::Finished(finish)).ok();
    };
    thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, body).ok()?;
    Some(Channels { grants, events })
}

#[cfg(test)]
mod tests {
    use super::*;

    const STEP: u64 = 1_000_000;

    /// The winner, and all the work, if each runner needs so many steps or else withdraws.
    fn outcome(steps: &[Option<u64>], patience: u64) -> (usize, u64) {
        let control = Control::new();
        let run = |number: usize, control: &Control| {
            let Some(steps) = steps[number] else { return Ok(None) };
            (0..steps).try_for_each(|_| control.spend(STEP))?;
            Ok(Some(number))
        };
        let winner = race(steps.len(), &Patience::new(patience), &control, &run);
        (winner.unwrap().unwrap(), control.spent() / STEP)
    }

    #[test]
    fn endless_runners_cost_only_their_share() {
        let (winner, work) =
            outcome(&[Some(u64::MAX), Some(100), Some(u64::MAX), None], Patience::LONG);
        assert_eq!(winner, 1);
        assert!((240..300).contains(&work), "{work}");
    }

    #[test]
    fn a_quick_favourite_runs_alone() {
        assert_eq!(outcome(&[Some(2), Some(1)], Patience::LONG), (0, 2));
    }

    #[test]
    fn a_sure_favourite_is_hardly_slowed_yet_can_be_beaten() {
        let (winner, work) = outcome(&[Some(10_000), Some(5_000)], Patience::SHORT);
        assert_eq!(winner, 0);
        assert!(work < 11_000, "{work}");
        assert_eq!(outcome(&[Some(u64::MAX), Some(5_000)], Patience::SHORT).0, 1);
    }

    #[test]
    fn only_an_overflow_leaves_the_others_running() {
        let after = |reason| {
            let run = |number, control: &Control| match number {
                0 => Err(control.stop(reason).into()),
                _ => Ok(Some(number)),
            };
            race(2, &Patience::new(Patience::LONG), &Control::new(), &run).ok().flatten()
        };
        assert_eq!(after(Reason::Degree), Some(1));
        assert_eq!(after(Reason::Timeout), None);
    }
}
