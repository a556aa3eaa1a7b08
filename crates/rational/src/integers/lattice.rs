//! The common denominator of several residues, by lattice reduction.
//!
//! One fraction needs a modulus as long as its numerator and its denominator together. Several
//! fractions over one denominator share the cost of it, so that `n` of them need only a part in `n`
//! of its length beyond that of a numerator.
//!
//! The lattice holds each vector `(d, d · value[0], d · value[1], ..)`, where the values count modulo
//! the modulus. Its first coordinate starts with a weight as large as the modulus, under which the
//! obvious basis is reduced. The weight then falls by so few bits at a time that floating point is
//! enough to keep the basis reduced, until one vector is far shorter than the others.

use std::array;

use dashu_base::{BitTest, UnsignedAbs};
use dashu_int::{IBig, UBig};
use itertools::izip;
use sigbasis_control::{Control, Stopped};

/// The number of values.
pub(super) const VALUES: usize = 5;

const RANK: usize = VALUES + 1;

/// The bits by which the weight falls at a time.
const STEP_BITS: usize = 24;

/// The ratio of squared lengths that marks a vector as no work of chance.
const GAP: f64 = 65536.0;

/// Lovász's constant. A loose reduction is enough to show a gap.
const DELTA: f64 = 0.75;

/// The work of one search with this many primes of 30 bits.
pub(super) fn work(primes: usize) -> u64 {
    primes as u64 * (120_000 + 130 * primes as u64)
}

/// A candidate for the denominator, which the caller has to check.
pub(super) fn common_denominator(
    values: [IBig; VALUES],
    modulus: &UBig,
    control: &Control,
) -> Result<Option<UBig>, Stopped> {
    let mut basis: [[IBig; RANK]; RANK] = Default::default();
    basis[0][0] = IBig::ONE;
    for (place, value) in izip!(1.., values) {
        basis[0][place] = value;
        basis[place][place] = modulus.clone().into();
    }
    let steps = modulus.bit_len() / STEP_BITS + 1;
    for weight in (0..steps).rev().map(|step| step * STEP_BITS) {
        control.spend(work(modulus.bit_len() / 30) / steps as u64)?;
        let mut reduction = Reduction::approximating(&basis, weight);
        if reduction.run().is_none() {
            return Ok(None);
        }
        basis =
            reduction.transform.map(|row| array::from_fn(|column| combine(&row, &basis, column)));
        if reduction.has_gap() && !basis[0][0].is_zero() {
            return Ok(Some((&basis[0][0]).unsigned_abs()));
        }
    }
    Ok(None)
}

fn combine(factors: &[f64; RANK], basis: &[[IBig; RANK]; RANK], column: usize) -> IBig {
    let terms = izip!(factors, basis).filter(|term| *term.0 != 0.0);
    terms.map(|(&factor, row)| &row[column] * factor as i64).sum()
}

type Vector = [f64; RANK];

/// The algorithm of Lenstra, Lenstra and Lovász, in floating point.
struct Reduction {
    vectors: [Vector; RANK],
    /// How each vector is made of the first ones. Its entries are integers.
    transform: [Vector; RANK],
    /// The Gram–Schmidt vectors.
    orthogonal: [Vector; RANK],
}

impl Reduction {
    /// It takes the leading bits of `basis`, whose first column counts `2^weight` times.
    fn approximating(basis: &[[IBig; RANK]; RANK], weight: usize) -> Self {
        let extra = |column: usize| if column == 0 { weight } else { 0 };
        let bits = |(column, entry): (usize, &IBig)| entry.bit_len() + extra(column);
        let longest =
            basis.iter().flat_map(|row| row.iter().enumerate().map(bits)).max().unwrap_or(0);
        let leading = |column: usize, entry: &IBig| {
            let dropped = entry.bit_len().saturating_sub(62);
            let exponent = (dropped + extra(column)) as f64 - longest as f64;
            (entry >> dropped).to_f64().value() * exponent.exp2()
        };
        Self {
            vectors: basis
                .each_ref()
                .map(|row| array::from_fn(|column| leading(column, &row[column]))),
            transform: array::from_fn(|row| array::from_fn(|column| f64::from(row == column))),
            orthogonal: Default::default(),
        }
    }

    /// `None` if the precision does not last, as when the values have a short relation.
    fn run(&mut self) -> Option<()> {
        let mut next = 0;
        for _ in 0..100 * RANK * STEP_BITS {
            if next == RANK {
                return Some(());
            }
            let overlap = self.size_reduce(next)?;
            if next > 0 && self.square(next) < (DELTA - overlap * overlap) * self.square(next - 1) {
                self.vectors.swap(next - 1, next);
                self.transform.swap(next - 1, next);
                next -= 1;
            } else {
                next += 1;
            }
        }
        None
    }

    /// Shortens a vector by the earlier ones, and returns its coordinate along the last of those.
    fn size_reduce(&mut self, place: usize) -> Option<f64> {
        for earlier in (0..place).rev() {
            let factor = self.coordinate(&self.vectors[place], earlier).round();
            self.vectors[place] = minus(self.vectors[place], factor, &self.vectors[earlier]);
            self.transform[place] = minus(self.transform[place], factor, &self.transform[earlier]);
        }
        // Small entries are exact, so the transform is unimodular whatever else is rounded.
        self.transform[place].iter().all(|entry| entry.abs() < 1e14).then_some(())?;
        let mut rest = self.vectors[place];
        let mut overlap = 0.0;
        for earlier in 0..place {
            overlap = self.coordinate(&rest, earlier);
            rest = minus(rest, overlap, &self.orthogonal[earlier]);
        }
        self.orthogonal[place] = rest;
        Some(overlap)
    }

    fn has_gap(&self) -> bool {
        (1..RANK).all(|place| self.square(place) > GAP * self.square(0))
    }

    fn coordinate(&self, vector: &Vector, along: usize) -> f64 {
        dot(vector, &self.orthogonal[along]) / self.square(along)
    }

    fn square(&self, place: usize) -> f64 {
        dot(&self.orthogonal[place], &self.orthogonal[place])
    }
}

fn dot(a: &Vector, b: &Vector) -> f64 {
    izip!(a, b).map(|(a, b)| a * b).sum()
}

fn minus(vector: Vector, factor: f64, other: &Vector) -> Vector {
    array::from_fn(|column| vector[column] - factor * other[column])
}

#[cfg(test)]
mod tests {
    use dashu_int::fast_div::ConstDivisor;

    use super::*;

    /// Searches with a modulus of this many bits for a denominator of 1,600 under numerators of 2,400.
    fn finds(bits: usize, seed: u64) -> bool {
        let mut random = fastrand::Rng::with_seed(seed);
        let mut number =
            |bytes| UBig::from_le_bytes(&Vec::from_iter((0..bytes).map(|_| random.u8(..))));
        let modulus = UBig::ONE << bits;
        let denominator = number(200) | UBig::ONE;
        let ring = ConstDivisor::new(modulus.clone());
        let inverse = ring.reduce(denominator.clone()).inv().unwrap();
        let values = array::from_fn(|_| (ring.reduce(number(300)) * &inverse).residue().into());
        let found = common_denominator(values, &modulus, &Control::new()).unwrap();
        found.is_some_and(|found| {
            (&denominator % &found).is_zero() && denominator / found < UBig::from(9u8)
        })
    }

    #[test]
    fn a_fifth_of_the_denominator_is_enough_and_less_is_not() {
        for seed in 0..20 {
            assert!(finds(2400 + 1600 / VALUES + 20, seed), "{seed}");
            assert!(!finds(2400 + 1600 / VALUES - 20, seed));
        }
    }
}
