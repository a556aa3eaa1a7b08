//! Interpolation over GF(p).

use fastrand::Rng;
use sigbasis_field::{Field, PrimeField, Residue};
use sigbasis_fraction::RationalFunctions;
use sigbasis_fraction::internals::{Enlarged, Sampled};
use sigbasis_modular::{Error, Options};
use sigbasis_poly::System;

use super::black_box::{BlackBox, Family, Lesson};
use super::formula::discover;
use crate::oracle::{Oracle, Oracles};

type Parametric = System<RationalFunctions<PrimeField>>;

/// A smaller field is not worth a try.
const LEAST_PRIME: u64 = 1 << 12;

/// The attempts in GF(p) itself. A long answer needs so many points that some are always unlucky.
const ATTEMPTS: usize = 3;

pub(crate) fn over_prime(
    system: &Parametric,
    oracle: &dyn Oracles,
    random: &mut Rng,
    options: &Options,
) -> Result<Parametric, Error> {
    let base = system.ring().field().base();
    if base.characteristic() >= LEAST_PRIME {
        // Each point is taken to be worth 8 bits less than the field, for the degrees involved.
        let points = 40_usize.div_ceil(base.characteristic().ilog2() as usize - 8);
        let host =
            Host { field: base, points, embed: &|&value| value, project: &|&value| Some(value) };
        for _ in 0..ATTEMPTS {
            if let Some(answer) = host.attempt(system, oracle, random, options)? {
                return Ok(answer);
            }
        }
    }
    let larger = Enlarged::new(*base);
    tracing::debug!(field = %larger.field(), "the parameters take values in an extension");
    let host = Host {
        field: larger.field(),
        points: 2,
        embed: &|value| larger.embed(value),
        project: &|value| larger.project(value),
    };
    loop {
        if let Some(answer) = host.attempt(system, oracle, random, options)? {
            return Ok(answer);
        }
    }
}

/// A field that contains GF(p), in which the parameters take their values.
struct Host<'a, K: Field> {
    field: &'a K,
    /// How many points confirm an answer.
    points: usize,
    embed: &'a dyn Fn(&Residue) -> K::Element,
    project: &'a dyn Fn(&K::Element) -> Option<Residue>,
}

impl<K: Sampled> Host<'_, K> {
    fn attempt(
        &self,
        system: &Parametric,
        oracle: &dyn Oracle<K>,
        random: &mut Rng,
        options: &Options,
    ) -> Result<Option<Parametric>, Error> {
        let family =
            &Family::new(system, self.field, self.embed).expect("an embedding loses no term");
        let Some(lesson) = &Lesson::learn(oracle, family, random, options)? else {
            return Ok(None);
        };
        let black_box = &BlackBox { family, lesson, options };
        let Some((factoring, formula)) = discover(black_box, random)? else { return Ok(None) };
        if !formula.is_confirmed(&factoring, black_box, self.points, random)? {
            return Ok(None);
        }
        let projected = formula.try_map(|part| {
            let coefficients = part.coefficients().iter().map(self.project);
            Some(part.with_coefficients(coefficients.collect::<Option<_>>()?))
        });
        let field = system.ring().field();
        projected
            .map(|it| it.to_system(&factoring, &lesson.support, field, options.control()))
            .transpose()
    }
}
