//! The gcd over a large finite field, interpolated from univariate ones.
//!
//! Each variable `x` is replaced by `x · t^w`, with weights under which one polynomial has a single
//! heaviest term. So then has each of its factors. A factor thus keeps its degree in `t` at every
//! point without a zero coordinate, and its monic image is off by a monomial only.

use std::hash::Hash;
use std::num::NonZeroUsize;

use fastrand::Rng;
use itertools::{Itertools, izip};
use sigbasis_control::{Control, Stopped};
use sigbasis_field::FiniteField;

use crate::dense::Dense;
use crate::interpolation::{Bounds, Progression, interpolate};
use crate::sampled::Sampled;
use crate::sparse::Sparse;

/// Dense polynomials in `t` are not built past this degree.
const MAX_SPREAD: u128 = 1 << 22;

/// Weights that single out a term of one of two polynomials, neither of which a variable divides.
pub(super) struct Curve {
    weights: Vec<u128>,
    /// For each polynomial, the power of `t` in each term, counted from the lowest.
    powers: [Vec<usize>; 2],
    /// A multiple of the gcd's heaviest monomial.
    heaviest: Vec<u64>,
    /// Bounds on the gcd times `heaviest`.
    bounds: Bounds,
}

/// What one attempt says of the gcd.
pub(super) enum Finding<C> {
    /// It is 1. This is proved.
    Coprime,
    /// A candidate, up to a constant factor. It is the gcd if it divides both polynomials.
    Candidate(Sparse<C>),
    Unlucky,
}

impl Curve {
    /// `None` if the degrees are too high for dense arithmetic.
    pub(super) fn new<C: Clone + Eq + Hash>(
        pair: [&Sparse<C>; 2],
        random: &mut Rng,
    ) -> Option<Self> {
        let arity = pair[0].arity();
        // By the isolation lemma, weights below twice the sum of the degrees work half of the time.
        for attempt in 0.. {
            let weights = (0..arity).map(|_| random.u128(0..2 + attempt / 4)).collect_vec();
            let weighed =
                pair.map(|each| each.monomials().map(|m| weigh(m, &weights)).collect_vec());
            let single_top = |side: usize| {
                let tops = weighed[side].iter().enumerate().max_set_by_key(|term| term.1);
                (tops.len() == 1).then(|| pair[side].monomial(tops[0].0))
            };
            let Some(heaviest) = single_top(0).or_else(|| single_top(1)) else { continue };
            let [own, others] = weighed.each_ref().map(|weighed| powers_from_lowest(weighed));
            let common = izip!(pair[0].degrees(), pair[1].degrees()).map(|(a, b)| a.min(b));
            let (heaviest, each): (Vec<u64>, Vec<u64>) = izip!(heaviest, common)
                .map(|(&top, degree)| (top.min(degree), top.min(degree) + degree))
                .unzip();
            let total = heaviest.iter().sum::<u64>() + pair[0].degree().min(pair[1].degree());
            return Some(Self {
                weights,
                powers: [own?, others?],
                heaviest,
                bounds: Bounds { total, each },
            });
        }
        None
    }

    /// `pair` has the monomials of the polynomials that the curve was chosen for.
    pub(super) fn gcd<F: Sampled>(
        &self,
        pair: [&Sparse<F::Element>; 2],
        field: &F,
        random: &mut Rng,
    ) -> Finding<F::Element> {
        let point = field.random_point(pair[0].arity(), random);
        let first = self.image(&pair.map(|each| each.term_values(&point, field)), field);
        let degree = first.degree();
        if degree == 0 {
            return Finding::Coprime;
        }
        let spread = |side: usize| self.powers[side].iter().copied().max().unwrap_or(0);
        if let Some(side) = (0..2).find(|&side| spread(side) == degree)
            && pair[1 - side].div(pair[side], field).is_some()
        {
            return Finding::Candidate(pair[side].clone());
        }
        let control = Control::new().with_threads(NonZeroUsize::MIN);
        let bounds = vec![self.bounds.clone(); degree + 1];
        let parts = interpolate(field, &bounds, random, &control, |points| {
            Ok::<_, Stopped>(self.images(pair, points, degree, field))
        });
        let Ok(Some(parts)) = parts else { return Finding::Unlucky };
        let sum = parts.into_iter().tree_reduce(|a, b| a.add(&b, field));
        // An image has at least the degree of the gcd, so a divisor of that degree is the gcd.
        match sum.map(|sum| sum.clone().lowered(&sum.valuations())) {
            Some(candidate) if self.spread_of(&candidate) == Some(degree) => {
                Finding::Candidate(candidate)
            }
            _ => Finding::Unlucky,
        }
    }

    fn spread_of<C: Clone + Eq + Hash>(&self, polynomial: &Sparse<C>) -> Option<usize> {
        let weighed = polynomial.monomials().map(|each| weigh(each, &self.weights)).collect_vec();
        powers_from_lowest(&weighed)?.into_iter().max()
    }

    /// The monic gcd in `t`, given the value of each term.
    fn image<F: FiniteField>(&self, values: &[Vec<F::Element>; 2], field: &F) -> Dense<F> {
        let [a, b] = [0, 1].map(|side| {
            let length = self.powers[side].iter().max().map_or(0, |top| top + 1);
            let mut sums = vec![field.zero(); length];
            for (&power, value) in izip!(&self.powers[side], &values[side]) {
                sums[power] = field.add(&sums[power], value);
            }
            Dense::new(sums, field)
        });
        a.gcd(b, field)
    }

    /// The coefficients of the images times the heaviest monomial, unless one has another degree.
    fn images<F: FiniteField>(
        &self,
        pair: [&Sparse<F::Element>; 2],
        points: &Progression<F>,
        degree: usize,
        field: &F,
    ) -> Option<Vec<Vec<F::Element>>> {
        let heaviest = Sparse::term(self.heaviest.clone(), field.one());
        let mut values = pair.map(|each| each.term_values(&points.start, field));
        let ratios = pair.map(|each| each.monomial_values(&points.ratio, field));
        let image = |point: Vec<F::Element>| {
            let image = self.image(&values, field);
            for (value, ratio) in izip!(values.iter_mut().flatten(), ratios.iter().flatten()) {
                *value = field.mul(value, ratio);
            }
            let scale = heaviest.evaluate(&point, field);
            let scaled = image.coefficients().iter().map(|each| field.mul(each, &scale));
            (image.degree() == degree).then(|| scaled.collect())
        };
        points.points(field).map(image).collect()
    }
}

fn weigh(exponents: &[u64], weights: &[u128]) -> u128 {
    izip!(exponents, weights).map(|(&exponent, weight)| u128::from(exponent) * weight).sum()
}

fn powers_from_lowest(weighed: &[u128]) -> Option<Vec<usize>> {
    let lowest = weighed.iter().min()?;
    let power = |weight: &u128| (weight - lowest < MAX_SPREAD).then(|| (weight - lowest) as usize);
    weighed.iter().map(power).collect()
}
