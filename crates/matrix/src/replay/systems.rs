//! Moving systems into the lanes of a replay, and its results out of them.

use std::collections::BTreeMap;

use itertools::Itertools;
use sigbasis_field::lanes::PRIME_LANES;
use sigbasis_field::{Field, PrimeField};
use sigbasis_monomial::Monomial;
use sigbasis_poly::{MonomialList, Polynomial, System};

use super::{Replay, Terms, ZERO};
use crate::symbolic::Entry;
use crate::{Column, Script};

impl Script {
    /// The polynomials that are not zero, side by side.
    pub(super) fn inputs(
        &self,
        systems: &[System<PrimeField>],
        faithful: &mut [bool; PRIME_LANES],
    ) -> Vec<Terms> {
        let monomials =
            self.input_monomials.iter().map(|monomial| self.layout.unpack(monomial)).collect_vec();
        let column = |monomial: &Monomial| {
            monomials.binary_search_by(|other| self.layout.order().compare(monomial, other)).ok()
        };
        let mut inputs = vec![BTreeMap::new(); self.inputs.results.len()];
        for (lane, system) in systems.iter().enumerate().take(PRIME_LANES) {
            let polynomials =
                system.polynomials().iter().filter(|polynomial| !polynomial.is_zero());
            faithful[lane] &= polynomials.clone().count() == inputs.len();
            for (input, polynomial) in inputs.iter_mut().zip(polynomials) {
                for (coefficient, monomial) in polynomial.terms() {
                    match column(monomial) {
                        Some(column) => {
                            input.entry(column as Column).or_insert(ZERO)[lane] =
                                coefficient.value() as u32
                        }
                        None => faithful[lane] = false,
                    }
                }
            }
        }
        inputs
            .into_iter()
            .map(|input| input.into_iter().unzip())
            .map(|(columns, values)| Terms { columns, values })
            .collect()
    }

    /// The results of the last stage, lane by lane, over one list of monomials.
    pub(super) fn outputs(
        &self,
        systems: &[System<PrimeField>],
        replay: &Replay<'_>,
    ) -> Option<Vec<Option<System<PrimeField>>>> {
        let stage = self.stages.last()?;
        let monomials =
            self.output_monomials.iter().map(|monomial| self.layout.unpack(monomial)).collect();
        let list = MonomialList::new(systems[0].ring(), monomials).ok()?;
        let output = |(lane, system): (usize, &System<PrimeField>)| {
            let (list, field) = (list.in_ring(system.ring()).ok()?, system.ring().field());
            let polynomial = |result: &Entry| {
                let (columns, tail) = replay.line(stage, result);
                let tail = columns.iter().zip(tail).filter(|term| term.1[lane] != 0);
                let tail = tail.map(|(&column, value)| (column, field.residue(value[lane].into())));
                let (positions, coefficients) =
                    [(result.lead, field.one())].into_iter().chain(tail).unzip();
                list.polynomial(positions, coefficients).ok()
            };
            let polynomials: Vec<Polynomial<_>> =
                stage.results.iter().map(polynomial).collect::<Option<_>>()?;
            System::new(system.ring(), polynomials).ok()
        };
        Some(
            systems
                .iter()
                .enumerate()
                .zip(replay.faithful)
                .map(|(system, faithful)| faithful.then(|| output(system))?)
                .collect(),
        )
    }
}
