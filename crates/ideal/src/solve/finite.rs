use sigbasis_control::Progress;
use sigbasis_field::{Field, PrimeField, Residue};
use sigbasis_modular::{self as modular, Options};
use sigbasis_poly::{Polynomial, System};

use super::parametrisation::{Parametrisation, radical};
use super::{Solutions, finite_quotient, with_equation, with_linear_form};
use crate::Error;
use crate::basis::{to_grevlex, whole};
use crate::near_lex::starting_point;
use sigbasis_quotient::Powers;
use sigbasis_univariate::terms;

type Point = Vec<Residue>;

/// All solutions whose coordinates are in the field.
///
/// Fails with [`Error::InfinitelyMany`] if there are infinitely many over the algebraic closure.
pub fn solve(system: &System<PrimeField>, options: &Options) -> Result<Solutions<Residue>, Error> {
    let options = &whole(options);
    let start = starting_point(system, options.control())?;
    let basis = modular::basis(&start, options)?.basis;
    options.control().report(Progress::Stage("solving"));
    let Some(quotient) = finite_quotient(&basis, options)? else { return Ok(Solutions::NONE) };
    let (ring, with_multiplicity) = (quotient.univariates(), quotient.dimension());
    let (distinct, mut points) = match Parametrisation::new(&quotient)? {
        Some(found) => (found.count(), found.points(ring)?),
        None => {
            let graded = to_grevlex(basis.clone(), options)?;
            let generators = if start.ring() == graded.ring() { &start } else { &graded };
            match by_linear_form(generators, with_multiplicity, options)? {
                Some(found) => (found.count(), found.points(ring)?),
                None => by_branching(radical(graded, options)?, options)?,
            }
        }
    };
    points.iter_mut().for_each(|point| point.truncate(system.ring().names().len()));
    points.sort_unstable();
    Ok(Solutions { points, distinct, with_multiplicity })
}

fn by_linear_form(
    system: &System<PrimeField>,
    solutions: usize,
    options: &Options,
) -> Result<Option<Parametrisation>, Error> {
    // In a small field, a form has too few values to tell the solutions apart.
    if system.ring().field().characteristic() <= solutions as u64 {
        return Ok(None);
    }
    let basis = modular::basis(&with_linear_form(system, i64::MAX)?, options)?.basis;
    finite_quotient(&basis, options)?.map_or(Ok(None), |quotient| Parametrisation::new(&quotient))
}

/// The number of solutions of a radical ideal over the closure, and those in the field. It fixes one
/// variable after another at each value that it takes, until one parametrises the rest.
fn by_branching(
    radical: System<PrimeField>,
    options: &Options,
) -> Result<(usize, Vec<Point>), Error> {
    let distinct = finite_quotient(&radical, options)?.map_or(0, |quotient| quotient.dimension());
    let (mut points, mut branches) = (Vec::new(), vec![radical]);
    while let Some(basis) = branches.pop() {
        let Some(quotient) = finite_quotient(&basis, options)? else { continue };
        let Some(variable) = quotient.smallest_variable() else { continue };
        let (powers, ring) = (Powers::new(&quotient, variable)?, quotient.univariates());
        if let Some(parametrisation) = Parametrisation::by(&powers, ring)? {
            points.extend(parametrisation.points(ring)?);
            continue;
        }
        for value in ring.roots(&powers.minimal)? {
            let fixed = terms(&[ring.field.neg(&value), ring.field.one()], variable)?;
            let branch = with_equation(&basis, Polynomial::new(basis.ring(), fixed)?)?;
            branches.push(modular::basis(&branch, options)?.basis);
        }
    }
    Ok((distinct, points))
}
