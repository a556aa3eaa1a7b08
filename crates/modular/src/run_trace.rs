//! Recording one run of an engine.

use itertools::Itertools;
use sigbasis_control::Control;
use sigbasis_f4::internal::Tactics;
use sigbasis_field::PrimeField;
use sigbasis_field::lanes::{Entry, PRIME_LANES};
use sigbasis_matrix::{Context, Halt, Script};
use sigbasis_poly::System;

use crate::fields::Compiled;
use crate::tasks::{EngineRun, Task, execute};
use crate::{Engine, Error, Options, Outcome};

/// One run of an engine, to be repeated on other images of its system.
#[derive(Debug)]
pub(crate) struct RunTrace {
    options: Options,
    tactics: Option<Tactics>,
    /// Without it, the whole run is repeated for each image.
    script: Option<Script>,
}

impl RunTrace {
    pub(crate) fn record(
        run: &EngineRun<'_, PrimeField>,
    ) -> Result<(Outcome<PrimeField>, Self), Error> {
        let (mut outcome, mut script) = execute(&Recording(run), run.system.ring(), run.options)?;
        // Every step of F4 is a matrix, so it can be recorded where signatures did something else.
        if !script.is_complete()
            && outcome.stats.engine != Engine::F4
            && run.options.chosen_engine() == Engine::Auto
        {
            let f4 = EngineRun { tactics: Some(Tactics::default()), ..*run };
            (outcome, script) = execute(&Recording(&f4), run.system.ring(), run.options)?;
        }
        tracing::debug!(engine = %outcome.stats.engine, replays = script.is_complete(), "recorded");
        let script = script.is_complete().then_some(script);
        Ok((outcome, Self { options: run.options.clone(), tactics: run.tactics.clone(), script }))
    }

    /// `None` stands for an image on which the work goes differently.
    pub(crate) fn replay(
        &self,
        systems: &[System<PrimeField>],
        control: &Control,
    ) -> Result<Vec<Option<System<PrimeField>>>, Error> {
        let Some(script) = &self.script else {
            let options = &self.options.clone().with_control(control.clone());
            let run = |system| EngineRun { system, options, tactics: self.tactics.clone() };
            let basis = |system| Ok(Some(PrimeField::run_engine(&run(system))?.basis));
            return systems.iter().map(basis).collect();
        };
        let kernel = self.options.kernel()?;
        let batches =
            systems.chunks(PRIME_LANES).map(|batch| script.replay(batch, kernel, control));
        Ok(batches.flatten_ok().try_collect()?)
    }
}

struct Recording<'a>(&'a EngineRun<'a, PrimeField>);

impl Task<PrimeField> for Recording<'_> {
    type Output = (Outcome<PrimeField>, Script);

    fn run<C: Entry<Field = PrimeField>>(
        &self,
        context: &Context<C>,
    ) -> Result<Self::Output, Halt> {
        let inputs = context.pack(self.0.system.polynomials())?;
        context.start_recording();
        let (reduced, stats) = self.0.reduce(context, inputs.clone())?;
        let script = context.finish_recording(&inputs, &reduced);
        let basis = System::new(context.ring(), context.unpack(reduced)?)?;
        Ok((Outcome { basis, stats }, script))
    }
}
