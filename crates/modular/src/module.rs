//! Cofactors and syzygies, from a signature computation that carries each polynomial's
//! representation along: input `i` gets the extra term 1 at position `i + 1`.

use itertools::Itertools;
use sigbasis_engine::{Goal, Reduction, Results, Run, Settings};
use sigbasis_field::PrimeField;
use sigbasis_field::lanes::Coefficient;
use sigbasis_matrix::{Column, Context, Halt, Row, Rows};
use sigbasis_monomial::MonomialOrder;
use sigbasis_poly::{Division, Polynomial, System};

use crate::task::Task;
use crate::{Error, Options, basis, normal_forms};

/// One polynomial for each of a system's.
type Vector = Vec<Polynomial<PrimeField>>;

/// Writes each polynomial as its normal form plus a combination of the polynomials of `system`.
pub fn cofactors(
    system: &System<PrimeField>,
    polynomials: &[Polynomial<PrimeField>],
    options: &Options,
) -> Result<Vec<Division<PrimeField>>, Error> {
    let remainders = normal_forms(&basis(system, options)?.basis, polynomials, options)?;
    let members: Vector = remainders
        .iter()
        .zip(polynomials)
        .map(|(remainder, polynomial)| remainder.checked_sub(polynomial))
        .try_collect()?;
    let cofactors = track(system, Some(System::new(system.ring(), members)?), options)?;
    Ok(remainders
        .into_iter()
        .zip(cofactors)
        .map(|(remainder, cofactors)| Division { remainder, cofactors })
        .collect())
}

/// Generators of the module of syzygies of `system`, each with one entry for each of its polynomials.
///
/// They are the Koszul syzygies of its polynomials, and one for each reduction to zero, since every
/// signature that the criteria drop belongs to a combination of those. They need not be minimal.
pub fn syzygies(system: &System<PrimeField>, options: &Options) -> Result<Vec<Vector>, Error> {
    options.check(system)?;
    let mut syzygies = track(system, None, options)?;
    let polynomials = system
        .polynomials()
        .iter()
        .enumerate()
        .filter(|(_, polynomial)| !polynomial.is_zero())
        .collect_vec();
    for (index, &(i, f)) in polynomials.iter().enumerate() {
        for &(j, g) in &polynomials[index + 1..] {
            options.control().check()?;
            let mut koszul = vec![system.ring().zero(); system.polynomials().len()];
            (koszul[i], koszul[j]) = (g.clone(), -f);
            syzygies.push(koszul);
        }
    }
    Ok(syzygies)
}

/// For each of the ideal's `members`, a combination that cancels it. Without any, the syzygies
/// that reductions to zero give. Neither depends on the order, so a graded one does the work.
fn track(
    system: &System<PrimeField>,
    members: Option<System<PrimeField>>,
    options: &Options,
) -> Result<Vec<Vector>, Error> {
    let ring = system.ring();
    let graded = if ring.order().is_graded() {
        ring.clone()
    } else {
        ring.with_order(MonomialOrder::Grevlex)?
    };
    let members = members.map(|members| members.to_ring(&graded)).transpose()?;
    let vectors = Tracking { system: &system.to_ring(&graded)?, members, options }
        .execute(&graded, options)?;
    Ok(vectors
        .into_iter()
        .map(|vector| vector.iter().map(|entry| entry.to_ring(ring)).try_collect())
        .try_collect()?)
}

struct Tracking<'a> {
    system: &'a System<PrimeField>,
    members: Option<System<PrimeField>>,
    options: &'a Options,
}

impl Task for Tracking<'_> {
    type Output = Vec<Vector>;

    fn last_position(&self) -> usize {
        self.system.polynomials().len()
    }

    fn run<C: Coefficient>(&self, context: &Context<C>) -> Result<Vec<Vector>, Halt> {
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

impl Tracking<'_> {
    fn compute<C: Coefficient>(
        &self,
        context: &Context<C>,
        goal: Goal,
    ) -> Result<Results<C>, Halt> {
        let mut inputs = context.pack(self.system.polynomials())?;
        for (index, row) in inputs.rows.iter_mut().enumerate() {
            row.columns.push(inputs.monomials.len() as Column);
            row.coefficients.push(C::ONE);
            inputs.monomials.push(&context.layout().unit(index + 1)?);
        }
        let mut settings = Settings::new(Reduction::Lanes);
        (settings.goal, settings.max_degree) = (goal, self.options.max_degree());
        Run::new(context, inputs, settings).finish()
    }

    /// Splits each row into its polynomials at the positions after 0.
    fn entries<C: Coefficient>(
        &self,
        context: &Context<C>,
        rows: &Rows<C>,
    ) -> Result<Vec<Vector>, Halt> {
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
