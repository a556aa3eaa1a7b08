use itertools::Itertools;
use sigbasis_f4::internal::{Knowledge, Tactics};
use sigbasis_monomial::MonomialOrder;
use sigbasis_poly::System;

use crate::tasks::EngineRun;
use crate::{Error, Modular, Options, Outcome};

/// The reduced Gröbner basis of `system`, in the order of its ring.
///
/// Under `lex` and `block` the engines would meet needlessly high degrees. They then work on the
/// homogenised grevlex basis instead, and the stats are those of that last run.
pub fn basis<F: Modular>(system: &System<F>, options: &Options) -> Result<Outcome<F>, Error> {
    options.check(system)?;
    let (ring, order) = (system.ring(), system.ring().order());
    if order.is_graded() || has_coprime_leads(system) {
        return direct(system, options);
    }
    let homogeneous = if system.is_homogeneous() {
        system.with_order(order.homogenised())?
    } else {
        direct(&system.with_order(MonomialOrder::Grevlex)?, options)?
            .basis
            .to_ring(ring)?
            .homogenised()?
    };
    let Outcome { basis, stats } = direct(&homogeneous, options)?;
    let control = options.control();
    let dehomogenised = control.try_map(basis.into_polynomials(), |polynomial| {
        Ok::<_, Error>(polynomial.dehomogenised(ring)?)
    })?;
    let tactics = Some(Tactics { knowledge: Knowledge::IsBasis, ..Tactics::default() });
    let system = &System::new(ring, dehomogenised)?;
    Ok(Outcome { basis: F::run_engine(&EngineRun { system, options, tactics })?.basis, stats })
}

/// Such a system is a Gröbner basis already.
fn has_coprime_leads<F: Modular>(system: &System<F>) -> bool {
    system.leading_monomials().flat_map(|lead| lead.powers()).map(|power| power.0).all_unique()
}

fn direct<F: Modular>(system: &System<F>, options: &Options) -> Result<Outcome<F>, Error> {
    F::run_engine(&EngineRun { system, options, tactics: None })
}
