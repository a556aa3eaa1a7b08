//! The worker's end: a call that waits inside a lift for jobs.

use std::cmp::Ordering;
use std::sync::mpsc::{Receiver, Sender, channel};

use sigbasis_control::{Control, Reason};

use super::wire::{Job, LiftName};
use crate::Error;
use crate::gathering::{Source, deliver};

struct Request {
    job: Job,
    reply: Sender<Result<Vec<u8>, Error>>,
}

pub(super) struct Inbox(Sender<Request>);

pub(super) struct Server {
    requests: Receiver<Request>,
    /// A job of a later lift.
    held: Option<Request>,
}

pub(super) fn connect() -> (Inbox, Server) {
    let (sender, requests) = channel();
    (Inbox(sender), Server { requests, held: None })
}

impl Inbox {
    pub(super) fn ask(&self, job: &[u8]) -> Result<Vec<u8>, Error> {
        let (reply, answer) = channel();
        let sent = self.0.send(Request { job: Job::decode(job)?, reply });
        let answer = sent.ok().and_then(|()| answer.recv().ok());
        answer.unwrap_or_else(|| Err(refusal("the worker's call ended before the job's lift")))
    }
}

impl Server {
    /// Answers the jobs of this lift until one of a later lift comes. It fails, and so ends the
    /// call, once the worker is dropped.
    pub(super) fn serve(
        &mut self,
        lift: LiftName,
        source: &impl Source,
        control: &Control,
    ) -> Result<(), Error> {
        while let Some(request) = self.held.take().or_else(|| self.requests.recv().ok()) {
            let job = &request.job;
            let reply = match job.lift.number.cmp(&lift.number) {
                Ordering::Greater => {
                    self.held = Some(request);
                    return Ok(());
                }
                Ordering::Less => Ok(job.encode_reply(None)),
                Ordering::Equal if job.lift != lift => Err(refusal("the worker has another input")),
                Ordering::Equal => {
                    let delivery =
                        deliver(source, &job.fields, control.threads(), job.first, control);
                    Ok(job.encode_reply(delivery.ok().as_ref()))
                }
            };
            // Nobody is left to tell if the asker has gone.
            let _ = request.reply.send(reply);
        }
        Err(control.stop(Reason::Cancelled).into())
    }
}

fn refusal(cause: &str) -> Error {
    Error::Executor(cause.into())
}
