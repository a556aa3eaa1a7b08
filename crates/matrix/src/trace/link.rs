//! From a recording to a script: finding where each operand came from, and dropping what is not needed.

use std::ops::Range;
use std::sync::Arc;

use hashbrown::HashMap;
use itertools::Itertools;
use sigbasis_field::PrimeField;
use sigbasis_field::lanes::Entry;
use sigbasis_monomial::packed::{Layout, PackedList};
use sigbasis_poly::{MonomialList, Ring};

use super::fingerprint::{Fingerprint, MonomialHashes};
use super::record::{Operand, Recorded, Recording};
use super::script::{Delivery, Outputs, Results, Script};
use crate::row::{Column, Row};
use crate::storage::{Rows, Support};

/// Where polynomials come from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Source {
    Inputs,
    Matrix(usize),
}

/// The polynomials that have one fingerprint, each as a place among the results of its source.
type Origins = HashMap<Fingerprint, Vec<(Source, usize)>>;

impl Recording {
    /// The script of a run from the monic `inputs` to `outputs`, which its last matrix gave.
    pub(crate) fn into_script<C: Entry>(
        self,
        ring: &Ring<PrimeField>,
        layout: &Layout,
        inputs: &Rows<C>,
        outputs: &Rows<C>,
    ) -> Script {
        let monomials = inputs.monomials.iter().map(|monomial| layout.unpack(monomial));
        let mut script = Script {
            input_columns: monomials.zip(0..).collect(),
            inputs: Results {
                leads: inputs.rows.iter().map(Row::lead).collect(),
                deliveries: vec![],
            },
            stages: Vec::new(),
            last_uses: vec![0; self.operands.len()],
            outputs: None,
        };
        let Some(mut deliveries) = self.deliveries(layout, inputs) else { return script };
        script.outputs = self.matrices.last().and_then(|last| last.outputs(ring, layout, outputs));
        script.inputs.deliveries = deliveries.remove(&Source::Inputs).unwrap_or_default();
        for (number, matrix) in self.matrices.into_iter().enumerate() {
            if let Some(deliveries) = deliveries.remove(&Source::Matrix(number)) {
                let leads = matrix.results.iter().map(|&(lead, _)| Some(lead)).collect();
                for operand in matrix.stage.operands() {
                    script.last_uses[operand.index()] = script.stages.len();
                }
                script.stages.push((matrix.stage, Results { leads, deliveries }));
            }
        }
        script
    }

    /// For each source that the last matrix depends on, and that matrix, the results that become
    /// operands. `None` if an operand came from elsewhere.
    fn deliveries<C: Entry>(
        &self,
        layout: &Layout,
        inputs: &Rows<C>,
    ) -> Option<HashMap<Source, Vec<Delivery>>> {
        let origins = self.origins(inputs);
        let mut deliveries = HashMap::new();
        deliveries.insert(Source::Matrix(self.matrices.len().checked_sub(1)?), Vec::new());
        let mut is_delivered = vec![false; self.operands.len()];
        let mut supports = HashMap::new();
        for (number, matrix) in self.matrices.iter().enumerate().rev() {
            if !deliveries.contains_key(&Source::Matrix(number)) {
                continue;
            }
            for id in matrix.stage.operands() {
                if std::mem::replace(&mut is_delivered[id.index()], true) {
                    continue;
                }
                let operand = &self.operands[id.index()];
                let (source, result) = self.origin(&origins, operand)?;
                let monomials = match source {
                    Source::Inputs => &inputs.monomials,
                    Source::Matrix(number) => &self.matrices[number].monomials,
                };
                let support = supports
                    .entry((source, operand.store, operand.bundle))
                    .or_insert_with(|| locate(layout, &operand.support, monomials))
                    .clone();
                let delivery = Delivery { result, operand: id, support, length: operand.length };
                deliveries.entry(source).or_default().push(delivery);
            }
        }
        Some(deliveries)
    }

