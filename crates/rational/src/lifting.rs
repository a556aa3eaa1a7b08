//! A lift from start to end: learn, confirm, gather, compare.

use std::num::NonZeroUsize;
use std::panic::resume_unwind;
use std::thread::ScopedJoinHandle;

use dashu_int::UBig;
use itertools::{Itertools, izip};
use sigbasis_control::Control;
use sigbasis_field::{PrimeField, Rational, Rationals};
use sigbasis_modular::Options;
use sigbasis_poly::System;

use crate::Error;
use crate::cluster::Part;
use crate::error::refuse_stepwise;
use crate::gathering::Source;
use crate::images::{Image, Images, draw_image};
use crate::integers::{Fractions, Margin, Reconstruction, Row};
use crate::method::Method;
use crate::primes::{Primes, Role};
use crate::support::Support;

/// A system of fewer terms times variables is seldom worth a second thread.
const SMALL: usize = 100;

/// Lifts the result of `method`, and returns the plan that led to it.
pub fn lift_with<M: Method>(
    system: &System<Rationals>,
    options: &Options,
    method: &M,
) -> Result<(System<Rationals>, M::Plan), M::Error> {
    let (lifted, plan) = Lifted::new(system, options, method)?;
    Ok((lifted.into_system(options.control())?, plan))
}

/// A confirmed list of polynomials, whose coefficients are not yet in lowest terms.
pub struct Lifted {
    support: Support,
    polynomials: Vec<Fractions>,
}

impl Lifted {
    /// Lifts the result of `method`, and returns the plan that led to it.
    pub fn new<M: Method>(
        system: &System<Rationals>,
        options: &Options,
        method: &M,
    ) -> Result<(Self, M::Plan), M::Error> {
        lift_from(&mut Primes::for_input(system), system, options, method)
    }

    /// The polynomials.
    pub fn into_system(self, control: &Control) -> Result<System<Rationals>, Error> {
        let ring = self.support.ring(Rationals);
        let is_small = self.polynomials.iter().map(Fractions::words).sum::<usize>() < 2000;
        let control = if is_small { &control.worker() } else { control };
        let polynomials =
            control.try_map(self.polynomials.into_iter().enumerate(), |(place, each)| {
                Ok::<_, Error>(self.support.polynomial(
                    place,
                    &ring,
                    each.into_lowest_terms(control)?,
                )?)
            })?;
        Ok(System::new(&ring, polynomials)?)
    }

    /// Each polynomial times its least common denominator, and those. That takes no gcds.
    pub fn into_cleared(self) -> Result<(System<Rationals>, Vec<UBig>), Error> {
        let ring = self.support.ring(Rationals);
        let mut polynomials = Vec::new();
        let mut denominators = Vec::new();
        for (place, fractions) in self.polynomials.into_iter().enumerate() {
            let integers = fractions.numerators.into_iter().map(Rational::from).collect();
            polynomials.push(self.support.polynomial(place, &ring, integers)?);
            denominators.push(fractions.denominator);
        }
        Ok((System::new(&ring, polynomials)?, denominators))
    }
}

pub(crate) fn lift_from<M: Method>(
    primes: &mut Primes,
    system: &System<Rationals>,
    options: &Options,
    method: &M,
) -> Result<(Lifted, M::Plan), M::Error> {
    refuse_stepwise(options)?;
    let mut part = Part::take();
    let mut may_doubt = true;
    loop {
        if let Some(found) = attempt(primes, system, options, method, &mut part, &mut may_doubt)? {
            return Ok(found);
        }
    }
}

