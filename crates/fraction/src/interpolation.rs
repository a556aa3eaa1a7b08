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

    // In homogeneous polynomials the last exponent follows from the others, and its stage, which
    // would be the longest, needs no points.
    let scale = field.random_unit(random);
    let start = anchor.iter().map(|coordinate| field.mul(coordinate, &scale)).collect();
    let Some(scaled) = black_box(&Progression { start, ..points.clone() })? else {
        return Ok(None);
    };
    let are_homogeneous = izip!(&values[0], &scaled[0], bounds).all(|(value, scaled, bounds)| {
        field.mul(value, &field.pow(&scale, bounds.total)) == *scaled
    });
    let is_last_implied = are_homogeneous && arity > 0;

    for variable in 0..arity - usize::from(is_last_implied) {
        let mut stages = izip!(found, bounds)
            .map(|(terms, bounds)| Stage::new(terms, bounds.total, &bounds.each, field))
            .collect_vec();
        let nodes = Nodes::new(field.random_unit(random), field);
        if !settle(&mut stages, nodes, &points, variable, field, control, &mut black_box)? {
            return Ok(None);
        }
        points.ratio[variable] = field.random_unit(random);
        let finish = |stage: Stage<F>| stage.finish(&points.ratio[variable], field);
        found = stages.into_iter().map(finish).collect();
    }
    if is_last_implied {
        for (terms, bounds) in izip!(&mut found, bounds) {
            terms.iter_mut().for_each(|term| term.fill_up_to(bounds.total));
        }
    }
    let assemble = |terms: Vec<Term<F>>| {
        let terms = terms.into_iter().map(|term| (term.exponents, term.value));
        let at_anchor = Sparse::from_terms(arity, terms);
        with_values(&at_anchor, at_anchor.coefficients(), &anchor, field)
    };
    Ok(found.into_iter().map(assemble).collect())
}

/// Moves one variable of `anchored` from node to node, until each stage has settled all its terms.
/// `false` if a random choice was unlucky.
fn settle<F: Sampled, E: From<Stopped>>(
    stages: &mut [Stage<F>],
    mut nodes: Nodes<F>,
    anchored: &Progression<F>,
    variable: usize,
    field: &F,
    control: &Control,
    mut black_box: impl FnMut(&Progression<F>) -> Result<Option<Values<F>>, E>,
) -> Result<bool, E> {
    while let Some(length @ 1..) = stages.iter().map(Stage::unknowns).max() {
        let Some(node) = nodes.extend(field) else { return Ok(false) };
        let mut points = Progression { length, ..anchored.clone() };
        points.start[variable] = field.mul(&anchored.start[variable], &node);
        let Some(values) = black_box(&points)? else { return Ok(false) };
        let open = stages.iter_mut().enumerate().filter(|(_, stage)| stage.unknowns() > 0);
        let outcomes = control.try_map(open, |(index, stage)| {
            control.spend(stage.cost())?;
            let column = values.iter().map(|row| row[index].clone());
            Ok::<_, Stopped>(stage.advance(column, &nodes, field))
        })?;
        if outcomes.contains(&None) {
            return Ok(false);
        }
    }
    Ok(true)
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

#[cfg(test)]
mod tests {
    use sigbasis_field::{PrimeField, Residue};

    use super::*;

    /// Interpolates the sum of the monomials in three variables with these degrees, with distinct
    /// coefficients. It returns the number of points for each term.
    fn points_per_term(degrees: std::ops::RangeInclusive<u64>) -> f64 {
        let field = &PrimeField::new((1 << 31) - 1).unwrap();
        let total = *degrees.end();
        let monomials = std::iter::repeat_n(0..=total, 3).multi_cartesian_product();
        let monomials = monomials.filter(|each| degrees.contains(&each.iter().sum()));
        let coefficients = (1..).map(|value| field.residue(value));
        let polynomial = Sparse::<Residue>::from_terms(3, monomials.zip(coefficients));
        let mut count = 0;
        let black_box = |points: &Progression<PrimeField>| {
            count += points.length;
            let values = points.points(field).map(|point| vec![polynomial.evaluate(&point, field)]);
            Ok::<_, Stopped>(Some(values.collect()))
        };
        let bounds = [Bounds { total, each: vec![total; 3] }];
        let found = interpolate(field, &bounds, &mut Rng::with_seed(1), &Control::new(), black_box);
        assert_eq!(found.unwrap().unwrap(), std::slice::from_ref(&polynomial));
        count as f64 / polynomial.len() as f64
    }

    #[test]
    fn a_dense_polynomial_takes_about_a_point_for_each_term_even_if_it_is_homogeneous() {
        assert!(points_per_term(0..=10) < 1.1);
        assert!(points_per_term(10..=10) < 1.1);
    }
}