    fn origins<C: Entry>(&self, inputs: &Rows<C>) -> Origins {
        let mut origins = Origins::new();
        let hashes = MonomialHashes::new(inputs.monomials.iter());
        for (place, row) in inputs.rows.iter().enumerate() {
            if let Some(fingerprint) = hashes.of_row(row) {
                origins.entry(fingerprint).or_default().push((Source::Inputs, place));
            }
        }
        for (number, matrix) in self.matrices.iter().enumerate() {
            for (place, &(_, fingerprint)) in matrix.results.iter().enumerate() {
                origins.entry(fingerprint).or_default().push((Source::Matrix(number), place));
            }
        }
        origins
    }

    /// Two engines may find the same polynomial. One from the operand's own store, or an input, keeps
    /// the other engine's matrices out of the script.
    fn origin(&self, origins: &Origins, operand: &Operand) -> Option<(Source, usize)> {
        let merit = |source: Source| match source {
            Source::Matrix(number) if number >= operand.first_use => None,
            Source::Matrix(number) if self.matrices[number].store == operand.store => Some(2),
            Source::Inputs => Some(1),
            Source::Matrix(_) => Some(0),
        };
        let candidates = origins.get(&operand.fingerprint)?.iter().copied();
        candidates.filter(|origin| merit(origin.0).is_some()).max_by_key(|origin| merit(origin.0))
    }
}

impl Recorded {
    /// Which of its results `outputs` are, if they all are.
    fn outputs<C: Entry>(
        &self,
        ring: &Ring<PrimeField>,
        layout: &Layout,
        outputs: &Rows<C>,
    ) -> Option<Outputs> {
        let places: HashMap<_, _> = self.results.iter().map(|result| result.1).zip(0..).collect();
        let hashes = MonomialHashes::new(outputs.monomials.iter());
        let place = |row: &Row<C>| places.get(&hashes.of_row(row)?).copied();
        let results = outputs.rows.iter().map(place).collect::<Option<_>>()?;

        // A coefficient can vanish modulo the recorded prime alone, so every column that a result
        // could have gets a position.
        let mut can_remain = vec![false; self.stage.width];
        for &column in self.stage.groups.iter().flatten() {
            can_remain[column as usize] = true;
        }
        for reducer in self.stage.reducers.iter().filter(|reducer| reducer.first_row == 0) {
            can_remain[reducer.product.lead as usize] = false;
        }
        self.padding.iter().for_each(|&column| can_remain[column as usize] = false);
        self.results.iter().for_each(|&(lead, _)| can_remain[lead as usize] = true);

        let columns = can_remain.iter().positions(|&can_remain| can_remain).collect_vec();
        let mut positions = vec![None; self.stage.width];
        for (&column, position) in columns.iter().zip(0..) {
            positions[column] = Some(position);
        }
        let monomials = columns.iter().map(|&column| layout.unpack(&self.monomials[column]));
        let monomials = MonomialList::new(ring, monomials.collect()).ok()?;
        Some(Outputs { results, monomials, positions })
    }
}

/// The column that each monomial of `support` has in `monomials`. Both lists decrease.
fn locate(layout: &Layout, support: &Support, monomials: &PackedList) -> Arc<[Option<Column>]> {
    let mut column = 0;
    let find = |monomial| {
        column =
            gallop(column..monomials.len(), |at| layout.compare(&monomials[at], monomial).is_gt());
        let is_there = column < monomials.len() && monomials[column].iter().eq(monomial);
        is_there.then_some(column as Column)
    };
    support.iter().map(find).collect()
}

/// The first of `places` that is not before some goal, which is likely to be near their start.
fn gallop(places: Range<usize>, is_before: impl Fn(usize) -> bool) -> usize {
    let may_skip =
        |start: usize, step: usize| start + step <= places.end && is_before(start + step - 1);
    let mut start = places.start;
    let mut step = 1;
    while may_skip(start, step) {
        start += step;
        step *= 2;
    }
    while step > 1 {
        step /= 2;
        if may_skip(start, step) {
            start += step;
        }
    }
    start
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn galloping_finds_every_goal_from_every_start() {
        for (start, goal) in (0..=20).cartesian_product(0..25) {
            assert_eq!(gallop(start..20, |place| place < goal), goal.clamp(start, 20));
        }
    }
}
