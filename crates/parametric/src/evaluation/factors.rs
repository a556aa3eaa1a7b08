//! The coprime factors that all denominators are products of.
//!
//! On a random line, polynomials have the common factors that they have everywhere, and no others.
//! So the same gcds, taken on any such line, give the restrictions of the same factors.

use hashbrown::HashMap;
use itertools::{Itertools, izip};
use sigbasis_control::{Control, Stopped};
use sigbasis_fraction::internals::{Dense, Progression, Sampled};
use sigbasis_modular::Error;

use super::black_box::{BlackBox, Values};
use super::line::{Lines, Restriction};

/// A denominator: the place of each of its factors, with the exponent.
pub(super) type Powers = Vec<(usize, u64)>;

/// How the factors are found on a line, and how the denominators are made of them.
pub(super) struct Factoring {
    /// The coefficients whose denominators are enough to give all factors.
    sources: Vec<Source>,
    /// The degree of each factor.
    pub(super) degrees: Vec<usize>,
    /// The distinct denominators.
    pub(super) denominators: Vec<Powers>,
    /// For each coefficient, the place of its denominator.
    pub(super) places: Vec<usize>,
}

struct Source {
    coefficient: usize,
    numerator_degree: usize,
    unknowns: usize,
}

/// The lines of one call to the black box, whose points are then held together.
const LINES_AT_ONCE: usize = 64;

impl Factoring {
    /// From every coefficient on one line.
    pub(super) fn new<K: Sampled>(
        restrictions: &[Restriction<K>],
        field: &K,
        control: &Control,
    ) -> Result<Self, Stopped> {
        let mut factors = Vec::new();
        let mut sources = Vec::new();
        let mut distinct = Vec::new();
        let mut known = HashMap::new();
        let mut places = vec![0; restrictions.len()];
        // The cheapest coefficients come first, since a line needs the values for its dearest source.
        for (coefficient, each) in
            restrictions.iter().enumerate().sorted_by_key(|each| each.1.unknowns())
        {
            places[coefficient] =
                *known.entry(each.denominator.coefficients()).or_insert(distinct.len());
            if places[coefficient] == distinct.len() {
                distinct.push(&each.denominator);
                control.spend(
                    Lines::<K>::work(each.denominator.degree()) * (1 + factors.len() as u64),
                )?;
                if refine(&mut factors, each.denominator.clone(), field) {
                    let numerator_degree = each.numerator_degree;
                    let unknowns = each.unknowns();
                    sources.push(Source { coefficient, numerator_degree, unknowns });
                }
            }
        }
        let powers = |denominator: &Dense<K>| divide_out(denominator.clone(), &factors, field).0;
        let denominators = distinct.into_iter().map(powers).collect();
        Ok(Self {
            sources,
            degrees: factors.iter().map(Dense::degree).collect(),
            denominators,
            places,
        })
    }

    /// How many points of a line give the factors.
    pub(super) fn line_length(&self) -> usize {
        self.sources.iter().map(|source| source.unknowns).max().unwrap_or(1)
    }

    /// The value of each factor at each point, up to a constant for each factor.
    pub(super) fn values<K: Sampled>(
        &self,
        ends: &Progression<K>,
        lines: &Lines<K>,
        black_box: &BlackBox<'_, K>,
    ) -> Result<Option<Vec<Values<K>>>, Error> {
        let field = black_box.field();
        let count = self.line_length();
        let masters = self.sources.iter().map(|source| lines.master(source.unknowns)).collect_vec();
        let work: u64 =
            self.sources.iter().map(|source| 2 * Lines::<K>::work(source.unknowns)).sum();
        let keep = |row: Values<K>| {
            self.sources.iter().map(|source| row[source.coefficient].clone()).collect()
        };
        let mut values = Vec::new();
        for ends in ends.points(field).collect_vec().chunks(LINES_AT_ONCE) {
            let points = ends.iter().flat_map(|end| lines.points(end, count)).collect_vec();
            let Some(rows) = black_box.evaluate(&points, keep)? else { return Ok(None) };
            values.extend(black_box.control().try_map(rows.chunks(count), |rows| {
                black_box.control().spend(work)?;
                Ok::<_, Stopped>(self.on_line(rows, lines, &masters, field))
            })?);
        }
        Ok(values.into_iter().collect())
    }

    /// From the values of the sources along one line, those of the factors at its end.
    fn on_line<K: Sampled>(
        &self,
        rows: &[Values<K>],
        lines: &Lines<K>,
        masters: &[Dense<K>],
        field: &K,
    ) -> Option<Values<K>> {
        let mut factors = Vec::new();
        for (column, (source, master)) in izip!(&self.sources, masters).enumerate() {
            let values = rows.iter().map(|row| row[column].clone());
            let is_wanted =
                |found: &Restriction<K>| found.numerator_degree <= source.numerator_degree;
            refine(&mut factors, lines.restriction(values, master, is_wanted)?.denominator, field);
        }
        factors.iter().map(Dense::degree).eq(self.degrees.iter().copied()).then_some(())?;
        let at_end = |factor: &Dense<K>| {
            let scale = field.inverse(&factor.coefficients()[0])?;
            Some(field.mul(&factor.evaluate(&field.one(), field), &scale))
        };
        factors.iter().map(at_end).collect()
    }

    /// The value of each distinct denominator, from those of the factors.
    pub(super) fn multiply<K: Sampled>(&self, factors: &[K::Element], field: &K) -> Values<K> {
        let product = |powers: &Powers| {
            let powers =
                powers.iter().map(|&(factor, exponent)| field.pow(&factors[factor], exponent));
            powers.fold(field.one(), |product, power| field.mul(&product, &power))
        };
        self.denominators.iter().map(product).collect()
    }
}

/// The powers of `factors` in `polynomial`, and what is left of it.
fn divide_out<K: Sampled>(
    mut polynomial: Dense<K>,
    factors: &[Dense<K>],
    field: &K,
) -> (Powers, Dense<K>) {
    let mut powers = Powers::new();
    for (place, factor) in factors.iter().enumerate() {
        let mut exponent = 0;
        while let (quotient, remainder) = polynomial.clone().div_rem(factor, field)
            && remainder.is_zero()
        {
            polynomial = quotient;
            exponent += 1;
        }
        if exponent > 0 {
            powers.push((place, exponent));
        }
    }
    (powers, polynomial)
}

/// Splits and adds to the coprime `factors` until `new` is a product of them, and tells whether
/// that changed them. Repeated factors are split off too, since shorter ones need fewer lines.
fn refine<K: Sampled>(factors: &mut Vec<Dense<K>>, new: Dense<K>, field: &K) -> bool {
    let rest = divide_out(new, factors, field).1;
    let is_new = rest.degree() > 0;
    let mut pending = vec![rest];
    while let Some(next) = pending.pop() {
        if next.degree() == 0 {
            continue;
        }
        let common_with = |other: &Dense<K>| {
            Some(next.clone().gcd(other.clone(), field)).filter(|common| common.degree() > 0)
        };
        let shared =
            factors.iter().enumerate().find_map(|(place, each)| Some((place, common_with(each)?)));
        if let Some((place, common)) = shared {
            pending.push(factors.remove(place).div_rem(&common, field).0);
            pending.extend([next.div_rem(&common, field).0, common]);
        } else if let Some(repeated) = common_with(&next.derivative(field))
            && repeated.degree() < next.degree()
        {
            pending.extend([next.div_rem(&repeated, field).0, repeated]);
        } else {
            factors.push(next);
        }
    }
    is_new
}
