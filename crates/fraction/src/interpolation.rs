//! Zippel's sparse interpolation, of many polynomials from one black box.
//!
//! The variables are brought in one at a time, while the later ones keep their values at a random
//! *anchor*. Points in geometric progression separate the terms found so far, and each term's
//! coefficient is then interpolated in the new variable. A result can be wrong if a random choice
//! was unlucky, so callers check it.

mod stage;
mod vandermonde;

use fastrand::Rng;
use itertools::{Itertools, izip};
use sigbasis_control::{Control, Stopped};
use sigbasis_field::{Field, FiniteField};

use self::stage::{Nodes, Stage, Term};
use self::vandermonde::Vandermonde;
use crate::dense::{invert_all, power_sums};
use crate::sampled::Sampled;
use crate::sparse::Sparse;

/// What is known beforehand of a polynomial's degrees.
#[derive(Clone, Debug)]
pub struct Bounds {
    /// On the total degree.
    pub total: u64,
    /// On the degree in each variable.
    pub each: Vec<u64>,
}

/// The points `start · ratio^i` for `i` below `length`, coordinate by coordinate.
#[derive(Clone, Debug)]
pub struct Progression<F: FiniteField> {
    /// The first point.
    pub start: Vec<F::Element>,
    /// What each point is multiplied by to give the next.
    pub ratio: Vec<F::Element>,
    /// The number of points.
    pub length: usize,
}

impl<F: FiniteField> Progression<F> {
    /// The points in turn.
    pub fn points(&self, field: &F) -> impl Iterator<Item = Vec<F::Element>> {
        let next = |point: &Vec<F::Element>| {
            Some(izip!(point, &self.ratio).map(|(a, b)| field.mul(a, b)).collect())
        };
        std::iter::successors(Some(self.start.clone()), next).take(self.length)
    }

    /// The value of `polynomial` at each point.
    pub fn values(&self, polynomial: &Sparse<F::Element>, field: &F) -> Vec<F::Element> {
        let terms = polynomial.term_values(&self.start, field);
        power_sums(&terms, &polynomial.monomial_values(&self.ratio, field), self.length, field)
    }
}

/// For each point, the value of each polynomial.
type Values<F> = Vec<Vec<<F as Field>::Element>>;

/// The polynomials whose values `black_box` gives, one for each of `bounds`.
///
/// `None`, from the black box or from this, means that a random choice was unlucky.
pub fn interpolate<F: Sampled, E: From<Stopped>>(
    field: &F,
    bounds: &[Bounds],
    random: &mut Rng,
    control: &Control,
    mut black_box: impl FnMut(&Progression<F>) -> Result<Option<Values<F>>, E>,
) -> Result<Option<Vec<Sparse<F::Element>>>, E> {
    let Some(arity) = bounds.first().map(|bounds| bounds.each.len()) else {
        return Ok(Some(Vec::new()));
    };
    let anchor = field.random_point(arity, random);
    let mut points =
        Progression { start: anchor.clone(), ratio: vec![field.one(); arity], length: 1 };
    let Some(values) = black_box(&points)? else { return Ok(None) };
    let mut found = values[0].iter().map(|value| Term::start(value, field)).collect_vec();
    for variable in 0..arity {
        let mut nodes = Nodes::new(field.random_unit(random), field);
        let mut stages = izip!(found, bounds)
            .map(|(terms, bounds)| Stage::new(terms, bounds.total, &bounds.each, field))
            .collect_vec();
        while let Some(length @ 1..) = stages.iter().map(Stage::unknowns).max() {
            let Some(node) = nodes.extend(field) else { return Ok(None) };
            points.start[variable] = field.mul(&anchor[variable], &node);
            points.length = length;
            let Some(values) = black_box(&points)? else { return Ok(None) };
            let open = stages.iter_mut().enumerate().filter(|stage| stage.1.unknowns() > 0);
            let outcomes = control.try_map(open, |(index, stage)| {
                control.spend(stage.cost())?;
                let column = values.iter().map(|row| row[index].clone());
                Ok::<_, Stopped>(stage.advance(column, &nodes, field))
            })?;
            if outcomes.contains(&None) {
                return Ok(None);
            }
        }
        points.start[variable] = anchor[variable].clone();
        points.ratio[variable] = field.random_unit(random);
        let finish = |stage: Stage<F>| stage.finish(&points.ratio[variable], field);
        found = stages.into_iter().map(finish).collect();
    }
    let assemble = |terms: Vec<Term<F>>| {
        let terms = terms.into_iter().map(|term| (term.exponents, term.value));
        let at_anchor = Sparse::from_terms(arity, terms);
        with_values(&at_anchor, at_anchor.coefficients(), &anchor, field)
    };
    Ok(found.into_iter().map(assemble).collect())
}

/// As [`interpolate`], for polynomials whose monomials are among those of `models`. It takes no more
/// points than the longest model has terms. The results keep all those monomials, even where the
/// coefficient is zero.
pub fn refit<F: Sampled, E: From<Stopped>>(
    field: &F,
    models: &[Sparse<F::Element>],
    random: &mut Rng,
    control: &Control,
    mut black_box: impl FnMut(&Progression<F>) -> Result<Option<Values<F>>, E>,
) -> Result<Option<Vec<Sparse<F::Element>>>, E> {
    let Some(longest) = models.iter().max_by_key(|model| model.len()) else {
        return Ok(Some(Vec::new()));
    };
    let points = Progression {
        start: field.random_point(longest.arity(), random),
        ratio: field.random_point(longest.arity(), random),
        length: longest.len(),
    };
    let Some(values) = black_box(&points)? else { return Ok(None) };
    let fitted = control.try_map(models.iter().enumerate(), |(index, model)| {
        control.spend(Vandermonde::<F>::cost(model.len()))?;
        let column = values[..model.len()].iter().map(|row| row[index].clone()).collect_vec();
        let system = Vandermonde::new(model.monomial_values(&points.ratio, field), field);
        let terms = system.map(|system| system.solve(&column, field));
        Ok::<_, Stopped>(terms.and_then(|terms| with_values(model, &terms, &points.start, field)))
    })?;
    Ok(fitted.into_iter().collect())
}

/// The polynomial with the monomials of `model`, whose terms have these values at `point`.
fn with_values<F: FiniteField>(
    model: &Sparse<F::Element>,
    values: &[F::Element],
    point: &[F::Element],
    field: &F,
) -> Option<Sparse<F::Element>> {
    let inverses = invert_all(&model.monomial_values(point, field), field)?;
    Some(model.with_coefficients(izip!(values, &inverses).map(|(a, b)| field.mul(a, b)).collect()))
}
