use sigbasis_control::Control;
use sigbasis_field::PrimeField;
use sigbasis_field::lanes::{PRIME_LANES, Primes};
use sigbasis_poly::{Ring, System};

use crate::run_trace::RunTrace;
use crate::tasks::EngineRun;
use crate::{Error, Options, Outcome, basis};

/// The useful work of one computation, to be repeated modulo other primes.
///
/// Under an order that is not graded, or a strategy that leaves tails, a replay is a whole
/// computation for each prime.
#[derive(Debug)]
pub struct Trace {
    ring: Ring<PrimeField>,
    options: Options,
    run: Option<RunTrace>,
}

impl Trace {
    /// How many primes share one sweep. Fewer cost as much.
    pub const LANES: usize = PRIME_LANES;

    /// The primes of a replay are below this.
    pub const PRIME_BOUND: u64 = Primes::BOUND;

    /// Computes the reduced basis of `system`, and records how.
    pub fn record(
        system: &System<PrimeField>,
        options: &Options,
    ) -> Result<(Outcome<PrimeField>, Self), Error> {
        options.check(system)?;
        let (outcome, run) = if system.ring().order().is_graded() {
            let (outcome, run) = RunTrace::record(&EngineRun { system, options, tactics: None })?;
            (outcome, Some(run))
        } else {
            (basis(system, options)?, None)
        };
        Ok((outcome, Self { ring: system.ring().clone(), options: options.clone(), run }))
    }

    /// Repeats the recorded work on images of the same system modulo other primes.
    ///
    /// `None` stands for a prime at which the work goes differently: either it or the recorded prime
    /// is unlucky. Rows that vanished in the recording are not repeated, so a result is a Gröbner
    /// basis only if the recorded prime was lucky.
    pub fn replay(
        &self,
        systems: &[System<PrimeField>],
        control: &Control,
    ) -> Result<Vec<Option<System<PrimeField>>>, Error> {
        systems.iter().try_for_each(|system| {
            self.ring.with_field(*system.ring().field()).expect_same(system.ring())
        })?;
        let Some(run) = &self.run else {
            let options = self.options.clone().with_control(control.clone());
            return systems.iter().map(|system| Ok(Some(basis(system, &options)?.basis))).collect();
        };
        run.replay(systems, control)
    }
}
