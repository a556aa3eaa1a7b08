//! A signature computation that carries each polynomial's representation along: input `i` gets the
//! extra term 1 at position `i + 1`.

use std::collections::BTreeMap;

use itertools::Itertools;
use sigbasis_engine::{Goal, Reduction, Results, Run, Settings};
use sigbasis_field::lanes::{Entry, LaneArithmetic};
use sigbasis_field::{Field, FiniteField};
use sigbasis_matrix::{Column, Context, Halt, Row, Rows};
use sigbasis_poly::System;

use super::task::Task;
use crate::Options;
use crate::sparse::SparseVector;

/// The combinations that cancel `members` of the ideal. Without any, generators of the syzygies.
pub struct Tracking<'a, F: Field> {
    pub(crate) system: &'a System<F>,
    pub(crate) members: Option<System<F>>,
    pub(crate) options: &'a Options,
}

impl<F: FiniteField> Task<F> for Tracking<'_, F> {
    type Output = Vec<SparseVector<F>>;

    fn last_position(&self) -> usize {
        self.system.polynomials().len()
    }

    fn run<C: Entry<Field = F>>(&self, context: &Context<C>) -> Result<Vec<SparseVector<F>>, Halt> {
        let Some(members) = &self.members else {
            return self.syzygies(context);
        };
        let basis = self.compute(context, Goal::ReducedBasis)?.reduced;
        let members = context.pack(members.polynomials())?;
        entries(context, &sigbasis_matrix::normal_forms(context, basis, members)?)
    }
}

impl<F: FiniteField> Tracking<'_, F> {
    fn compute<C: Entry<Field = F>>(
        &self,
        context: &Context<C>,
        goal: Goal,
    ) -> Result<Results<C>, Halt> {
        let mut inputs = context.pack(self.system.polynomials())?;
        for (index, row) in inputs.rows.iter_mut().enumerate() {
            row.columns.push(inputs.monomials.len() as Column);
            row.coefficients.push(context.lanes().one());
            inputs.monomials.push(&context.layout().unit(index + 1)?);
        }
        let mut settings = Settings::new(Reduction::Lanes);
        settings.goal = goal;
        settings.max_degree = self.options.max_degree();
        Run::new(context, inputs, settings).finish()
    }

    /// The reductions to zero, and the Koszul syzygies that the criteria relied on.
    fn syzygies<C: Entry<Field = F>>(
        &self,
        context: &Context<C>,
    ) -> Result<Vec<SparseVector<F>>, Halt> {
        let results = self.compute(context, Goal::Syzygies)?;
        let reductions = results.syzygies.iter().map(|rows| entries(context, rows));
        let mut syzygies: Vec<_> = reductions.flatten_ok().try_collect()?;
        let inputs = self.system.polynomials();
        for (first, second) in results.koszul_pairs {
            context.control().check()?;
            syzygies.push(vec![(first, inputs[second].clone()), (second, -&inputs[first])]);
        }
        Ok(syzygies)
    }
}

/// Splits each row into its polynomials at the positions after 0.
fn entries<C: Entry>(
    context: &Context<C>,
    rows: &Rows<C>,
) -> Result<Vec<SparseVector<C::Field>>, Halt> {
    let position = |column: Column| context.layout().position(&rows.monomials[column as usize]);
    // For each position, the rows that have terms there, each with those terms.
    let mut parts = BTreeMap::<usize, Vec<(usize, Row<C>)>>::new();
    for (place, row) in rows.rows.iter().enumerate() {
        for (position, terms) in &row.terms().chunk_by(|term| position(term.0)) {
            let (columns, coefficients) = terms.unzip();
            parts.entry(position).or_default().push((place, Row { columns, coefficients }));
        }
    }
    let mut vectors = vec![SparseVector::new(); rows.rows.len()];
    for (position, parts) in parts.split_off(&1) {
        let [start, end] = [position, position + 1].map(|bound| {
            rows.monomials.partition_point(|term| context.layout().position(term) < bound) as Column
        });
        let (places, mut parts): (Vec<_>, Vec<_>) = parts.into_iter().unzip();
        parts.iter_mut().flat_map(|part| &mut part.columns).for_each(|column| *column -= start);
        let monomials = rows.monomials.select(&(start..end).collect_vec());
        let entries = context.unpack(Rows { monomials, rows: parts })?;
        for (place, entry) in places.into_iter().zip(entries) {
            vectors[place].push((position - 1, entry));
        }
    }
    Ok(vectors)
}
