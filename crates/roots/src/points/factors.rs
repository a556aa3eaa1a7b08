//! Exact tests for when only the real points are known, by polynomials lifted from many primes.

use dashu_int::IBig;
use hashbrown::HashMap;
use itertools::{EitherOrBoth, Itertools};
use sigbasis_control::Stopped;
use sigbasis_field::{PrimeField, Rational, Residue};
use sigbasis_univariate::Univariates;

use super::representation::{Representation, long_prime};
use super::table::{Candidate, Column, Equalities, Table};
use crate::dyadic::{Ball, Dyadic};
use crate::integral::{Cancellation, Integral};
use crate::newton::Root;

/// The coefficients of a monic polynomial modulo a prime, or `None` if the prime is of no use.
pub type Image<'a> = &'a (dyn Fn(PrimeField) -> Result<Option<Vec<Residue>>, Stopped> + Sync);

/// Finds the polynomial over the rationals that has these images at all but a few primes. It draws
/// the primes by the seed.
pub type Lift<'a> = &'a dyn Fn(u64, Image<'_>) -> Result<Vec<Rational>, Stopped>;

/// The polynomials that have been lifted so far.
pub(super) struct Factors<'a> {
    representation: &'a Representation<'a>,
    lift: Lift<'a>,
    seed: u64,
    /// For a variable and a value, the factor of the eliminant at whose roots it has that value.
    fibres: HashMap<(usize, Rational), Integral>,
    /// For a variable, the derivative of the squarefree polynomial of its values. `None` if no two
    /// points share a value.
    slopes: HashMap<usize, Option<Integral>>,
}

impl<'a> Factors<'a> {
    pub(super) fn new(representation: &'a Representation<'a>, lift: Lift<'a>) -> Self {
        let seed = representation.seed();
        Self { representation, lift, seed, fibres: HashMap::new(), slopes: HashMap::new() }
    }

    /// The tests for the table of these roots.
    pub(super) fn at<'b>(&'b mut self, roots: &'b [Root<'b>]) -> impl Equalities {
        AtRoots { factors: self, roots }
    }

    fn lifted(&self, image: Image<'_>) -> Result<Integral, Stopped> {
        let coefficients = (self.lift)(self.seed, image)?;
        Integral::cleared(&coefficients, self.representation.control)
    }

    /// The greatest common divisor of `f` and `g - value · f′`.
    fn fibre(&self, variable: usize, value: &Rational) -> Result<Integral, Stopped> {
        let representation = self.representation;
        let numerator = representation.numerators[variable].coefficients();
        let pairs = numerator.iter().zip_longest(representation.function.derivative.coefficients());
        let term = |pair: EitherOrBoth<&IBig>| {
            let (g, slope) = pair.map_any(Clone::clone, Clone::clone).or_default();
            g * value.denominator() - slope * value.numerator()
        };
        let difference = Integral::new(pairs.map(term).collect());
        if difference.height() == 0 {
            return Ok(representation.function.polynomial.clone());
        }
        self.lifted(&|field| {
            let ring = Univariates::new(&field, representation.control);
            let gcd = |f: Vec<_>| ring.gcd(&f, &ring.trimmed(difference.residues(&field)));
            representation.eliminant_image(&field).map(gcd).transpose()
        })
    }

    fn slope(&self, variable: usize) -> Result<Option<Integral>, Stopped> {
        let representation = self.representation;
        let image: Image<'_> = &|field| {
            representation.values_image(variable, Univariates::new(&field, representation.control))
        };
        let sample = image(long_prime(&mut fastrand::Rng::with_seed(self.seed)))?;
        if sample.is_some_and(|values| values.len() > representation.count()) {
            return Ok(None);
        }
        Ok(Some(self.lifted(image)?.derivative()))
    }
}

struct AtRoots<'a, 'b> {
    factors: &'b mut Factors<'a>,
    roots: &'b [Root<'b>],
}

impl Equalities for AtRoots<'_, '_> {
    fn confirm(&mut self, _: &Table, candidate: &Candidate) -> Result<bool, Stopped> {
        let key = (candidate.column.variable, candidate.value.clone());
        if !self.factors.fibres.contains_key(&key) {
            let fibre = self.factors.fibre(key.0, &key.1)?;
            self.factors.fibres.insert(key.clone(), fibre);
        }
        let fibre = &self.factors.fibres[&key];
        let tests = candidate.points.iter().map(|&point| self.roots[point].is_root_of(fibre));
        tests.process_results(|mut tests| tests.all(|is_root| is_root))
    }

    /// The values are roots of one polynomial, so they are equal if it is monotonic around them.
    fn agree(&mut self, table: &Table, column: Column, points: &[usize]) -> Result<bool, Stopped> {
        if !self.factors.slopes.contains_key(&column.variable) {
            let slope = self.factors.slope(column.variable)?;
            self.factors.slopes.insert(column.variable, slope);
        }
        let Some(slope) = &self.factors.slopes[&column.variable] else { return Ok(false) };
        let unit = -(table.bits as i64);
        let lowest = &table.cell(points[0], column).centre;
        let highest = &table.cell(points[points.len() - 1], column).centre;
        let radius = Dyadic::real(highest - lowest + 1u8, unit).size();
        let hull = Ball { centre: Dyadic::real(lowest.clone(), unit), radius };
        let control = self.factors.representation.control;
        let value = slope.leading_bits(&hull.centre, 8, &mut Cancellation::default(), control)?;
        Ok(!value.is_zero() && hull.radius + slope.steepness(&hull) <= value.size() - 2)
    }
}
