use sigbasis_engine::{Counts, Run};
use sigbasis_f4::F4;
use sigbasis_f4::internal::Tactics;
use sigbasis_field::lanes::Entry;
use sigbasis_field::{Field, FiniteField};
use sigbasis_matrix::{Context, Halt, Rows};
use sigbasis_poly::{Polynomial, System};

use super::task::Task;
use crate::{Engine, Options, Outcome, Stats, auto, coprime};

/// One run of an engine, in the order of the system's ring.
pub struct EngineRun<'a, F: Field> {
    pub(crate) system: &'a System<F>,
    pub(crate) options: &'a Options,
    /// They call for F4, whatever engine the options name.
    pub(crate) tactics: Option<Tactics>,
}

impl<F: FiniteField> EngineRun<'_, F> {
    /// The reduced basis, if the choice of method is free and the system need not even be packed.
    fn basis_without_pairs(&self) -> Option<Vec<Polynomial<F>>> {
        let is_free = self.tactics.is_none()
            && self.options.chosen_engine() == Engine::Auto
            && self.options.settings().max_degree.is_none();
        is_free.then(|| coprime::reduced_basis(self.system))?
    }

    /// The reduced basis of the packed system.
    pub(crate) fn reduce<C: Entry<Field = F>>(
        &self,
        context: &Context<C>,
        inputs: Rows<C>,
    ) -> Result<(Rows<C>, Stats), Halt> {
        let settings = self.options.settings();
        context.start_steps();
        let (reduced, engine, counts) = match (&self.tactics, self.options.chosen_engine()) {
            (None, Engine::Auto) => auto::run(context, inputs, settings)?,
            (Some(_), _) | (None, Engine::F4) => {
                let tactics = self.tactics.clone().unwrap_or_default();
                let tactics = Tactics { max_degree: settings.max_degree, ..tactics };
                (
                    F4::with_tactics(context, inputs, tactics).finish()?,
                    Engine::F4,
                    Counts::default(),
                )
            }
            (None, engine) => {
                let results = Run::new(context, inputs, settings).finish()?;
                (results.reduced, engine, results.counts)
            }
        };
        self.options.report_steps(context.finish_steps(), engine);
        Ok((reduced, Stats::new(engine, context.kernel(), counts)))
    }
}

impl<F: FiniteField> Task<F> for EngineRun<'_, F> {
    type Output = Outcome<F>;

    fn run<C: Entry<Field = F>>(&self, context: &Context<C>) -> Result<Outcome<F>, Halt> {
        if let Some(basis) = self.basis_without_pairs() {
            let stats = Stats::new(Engine::Signature, context.kernel(), Counts::default());
            return Ok(Outcome { basis: System::new(context.ring(), basis)?, stats });
        }
        let (reduced, stats) = self.reduce(context, context.pack(self.system.polynomials())?)?;
        Ok(Outcome { basis: System::new(context.ring(), context.unpack(reduced)?)?, stats })
    }
}
