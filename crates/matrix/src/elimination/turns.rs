//! Threads that work side by side, and then use one shared state strictly in order.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};

/// A state that the holders of numbered tickets use in turn.
pub(super) struct Turns<T> {
    tickets: AtomicUsize,
    /// It changes only under the lock of `shared`, so that no waiting thread misses it.
    is_closed: AtomicBool,
    shared: Mutex<Shared<T>>,
    changed: Condvar,
}

struct Shared<T> {
    /// The number of the ticket whose turn it is.
    turn: usize,
    state: T,
}

/// Whether more turns follow.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Then {
    Continue,
    Close,
}

/// The right to one turn. Dropping it unused closes the turns, so that nobody waits for a thread
/// that has failed.
pub(super) struct Ticket<'a, T> {
    turns: &'a Turns<T>,
    pub(super) number: usize,
    then: Then,
}

impl<T> Turns<T> {
    pub(super) fn new(state: T) -> Self {
        Self {
            tickets: AtomicUsize::new(0),
            is_closed: AtomicBool::new(false),
            shared: Mutex::new(Shared { turn: 0, state }),
            changed: Condvar::new(),
        }
    }

    /// The next ticket, unless `count` have been given out or the turns are closed.
    pub(super) fn ticket(&self, count: usize) -> Option<Ticket<'_, T>> {
        let number = self.tickets.fetch_add(1, Relaxed);
        let is_open = number < count && !self.is_closed.load(Relaxed);
        is_open.then(|| Ticket { turns: self, number, then: Then::Close })
    }

    #[cfg(test)]
    pub(super) fn into_state(self) -> T {
        self.shared.into_inner().unwrap_or_else(PoisonError::into_inner).state
    }

    fn lock(&self) -> MutexGuard<'_, Shared<T>> {
        self.shared.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl<T> Ticket<'_, T> {
    /// Waits for every earlier ticket, and then runs `turn`. Returns whether it did, which it does
    /// not if the turns close first. An error closes them.
    pub(super) fn take_turn<E>(
        mut self,
        turn: impl FnOnce(&mut T) -> Result<Then, E>,
    ) -> Result<bool, E> {
        let turns = self.turns;
        let must_wait =
            |shared: &mut Shared<T>| shared.turn != self.number && !turns.is_closed.load(Relaxed);
        let waited = turns.changed.wait_while(turns.lock(), must_wait);
        let mut shared = waited.unwrap_or_else(PoisonError::into_inner);
        if turns.is_closed.load(Relaxed) {
            return Ok(false);
        }
        self.then = turn(&mut shared.state)?;
        if self.then == Then::Continue {
            shared.turn += 1;
        }
        Ok(true)
    }
}

impl<T> Drop for Ticket<'_, T> {
    fn drop(&mut self) {
        if self.then == Then::Close {
            let _lock = self.turns.lock();
            self.turns.is_closed.store(true, Relaxed);
        }
        self.turns.changed.notify_all();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The numbers of the turns that four threads take, when turn `last` ends with `ending`.
    fn taken(count: usize, last: usize, ending: Result<Then, ()>) -> Vec<usize> {
        let turns = Turns::new(Vec::new());
        let work = || {
            while let Some(ticket) = turns.ticket(count) {
                let number = ticket.number;
                std::thread::yield_now();
                let _ = ticket.take_turn(|taken| {
                    taken.push(number);
                    if number == last { ending } else { Ok(Then::Continue) }
                });
            }
        };
        std::thread::scope(|scope| (0..4).for_each(|_| drop(scope.spawn(work))));
        turns.into_state()
    }

    #[test]
    fn turns_come_in_the_order_of_the_tickets() {
        assert_eq!(taken(50, 0, Ok(Then::Continue)), Vec::from_iter(0..50));
    }

    #[test]
    fn no_turn_follows_one_that_closes_or_fails() {
        assert_eq!(taken(50, 7, Ok(Then::Close)), Vec::from_iter(0..8));
        assert_eq!(taken(50, 7, Err(())), Vec::from_iter(0..8));
    }

    #[test]
    fn nobody_waits_for_a_ticket_that_was_dropped() {
        let turns = Turns::new(());
        let [first, second] = [(); 2].map(|()| turns.ticket(2).unwrap());
        drop(first);
        assert_eq!(second.take_turn(|()| Ok::<_, ()>(Then::Continue)), Ok(false));
    }
}
