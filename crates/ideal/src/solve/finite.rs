use sigbasis_control::Progress;
use sigbasis_field::{Field, PrimeField, Residue};
use sigbasis_modular::{self as modular, Options};
use sigbasis_poly::{Polynomial, System};

use super::parametrisation::{Parametrisation, radical};
use super::{Solutions, finite_quotient, graded, with_equation, with_linear_form};
use crate::Error;
use crate::basis::{to_grevlex, whole};
use crate::near_lex::starting_point;
use crate::quotient::Powers;
use crate::univariate::terms;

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
    let with_multiplicity = quotient.dimension();
    let mut parametrisation = Parametrisation::new(&quotient)?;
    // A form has too few values to tell the solutions apart in a small field.
    if parametrisation.is_none()
        && system.ring().field().characteristic() > with_multiplicity as u64
    {
        parametrisation = by_linear_form(&graded(start, options)?, options)?;
    }
    let (distinct, mut points) = match parametrisation {
        Some(found) => (found.count(), found.points(quotient.univariates())?),
        None => {
            let radical = radical(to_grevlex(basis.clone(), options)?, options)?;
            let distinct = finite_quotient(&radical, options)?.map_or(0, |q| q.dimension());
            (distinct, by_branching(radical, options)?)
        }
    };
    points.iter_mut().for_each(|point| point.truncate(system.ring().names().len()));
    points.sort_unstable();
    Ok(Solutions { points, distinct, with_multiplicity })
}

fn by_linear_form(
    system: &System<PrimeField>,
    options: &Options,
) -> Result<Option<Parametrisation>, Error> {
    let basis = modular::basis(&with_linear_form(system, i64::MAX)?, options)?.basis;
    finite_quotient(&basis, options)?.map_or(Ok(None), |quotient| Parametrisation::new(&quotient))
}

/// Fixes one variable after another at each value that it takes, until one parametrises the rest.
fn by_branching(basis: System<PrimeField>, options: &Options) -> Result<Vec<Point>, Error> {
    let (mut points, mut branches) = (Vec::new(), vec![basis]);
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
    Ok(points)
}
