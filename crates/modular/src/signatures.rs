use itertools::Itertools;
use sigbasis_engine::{Goal, Run};
use sigbasis_field::PrimeField;
use sigbasis_field::lanes::Coefficient;
use sigbasis_matrix::{Context, Halt};
use sigbasis_poly::System;

use crate::task::Task;
use crate::{Engine, Error, Options, SignatureBasis, Stats};

/// The signature basis of `system`, with all else that a signature engine finds.
///
/// It is computed in the ring's own order, which under `lex` and `block` can take far longer than
/// [`basis`](crate::basis) does.
pub fn signature_basis(
    system: &System<PrimeField>,
    options: &Options,
) -> Result<SignatureBasis, Error> {
    options.check(system)?;
    let engine = match options.engine() {
        Engine::F4 => return Err(Error::NeedsSignatures),
        Engine::Stepwise => Engine::Stepwise,
        Engine::Auto | Engine::Signature => Engine::Signature,
    };
    Signatures { system, options, stats: Stats::new(engine, options.kernel()?, Default::default()) }
        .execute(system.ring(), options)
}

struct Signatures<'a> {
    system: &'a System<PrimeField>,
    options: &'a Options,
    /// Before anything is counted.
    stats: Stats,
}

impl Task for Signatures<'_> {
    type Output = SignatureBasis;

    fn run<C: Coefficient>(&self, context: &Context<C>) -> Result<SignatureBasis, Halt> {
        let mut settings = self.options.settings();
        settings.goal = Goal::SignatureBasis;
        let results =
            Run::new(context, context.pack(self.system.polynomials())?, settings).finish()?;
        let elements: Vec<_> = results
            .elements
            .into_iter()
            .map(|rows| context.unpack(rows))
            .flatten_ok()
            .try_collect()?;
        let reduced = context.unpack(results.reduced)?;

        let newest_by_lead: std::collections::HashMap<_, _> =
            elements.iter().map(|element| (element.leading_monomial(), element)).collect();
        let minimal = reduced
            .iter()
            .map(|polynomial| newest_by_lead[&polynomial.leading_monomial()].clone())
            .collect();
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
