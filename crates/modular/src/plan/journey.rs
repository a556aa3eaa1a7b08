//! A system on its way along a route.

use std::borrow::Cow;
use std::sync::Arc;

use sigbasis_field::lanes::PRIME_LANES;
use sigbasis_hilbert::{Numerator, numerator};
use sigbasis_poly::System;

use super::frame::Frame;
use super::stage::{ChangeOrder, Map, Method, Stage};
use crate::run_trace::RunTrace;
use crate::tasks::EngineRun;
use crate::{Error, Modular, Options, Outcome, Stats};

/// The work of setting up a change of order, however small the quotient.
const LEAST_CHANGE_COST: u64 = 1_000_000;

/// Runs an engine, and records how.
type Recorder<F> = fn(&EngineRun<'_, F>) -> Result<(Outcome<F>, RunTrace), Error>;

/// The system as it now stands, and the stages that brought it there.
pub(super) struct Journey<'a, F: Modular> {
    pub(super) system: Cow<'a, System<F>>,
    pub(super) options: &'a Options,
    pub(super) change_order: Option<ChangeOrder<F>>,
    recorder: Option<Recorder<F>>,
    legs: Vec<Leg>,
    /// As last measured.
    series: Option<Numerator>,
    /// Of the last run that did more than interreduce.
    stats: Option<Stats>,
}

/// A stage that was taken.
#[derive(Clone, Debug)]
pub(super) struct Leg {
    pub(super) stage: Stage,
    /// Of a run, if it was recorded.
    pub(super) trace: Option<Arc<RunTrace>>,
}

/// The end of a journey.
pub(super) struct Arrival<F: Modular> {
    pub(super) outcome: Outcome<F>,
    pub(super) legs: Vec<Leg>,
}

impl<'a, F: Modular> Journey<'a, F> {
    pub(super) fn new(
        system: &'a System<F>,
        change_order: Option<ChangeOrder<F>>,
        options: &'a Options,
    ) -> Self {
        let system = Cow::Borrowed(system);
        Self {
            system,
            options,
            change_order,
            recorder: None,
            legs: Vec::new(),
            series: None,
            stats: None,
        }
    }

    pub(super) fn recording(self, recorder: Recorder<F>) -> Self {
        Self { recorder: Some(recorder), ..self }
    }

    /// A journey that goes on from here under other options.
    pub(super) fn branch<'b>(&'b self, options: &'b Options) -> Journey<'b, F> {
        Journey {
            recorder: self.recorder,
            legs: self.legs.clone(),
            stats: self.stats,
            ..Journey::new(&self.system, self.change_order, options)
        }
    }

    /// Takes the stage if it applies, and tells whether it did.
    pub(super) fn take(&mut self, stage: Stage) -> Result<bool, Error> {
        let mut trace = None;
        match &stage {
            Stage::ExpectHomogeneous if self.system.is_homogeneous() => {}
            Stage::ExpectHomogeneous => return Ok(false),
            Stage::Measure(grading) => {
                let leads = self.system.leading_monomials().cloned().collect();
                let control = self.options.control();
                self.series = Some(numerator(leads, &|lead| grading.degree(lead), control)?);
            }
            Stage::Run(method) => trace = self.run_engine(method)?.map(Arc::new),
            Stage::Map(map) => {
                let before = self.options.control().spent();
                let images =
                    map.apply(std::slice::from_ref(&self.system), self.change_order, self.options)?;
                let Some(image) = images.into_iter().flatten().next() else { return Ok(false) };
                self.system = Cow::Owned(image);
                if self.recorder.is_some() && matches!(map, Map::ChangeOrder(_)) {
                    self.charge_for_repeats(self.options.control().spent() - before)?;
                }
            }
        }
        self.legs.push(Leg { stage, trace });
        Ok(true)
    }

    pub(super) fn run(&mut self, method: Method) -> Result<(), Error> {
        self.take(Stage::Run(method)).map(drop)
    }

    pub(super) fn map(&mut self, map: Map) -> Result<bool, Error> {
        self.take(Stage::Map(map))
    }

    pub(super) fn move_to(&mut self, frame: &Frame) -> Result<(), Error> {
        if !frame.is_of(self.system.ring()) {
            self.map(Map::Move(frame.clone()))?;
        }
        Ok(())
    }

    pub(super) fn arrive(self) -> Arrival<F> {
        let stats = self.stats.expect("every route runs an engine");
        Arrival { outcome: Outcome { basis: self.system.into_owned(), stats }, legs: self.legs }
    }

    /// A replay does the matrices of several primes at once, but linear algebra for each in turn.
    /// So a route that needs it wins a recorded race only if it is ahead by that much.
    fn charge_for_repeats(&self, work: u64) -> Result<(), Error> {
        let repeats = PRIME_LANES as u64;
        Ok(self.options.control().spend(work.max(LEAST_CHANGE_COST).saturating_mul(repeats))?)
    }

    fn run_engine(&mut self, method: &Method) -> Result<Option<RunTrace>, Error> {
        let tactics = method.tactics(self.series.take());
        let run = EngineRun { system: &self.system, options: self.options, tactics };
        let (Outcome { basis, stats }, trace) = match self.recorder {
            Some(record) => record(&run).map(|(outcome, trace)| (outcome, Some(trace)))?,
            None => (F::run_engine(&run)?, None),
        };
        self.system = Cow::Owned(basis);
        if !matches!(method, Method::Interreduce) {
            self.stats = Some(stats);
        }
        Ok(trace)
    }
}
