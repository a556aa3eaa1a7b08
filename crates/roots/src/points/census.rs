//! Exact tests for when every point is known, by counting.
//!
//! Equal numbers always look equal in the table. So if it shows no more coincidences than there truly
//! are, all that it shows are true. The true number is the degree of some polynomial, which is the same
//! modulo a long random prime.

use dashu_base::Abs;
use dashu_int::IBig;
use fastrand::Rng;
use hashbrown::HashMap;
use itertools::Itertools;
use sigbasis_control::Stopped;
use sigbasis_field::{Field, FiniteField, PrimeField, Residue};
use sigbasis_univariate::{Recurrence, Univariates};

use super::representation::{Representation, long_prime};
use super::table::{Candidate, Column, Equalities, Part, TOLERANCE, Table, are_near, clusters};

/// A value's centre stands for all that are within the tolerance of it. If one of those is near a
/// line, the centre is this near its mirror image.
const MIRROR_TOLERANCE: u8 = 4 * TOLERANCE;

/// Likewise if two real parts are near each other, the sums that are twice them are this near.
const SUM_TOLERANCE: u8 = 6 * TOLERANCE;

/// The tests for one table.
pub(super) struct Census<'a> {
    representation: &'a Representation<'a>,
    field: PrimeField,
    /// By variable. `None` if the table does not yet tell its values apart.
    values: HashMap<usize, Option<Values>>,
}

/// The distinct values of one variable.
struct Values {
    /// The centres of each. Numbers that are near each other in the table are equal.
    centres: Vec<[IBig; 2]>,
    /// Modulo the prime, the monic polynomial that has them as its roots.
    polynomial: Vec<Residue>,
    /// Whether sums of two that are near each other are equal too, once that has been asked.
    sums_are_apart: Option<bool>,
}

impl<'a> Census<'a> {
    /// Each precision has a prime of its own, so an unlucky one costs only one round.
    pub(super) fn new(representation: &'a Representation<'a>, bits: usize) -> Self {
        let field = long_prime(&mut Rng::with_seed(representation.seed() ^ bits as u64));
        Self { representation, field, values: HashMap::new() }
    }

    /// Applies a test to the values of a variable. It fails if they are not yet told apart.
    fn test(
        &mut self,
        table: &Table,
        variable: usize,
        test: impl FnOnce(&mut Values, Univariates<'_, PrimeField>) -> Result<bool, Stopped>,
    ) -> Result<bool, Stopped> {
        let ring = Univariates::new(&self.field, self.representation.control);
        if !self.values.contains_key(&variable) {
            let all = table.points().map(|point| table.value(point, variable)).collect_vec();
            let centres = distinct(&all, TOLERANCE);
            let polynomial = self.representation.values_image(variable, ring)?;
            let polynomial = polynomial.filter(|polynomial| polynomial.len() == centres.len() + 1);
            let values =
                polynomial.map(|polynomial| Values { centres, polynomial, sums_are_apart: None });
            self.values.insert(variable, values);
        }
        self.values
            .get_mut(&variable)
            .and_then(Option::as_mut)
            .map_or(Ok(false), |values| test(values, ring))
    }
}

impl Equalities for Census<'_> {
    fn confirm(&mut self, table: &Table, candidate: &Candidate) -> Result<bool, Stopped> {
        let Column { variable, part } = candidate.column;
        let Some(residue) = self.field.fraction(&candidate.value) else { return Ok(false) };
        let is_near_axis =
            |&point: &usize| are_near(&table.value(point, variable)[1], &IBig::ZERO, 1);
        if part == Part::Re && candidate.points.iter().all(is_near_axis) {
            // If the fraction is a value at all, it is the one that is near it.
            return self.test(table, variable, |values, ring| {
                let powers = ring.powers(&residue, values.polynomial.len());
                Ok(ring.field().is_zero(&ring.field().dot(&values.polynomial, &powers)))
            });
        }
        // A value is on a line if it is its own mirror image in it.
        let doubled =
            (candidate.value.numerator() << (table.bits + 1)) / candidate.value.denominator();
        self.test(table, variable, |values, ring| {
            ring.spend(values.centres.len().pow(2))?;
            Ok(values.seeming_mirror_pairs(part, &doubled)
                == values.mirror_pairs(part, residue, ring)?)
        })
    }

