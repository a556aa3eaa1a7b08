//! Replaying a [`Script`], with one prime in each lane.

mod systems;

use std::array;

use itertools::Itertools;
use sigbasis_control::{Control, Stopped};
use sigbasis_field::Kernel;
use sigbasis_field::PrimeField;
use sigbasis_field::lanes::{PRIME_LANES, PrimeSums, Primes, Residues};
use sigbasis_poly::System;

use crate::Column;
use crate::script::{Script, Stage};
use crate::symbolic::Entry;

const ZERO: Residues = [0; PRIME_LANES];
const ONE: Residues = [1; PRIME_LANES];

/// The terms that are not zero in every lane.
#[derive(Default)]
struct Terms {
    columns: Vec<Column>,
    values: Vec<Residues>,
}

struct Replay<'a> {
    primes: Primes,
    control: &'a Control,
    /// The tail of each polynomial, as the store laid it out.
    tails: Vec<Box<[Residues]>>,
    sums: Vec<PrimeSums>,
    /// The lanes in which all has gone as recorded.
    faithful: [bool; PRIME_LANES],
}

/// The columns and entries of the tail of the reducer at a column.
type Pivots<'a> = dyn Fn(Column) -> Option<(&'a [Column], &'a [Residues])> + 'a;

impl Script {
    /// Repeats the recorded work on up to [`PRIME_LANES`] images of the recorded system at once.
    ///
    /// A result is `None` where the work goes differently, or the prime is not below [`Primes::BOUND`].
    pub fn replay(
        &self,
        systems: &[System<PrimeField>],
        kernel: Kernel,
        control: &Control,
    ) -> Result<Vec<Option<System<PrimeField>>>, Stopped> {
        let primes = systems.first().and_then(|_| {
            Primes::new(
                array::from_fn(|lane| *systems[lane % systems.len()].ring().field()),
                kernel,
            )
        });
        let Some(primes) = primes else { return Ok(vec![None; systems.len()]) };
        let faithful = array::from_fn(|lane| lane < systems.len());
        let mut replay = Replay { primes, control, tails: Vec::new(), sums: Vec::new(), faithful };

        let inputs = self.inputs(systems, &mut replay.faithful);
        let inputs = inputs.into_iter().map(|input| replay.monic(input)).collect();
        replay.store(&self.inputs, inputs);
        for (index, stage) in self.stages.iter().enumerate() {
            replay.sums.resize(stage.width.max(replay.sums.len()), PrimeSums::default());
            let results = if index + 1 < self.stages.len() {
                replay.echelon(stage)?
            } else {
                replay.reduce_tails(stage)?
            };
            replay.store(stage, results);
        }
        let mut outputs = self.outputs(systems, &replay).unwrap_or_default();
        outputs.resize(systems.len(), None);
        Ok(outputs)
    }
}

