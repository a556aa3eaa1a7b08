//! Interpolation over Q, modulo one prime after another.

use fastrand::Rng;
use itertools::izip;
use sigbasis_control::{Control, Progress};
use sigbasis_field::{PrimeField, Rational, Rationals, Residue};
use sigbasis_fraction::RationalFunctions;
use sigbasis_fraction::internals::Sparse;
use sigbasis_modular::{Error, Options};
use sigbasis_poly::System;
use sigbasis_rational::internals::{Effort, Margin, Primes, Reconstruction, Role, Row};

use super::black_box::{BlackBox, Family, Lesson};
use super::formula::{Formula, discover, rediscover};
use crate::oracle::Oracle;

type Parametric = System<RationalFunctions<Rationals>>;

pub(crate) fn over_rationals(
    system: &Parametric,
    oracle: &dyn Oracle<PrimeField>,
    random: &mut Rng,
    options: &Options,
) -> Result<Parametric, Error> {
    let primes = &mut Primes::seeded_by(&random.u64(..));
    loop {
        if let Some(answer) = attempt(system, oracle, primes, random, options)? {
            return Ok(answer);
        }
    }
}

/// `None` if the first prime, or a random choice modulo it, is suspect.
fn attempt(
    system: &Parametric,
    oracle: &dyn Oracle<PrimeField>,
    primes: &mut Primes,
    random: &mut Rng,
    options: &Options,
) -> Result<Option<Parametric>, Error> {
    let control = options.control();
    let family = &draw_family(system, primes, Role::Lifting);
    let Some(lesson) = &Lesson::learn(oracle, family, random, options)? else { return Ok(None) };
    let black_box = &BlackBox { family, lesson, options };
    let Some((factoring, model)) = discover(black_box, random)? else { return Ok(None) };
    let mut rows = vec![row(&model, *family.field())];
    loop {
        let margin = Margin::for_primes(rows.len());
        if let Some(lifted) = lift(&model, &rows, margin, control)? {
            let family = &draw_family(system, primes, Role::Confirming);
            let black_box = &BlackBox { family, lesson, options };
            if let Some(image) = image(&lifted, family.field())
                && image.is_confirmed(&factoring, black_box, 2, random)?
            {
                tracing::debug!(primes = rows.len(), "interpolated and confirmed");
                let field = system.ring().field();
                return lifted.to_system(&factoring, &lesson.support, field, control).map(Some);
            } else if margin == Margin::SAFE {
                return Ok(None);
            }
        }
        for _ in 0..=rows.len() / 8 {
            control.report(Progress::Lifting { primes: rows.len() });
            let family = &draw_family(system, primes, Role::Lifting);
            let black_box = &BlackBox { family, lesson, options };
            // If the model lacks a monomial, no number of primes would help, so each is checked.
            match rediscover(&factoring, &model, black_box, random)? {
                Some(next) if next.is_confirmed(&factoring, black_box, 1, random)? => {
                    rows.push(row(&next, *family.field()));
                }
                _ if rows.len() == 1 => return Ok(None),
                _ => {}
            }
        }
    }
}

/// The system modulo the next prime at which it keeps its terms.
fn draw_family(system: &Parametric, primes: &mut Primes, role: Role) -> Family<PrimeField> {
    loop {
        let field = primes.draw(role);
        if let Some(family) = Family::new(system, &field, |integer| field.big_integer(integer)) {
            return family;
        }
    }
}

fn row(formula: &Formula<Residue>, field: PrimeField) -> Row {
    let residues = formula.parts().flat_map(Sparse::coefficients);
    Row { field, residues: residues.map(|residue| residue.value() as u32).collect() }
}

/// It starts afresh each time, since under a small margin a wrong fraction may have been believed.
fn lift(
    model: &Formula<Residue>,
    rows: &[Row],
    margin: Margin,
    control: &Control,
) -> Result<Option<Formula<Rational>>, Error> {
    let mut reconstruction = Reconstruction::new(model.parts().map(Sparse::len), margin);
    rows.iter().for_each(|row| reconstruction.absorb(row));
    if !reconstruction.advance(Effort::Euclid, control)? {
        return Ok(None);
    }
    let mut parts = Vec::new();
    for (part, fractions) in izip!(model.parts(), reconstruction.into_lifted()) {
        let lifted = part.with_coefficients(fractions.into_lowest_terms(control)?);
        parts.push(lifted.map(&Rationals, Clone::clone));
    }
    let numerators = parts.split_off(model.factors.len());
    Ok(Some(Formula { factors: parts, numerators }))
}

fn image(formula: &Formula<Rational>, field: &PrimeField) -> Option<Formula<Residue>> {
    formula.try_map(|part| {
        let residues = part.coefficients().iter().map(|fraction| field.fraction(fraction));
        Some(part.with_coefficients(residues.collect::<Option<_>>()?))
    })
}
