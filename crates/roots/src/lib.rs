//! The real points of a rational univariate representation.

mod integral;
mod isolate;
mod number;
mod points;
mod root;

use itertools::Itertools;
use sigbasis_control::{Control, Progress};
use sigbasis_field::Rationals;
use sigbasis_poly::Polynomial;

pub use number::Real;
use points::Representation;
use sigbasis_rational::Error;

/// The point `numerators(τ) / eliminant′(τ)` for each real root `τ` of a squarefree eliminant, sorted,
/// in boxes that do not meet. The points must be distinct.
pub fn real_points(
    eliminant: &Polynomial<Rationals>,
    numerators: &[Polynomial<Rationals>],
    digits: u16,
    control: &Control,
) -> Result<Vec<Vec<Real>>, Error> {
    control.report(Progress::Stage("isolating the real solutions"));
    let representation = Representation::new(eliminant, numerators, control)?;
    let mut points = representation.real_points()?;
    control.report(Progress::Stage("refining the real solutions"));
    let mut places = usize::from(digits) + 1;
    loop {
        let mut boxes = control.try_map(&mut points, |point| point.coordinates(digits, places))?;
        if are_disjoint(&boxes, control)? {
            boxes.sort_by(|a, b| bounds(a).cmp(bounds(b)));
            return Ok(boxes);
        }
        places *= 2;
    }
}

fn bounds(point: &[Real]) -> impl Iterator<Item = &sigbasis_field::Rational> {
    point.iter().flat_map(|coordinate| [coordinate.lower(), coordinate.upper()])
}

fn are_disjoint(boxes: &[Vec<Real>], control: &Control) -> Result<bool, Error> {
    for (index, one) in boxes.iter().enumerate() {
        control.check()?;
        let meets = |other: &Vec<Real>| one.iter().zip_eq(other).all(|(a, b)| a.overlaps(b));
        if boxes[..index].iter().any(meets) {
            return Ok(false);
        }
    }
    Ok(true)
}
