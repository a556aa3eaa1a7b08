//! Rational reconstruction of numbers that share most of their denominators.

use std::array;

use dashu_base::BitTest;
use dashu_int::{IBig, UBig};
use fastrand::Rng;
use itertools::izip;
use sigbasis_control::{Control, Stopped};
use sigbasis_field::PrimeField;

use super::euclid::{Margin, short_fraction};
use super::fractions::Fractions;
use super::ladder::{Ladder, Scaled};
use super::lattice;

/// The bits by which a numerator may outgrow the one before it at no further cost.
const HEADROOM: usize = 24;

/// The residues of some numbers: all of them modulo one prime, then modulo the next, and so on.
pub(super) struct Table {
    pub(super) width: usize,
    pub(super) residues: Vec<u32>,
}

impl Table {
    fn column(&self, column: usize) -> impl Iterator<Item = u32> + Clone {
        self.residues[column..].iter().step_by(self.width).copied()
    }

    /// The residues of a random combination of the numbers from this column on.
    fn mixture(&self, first: usize, fields: &[PrimeField], random: &mut Rng) -> Vec<u32> {
        let factors: Vec<u8> = (first..self.width).map(|_| random.u8(..)).collect();
        let mix = |(row, field): (&[u32], &PrimeField)| {
            let products =
                izip!(&row[first..], &factors).map(|(&a, &b)| u128::from(a) * u128::from(b));
            field.residue_wide(products.sum()).value() as u32
        };
        izip!(self.residues.chunks(self.width), fields).map(mix).collect()
    }
}

/// How hard to look for a denominator.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effort {
    /// One number at a time.
    Euclid,
    /// Also several at once, which takes more work and up to two fifths fewer primes.
    Lattice,
}

impl Effort {
    /// The effort that pays when there are this many primes, and each costs this much.
    pub fn worth(primes: usize, work_per_prime: u64) -> Self {
        let allowed = work_per_prime.saturating_mul((primes as u64 / 32).max(2));
        if primes > 2 && lattice::work(primes) <= allowed { Self::Lattice } else { Self::Euclid }
    }

    /// The work of a try that fails.
    pub(crate) fn work(self, primes: usize) -> u64 {
        let euclid = primes as u64 * (2000 + 8 * primes.min(2500) as u64);
        euclid + if self == Self::Lattice { lattice::work(primes) } else { 0 }
    }
}

/// The reconstruction of tables from one list of primes.
pub(super) struct Search<'a> {
    pub(super) ladder: Ladder<'a>,
    pub(super) margin: Margin,
    pub(super) effort: Effort,
    pub(super) control: &'a Control,
}

impl Search<'_> {
    /// `None` if the primes are too few. `hint` may share a large factor with the denominators.
    pub(super) fn find(&self, table: &Table, hint: &UBig) -> Result<Option<Fractions>, Stopped> {
        match self.over(hint.clone(), table, self.effort)? {
            None if !hint.is_one() => {
                // If the hint is in the way, that is seldom worth a second lattice to find out.
                let is_cheap = self.ladder.fields().len() <= 64;
                self.over(UBig::ONE, table, if is_cheap { self.effort } else { Effort::Euclid })
            }
            found => Ok(found),
        }
    }

    /// Multiplied by the denominator so far, most numbers are integers. Those need no steps of
    /// Euclid's algorithm, and half as many primes.
    fn over(
        &self,
        mut denominator: UBig,
        table: &Table,
        effort: Effort,
    ) -> Result<Option<Fractions>, Stopped> {
        let mut top = self.ladder.top(&denominator);
        let mut low = None;
        let mut numerators = Vec::with_capacity(table.width);
        let mut factors = Vec::new();
        for column in 0..table.width {
            if column % 32 == 0 || top.bits() > 4096 {
                self.control.spend(top.bits() as u64)?;
            }
            let on_low = |low: &Scaled<'_>| {
                Some(low.combine(table.column(column)))
                    .filter(|value| self.margin.admits(value, low.modulus()))
            };
            if let Some(numerator) = low.as_ref().and_then(on_low) {
                numerators.push(numerator);
                continue;
            }
            let Some((numerator, factor)) = self.fraction(table, column, &top, effort)? else {
                return Ok(None);
            };
            if !factor.is_one() {
                top.scale(&factor);
                denominator *= &factor;
                factors.push((column, factor));
            }
            // The next numerators are likely to be about as long as this one.
            let bits =
                numerator.bit_len().max(denominator.bit_len()) + self.margin.bits() + HEADROOM;
            let pays = table.width - column > 8 && 8 * bits < 7 * top.bits();
            low = pays.then(|| self.ladder.rung(bits, &denominator));
            numerators.push(numerator);
        }
        Ok(Some(Fractions::over(denominator, numerators, factors)))
    }

    /// A numerator and a denominator of one number, times the scale of `top`.
    fn fraction(
        &self,
        table: &Table,
        column: usize,
        top: &Scaled<'_>,
        effort: Effort,
    ) -> Result<Option<(IBig, UBig)>, Stopped> {
        let value = top.combine(table.column(column));
        let found = short_fraction(value, top.modulus(), self.margin, self.control)?;
        if found.is_some() || effort == Effort::Euclid || table.width - column < lattice::VALUES {
            return Ok(found);
        }
        // Mixtures have the denominators of all the numbers, and seldom a relation among them.
        let random = &mut Rng::with_seed(0);
        let mixture =
            |_| top.combine(table.mixture(column, self.ladder.fields(), random).into_iter());
        let found =
            lattice::common_denominator(array::from_fn(mixture), top.modulus(), self.control)?;
        Ok(found.and_then(|denominator| {
            let mut scaled = top.clone();
            scaled.scale(&denominator);
            let numerator = scaled.combine(table.column(column));
            self.margin.admits(&numerator, top.modulus()).then_some((numerator, denominator))
        }))
    }
}
