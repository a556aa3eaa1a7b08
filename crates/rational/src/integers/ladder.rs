//! Chinese remaindering from as few of the primes as a number needs.

use std::sync::OnceLock;

use dashu_base::BitTest;
use dashu_int::{IBig, UBig};
use sigbasis_field::PrimeField;

use super::crt::{Crt, Weights};

/// Each prime has at least this many bits.
const PRIME_BITS: usize = 29;

/// Remainderings on ever longer beginnings of a list of primes, each built when first used.
///
/// Finding a denominator takes up to twice the primes that the numerators over it then need.
pub(super) struct Ladder<'a> {
    fields: &'a [PrimeField],
    rungs: Vec<(usize, OnceLock<Crt>)>,
}

/// One rung, with its results multiplied by a denominator.
#[derive(Clone)]
pub(super) struct Scaled<'a> {
    crt: &'a Crt,
    weights: Weights,
}

impl<'a> Ladder<'a> {
    pub(super) fn new(fields: &'a [PrimeField]) -> Self {
        let lower = |&count: &usize| (count > 3).then(|| count - 1 - count / 12);
        let counts = std::iter::successors(Some(fields.len()), lower);
        Self { fields, rungs: counts.map(|count| (count, OnceLock::new())).collect() }
    }

    pub(super) fn fields(&self) -> &[PrimeField] {
        self.fields
    }

    /// The rung with all the primes.
    pub(super) fn top(&self, denominator: &UBig) -> Scaled<'_> {
        self.rung(usize::MAX, denominator)
    }

    /// The lowest rung whose modulus has this many bits, or else the top.
    pub(super) fn rung(&self, bits: usize, denominator: &UBig) -> Scaled<'_> {
        let enough = self.rungs.partition_point(|rung| rung.0 * PRIME_BITS >= bits);
        let (count, crt) = &self.rungs[enough.saturating_sub(1)];
        let crt = crt.get_or_init(|| Crt::new(&self.fields[..*count]));
        let mut scaled = Scaled { crt, weights: crt.weights() };
        scaled.scale(denominator);
        scaled
    }
}

impl Scaled<'_> {
    pub(super) fn modulus(&self) -> &UBig {
        self.crt.modulus()
    }

    pub(super) fn bits(&self) -> usize {
        self.modulus().bit_len()
    }

    pub(super) fn scale(&mut self, factor: &UBig) {
        if !factor.is_one() {
            self.crt.scale(&mut self.weights, factor);
        }
    }

    pub(super) fn combine(&self, residues: impl Iterator<Item = u32>) -> IBig {
        self.crt.combine(residues, &self.weights)
    }
}