    fn agree(&mut self, table: &Table, column: Column, points: &[usize]) -> Result<bool, Stopped> {
        let members = points.iter().map(|&point| table.value(point, column.variable)).collect_vec();
        let [re, im] = &members[0];
        let is_equal_or_conjugate = members.iter().all(|other| {
            are_near(re, &other[0], TOLERANCE) && are_near(&im.abs(), &(&other[1]).abs(), TOLERANCE)
        });
        self.test(table, column.variable, |values, ring| match column.part {
            _ if is_equal_or_conjugate => Ok(true),
            // Twice a real part is the sum of two values.
            Part::Re => values.sums_are_apart(ring),
            Part::Im => Ok(false),
        })
    }
}

impl Values {
    /// The pairs of values that seem to be mirror images in the line where a part is `doubled / 2`.
    fn seeming_mirror_pairs(&self, part: Part, doubled: &IBig) -> usize {
        let partners = |value: &[IBig; 2]| {
            let mut image = value.clone();
            image[part as usize] = doubled - &value[part as usize];
            let is_near = |other: &&[IBig; 2]| {
                (0..2).all(|k| are_near(&image[k], &other[k], MIRROR_TOLERANCE))
            };
            self.centres.iter().filter(is_near).count()
        };
        self.centres.iter().map(partners).sum()
    }

    /// The number of values whose mirror image is a value. As the conjugate of a value is one, that
    /// is the number of values `v` for which `2·line - v`, or else `v - 2·line·i`, is a value.
    fn mirror_pairs(
        &self,
        part: Part,
        line: Residue,
        ring: Univariates<'_, PrimeField>,
    ) -> Result<usize, Stopped> {
        let field = ring.field();
        let doubled = field.add(&line, &line);
        let mirrored = match part {
            Part::Re => ring.substituted(&self.polynomial, &field.integer(-1), &doubled)?,
            Part::Im => {
                let i = ring.roots(&[field.one(), field.zero(), field.one()])?[0];
                ring.substituted(&self.polynomial, &field.one(), &field.mul(&doubled, &i))?
            }
        };
        Ok(ring.gcd(&self.polynomial, &mirrored)?.len() - 1)
    }

    /// Whether the table shows as many distinct sums of two values as there are.
    ///
    /// A sequence with the values' recurrence has the series `Σ w · exp(v · T)`, so the square of that
    /// series has a recurrence whose roots are the distinct sums.
    fn sums_are_apart(&mut self, ring: Univariates<'_, PrimeField>) -> Result<bool, Stopped> {
        const CONFIRMATIONS: usize = 4;
        if let Some(known) = self.sums_are_apart {
            return Ok(known);
        }
        let field = ring.field();
        let degree = self.centres.len();
        ring.control().check_room(degree.pow(2) * size_of::<[IBig; 4]>())?;
        let pairs = (0..degree).flat_map(|a| (0..=a).map(move |b| (a, b)));
        let sum =
            |(a, b): (usize, usize)| [0, 1].map(|k| &self.centres[a][k] + &self.centres[b][k]);
        let seeming = distinct(&pairs.map(sum).collect_vec(), SUM_TOLERANCE).len();

        let length = 2 * seeming + CONFIRMATIONS;
        let mut sequence = ring.random(degree, &mut Rng::with_seed(0));
        let mut factorials = vec![field.one()];
        for k in 0..length {
            ring.spend(degree)?;
            sequence.push(field.neg(&field.dot(&self.polynomial, &sequence[k..])));
            factorials.push(field.mul(&factorials[k], &field.residue(k as u64 + 1)));
        }
        let divide =
            |(term, factorial)| field.mul(term, &field.inverse(factorial).unwrap_or_default());
        let series = sequence.iter().zip(&factorials).map(divide).collect_vec();
        let mut recurrence = Recurrence::new(field, 1);
        for (term, factorial) in ring.mul_part(&series, &series, 0..length)?.iter().zip(&factorials)
        {
            ring.spend(2 * recurrence.degree())?;
            recurrence.push(&[field.mul(term, factorial)]);
        }
        Ok(*self.sums_are_apart.insert(recurrence.degree() == seeming))
    }
}

/// One of each cluster of numbers.
fn distinct(numbers: &[[IBig; 2]], tolerance: u8) -> Vec<[IBig; 2]> {
    let strips = clusters(numbers.iter().collect(), |number| &number[0], tolerance);
    let groups =
        strips.into_iter().flat_map(|strip| clusters(strip, |number| &number[1], tolerance));
    groups.map(|group| group[0].clone()).collect()
}
