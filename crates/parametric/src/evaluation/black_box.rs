//! The coefficients of the answer, at any values of the parameters in a finite field.

use fastrand::Rng;
use itertools::Itertools;
use sigbasis_control::Control;
use sigbasis_field::Field;
use sigbasis_fraction::internals::{Integer, Sampled, Sparse};
use sigbasis_fraction::{Base, RationalFunctions};
use sigbasis_modular::{Error, Options, Trace};
use sigbasis_poly::{Ring, System};
use sigbasis_rational::internals::Support;

use crate::oracle::{Oracle, Replay};

/// Values of the parameters, or of the coefficients.
pub(super) type Values<K> = Vec<<K as Field>::Element>;

/// A system whose coefficients are rational functions over a finite field.
pub(super) struct Family<K: Field> {
    ring: Ring<K>,
    support: Support,
    arity: usize,
    /// The numerator and the denominator of each coefficient.
    coefficients: Vec<[Sparse<K::Element>; 2]>,
}

impl<K: Sampled> Family<K> {
    /// The image of `system` in `field`. `None` if it loses a term.
    pub(super) fn new<F: Base>(
        system: &System<RationalFunctions<F>>,
        field: &K,
        map: impl Fn(&Integer<F>) -> K::Element,
    ) -> Option<Self> {
        let image = |part: &Sparse<_>| {
            Some(part.map(field, &map)).filter(|image| image.len() == part.len())
        };
        let all = system.polynomials().iter().flat_map(|polynomial| polynomial.coefficients());
        let coefficients = all.map(|each| each.parts().map(image)).map(|[a, b]| Some([a?, b?]));
        Some(Self {
            ring: system.ring().with_field(field.clone()),
            support: Support::of(system),
            arity: system.ring().field().parameters().len(),
            coefficients: coefficients.collect::<Option<_>>()?,
        })
    }

    pub(super) fn field(&self) -> &K {
        self.ring.field()
    }

    pub(super) fn random_point(&self, random: &mut Rng) -> Values<K> {
        self.field().random_point(self.arity, random)
    }

    /// The system at a point. `None` if a denominator vanishes there.
    pub(super) fn at(&self, point: &[K::Element]) -> Option<System<K>> {
        let field = self.field();
        let value = |[numerator, denominator]: &[Sparse<K::Element>; 2]| {
            let above = numerator.evaluate(point, field);
            let below = denominator.evaluate(point, field);
            if below == field.one() {
                Some(above)
            } else {
                Some(field.mul(&above, &field.inverse(&below)?))
            }
        };
        let values: Values<K> = self.coefficients.iter().map(value).collect::<Option<_>>()?;
        self.support.system(&self.ring, values).ok()
    }

    /// The work of [`at`](Self::at).
    fn work(&self) -> u64 {
        let terms: usize = self.coefficients.iter().flatten().map(Sparse::len).sum();
        (terms * (40 + 20 * self.arity) + 200 * self.coefficients.len() + 5000) as u64
    }
}

/// What the computation at one random point shows of those at the others.
pub(super) struct Lesson<'a, K: Field> {
    oracle: &'a dyn Oracle<K>,
    replay: Option<Replay<'a, K>>,
    pub(super) support: Support,
}

impl<'a, K: Sampled> Lesson<'a, K> {
    /// `None` if the point was unlucky.
    pub(super) fn learn(
        oracle: &'a dyn Oracle<K>,
        family: &Family<K>,
        random: &mut Rng,
        options: &Options,
    ) -> Result<Option<Self>, Error> {
        options.control().spend(family.work())?;
        let Some(system) = family.at(&family.random_point(random)) else { return Ok(None) };
        let (model, replay) = oracle.learn(&system, options)?;
        Ok(Some(Self { oracle, replay, support: Support::of(&model) }))
    }
}

pub(super) struct BlackBox<'a, K: Field> {
    pub(super) family: &'a Family<K>,
    pub(super) lesson: &'a Lesson<'a, K>,
    pub(super) options: &'a Options,
}

impl<K: Sampled> BlackBox<'_, K> {
    pub(super) fn field(&self) -> &K {
        self.family.field()
    }

    pub(super) fn control(&self) -> &Control {
        self.options.control()
    }

    /// The coefficients at each point, passed through `keep`. `None` if a point is unlucky.
    pub(super) fn evaluate(
        &self,
        points: &[Values<K>],
        keep: impl Fn(Values<K>) -> Values<K> + Sync,
    ) -> Result<Option<Vec<Values<K>>>, Error> {
        let worker = self.options.clone().with_control(self.control().worker());
        let batches = self.control().try_map(points.chunks(Trace::LANES), |points| {
            let rows = self.batch(points, &worker)?;
            Ok::<_, Error>(rows.map(|rows| rows.into_iter().map(&keep).collect_vec()))
        })?;
        Ok(batches.into_iter().collect::<Option<Vec<_>>>().map(itertools::concat))
    }

    /// The coefficients at a point, by a computation that owes nothing to the lesson.
    pub(super) fn afresh(&self, point: &[K::Element]) -> Result<Option<Values<K>>, Error> {
        let Some(system) = self.family.at(point) else { return Ok(None) };
        Ok(self.row(&self.lesson.oracle.answer(&system, self.options)?))
    }

    fn batch(
        &self,
        points: &[Values<K>],
        options: &Options,
    ) -> Result<Option<Vec<Values<K>>>, Error> {
        let outputs: usize = self.lesson.support.sizes().map(|size| 500 + 30 * size).sum();
        options.control().spend((self.family.work() + outputs as u64) * points.len() as u64)?;
        let systems: Option<Vec<_>> = points.iter().map(|point| self.family.at(point)).collect();
        let Some(systems) = systems else { return Ok(None) };
        let replayed = match &self.lesson.replay {
            Some(replay) => replay(&systems, options)?,
            None => vec![None; systems.len()],
        };
        let mut rows = Vec::new();
        for (system, answer) in systems.iter().zip(replayed) {
            // A pivot vanishes at far more points than the answer has poles.
            let answer = answer.map_or_else(|| self.lesson.oracle.answer(system, options), Ok)?;
            rows.push(self.row(&answer));
        }
        Ok(rows.into_iter().collect())
    }

    fn row(&self, answer: &System<K>) -> Option<Values<K>> {
        self.lesson.support.row(answer, 0, Clone::clone)
    }
}
