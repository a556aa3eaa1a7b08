//! The coefficients on lines through one random point, as rational functions of one variable `t`.
//!
//! That point is at `t = 0`, and another of the caller's choice at `t = 1`. A denominator that is
//! scaled to 1 at the first thus has the same scale on every line.

use fastrand::Rng;
use itertools::{Itertools, izip};
use sigbasis_fraction::internals::{Dense, Sampled, invert_all};
use sigbasis_modular::Error;

use super::black_box::{BlackBox, Values};

/// A function is believed once this many more values agree with it than determine it.
const SPARE_VALUES: usize = 2;

/// A coefficient on one line.
pub(super) struct Restriction<K: Sampled> {
    pub(super) numerator_degree: usize,
    /// Monic.
    pub(super) denominator: Dense<K>,
}

impl<K: Sampled> Restriction<K> {
    /// How many values determine it.
    pub(super) fn unknowns(&self) -> usize {
        self.numerator_degree + self.denominator.degree() + 1
    }
}

pub(super) struct Lines<K: Sampled> {
    field: K,
    origin: Values<K>,
    /// The values of `t`.
    nodes: Values<K>,
    /// For each node, the inverse of it minus each earlier one.
    gaps: Vec<Values<K>>,
}

impl<K: Sampled> Lines<K> {
    pub(super) fn through(origin: Values<K>, field: &K) -> Self {
        Self { field: field.clone(), origin, nodes: Vec::new(), gaps: Vec::new() }
    }

    /// Each coefficient on a random line, whatever its degrees. `None` if the line is unlucky.
    pub(super) fn explore(
        &mut self,
        black_box: &BlackBox<'_, K>,
        random: &mut Rng,
    ) -> Result<Option<Vec<Restriction<K>>>, Error> {
        let end = black_box.family.random_point(random);
        let mut found: Vec<Option<Restriction<K>>> = Vec::new();
        found.resize_with(black_box.lesson.support.sizes().sum(), || None);
        let mut rows = Vec::new();
        while found.iter().any(Option::is_none) {
            let count = (rows.len() * 3 / 2 + 1).next_multiple_of(8);
            black_box.control().spend(Self::work(count))?;
            black_box.control().check_room(count * count * size_of::<K::Element>())?;
            if self.extend(count, random).is_none() {
                return Ok(None);
            }
            let points = self.points(&end, count).skip(rows.len()).collect_vec();
            let Some(values) = black_box.evaluate(&points, |row| row)? else { return Ok(None) };
            rows.extend(values);
            let master = self.master(count);
            let open = found.iter_mut().enumerate().filter(|slot| slot.1.is_none());
            black_box.control().try_map(open, |(index, slot)| {
                let values = rows.iter().map(|row| row[index].clone());
                *slot = self
                    .restriction(values, &master, |found| found.unknowns() + SPARE_VALUES <= count);
                black_box.control().spend(Self::work(count))
            })?;
        }
        Ok(found.into_iter().collect())
    }

    /// The work of a [`restriction`](Self::restriction) from this many values.
    pub(super) fn work(count: usize) -> u64 {
        (count as u64).saturating_mul(20 * count as u64 + 400)
    }

    /// The first few points of the line to `end`.
    pub(super) fn points(
        &self,
        end: &[K::Element],
        count: usize,
    ) -> impl Iterator<Item = Values<K>> {
        let field = &self.field;
        self.nodes[..count].iter().map(move |t| {
            let between = |(from, to)| field.add(from, &field.mul(t, &field.sub(to, from)));
            izip!(&self.origin, end).map(between).collect()
        })
    }

    /// The polynomial that vanishes at the first few nodes.
    pub(super) fn master(&self, count: usize) -> Dense<K> {
        Dense::from_roots(&self.nodes[..count], &self.field)
    }

    /// Of the functions with these values at the roots of `master`, the first that `is_wanted`.
    /// Euclid's algorithm lists them by decreasing degree of the numerator.
    pub(super) fn restriction(
        &self,
        values: impl Iterator<Item = K::Element>,
        master: &Dense<K>,
        is_wanted: impl Fn(&Restriction<K>) -> bool,
    ) -> Option<Restriction<K>> {
        let field = &self.field;
        let mut differences = values.take(master.degree()).collect_vec();
        for node in 0..differences.len() {
            let (known, later) = differences.split_at_mut(node + 1);
            for (difference, gaps) in izip!(later, &self.gaps[node + 1..]) {
                *difference = field.mul(&field.sub(difference, &known[node]), &gaps[node]);
            }
        }
        let mut larger = master.clone();
        let mut numerator = Dense::from_newton(&differences, &self.nodes, field);
        let mut older = Dense::new(Vec::new(), field);
        let denominator = Dense::new(vec![field.one()], field);
        let mut found = Restriction { numerator_degree: numerator.degree(), denominator };
        while !is_wanted(&found) {
            let (quotient, remainder) = larger.div_rem(&numerator, field);
            if remainder.is_zero() || numerator.is_zero() {
                return None;
            }
            larger = std::mem::replace(&mut numerator, remainder);
            older.subtract_product(&quotient, &found.denominator, field);
            std::mem::swap(&mut older, &mut found.denominator);
            found.numerator_degree = numerator.degree();
        }
        Some(Restriction { denominator: found.denominator.monic(field), ..found })
    }

    /// Draws nodes until there are this many. `None` if the field runs short of elements.
    pub(super) fn extend(&mut self, count: usize, random: &mut Rng) -> Option<()> {
        let field = &self.field;
        while self.nodes.len() < count {
            let fresh = |_| {
                let node = field.random_unit(random);
                let gaps = self.nodes.iter().map(|earlier| field.sub(&node, earlier)).collect_vec();
                Some((invert_all(&gaps, field)?, node))
            };
            let (gaps, node) = (0..3).find_map(fresh)?;
            self.gaps.push(gaps);
            self.nodes.push(node);
        }
        Some(())
    }
}
