//! The reduced basis: recorded modulo one prime, replayed modulo many, and confirmed by another.

use sigbasis_control::Control;
use sigbasis_field::{Field, PrimeField, Rationals};
use sigbasis_modular::plan::{Question, Route};
use sigbasis_modular::{Options, Outcome, Stats};
use sigbasis_poly::System;

use crate::Error;
use crate::buchberger::quick_basis;
use crate::error::refuse_stepwise;
use crate::images::{Image, random_image};
use crate::lifted::Lifted;
use crate::lifting::{lift_from, lift_with};
use crate::method::Method;
use crate::primes::Primes;

/// The reduced Gröbner basis of `system`, in the order of its ring.
///
/// It is confirmed modulo one more prime. The `stats` describe the computation modulo the first prime.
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
    Ok(lift_with(system, options, &Derived(derive))?.0)
}

pub(crate) fn basis_from(
    primes: &mut Primes,
    system: &System<Rationals>,
    options: &Options,
) -> Result<Outcome<Rationals>, Error> {
    answer_from(primes, system, Question::new(system.ring()), options, Lifted::into_system)
}

/// The answer to a question, by the route that wins modulo the first prime.
pub fn answer(
    system: &System<Rationals>,
    question: Question,
    options: &Options,
) -> Result<Outcome<Rationals>, Error> {
    answer_from(&mut Primes::for_input(system), system, question, options, Lifted::into_system)
}

/// As [`answer`], but an element may come times its least common denominator. That saves a gcd for
/// each term.
pub fn cleared_answer(
    system: &System<Rationals>,
    question: Question,
    options: &Options,
) -> Result<Outcome<Rationals>, Error> {
    let cleared = |lifted: Lifted, _: &Control| Ok(lifted.into_cleared()?.0);
    answer_from(&mut Primes::for_input(system), system, question, options, cleared)
}

fn answer_from(
    primes: &mut Primes,
    system: &System<Rationals>,
    question: Question,
    options: &Options,
    finish: fn(Lifted, &Control) -> Result<System<Rationals>, Error>,
) -> Result<Outcome<Rationals>, Error> {
    if let Some(outcome) = without_lift(system, &question, options)? {
        return Ok(outcome);
    }
    let (lifted, (_, stats)) = lift_from(primes, system, options, &Planned(question))?;
    Ok(Outcome { basis: finish(lifted, options.control())?, stats })
}

/// The answer in exact arithmetic, if that is quicker and the question is for the whole basis.
fn without_lift(
    system: &System<Rationals>,
    question: &Question,
    options: &Options,
) -> Result<Option<Outcome<Rationals>>, Error> {
    refuse_stepwise(options)?;
    let control = options.control();
    if options.max_degree().is_some() {
        return Ok(None);
    }
    let Some(basis) = quick_basis(system, control)? else { return Ok(None) };
    // One run modulo a prime checks the options, gives the stats, and shows the ring of the answer.
    let image = random_image(system, control)?;
    let Outcome { basis: answer, stats } = question.answer(&image, options)?;
    Ok((answer.ring() == image.ring()).then_some(Outcome { basis, stats }))
}

/// The method that races routes to an answer once, and replays the winner.
pub struct Planned(pub Question);

impl Method for Planned {
    type Plan = (Route, Stats);
    type Error = Error;

    fn learn(&self, image: &Image, options: &Options) -> Result<(Image, Self::Plan), Error> {
        let (Outcome { basis, stats }, route) = self.0.record(image, options)?;
        Ok((basis, (route, stats)))
    }

    fn repeat(
        &self,
        (route, _): &Self::Plan,
        images: &[Image],
        options: &Options,
    ) -> Result<Vec<Option<Image>>, Error> {
        Ok(route.replay(images, options)?)
    }

    fn confirm(
        &self,
        plan: Option<&Self::Plan>,
        image: &Image,
        options: &Options,
    ) -> Result<Image, Error> {
        // Chance can only make this run miss an element, and then it confirms nothing but an
        // equally incomplete result. The prime serves as the seed.
        let options = &options.clone().with_probabilistic(image.ring().field().characteristic());
        let followed = plan.map(|(route, _)| route.follow(image, options)).transpose()?.flatten();
        Ok(followed.map_or_else(|| self.0.answer(image, options), Ok)?.basis)
    }

    fn gives_basis(&self) -> bool {
        true
    }
}

/// The method that replays the reduced basis, and applies a function to it.
struct Derived<D>(D);

impl<E, D> Method for Derived<D>
where
    E: From<Error> + Send,
    D: Fn(Image, &Options) -> Result<Image, E> + Sync,
{
    type Plan = (Route, Stats);
    type Error = E;

    fn learn(&self, image: &Image, options: &Options) -> Result<(Image, Self::Plan), E> {
        let (basis, plan) = Planned(Question::new(image.ring())).learn(image, options)?;
        Ok((self.0(basis, options)?, plan))
    }

    fn repeat(
        &self,
        (route, _): &Self::Plan,
        images: &[Image],
        options: &Options,
    ) -> Result<Vec<Option<Image>>, E> {
        let bases = route.replay(images, options).map_err(Error::from)?;
        let derive = |basis: Option<Image>| basis.map(|basis| self.0(basis, options)).transpose();
        bases.into_iter().map(derive).collect()
    }

    fn confirm(
        &self,
        plan: Option<&Self::Plan>,
        image: &Image,
        options: &Options,
    ) -> Result<Image, E> {
        self.0(Planned(Question::new(image.ring())).confirm(plan, image, options)?, options)
    }
}
