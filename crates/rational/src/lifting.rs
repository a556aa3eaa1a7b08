//! A lift from start to end: learn, gather, confirm.

use std::num::NonZeroUsize;
use std::panic::resume_unwind;
use std::thread::ScopedJoinHandle;

use dashu_int::UBig;
use itertools::Itertools;
use sigbasis_control::Control;
use sigbasis_field::{Field, PrimeField, Rationals};
use sigbasis_modular::Options;
use sigbasis_poly::System;

use crate::Error;
use crate::cluster::Part;
use crate::criterion::is_basis_containing;
use crate::error::refuse_stepwise;
use crate::gathering::Source;
use crate::images::{Image, Images, draw_image};
use crate::integers::{Margin, Reconstruction, Row};
use crate::lifted::Lifted;
use crate::method::Method;
use crate::primes::{Primes, Role};
use crate::support::Support;

/// A system of fewer terms times variables is seldom worth a second thread.
const SMALL: usize = 100;

/// About the work of Buchberger's criterion, for each term of the basis.
const CRITERION_WORK: u64 = 700;

/// Lifts the result of `method`, and returns the plan that led to it.
pub fn lift_with<M: Method>(
    system: &System<Rationals>,
    options: &Options,
    method: &M,
) -> Result<(System<Rationals>, M::Plan), M::Error> {
    let (lifted, plan) = lift_from(&mut Primes::for_input(system), system, options, method)?;
    Ok((lifted.into_system(options.control())?, plan))
}

/// Lifts the result of `method` as [`Lifted::into_cleared`] gives it.
pub fn lift_cleared<M: Method>(
    system: &System<Rationals>,
    options: &Options,
    method: &M,
) -> Result<(System<Rationals>, Vec<UBig>), M::Error> {
    let (lifted, _) = lift_from(&mut Primes::for_input(system), system, options, method)?;
    Ok(lifted.into_cleared()?)
}

pub(crate) fn lift_from<M: Method>(
    primes: &mut Primes,
    system: &System<Rationals>,
    options: &Options,
    method: &M,
) -> Result<(Lifted, M::Plan), M::Error> {
    refuse_stepwise(options)?;
    let mut lift = Lift { system, options, method, primes, part: Part::take(), may_doubt: true };
    loop {
        if let Some(found) = lift.attempt()? {
            return Ok(found);
        }
    }
}

struct Lift<'a, M> {
    system: &'a System<Rationals>,
    options: &'a Options,
    method: &'a M,
    primes: &'a mut Primes,
    part: Part,
    /// An error at just one of the learning and the confirming prime makes them suspect, but only once.
    may_doubt: bool,
}

impl<M: Method> Lift<'_, M> {
    /// `None` if the learning or the confirming prime turns out to be suspect.
    fn attempt(&mut self) -> Result<Option<(Lifted, M::Plan)>, M::Error> {
        let Self { system, options, method, .. } = *self;
        let control = options.control();
        let learning = self.draw(Role::Lifting)?;
        let confirming = self.draw(Role::Confirming)?;
        let before = control.spent();
        let (learnt, beside) = if self.is_worth_two_threads() {
            side_by_side(method, &learning, &confirming, options)
        } else {
            (method.learn(&learning, options), None)
        };
        let work = control.spent() - before;
        let is_confirmed_beside = beside.is_some();
        let confirm = |plan| beside.unwrap_or_else(|| method.confirm(plan, &confirming, options));
        let mut doubts = || control.check().is_ok() && std::mem::take(&mut self.may_doubt);
        let (model, plan) = match learnt {
            Ok(learnt) => learnt,
            // An error can be an answer, such as that the solutions are infinitely many. So it needs
            // confirming too.
            Err(error) if doubts() => return confirm(None).map(|_| None).map_err(|_| error),
            Err(error) => return Err(error),
        };
        let terms = count_terms(&model) as u64;
        let is_worth_testing = method.gives_basis()
            && !is_confirmed_beside
            && CRITERION_WORK * terms < work
            && model.ring() == learning.ring()
            && model.ring().order().is_graded();

        let support = Support::of(&model);
        let source = Repeats { system, options, method, plan: &plan, support: &support };
        let mut reconstruction = Reconstruction::new(support.sizes(), Margin::SAFE);
        if let Some(row) = support.residues(&model, 0) {
            reconstruction.absorb(&row);
        }
        drop(model);
        let field = *learning.ring().field();
        let supply = self.part.open(&source, field, support.sizes(), self.primes, control)?;
        if !supply.gather(&mut reconstruction, work / (4 * method.lanes() as u64))? {
            tracing::debug!("most primes disagree with the first");
            return Ok(None);
        }
        let primes = reconstruction.primes();
        let lifted = Lifted { support, polynomials: reconstruction.into_lifted() };

        // A replay skips the rows that vanished in the recording, so it cannot show that the
        // recorded prime was unlucky. That takes a test of the basis, or a second whole computation.
        let Some(expected) = lifted.image(*confirming.ring().field()) else { return Ok(None) };
        let verdict = if is_worth_testing {
            is_basis_containing(&expected, &confirming, 2 * work, options)?
        } else {
            None
        };
        let is_confirmed = match verdict {
            Some(verdict) => verdict,
            None => match confirm(Some(&plan)) {
                Err(_) if doubts() => false,
                witness => witness? == expected,
            },
        };
        if !is_confirmed {
            tracing::debug!("the confirming prime refutes the lift");
            return Ok(None);
        }
        tracing::info!(primes, "lifted and confirmed");
        Ok(Some((lifted, plan)))
    }

    fn draw(&mut self, role: Role) -> Result<Image, Error> {
        Ok(draw_image(self.primes, role, self.system, self.options.control())?)
    }

    fn is_worth_two_threads(&self) -> bool {
        count_terms(self.system) * self.system.ring().names().len() >= SMALL
            && self.part.is_local()
            && self.options.control().threads() > 1
    }
}

fn count_terms<F: Field>(system: &System<F>) -> usize {
    system.polynomials().iter().map(|each| each.terms().len()).sum()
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

/// A method with its plan, as a source of rows.
struct Repeats<'a, M: Method> {
    system: &'a System<Rationals>,
    options: &'a Options,
    method: &'a M,
    plan: &'a M::Plan,
    support: &'a Support,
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
                let row = |result: Option<Image>| self.support.residues(&result?, first);
                rows.extend(results.into_iter().filter_map(row));
            }
        }
        Ok(rows)
    }
}
