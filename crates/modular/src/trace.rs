use itertools::Itertools;
use sigbasis_control::Control;
use sigbasis_f4::F4;
use sigbasis_field::PrimeField;
use sigbasis_field::lanes::{Coefficient, PRIME_LANES, Primes};
use sigbasis_matrix::{Context, Halt, Script};
use sigbasis_poly::{Polynomial, Ring, System};

use crate::task::Task;
use crate::{Engine, Error, Options, Outcome, Stats, basis};

/// The useful work of one computation, to be repeated modulo other primes.
///
/// Only F4 under a graded order is recorded, and [`Engine::Auto`] means F4 here. With other
/// options a replay is a whole computation for each prime.
#[derive(Debug)]
pub struct Trace {
    ring: Ring<PrimeField>,
    options: Options,
    script: Option<Script>,
}

impl Trace {
    /// How many primes share one sweep. Fewer cost as much.
    pub const LANES: usize = PRIME_LANES;

    /// The primes of a replay are below this.
    pub const PRIME_BOUND: u64 = Primes::BOUND;

    /// Computes the reduced basis of `system`, and records how.
    pub fn record(
        system: &System<PrimeField>,
        options: &Options,
    ) -> Result<(Outcome<PrimeField>, Self), Error> {
        options.check(system)?;
        let (outcome, script) = if system.ring().order().is_graded()
            && matches!(options.chosen_engine(), Engine::Auto | Engine::F4)
        {
            let (polynomials, script) =
                Recording { system, options }.execute(system.ring(), options)?;
            let stats = Stats::new(Engine::F4, options.kernel()?, Default::default());
            (Outcome { basis: System::new(system.ring(), polynomials)?, stats }, Some(script))
        } else {
            (basis(system, options)?, None)
        };
        Ok((outcome, Self { ring: system.ring().clone(), options: options.clone(), script }))
    }

    /// Repeats the recorded work on images of the same system modulo other primes.
    ///
    /// `None` stands for a prime at which the work goes differently: either it or the recorded prime
    /// is unlucky. Rows that vanished in the recording are not repeated, so a result is a Gröbner
    /// basis only if the recorded prime was lucky.
    pub fn replay(
        &self,
        systems: &[System<PrimeField>],
        control: &Control,
    ) -> Result<Vec<Option<System<PrimeField>>>, Error> {
        systems.iter().try_for_each(|system| {
            self.ring.with_field(*system.ring().field()).expect_same(system.ring())
        })?;
        let Some(script) = &self.script else {
            let options = self.options.clone().with_control(control.clone());
            return systems.iter().map(|system| Ok(Some(basis(system, &options)?.basis))).collect();
        };
        let kernel = self.options.kernel()?;
        Ok(systems
            .chunks(Self::LANES)
            .map(|systems| script.replay(systems, kernel, control))
            .flatten_ok()
            .try_collect()?)
    }
}

struct Recording<'a> {
    system: &'a System<PrimeField>,
    options: &'a Options,
}

impl Task for Recording<'_> {
    type Output = (Vec<Polynomial<PrimeField>>, Script);

    fn run<C: Coefficient>(&self, context: &Context<C>) -> Result<Self::Output, Halt> {
        let (reduced, script) = F4::record(
            context,
            &context.pack(self.system.polynomials())?,
            self.options.max_degree(),
        )?;
        Ok((context.unpack(reduced)?, script))
    }
}
