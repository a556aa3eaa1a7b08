//! Replaying a [`Script`] through the sweep, with a residue for each of several primes in every entry.

use std::array;

use itertools::Itertools;
use sigbasis_control::{Control, Stopped};
use sigbasis_field::lanes::{ImageLanes, Images, LaneArithmetic, PRIME_LANES};
use sigbasis_field::{Kernel, PrimeField};
use sigbasis_poly::System;

use super::images::{Batch, interleave};
use super::script::{Delivery, Operation, Results, Script, Stage};
use crate::elimination::{Macaulay, Shortcuts, Workers};
use crate::row::Row;
use crate::work::Work;

/// A sweep counts its work as if for one prime. Wider vectors, and moving the results from one matrix
/// to the next, take about this many times as much again.
const UNCOUNTED: u64 = 3;

/// Why a replay gave no results.
enum Failure {
    Stopped(Stopped),
    /// The work went another way than was recorded, most likely in these lanes.
    Diverged([bool; PRIME_LANES]),
}

/// A divergence that points to no lane.
const DIVERGED: Failure = Failure::Diverged([false; PRIME_LANES]);

impl From<Stopped> for Failure {
    fn from(stopped: Stopped) -> Self {
        Self::Stopped(stopped)
    }
}

impl Script {
    /// Whether all that the run did can be replayed. It serves sibling crates, and is no part of the promise.
    #[doc(hidden)]
    pub fn is_complete(&self) -> bool {
        self.outputs.is_some()
    }

    /// Repeats the recorded work on up to [`PRIME_LANES`] images of the recorded system at once.
    ///
    /// A result is `None` where the work goes differently, or the prime is not below
    /// [`Primes::BOUND`](sigbasis_field::lanes::Primes::BOUND).
    pub fn replay(
        &self,
        systems: &[System<PrimeField>],
        kernel: Kernel,
        control: &Control,
    ) -> Result<Vec<Option<System<PrimeField>>>, Stopped> {
        let mut outputs = vec![None; systems.len()];
        let mut batches = vec![Vec::from_iter(0..systems.len().min(PRIME_LANES))];
        while let Some(places) = batches.pop().filter(|places| !places.is_empty()) {
            let batch = places.iter().map(|&place| &systems[place]).collect_vec();
            match self.replay_together(&batch, kernel, control) {
                Ok(found) => places.iter().zip(found).for_each(|(&at, it)| outputs[at] = Some(it)),
                Err(Failure::Stopped(stopped)) => return Err(stopped),
                // One prime that goes astray spoils the others, so they are tried again apart.
                Err(Failure::Diverged(suspects)) if places.len() > 1 => {
                    batches.extend(separate_suspects(&places, suspects));
                }
                Err(Failure::Diverged(_)) => {}
            }
        }
        Ok(outputs)
    }

    fn replay_together(
        &self,
        systems: &[&System<PrimeField>],
        kernel: Kernel,
        control: &Control,
    ) -> Result<Vec<System<PrimeField>>, Failure> {
        let outputs = self.outputs.as_ref().ok_or(DIVERGED)?;
        let batch: Batch<'_> = array::from_fn(|lane| systems[lane % systems.len()]);
        let lanes =
            &ImageLanes::new(batch.map(|system| *system.ring().field()), kernel).ok_or(DIVERGED)?;
        let mut workers =
            Workers { lanes, control, blocks: &mut Vec::new(), work: &mut Work::default() };
        let mut tails = vec![Box::default(); self.last_uses.len()];

        let mut rows = self.pack_inputs(lanes, &batch).ok_or(DIVERGED)?;
        self.inputs.deliver(lanes, &rows, &mut tails)?;
        for (place, (stage, results)) in self.stages.iter().enumerate() {
            drop(rows);
            rows = stage.reduce(&mut workers, &tails)?;
            for operand in self.last_uses.iter().positions(|&last| last == place) {
                tails[operand] = Box::default();
            }
            results.deliver(lanes, &rows, &mut tails)?;
        }
        control.spend(UNCOUNTED * workers.work.cycles())?;
        outputs.separate(lanes, rows, systems).ok_or(DIVERGED)
    }

    fn pack_inputs(&self, lanes: &ImageLanes, batch: &Batch<'_>) -> Option<Vec<Row<Images>>> {
        let count = self.inputs.leads.len();
        if batch.iter().any(|system| system.polynomials().len() != count) {
            return None;
        }
        let monic = |place| {
            let mut row = interleave(lanes, &self.input_columns, batch, place)?;
            row.make_monic(lanes);
            Some(row)
        };
        (0..count).map(monic).collect()
    }
}

/// Two batches, neither empty: the suspects and the others, or else two halves.
fn separate_suspects(places: &[usize], suspects: [bool; PRIME_LANES]) -> [Vec<usize>; 2] {
    let among = |is_suspect: bool| {
        let lanes = places.iter().zip(suspects);
        lanes.filter(|lane| lane.1 == is_suspect).map(|lane| *lane.0).collect_vec()
    };
    let parts = [among(true), among(false)];
    if parts.iter().all(|part| !part.is_empty()) {
        return parts;
    }
    let (first, second) = places.split_at(places.len() / 2);
    [first.to_vec(), second.to_vec()]
}

impl Stage {
    fn reduce(
        &self,
        workers: &mut Workers<'_, ImageLanes>,
        tails: &[Box<[Images]>],
    ) -> Result<Vec<Row<Images>>, Stopped> {
        let matrix = Macaulay::new(self.width, &self.groups, tails, &self.rows, &self.reducers);
        match self.operation {
            Operation::Eliminate => workers.eliminate(&matrix, None),
            Operation::ReduceTails => workers.reduce_tails(&matrix),
            Operation::Echelon => {
                Ok(workers.echelon(&matrix, &Shortcuts { rank: None, randomness: None })?.rows)
            }
        }
    }
}

impl Results {
    /// Checks that `rows` lead as recorded modulo every prime, and lays out the operands among them.
    fn deliver(
        &self,
        lanes: &ImageLanes,
        rows: &[Row<Images>],
        tails: &mut [Box<[Images]>],
    ) -> Result<(), Failure> {
        for &leading in rows.iter().filter_map(|row| row.coefficients.first()) {
            if leading != lanes.one() {
                return Err(Failure::Diverged(lanes.residues(leading).map(|it| it.value() != 1)));
            }
        }
        if !rows.iter().map(Row::lead).eq(self.leads.iter().copied()) {
            return Err(DIVERGED);
        }
        for delivery in &self.deliveries {
            tails[delivery.operand.index()] =
                delivery.tail(&rows[delivery.result]).ok_or(DIVERGED)?;
        }
        Ok(())
    }
}

impl Delivery {
    /// The tail of `row`, dense over the operand's support. `None` if a term has no place there.
    fn tail(&self, row: &Row<Images>) -> Option<Box<[Images]>> {
        let support = &self.support[self.support.len() - self.length..];
        let columns = &row.columns[1..];
        let coefficients = &row.coefficients[1..];
        // The tail of a dense row has no padding, and is copied whole.
        if support.iter().copied().eq(columns.iter().copied().map(Some)) {
            return Some(coefficients.into());
        }
        let mut tail = vec![Images::default(); self.length];
        let mut places = support.iter().zip(&mut tail);
        for (&column, &coefficient) in columns.iter().zip(coefficients) {
            *places.find(|place| *place.0 == Some(column))?.1 = coefficient;
        }
        Some(tail.into())
    }
}
