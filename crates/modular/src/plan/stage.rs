//! The stages that routes are made of.

use itertools::{Either, Itertools};
use sigbasis_f4::internal::{Grading, Knowledge, Tactics};
use sigbasis_field::Field;
use sigbasis_hilbert::Numerator;
use sigbasis_monomial::Monomial;
use sigbasis_poly::{Polynomial, Ring, System};

use super::frame::{Frame, MOVE_COST, Mover, moved};
use super::triangular::pure_power;
use crate::{Error, Modular, Options, normal_forms};

/// Takes a reduced basis to that of its ideal's part in a ring, by linear algebra, or declines to.
pub type ChangeOrder<F> = fn(&System<F>, &Ring<F>, &Options) -> Result<Option<System<F>>, Error>;

/// A step from one system to the next.
#[derive(Clone, Debug)]
pub(super) enum Stage {
    /// Applies to homogeneous systems only, and changes nothing.
    ExpectHomogeneous,
    /// Notes the Hilbert series of the leading monomials, for a later run.
    Measure(Grading),
    /// Its matrices can be recorded.
    Run(Method),
    /// It is repeated in full for each prime.
    Map(Map),
}

/// How a run finds the reduced basis. With `eliminated`, only its part without so many first
/// variables is kept.
#[derive(Clone, Debug)]
pub(super) enum Method {
    /// By the engine that the options name.
    Engine,
    /// By F4, under a graded order.
    F4,
    Sugar {
        grading: Grading,
        eliminated: usize,
    },
    /// The system is homogeneous, and has been measured.
    HilbertDriven {
        grading: Grading,
        eliminated: usize,
    },
    /// The system is a Gröbner basis.
    Interreduce,
}

#[derive(Clone, Debug)]
pub(super) enum Map {
    /// To another ring, with 1 for the variables that it lacks.
    Move(Frame),
    /// By the degree of a graded order, with a new last variable.
    Homogenise,
    /// Keeps the polynomials without this many first variables.
    Eliminate(usize),
    /// Reduces by the equations at these places, which the first variables lead, and drops them.
    Substitute(Vec<usize>),
    /// From a reduced basis to its part in a ring. It declines unless that is the basis there.
    Restrict(Frame),
    /// By the question's [`ChangeOrder`].
    ChangeOrder(Frame),
}

impl Method {
    /// `None` leaves the choice of engine to the options.
    pub(super) fn tactics(&self, series: Option<Numerator>) -> Option<Tactics> {
        let plain = Tactics::default();
        match self.clone() {
            Self::Engine => None,
            Self::F4 => Some(plain),
            Self::Sugar { grading, eliminated } => {
                Some(Tactics { sugar: Some(grading), eliminated, ..plain })
            }
            Self::HilbertDriven { grading, eliminated } => {
                let knowledge = series.map_or(Knowledge::Nothing, Knowledge::Hilbert);
                Some(Tactics { sugar: Some(grading), knowledge, eliminated, ..plain })
            }
            Self::Interreduce => Some(Tactics { knowledge: Knowledge::IsBasis, ..plain }),
        }
    }
}

impl Map {
    /// The image of each system, or `None` where the stage does not apply.
    pub(super) fn apply<F: Modular>(
        &self,
        systems: &[System<F>],
        change_order: Option<ChangeOrder<F>>,
        options: &Options,
    ) -> Result<Vec<Option<System<F>>>, Error> {
        let mut mover = None;
        let image = |system: &System<F>| {
            let terms: usize = system.polynomials().iter().map(|each| each.terms().len()).sum();
            options.control().spend(MOVE_COST * terms as u64)?;
            Ok(match self {
                Self::Move(frame) => Some(mover.get_or_insert(Mover::new(frame)).apply(system)?),
                Self::Homogenise => Some(system.homogenised()?),
                Self::Eliminate(count) => Some(without_first(*count, system)?),
                Self::Substitute(equations) => substitute(system, equations, options)?,
                Self::Restrict(frame) => restrict(system, frame)?,
                Self::ChangeOrder(frame) => match change_order {
                    Some(change) => change(system, &frame.ring(system.ring().field())?, options)?,
                    None => None,
                },
            })
        };
        systems.iter().map(image).collect()
    }
}

fn without_first<F: Field>(count: usize, system: &System<F>) -> Result<System<F>, Error> {
    let is_free = |monomial: &Monomial| monomial.powers().iter().all(|at| at.0.index() >= count);
    let free = system.polynomials().iter().filter(|each| each.monomials().all(is_free));
    Ok(System::new(system.ring(), free.cloned())?)
}

fn substitute<F: Modular>(
    system: &System<F>,
    equations: &[usize],
    options: &Options,
) -> Result<Option<System<F>>, Error> {
    let polynomials = system.polynomials().iter().cloned().enumerate();
    let (divisors, others): (Vec<_>, Vec<_>) = polynomials.partition_map(|(place, each)| {
        if equations.contains(&place) { Either::Left(each) } else { Either::Right(each) }
    });
    let divisors = System::new(system.ring(), divisors)?;
    let given = divisors.leading_monomials().filter(|lead| lead.degree() == 1);
    if !given.filter_map(pure_power).sorted().eq(system.ring().variables().take(equations.len())) {
        return Ok(None);
    }
    Ok(Some(System::new(system.ring(), normal_forms(&divisors, &others, options)?)?))
}

/// A member of the ideal that lies in `frame` is reduced by an element whose lead does. If those
/// elements lie in it wholly, and keep their leads under its order, they are the reduced basis there.
fn restrict<F: Field>(basis: &System<F>, frame: &Frame) -> Result<Option<System<F>>, Error> {
    let places = frame.places(basis.ring());
    let is_inside =
        |monomial: &Monomial| monomial.powers().iter().all(|at| places[at.0.index()].is_some());
    let mut part: Vec<(Monomial, &Polynomial<F>)> = Vec::new();
    for element in basis.polynomials() {
        let Some(lead) = element.leading_monomial().filter(|lead| is_inside(lead)) else {
            continue;
        };
        let lead = moved(lead, &places);
        let is_below = |other| frame.order.compare(&moved(other, &places), &lead).is_lt();
        if !element.monomials().skip(1).all(|other| is_inside(other) && is_below(other)) {
            return Ok(None);
        }
        part.push((lead, element));
    }
    part.sort_by(|a, b| frame.order.compare(&a.0, &b.0));
    let part = System::new(basis.ring(), part.into_iter().map(|(_, element)| element.clone()))?;
    Ok(Some(Mover::new(frame).apply(&part)?))
}
