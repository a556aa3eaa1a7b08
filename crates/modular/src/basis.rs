use itertools::Itertools;
use sigbasis_engine::{Counts, Run};
use sigbasis_f4::F4;
use sigbasis_field::PrimeField;
use sigbasis_field::lanes::Coefficient;
use sigbasis_matrix::{Context, Halt};
use sigbasis_monomial::MonomialOrder;
use sigbasis_poly::{Polynomial, System};

use crate::normal_form::interreduced;
use crate::task::Task;
use crate::{Engine, Error, Options, Outcome, Stats, auto};

/// The reduced Gröbner basis of `system`, in the order of its ring.
///
/// Under `lex` and `block` the engines would meet needlessly high degrees. They then work on the
/// homogenised grevlex basis instead, and the stats are those of that last run.
pub fn basis(system: &System<PrimeField>, options: &Options) -> Result<Outcome<PrimeField>, Error> {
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
    Ok(Outcome { basis: interreduced(&System::new(ring, dehomogenised)?, options)?, stats })
}

/// Such a system is a Gröbner basis already.
fn has_coprime_leads(system: &System<PrimeField>) -> bool {
    system.leading_monomials().flat_map(|lead| lead.powers()).map(|power| power.0).all_unique()
}

fn direct(system: &System<PrimeField>, options: &Options) -> Result<Outcome<PrimeField>, Error> {
    let (polynomials, engine, counts) =
        Direct { system, options }.execute(system.ring(), options)?;
    Ok(Outcome {
        basis: System::new(system.ring(), polynomials)?,
        stats: Stats::new(engine, options.kernel()?, counts),
    })
}

struct Direct<'a> {
    system: &'a System<PrimeField>,
    options: &'a Options,
}

impl Task for Direct<'_> {
    type Output = (Vec<Polynomial<PrimeField>>, Engine, Counts);

    fn run<C: Coefficient>(&self, context: &Context<C>) -> Result<Self::Output, Halt> {
        let (inputs, settings) =
            (context.pack(self.system.polynomials())?, self.options.settings());
        let (reduced, engine, counts) = match self.options.chosen_engine() {
            Engine::Auto => auto::run(context, inputs, settings)?,
            Engine::F4 => (
                F4::new(context, inputs, settings.max_degree).finish()?,
                Engine::F4,
                Counts::default(),
            ),
            engine => Run::new(context, inputs, settings)
                .finish()
                .map(|results| (results.reduced, engine, results.counts))?,
        };
        Ok((context.unpack(reduced)?, engine, counts))
    }
}
