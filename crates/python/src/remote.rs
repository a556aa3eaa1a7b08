//! The client's end of a cluster: batches of primes go to `sigbasis._cluster.Dispatcher`.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, Condvar, Mutex, PoisonError};
use std::time::Duration;

use hashbrown::HashMap;
use pyo3::prelude::*;
use sigbasis::rational::internals::{Executor, Ticket};

/// What a computation asks of the dispatcher, by way of the caller's thread.
pub(crate) enum Errand {
    Submit(Ticket, Vec<u8>),
    Cancel(Ticket),
}

impl Errand {
    pub(crate) fn run(self, dispatcher: &Bound<'_, PyAny>) -> PyResult<()> {
        match self {
            Self::Submit(ticket, batch) => dispatcher.call_method1("submit", (ticket.0, batch)),
            Self::Cancel(ticket) => dispatcher.call_method1("cancel", (ticket.0,)),
        }
        .map(drop)
    }
}

/// The replies that have come and are not yet claimed.
#[pyclass(frozen, from_py_object, module = "sigbasis._native")]
#[derive(Clone, Default)]
pub(crate) struct Inbox {
    replies: Arc<Mutex<HashMap<Ticket, Vec<u8>>>>,
    arrival: Arc<Condvar>,
}

#[pymethods]
impl Inbox {
    #[new]
    fn new() -> Self {
        Self::default()
    }

    fn put(&self, ticket: u64, reply: &[u8]) {
        let reply = reply.to_vec();
        self.replies.lock().unwrap_or_else(PoisonError::into_inner).insert(Ticket(ticket), reply);
        self.arrival.notify_all();
    }
}

pub(crate) struct Remote {
    width: usize,
    inbox: Inbox,
    tickets: AtomicU64,
    send: Box<dyn Fn(Errand) + Send + Sync>,
}

impl Remote {
    pub(crate) fn new(
        dispatcher: &Bound<'_, PyAny>,
        send: impl Fn(Errand) + Send + Sync + 'static,
    ) -> PyResult<Self> {
        Ok(Self {
            width: dispatcher.getattr("width")?.extract()?,
            inbox: dispatcher.getattr("inbox")?.extract()?,
            tickets: AtomicU64::new(0),
            send: Box::new(send),
        })
    }
}

/// Nothing fails here. The caller's thread raises the executor's own exception, and cancels the work.
impl Executor for Remote {
    fn width(&self) -> usize {
        self.width
    }

    fn submit(&self, batch: Vec<u8>) -> Result<Ticket, String> {
        let ticket = Ticket(self.tickets.fetch_add(1, Relaxed));
        (self.send)(Errand::Submit(ticket, batch));
        Ok(ticket)
    }

    fn wait(&self, ticket: Ticket, patience: Duration) -> Result<Option<Vec<u8>>, String> {
        let replies = self.inbox.replies.lock().unwrap_or_else(PoisonError::into_inner);
        let waited = self
            .inbox
            .arrival
            .wait_timeout_while(replies, patience, |replies| !replies.contains_key(&ticket));
        Ok(waited.unwrap_or_else(PoisonError::into_inner).0.remove(&ticket))
    }

    fn cancel(&self, ticket: Ticket) {
        (self.send)(Errand::Cancel(ticket));
    }
}
