use hashbrown::HashMap;
use itertools::Itertools;
use sigbasis_engine::{Goal, Run};
use sigbasis_field::lanes::Entry;
use sigbasis_field::{Field, FiniteField};
use sigbasis_matrix::{Context, Halt};
use sigbasis_poly::{Polynomial, System};

use super::task::Task;
use crate::{Options, SignatureBasis, Stats};

/// The signature basis of a system.
pub struct Signatures<'a, F: Field> {
    pub(crate) system: &'a System<F>,
    pub(crate) options: &'a Options,
    /// Before anything is counted.
    pub(crate) stats: Stats,
}

impl<F: FiniteField> Task<F> for Signatures<'_, F> {
    type Output = SignatureBasis<F>;

    fn run<C: Entry<Field = F>>(&self, context: &Context<C>) -> Result<Self::Output, Halt> {
        let mut settings = self.options.settings();
        settings.goal = Goal::SignatureBasis;
        context.start_steps();
        let results =
            Run::new(context, context.pack(self.system.polynomials())?, settings).finish()?;
        self.options.report_steps(context.finish_steps(), self.stats.engine);
        let elements: Vec<_> = results
            .elements
            .into_iter()
            .map(|rows| context.unpack(rows))
            .flatten_ok()
            .try_collect()?;
        let reduced = context.unpack(results.reduced)?;

        let minimal = newest_with_leads_of(&reduced, &elements);
        let [minimal, reduced] = [minimal, reduced].map(|basis| {
            System::new(self.system.ring(), basis).expect("they are of the context's ring")
        });
        Ok(SignatureBasis {
            elements: results.signatures.into_iter().zip(elements).collect(),
            syzygies: results.syzygy_signatures,
            minimal,
            reduced,
            stats: Stats::new(self.stats.engine, self.stats.kernel, results.counts),
        })
    }
}

/// For each of `reduced`, the newest of `elements` that has its leading monomial.
fn newest_with_leads_of<F: Field>(
    reduced: &[Polynomial<F>],
    elements: &[Polynomial<F>],
) -> Vec<Polynomial<F>> {
    let by_lead: HashMap<_, _> =
        elements.iter().map(|element| (element.leading_monomial(), element)).collect();
    reduced.iter().map(|polynomial| by_lead[&polynomial.leading_monomial()].clone()).collect()
}
