use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex};
use std::time::Duration;

use sigbasis_field::{Rational, Rationals};
use sigbasis_modular::Options;
use sigbasis_poly::System;
use sigbasis_rational::internals::{Executor, Ticket, Worker, distribute};
use sigbasis_rational::{Error, basis, certified_basis};

use crate::support::{constant, system, variables};

type Call = fn(&System<Rationals>) -> Result<System<Rationals>, Error>;

const PLAIN: Call = |system| Ok(basis(system, &Options::new())?.basis);
const TWO_LIFTS: Call = |system| Ok(certified_basis(system, &Options::new())?.basis);

/// Workers in this process, which take the jobs in turn and only when a reply is asked for.
struct Team {
    workers: Vec<Worker>,
    jobs: Mutex<Vec<Vec<u8>>>,
    answered: AtomicUsize,
    damage: fn(&mut Vec<u8>),
}

impl Team {
    fn new(system: &System<Rationals>, call: Call, damage: fn(&mut Vec<u8>)) -> Arc<Self> {
        let worker = |system: System<Rationals>| Worker::new(move || drop(call(&system))).unwrap();
        let workers = vec![worker(system.clone()), worker(system.clone())];
        Arc::new(Self { workers, jobs: Mutex::default(), answered: AtomicUsize::new(0), damage })
    }
}

impl Executor for Team {
    fn width(&self) -> usize {
        4
    }

    fn submit(&self, job: Vec<u8>) -> Result<Ticket, String> {
        let mut jobs = self.jobs.lock().unwrap();
        jobs.push(job);
        Ok(Ticket(jobs.len() as u64 - 1))
    }

    fn wait(&self, Ticket(number): Ticket, _: Duration) -> Result<Option<Vec<u8>>, String> {
        let job = self.jobs.lock().unwrap()[number as usize].clone();
        let worker = &self.workers[self.answered.fetch_add(1, Relaxed) % 2];
        let mut reply = worker.run(&job).map_err(|error| error.to_string())?;
        (self.damage)(&mut reply);
        Ok(Some(reply))
    }

    fn cancel(&self, _: Ticket) {}
}

fn long_coefficients(base: i32) -> System<Rationals> {
    let [x, y, z] = variables();
    let long = constant(Rational::from(base).pow(400) / Rational::from(7).pow(300));
    system([&x * &y - &long * &z, &y * &y + &x * 3 - &long, &z * &x + &y - 1])
}

#[test]
fn workers_give_the_local_result() {
    let system = long_coefficients(10);
    for call in [PLAIN, TWO_LIFTS] {
        let team = Team::new(&system, call, |_| {});
        assert_eq!(distribute(team.clone(), || call(&system)), call(&system));
        assert!(team.answered.load(Relaxed) > 4);
    }
}

#[test]
fn a_worker_with_another_input_is_found_out() {
    let team = Team::new(&long_coefficients(11), PLAIN, |_| {});
    let error = distribute(team, || PLAIN(&long_coefficients(10))).unwrap_err();
    assert!(error.to_string().contains("another input"), "{error}");
}

#[test]
fn damaged_messages_are_errors() {
    let system = long_coefficients(10);
    let team = Team::new(&system, PLAIN, |reply| reply.truncate(reply.len() - 4));
    assert!(matches!(team.workers[0].run(b"not a job"), Err(Error::Executor(_))));
    assert!(matches!(distribute(team, || PLAIN(&system)), Err(Error::Executor(_))));
}
