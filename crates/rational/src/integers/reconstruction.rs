//! Gathering residues until each group of numbers can be reconstructed.

use std::collections::VecDeque;

use dashu_int::UBig;
use itertools::Itertools;
use sigbasis_control::{Control, Stopped};
use sigbasis_field::PrimeField;

use super::euclid::Margin;
use super::fractions::Fractions;
use super::ladder::Ladder;
use super::search::{Effort, Search, Table};

/// The residues of the last few groups modulo one prime below 2^31, one group after another.
#[derive(Clone, Debug)]
pub struct Row {
    /// The prime.
    pub field: PrimeField,
    /// At least those of the groups that are not yet lifted.
    pub residues: Vec<u32>,
}

/// Groups of rational numbers, such as the coefficients of polynomials, of which the first few are
/// lifted. A group's residues are dropped as soon as it is.
pub struct Reconstruction {
    margin: Margin,
    fields: Vec<PrimeField>,
    lifted: Vec<Fractions>,
    pending: VecDeque<Table>,
}

/// The least work, in numbers times primes, that is worth waking a thread for.
const GRAIN: usize = 20_000;

impl Reconstruction {
    /// Groups of these sizes, and no residues yet.
    pub fn new(sizes: impl IntoIterator<Item = usize>, margin: Margin) -> Self {
        let pending = sizes.into_iter().map(|width| Table { width, residues: Vec::new() });
        Self { margin, fields: Vec::new(), lifted: Vec::new(), pending: pending.collect() }
    }

    /// How many rows it has taken in.
    pub fn primes(&self) -> usize {
        self.fields.len()
    }

    pub(crate) fn has_prime(&self, field: &PrimeField) -> bool {
        self.fields.contains(field)
    }

    /// The groups that are lifted.
    pub fn lifted(&self) -> &[Fractions] {
        &self.lifted
    }

    /// The groups that are lifted, by value.
    pub fn into_lifted(self) -> Vec<Fractions> {
        self.lifted
    }

    /// Takes in the residues modulo a new prime.
    pub fn absorb(&mut self, row: &Row) {
        self.fields.push(row.field);
        let mut rest = &row.residues[..];
        for table in self.pending.iter_mut().rev() {
            let (earlier, own) = rest.split_at(rest.len() - table.width);
            table.residues.extend_from_slice(own);
            rest = earlier;
        }
    }

    /// Lifts groups in order, up to the first that needs more primes, and tells whether all are
    /// lifted. That first group is tried alone the next time, so a failure costs little.
    pub fn advance(&mut self, effort: Effort, control: &Control) -> Result<bool, Stopped> {
        let _span = tracing::debug_span!("reconstruct", primes = self.fields.len()).entered();
        if self.fields.is_empty() {
            return Ok(self.pending.is_empty());
        }
        let search =
            Search { ladder: Ladder::new(&self.fields), margin: self.margin, effort, control };
        let mut wave = vec![1];
        while !self.pending.is_empty() {
            // Neighbours tend to share most of their denominators.
            let hint = &self.lifted.last().map_or(UBig::ONE, |last| last.denominator.clone());
            let mut tables = self.pending.iter();
            let runs = wave.iter().map(|&count| tables.by_ref().take(count).collect_vec());
            let found = control.try_map(runs, |run| lift_run(&run, hint, &search))?;
            for (count, run) in wave.into_iter().zip(found) {
                let is_whole = run.len() == count;
                self.pending.drain(..run.len());
                self.lifted.extend(run);
                if !is_whole {
                    return Ok(false);
                }
            }
            wave = self.next_wave(control);
        }
        Ok(true)
    }

    /// The number of groups in each of the runs that are to be lifted side by side.
    fn next_wave(&self, control: &Control) -> Vec<usize> {
        let mut tables = self.pending.iter();
        let next_run = || {
            let mut work = 0;
            let count = (tables.by_ref())
                .take_while_inclusive(|table| {
                    work += table.residues.len();
                    work < GRAIN
                })
                .count();
            (count > 0).then_some(count)
        };
        let runs = if control.threads() > 1 { 2 * control.threads() } else { 1 };
        std::iter::from_fn(next_run).take(runs).collect()
    }
}

/// The fractions of the first few tables, up to one that needs more primes.
fn lift_run(
    tables: &[&Table],
    hint: &UBig,
    search: &Search<'_>,
) -> Result<Vec<Fractions>, Stopped> {
    let mut run: Vec<Fractions> = Vec::new();
    for table in tables {
        match search.find(table, run.last().map_or(hint, |last| &last.denominator))? {
            Some(fractions) => run.push(fractions),
            None => break,
        }
    }
    Ok(run)
}
