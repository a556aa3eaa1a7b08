use std::time::{Duration, Instant};

use sigbasis_control::{Control, Reason, Stopped};
use sigbasis_field::PrimeField;
use sigbasis_modular::Engine;
use sigbasis_poly::System;

use crate::{Counts, Error, Measure, Setting};

/// One computation on the stepwise engine, finished or stopped by a limit.
#[derive(Clone, Debug)]
pub struct Run {
    setting: Setting,
    time: Duration,
    outcome: Result<Finished, Stopped>,
}

/// What a run that finished found.
#[derive(Clone, Debug)]
pub struct Finished {
    basis: System<PrimeField>,
    counts: Counts,
}

impl Run {
    /// Computes the basis of `system` on the calling thread.
    ///
    /// Reaching `timeout` or a limit of `control` marks the run. Cancellation is an error.
    pub fn measure(
        system: &System<PrimeField>,
        setting: Setting,
        timeout: Option<Duration>,
        control: &Control,
    ) -> Result<Self, Error> {
        let control = timeout.into_iter().fold(control.worker(), Control::with_timeout);
        let options = sigbasis_modular::Options::new()
            .with_engine(Engine::Stepwise)
            .with_strategy(setting.strategy)
            .with_rewrite(setting.rewrite)
            .with_module_order(setting.module_order)
            .with_control(control);
        let start = Instant::now();
        let outcome = match sigbasis_modular::basis(system, &options) {
            Ok(found) => {
                Ok(Finished { basis: found.basis, counts: Counts::of_stepwise(found.stats) })
            }
            Err(Error::Stopped(stopped)) if stopped.reason() != Reason::Cancelled => Err(stopped),
            Err(error) => return Err(error),
        };
        Ok(Self { setting, time: start.elapsed(), outcome })
    }

    /// What it ran under.
    pub fn setting(&self) -> Setting {
        self.setting
    }

    /// How long it ran, by the wall clock.
    pub fn time(&self) -> Duration {
        self.time
    }

    /// What it found, or why it stopped.
    pub fn outcome(&self) -> Result<&Finished, Stopped> {
        self.outcome.as_ref().map_err(|&stopped| stopped)
    }

    /// One of its counts, if it finished.
    pub fn count(&self, measure: Measure) -> Option<u64> {
        self.outcome().ok().map(|finished| finished.counts[measure])
    }
}

impl Finished {
    /// The reduced basis.
    pub fn basis(&self) -> &System<PrimeField> {
        &self.basis
    }

    /// What it counted.
    pub fn counts(&self) -> Counts {
        self.counts
    }
}