/// `None` if the learning or the confirming prime turns out to be suspect. An error at just one of
/// the two makes them so, but only once.
fn attempt<M: Method>(
    primes: &mut Primes,
    system: &System<Rationals>,
    options: &Options,
    method: &M,
    part: &mut Part,
    may_doubt: &mut bool,
) -> Result<Option<(Lifted, M::Plan)>, M::Error> {
    let control = options.control();
    let mut draw = |role| draw_image(primes, role, system, control).map_err(Error::from);
    let (learning, confirming) = (draw(Role::Lifting)?, draw(Role::Confirming)?);
    let terms: usize = system.polynomials().iter().map(|each| each.terms().len()).sum();
    let is_large = terms * system.ring().names().len() >= SMALL;
    let before = control.spent();
    let (learnt, witness) = if is_large && part.is_local() && control.threads() > 1 {
        side_by_side(method, &learning, &confirming, options)
    } else {
        (method.learn(&learning, options), None)
    };
    let confirm = |plan| witness.unwrap_or_else(|| method.confirm(plan, &confirming, options));
    let (model, plan) = match learnt {
        Ok(learnt) => learnt,
        // An error can be an answer, such as that the solutions are infinitely many. So it needs
        // confirming too.
        Err(error) if control.check().is_err() || !std::mem::take(may_doubt) => return Err(error),
        Err(error) => return confirm(None).map(|_| None).map_err(|_| error),
    };
    let guess = (control.spent() - before) / (4 * method.lanes() as u64);

    let support = Support::of(&model);
    let source = Repeats { system, options, method, plan: &plan, support: &support };
    let mut reconstruction = Reconstruction::new(support.sizes(), Margin::SAFE);
    if let Some(row) = source.row(model, 0) {
        reconstruction.absorb(&row);
    }
    let supply = part.open(&source, *learning.ring().field(), support.sizes(), primes, control)?;

    // A replay skips the rows that vanished in the recording, so only a second whole computation
    // can show that the recorded prime was unlucky.
    let witness = match confirm(Some(&plan)) {
        Err(_) if control.check().is_ok() && std::mem::take(may_doubt) => return Ok(None),
        witness => witness?,
    };
    let Some(witness) = source.row(witness, 0) else {
        tracing::debug!("two primes disagree on the monomials");
        return Ok(None);
    };
    if !supply.gather(&mut reconstruction, guess)? {
        tracing::debug!("most primes disagree with the first");
        return Ok(None);
    }
    let count = reconstruction.primes();
    let polynomials = reconstruction.into_lifted();
    if !has_image(&polynomials, &witness, control) {
        tracing::debug!("the confirming prime refutes the lift");
        return Ok(None);
    }
    tracing::info!(primes = count, "lifted and confirmed");
    Ok(Some((Lifted { support, polynomials }, plan)))
}

type Learnt<M> = Result<(Image, <M as Method>::Plan), <M as Method>::Error>;

/// Learns and confirms at once, on half of the threads each. That scales better than either alone.
fn side_by_side<M: Method>(
    method: &M,
    learning: &Image,
    confirming: &Image,
    options: &Options,
) -> (Learnt<M>, Option<Result<Image, M::Error>>) {
    let control = options.control();
    let on = |control: Control, threads| {
        let threads = NonZeroUsize::new(threads).unwrap_or(NonZeroUsize::MIN);
        options.clone().with_control(control.with_threads(threads))
    };
    let learner = on(control.clone(), control.threads().div_ceil(2));
    let confirmer = on(control.worker(), control.threads() / 2);
    std::thread::scope(|scope| {
        let confirm = || method.confirm(None, confirming, &confirmer);
        let thread = std::thread::Builder::new().spawn_scoped(scope, confirm);
        let learnt = method.learn(learning, &learner);
        let join =
            |thread: ScopedJoinHandle<'_, _>| thread.join().unwrap_or_else(|e| resume_unwind(e));
        (learnt, thread.ok().map(join))
    })
}

pub(crate) fn has_image(groups: &[Fractions], row: &Row, control: &Control) -> bool {
    let mut rest = &row.residues[..];
    let residues = groups.iter().map(|each| rest.split_off(..each.numerators.len()).unwrap_or(&[]));
    let is_small = row.residues.len() < 5000;
    let control = if is_small { &control.worker() } else { control };
    let agreements = control.map(izip!(groups, residues), |(a, b)| a.have_image(b, &row.field));
    !agreements.contains(&false)
}

/// A method with its plan, as a source of rows.
struct Repeats<'a, M: Method> {
    system: &'a System<Rationals>,
    options: &'a Options,
    method: &'a M,
    plan: &'a M::Plan,
    support: &'a Support,
}

impl<M: Method> Repeats<'_, M> {
    fn row(&self, result: Image, first: usize) -> Option<Row> {
        let residues = self.support.row(&result, first, |residue| residue.value() as u32)?;
        Some(Row { field: *result.ring().field(), residues })
    }
}

impl<M: Method> Source for Repeats<'_, M> {
    type Error = M::Error;

    fn lanes(&self) -> usize {
        self.method.lanes()
    }

    fn rows(
        &self,
        fields: &[PrimeField],
        first: usize,
        control: &Control,
    ) -> Result<Vec<Row>, M::Error> {
        let options = self.options.clone().with_control(control.clone());
        let together = Images::economical_count(self.system).max(1).next_multiple_of(self.lanes());
        let mut rows = Vec::new();
        for fields in fields.chunks(together) {
            let images = Images::new(self.system, fields, control).map_err(Error::from)?;
            let images = (0..fields.len()).filter_map(|place| images.get(place));
            for batch in &images.chunks(self.lanes()) {
                let results = self.method.repeat(self.plan, &batch.collect_vec(), &options)?;
                rows.extend(results.into_iter().filter_map(|result| self.row(result?, first)));
            }
        }
        Ok(rows)
    }
}
