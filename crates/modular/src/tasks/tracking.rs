//! A signature computation that carries each polynomial's representation along: input `i` gets the
//! extra term 1 at position `i + 1`.

use itertools::Itertools;
use sigbasis_engine::{Goal, Reduction, Results, Run, Settings};
use sigbasis_field::lanes::{Entry, LaneArithmetic};
use sigbasis_field::{Field, FiniteField};
use sigbasis_matrix::{Column, Context, Halt, Row, Rows};
use sigbasis_poly::{Polynomial, System};

use super::task::Task;
use crate::Options;

/// One polynomial for each of a system's.
pub(crate) type Vector<F> = Vec<Polynomial<F>>;

/// The combinations that cancel `members` of the ideal. Without any, the syzygies that reductions to
/// zero give.
pub struct Tracking<'a, F: Field> {
    pub(crate) system: &'a System<F>,
    pub(crate) members: Option<System<F>>,
    pub(crate) options: &'a Options,
}

impl<F: FiniteField> Task<F> for Tracking<'_, F> {
    type Output = Vec<Vector<F>>;

    fn last_position(&self) -> usize {
        self.system.polynomials().len()
    }

    fn run<C: Entry<Field = F>>(&self, context: &Context<C>) -> Result<Vec<Vector<F>>, Halt> {
        let Some(members) = &self.members else {
            let syzygies = self.compute(context, Goal::Syzygies)?.syzygies;
            return syzygies.iter().map(|rows| self.entries(context, rows)).flatten_ok().collect();
        };
        let basis = self.compute(context, Goal::ReducedBasis)?.reduced;
        self.entries(
            context,
            &sigbasis_matrix::normal_forms(context, basis, context.pack(members.polynomials())?)?,
        )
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
        (settings.goal, settings.max_degree) = (goal, self.options.max_degree());
        Run::new(context, inputs, settings).finish()
    }

    /// Splits each row into its polynomials at the positions after 0.
    fn entries<C: Entry<Field = F>>(
        &self,
        context: &Context<C>,
        rows: &Rows<C>,
    ) -> Result<Vec<Vector<F>>, Halt> {
        let mut vectors = vec![Vector::new(); rows.rows.len()];
        let start = |position| {
            rows.monomials
                .partition_point(|monomial| context.layout().position(monomial) < position)
                as Column
        };
        for (start, end) in (1..=self.last_position() + 1).map(start).tuple_windows() {
            let part = |row: &Row<C>| {
                let [from, to] =
                    [start, end].map(|bound| row.columns.partition_point(|&column| column < bound));
                Row {
                    columns: row.columns[from..to].iter().map(|column| column - start).collect(),
                    coefficients: row.coefficients[from..to].to_vec(),
                }
            };
            let entries = Rows {
                monomials: rows.monomials.select(&(start..end).collect_vec()),
                rows: rows.rows.iter().map(part).collect(),
            };
            vectors
                .iter_mut()
                .zip(context.unpack(entries)?)
                .for_each(|(vector, entry)| vector.push(entry));
        }
        Ok(vectors)
    }
}
