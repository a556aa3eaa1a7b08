//! The coefficients of the answer as functions of the parameters, over one finite field.

use std::hash::Hash;

use fastrand::Rng;
use itertools::{Itertools, izip};
use sigbasis_control::{Control, Progress};
use sigbasis_field::Field;
use sigbasis_fraction::internals::{Bounds, Progression, Sampled, Sparse, interpolate, refit};
use sigbasis_fraction::{Base, RationalFunction, RationalFunctions};
use sigbasis_modular::Error;
use sigbasis_poly::System;
use sigbasis_rational::internals::Support;

use super::black_box::{BlackBox, Values};
use super::factors::Factoring;
use super::line::Lines;

/// Each coefficient is its numerator over the product of factors that a [`Factoring`] names.
pub(super) struct Formula<C> {
    /// Monic, so that the formulas modulo all primes are images of one.
    pub(super) factors: Vec<Sparse<C>>,
    pub(super) numerators: Vec<Sparse<C>>,
}

/// A formula, with the factoring that it refers to.
type Discovery<C> = (Factoring, Formula<C>);

/// Finds the formula from nothing. `None` if a random choice was unlucky.
pub(super) fn discover<K: Sampled>(
    black_box: &BlackBox<'_, K>,
    random: &mut Rng,
) -> Result<Option<Discovery<K::Element>>, Error> {
    let field = black_box.field();
    let control = black_box.control();
    control.report(Progress::Stage("interpolating the denominators"));
    let origin = black_box.family.random_point(random);
    let arity = origin.len();
    let bounds = |degree: usize| Bounds { total: degree as u64, each: vec![degree as u64; arity] };
    let mut lines = Lines::through(origin, field);
    let Some(restrictions) = lines.explore(black_box, random)? else { return Ok(None) };
    let factoring = Factoring::new(&restrictions, field, control)?;

    let of_factors = factoring.degrees.iter().copied().map(bounds).collect_vec();
    let values = |ends: &Progression<K>| factoring.values(ends, &lines, black_box);
    let Some(factors) = interpolate(field, &of_factors, random, control, values)? else {
        return Ok(None);
    };
    let factors = factors.iter().map(|factor| factor.monic(field)).collect_vec();
    tracing::debug!(terms = ?factors.iter().map(Sparse::len).collect_vec(), "found the denominators");

    control.report(Progress::Stage("interpolating the numerators"));
    let of_numerators = restrictions.iter().map(|each| bounds(each.numerator_degree)).collect_vec();
    let values =
        |points: &Progression<K>| numerator_values(points, &factoring, &factors, black_box);
    let numerators = interpolate(field, &of_numerators, random, control, values)?;
    Ok(numerators.map(|numerators| (factoring, Formula { factors, numerators })))
}

/// Finds the formula modulo another prime, given its monomials.
pub(super) fn rediscover<K: Sampled>(
    factoring: &Factoring,
    model: &Formula<K::Element>,
    black_box: &BlackBox<'_, K>,
    random: &mut Rng,
) -> Result<Option<Formula<K::Element>>, Error> {
    let field = black_box.field();
    let control = black_box.control();
    let mut lines = Lines::through(black_box.family.random_point(random), field);
    if lines.extend(factoring.line_length(), random).is_none() {
        return Ok(None);
    }
    let values = |ends: &Progression<K>| factoring.values(ends, &lines, black_box);
    let Some(factors) = refit(field, &model.factors, random, control, values)? else {
        return Ok(None);
    };
    let factors = factors.iter().map(|factor| factor.monic(field)).collect_vec();
    let values = |points: &Progression<K>| numerator_values(points, factoring, &factors, black_box);
    let numerators = refit(field, &model.numerators, random, control, values)?;
    Ok(numerators.map(|numerators| Formula { factors, numerators }))
}

fn numerator_values<K: Sampled>(
    points: &Progression<K>,
    factoring: &Factoring,
    factors: &[Sparse<K::Element>],
    black_box: &BlackBox<'_, K>,
) -> Result<Option<Vec<Values<K>>>, Error> {
    let field = black_box.field();
    let terms: usize = factors.iter().map(Sparse::len).sum();
    black_box.control().spend((2 * terms * points.length) as u64)?;
    let Some(mut rows) = black_box.evaluate(&points.points(field).collect_vec(), |row| row)? else {
        return Ok(None);
    };
    let mut columns =
        factors.iter().map(|factor| points.values(factor, field).into_iter()).collect_vec();
    for row in &mut rows {
        let values = columns.iter_mut().filter_map(Iterator::next).collect_vec();
        let denominators = factoring.multiply(&values, field);
        for (value, &place) in izip!(row, &factoring.places) {
            *value = field.mul(value, &denominators[place]);
        }
    }
    Ok(Some(rows))
}

impl<C: Clone + Eq + Hash> Formula<C> {
    /// The factors, and then the numerators.
    pub(super) fn parts(&self) -> impl Iterator<Item = &Sparse<C>> + Clone {
        self.factors.iter().chain(&self.numerators)
    }

    /// The formula with each of its [`parts`](Self::parts) replaced in turn.
    pub(super) fn try_map<T>(
        &self,
        mut map: impl FnMut(&Sparse<C>) -> Option<Sparse<T>>,
    ) -> Option<Formula<T>> {
        let factors = self.factors.iter().map(&mut map).collect::<Option<_>>()?;
        Some(Formula {
            factors,
            numerators: self.numerators.iter().map(map).collect::<Option<_>>()?,
        })
    }

    /// Whether it agrees with whole computations at this many random points.
    pub(super) fn is_confirmed<K: Sampled<Element = C>>(
        &self,
        factoring: &Factoring,
        black_box: &BlackBox<'_, K>,
        points: usize,
        random: &mut Rng,
    ) -> Result<bool, Error> {
        let field = black_box.field();
        for _ in 0..points {
            let point = black_box.family.random_point(random);
            let Some(expected) = black_box.afresh(&point)? else { return Ok(false) };
            let factors =
                self.factors.iter().map(|each| each.evaluate(&point, field)).collect_vec();
            let denominators = factoring.multiply(&factors, field);
            let agrees = |(numerator, &place, value): (&Sparse<C>, &usize, &C)| {
                numerator.evaluate(&point, field) == field.mul(value, &denominators[place])
            };
            if factors.contains(&field.zero())
                || !izip!(&self.numerators, &factoring.places, &expected).all(agrees)
            {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The answer, whose monomials are those of `support`.
    pub(super) fn to_system<F: Base<Element = C>>(
        &self,
        factoring: &Factoring,
        support: &Support,
        field: &RationalFunctions<F>,
        control: &Control,
    ) -> Result<System<RationalFunctions<F>>, Error>
    where
        C: Sync,
    {
        let factors = self.factors.iter().map(|factor| field.from_sparse(factor)).collect_vec();
        let inverses = control.try_map(&factoring.denominators, |powers| {
            let powers =
                powers.iter().map(|&(factor, exponent)| field.pow(&factors[factor], exponent));
            let product = powers.fold(field.one(), |product, power| field.mul(&product, &power));
            Ok::<_, Error>(field.inverse(&product).expect("a confirmed factor is not zero"))
        })?;
        let coefficients: Vec<RationalFunction<F>> = control.try_map(
            izip!(&self.numerators, &factoring.places),
            |(numerator, &place)| {
                Ok::<_, Error>(field.mul(&field.from_sparse(numerator), &inverses[place]))
            },
        )?;
        Ok(support.system(&support.ring(field.clone()), coefficients)?)
    }
}
