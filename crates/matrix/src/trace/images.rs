//! Moving systems into the lanes of a replay, and its results out of them.

use std::array;

use hashbrown::HashMap;
use itertools::Itertools;
use sigbasis_field::lanes::{ImageLanes, Images, PRIME_LANES};
use sigbasis_field::{Field, PrimeField, Residue};
use sigbasis_monomial::Monomial;
use sigbasis_poly::{Polynomial, System};

use super::script::Outputs;
use crate::row::{Column, Row};

/// A system for each prime of the lanes. Where there are fewer, they repeat.
pub(super) type Batch<'s> = [&'s System<PrimeField>; PRIME_LANES];

/// The polynomials at one place in each system, side by side. `None` if a monomial has no column.
pub(super) fn interleave(
    lanes: &ImageLanes,
    columns: &HashMap<Monomial, Column>,
    batch: &Batch<'_>,
    place: usize,
) -> Option<Row<Images>> {
    let polynomials = batch.map(|system| &system.polynomials()[place]);
    let columns_of = |polynomial: &Polynomial<PrimeField>| -> Option<Vec<Column>> {
        polynomial.monomials().map(|monomial| columns.get(monomial).copied()).collect()
    };
    let entry = |term: &dyn Fn(usize) -> Residue| lanes.entry(array::from_fn(term));

    if polynomials.iter().all(|other| have_same_monomials(polynomials[0], other)) {
        let columns = columns_of(polynomials[0])?;
        let terms = 0..columns.len();
        let coefficients = terms.map(|term| entry(&|lane| polynomials[lane].coefficients()[term]));
        return Some(Row { coefficients: coefficients.collect(), columns });
    }
    let own: Vec<Vec<Column>> = polynomials.into_iter().map(columns_of).collect::<Option<_>>()?;
    let columns = own.iter().kmerge().dedup().copied().collect_vec();
    let residue = |lane: usize, column: &Column| {
        let term = own[lane].binary_search(column);
        term.map_or_else(|_| Residue::default(), |term| polynomials[lane].coefficients()[term])
    };
    let coefficients = columns.iter().map(|column| entry(&|lane| residue(lane, column)));
    Some(Row { coefficients: coefficients.collect(), columns })
}

fn have_same_monomials(a: &Polynomial<PrimeField>, b: &Polynomial<PrimeField>) -> bool {
    let ((list, positions), (other_list, other_positions)) = (a.support(), b.support());
    if list.is_shared_with(other_list) {
        positions == other_positions
    } else {
        a.monomials().eq(b.monomials())
    }
}

impl Outputs {
    /// The outputs modulo the prime of each of `systems`, which fill the first lanes.
    pub(super) fn separate(
        &self,
        lanes: &ImageLanes,
        mut results: Vec<Row<Images>>,
        systems: &[&System<PrimeField>],
    ) -> Option<Vec<System<PrimeField>>> {
        let lists = systems.iter().map(|system| self.monomials.in_ring(system.ring()).ok());
        let lists: Vec<_> = lists.collect::<Option<_>>()?;
        let mut polynomials = vec![Vec::new(); systems.len()];
        for &result in &self.results {
            let row = std::mem::take(&mut results[result]);
            let positions = row.columns.iter().map(|&column| self.positions[column as usize]);
            let positions: Vec<u32> = positions.collect::<Option<_>>()?;
            let residues =
                row.coefficients.iter().map(|&entry| lanes.residues(entry)).collect_vec();
            for (lane, list) in lists.iter().enumerate() {
                let in_lane = residues.iter().map(|of_term| of_term[lane]).collect();
                let Row { columns, coefficients } = Row::without_zeros(positions.clone(), in_lane);
                debug_assert_eq!(coefficients.first(), Some(&systems[lane].ring().field().one()));
                polynomials[lane].push(list.polynomial(columns, coefficients).ok()?);
            }
        }
        let outputs = systems.iter().zip(polynomials);
        outputs.map(|(system, polynomials)| System::new(system.ring(), polynomials).ok()).collect()
    }
}
