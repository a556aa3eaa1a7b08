//! The reduced basis: recorded modulo one prime, replayed modulo many, and confirmed by another.

use itertools::Itertools;
use sigbasis_field::{PrimeField, Rationals};
use sigbasis_modular::{self as modular, Options, Outcome, Trace};
use sigbasis_poly::System;

use crate::Error;
use crate::error::refuse_stepwise;
use crate::lifting::{Lifting, Shape};
use crate::primes::{Image, Primes, Role, image};

/// The reduced Gröbner basis of `system`, in the order of its ring.
///
/// It is confirmed by a whole computation modulo one more prime, which the `stats` describe.
pub fn basis(system: &System<Rationals>, options: &Options) -> Result<Outcome<Rationals>, Error> {
    basis_from(&mut Primes::for_input(system), system, options)
}

/// Lifts the polynomials that `derive` computes from the reduced basis of `system` modulo a prime.
///
/// `derive` is called once for each prime, from several threads, with the options to compute under.
/// For all but a few primes it must return the image of one list of polynomials over the rationals,
/// so its choices must not depend on the prime. The list may have any variables and order. At the
/// other primes it may return any list. An error from it ends the lift.
///
/// ```
/// # use sigbasis_field::Rationals;
/// # use sigbasis_modular::Options;
/// # use sigbasis_poly::{Ring, System};
/// # use sigbasis_rational::Error;
/// let ring = Ring::new(Rationals, ["x"])?;
/// let x = ring.variable("x")?;
/// let system = System::new(&ring, [&x * 3 - 2])?;
///
/// let tenth_power = sigbasis_rational::lift(&system, &Options::new(), |basis, options| {
///     let power = basis.ring().variable("x")?.checked_pow(10)?;
///     let forms = sigbasis_modular::normal_forms(&basis, &[power], options)?;
///     Ok::<_, Error>(System::new(basis.ring(), forms)?)
/// })?;
/// assert_eq!(tenth_power.polynomials()[0].to_string(), "1024/59049");
/// # Ok::<(), Error>(())
/// ```
pub fn lift<E: From<Error> + Send>(
    system: &System<Rationals>,
    options: &Options,
    derive: impl Fn(System<PrimeField>, &Options) -> Result<System<PrimeField>, E> + Sync,
) -> Result<System<Rationals>, E> {
    Ok(lift_from(&mut Primes::for_input(system), system, options, derive)?.basis)
}

pub(crate) fn basis_from(
    primes: &mut Primes,
    system: &System<Rationals>,
    options: &Options,
) -> Result<Outcome<Rationals>, Error> {
    lift_from(primes, system, options, |basis, _| Ok(basis))
}

fn lift_from<E: From<Error> + Send>(
    primes: &mut Primes,
    system: &System<Rationals>,
    options: &Options,
    derive: impl Fn(Image, &Options) -> Result<Image, E> + Sync,
) -> Result<Outcome<Rationals>, E> {
    refuse_stepwise(options)?;
    loop {
        // A replay skips the rows that vanished in the recording, so only a second whole
        // computation can show that the recorded prime was unlucky.
        let witness = modular::basis(&primes.draw_image(Role::Confirming, system), options)
            .map_err(Error::from)?;
        let (recorded, trace) = Trace::record(&primes.draw_image(Role::Lifting, system), options)
            .map_err(Error::from)?;
        let shape = Shape::of(&witness.basis);
        if !shape.fits(&recorded.basis) {
            tracing::debug!("two primes disagree on the leading monomials");
            continue;
        }
        let mut lifting = Lifting::new(derive(witness.basis, options)?);
        lifting.absorb(&derive(recorded.basis, options)?);
        let replay = |fields: Vec<PrimeField>, options: &Options| {
            let images = fields.into_iter().filter_map(|field| image(system, field)).collect_vec();
            let bases = trace.replay(&images, options.control()).map_err(Error::from)?;
            let lucky = bases.into_iter().flatten().filter(|basis| shape.fits(basis));
            lucky.map(|basis| derive(basis, options)).collect::<Result<_, E>>()
        };
        if let Some(basis) = lifting.run(primes, Trace::LANES, options, replay)? {
            return Ok(Outcome { basis, stats: witness.stats });
        }
    }
}