impl Replay<'_> {
    fn line<'s>(&'s self, stage: &'s Stage, entry: &Entry) -> (&'s [Column], &'s [Residues]) {
        let (columns, tail) =
            (&stage.groups[entry.group as usize], &self.tails[entry.polynomial.index()]);
        (&columns[columns.len() - tail.len()..], tail)
    }

    /// The reduced echelon form of a stage's rows, by decreasing lead.
    fn echelon(&mut self, stage: &Stage) -> Result<Vec<Terms>, Stopped> {
        let reducers = by_column(stage);
        let (mut results, mut places): (Vec<Terms>, _) = (Vec::new(), vec![None; stage.width]);
        let mut sums = std::mem::take(&mut self.sums);
        for row in &stage.rows {
            sums[row.lead as usize] = ONE.into();
            let pivots = |column: Column| match reducers[column as usize] {
                Some(reducer) => Some(self.line(stage, reducer)),
                None => places[column as usize].map(|place: usize| results[place].tail()),
            };
            let result =
                self.sweep(&mut sums[..stage.width], row.lead, self.line(stage, row), &pivots)?;
            let result = self.monic(result);
            result
                .columns
                .first()
                .iter()
                .for_each(|&&lead| places[lead as usize] = Some(results.len()));
            results.push(result);
        }
        for (lead, place) in places
            .iter()
            .enumerate()
            .rev()
            .filter_map(|(lead, place)| Some((lead as Column, (*place)?)))
        {
            let pivots =
                |column: Column| places[column as usize].map(|place| results[place].tail());
            results[place] = self
                .sweep(&mut sums[..stage.width], lead, results[place].tail(), &pivots)?
                .led_by(lead);
        }
        self.sums = sums;
        results.sort_by_key(|result| result.columns.first().copied());
        Ok(results)
    }

    /// A stage's rows, with their tails reduced.
    fn reduce_tails(&mut self, stage: &Stage) -> Result<Vec<Terms>, Stopped> {
        let (reducers, mut sums) = (by_column(stage), std::mem::take(&mut self.sums));
        let pivots =
            |column: Column| reducers[column as usize].map(|reducer| self.line(stage, reducer));
        let reduce = |row: &Entry| {
            Ok(self
                .sweep(&mut sums[..stage.width], row.lead, self.line(stage, row), &pivots)?
                .led_by(row.lead))
        };
        stage.rows.iter().map(reduce).collect()
    }

    /// Loads `tail` beside what `sums` holds, reduces from column `start` on, and leaves `sums` zero.
    fn sweep(
        &self,
        sums: &mut [PrimeSums],
        start: Column,
        tail: (&[Column], &[Residues]),
        pivots: &Pivots<'_>,
    ) -> Result<Terms, Stopped> {
        self.control.check()?;
        tail.0
            .iter()
            .zip(tail.1)
            .for_each(|(&column, &value)| sums[column as usize] = value.into());
        let mut rest = Terms::default();
        for column in start..sums.len() as Column {
            if sums[column as usize].is_zero() {
                continue;
            }
            let value = self.primes.settle(&std::mem::take(&mut sums[column as usize]));
            match pivots(column) {
                _ if value == ZERO => {}
                Some((columns, entries)) => self.primes.subtract(sums, columns, entries, &value),
                None => {
                    rest.columns.push(column);
                    rest.values.push(value);
                }
            }
        }
        Ok(rest)
    }

    /// Divides by the leading coefficient. A lane in which that is zero turns to zero, and is dropped.
    fn monic(&mut self, mut terms: Terms) -> Terms {
        let leading = terms.values.first().unwrap_or(&ZERO);
        self.faithful = array::from_fn(|lane| self.faithful[lane] && leading[lane] != 0);
        let inverse = self.primes.inverse(leading);
        let inverse = array::from_fn(|lane| if self.faithful[lane] { inverse[lane] } else { 0 });
        terms.values.iter_mut().for_each(|value| *value = self.primes.mul(value, &inverse));
        terms
    }

    /// Lays out a stage's results as the store did. A lane with a term that has no place there is dropped.
    fn store(&mut self, stage: &Stage, results: Vec<Terms>) {
        for ((entry, &length), result) in stage.results.iter().zip(&stage.lengths).zip(results) {
            if result.columns.first() != Some(&entry.lead) {
                self.faithful.fill(false);
            }
            let columns = &stage.groups[entry.group as usize];
            let (mut places, mut tail) = (
                columns[columns.len() - length..].iter().enumerate().peekable(),
                vec![ZERO; length],
            );
            for (column, value) in result.columns.iter().zip(result.values).skip(1) {
                match places
                    .peeking_take_while(|place| place.1 <= column)
                    .last()
                    .filter(|place| place.1 == column)
                {
                    Some((place, _)) => tail[place] = value,
                    None => {
                        self.faithful =
                            array::from_fn(|lane| self.faithful[lane] && value[lane] == 0)
                    }
                }
            }
            self.tails.push(tail.into());
        }
    }
}

impl Terms {
    fn tail(&self) -> (&[Column], &[Residues]) {
        (&self.columns[1..], &self.values[1..])
    }

    fn led_by(mut self, lead: Column) -> Self {
        self.columns.insert(0, lead);
        self.values.insert(0, ONE);
        self
    }
}

fn by_column(stage: &Stage) -> Vec<Option<&Entry>> {
    let mut reducers = vec![None; stage.width];
    stage.reducers.iter().for_each(|reducer| reducers[reducer.lead as usize] = Some(reducer));
    reducers
}
