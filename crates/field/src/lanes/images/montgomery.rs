//! Montgomery's arithmetic modulo eight primes at once.
//!
//! A residue `x` is stored as `x · R` in `0..p`, where `R` is 2^32. A *sum* `s` is worth `s / R`, so
//! it can take products of stored residues, and a stored residue in its high half is worth itself.
//!
//! Why no sum overflows: between passes its high half is below a *limit* `L`, which is `2p` if all
//! primes are below 2^30, and else `p`. A pass adds 8 or else 2 products, each below `p²`, which is
//! less than `L · 2^32` in all. The high half is then below `2L ≤ 2^32`, and a *fold* takes off `L`.
//!
//! Modulo 2, `R` is 1 and a sum is worth the sum of its halves. Products are at most 2, and fewer
//! than 2^31 pivots add one each, so the low half never carries.

use std::array;

use crate::lanes::PRIME_LANES;
use crate::lanes::isa::{Quad, QuadIsa};
use crate::word::inverse_of_odd;
use crate::{Field, PrimeField};

/// A word for each prime: those of the low halves of [`Images`], then those of the high.
pub(super) type Wide = [Quad; 2];

pub(super) const ZERO: Quad = [0; 4];

/// A residue for each prime. Prime `k` has the low half of word `k`, and prime `4 + k` its high half.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Images(pub(super) Quad);

impl Images {
    #[inline(always)]
    pub(super) fn from_fn(residue: impl Fn(usize) -> u32) -> Self {
        Self(array::from_fn(|k| u64::from(residue(k)) | u64::from(residue(4 + k)) << 32))
    }

    #[inline(always)]
    pub(super) fn at(self, prime: usize) -> u32 {
        (self.0[prime % 4] >> (32 * (prime / 4))) as u32
    }

    /// The form that multiplies, in which only low halves count.
    #[inline(always)]
    pub(super) fn spread(self, isa: impl QuadIsa) -> Wide {
        [self.0, isa.lowered(self.0)]
    }

    /// The sums that are worth it.
    #[inline(always)]
    pub(super) fn to_sums(self, isa: impl QuadIsa) -> Wide {
        [isa.raised(self.0), isa.joined(ZERO, self.0)]
    }

    /// The high halves of sums.
    #[inline(always)]
    pub(super) fn of_sums(isa: impl QuadIsa, sums: Wide) -> Self {
        Self(isa.joined(isa.lowered(sums[0]), sums[1]))
    }
}

/// The constants of the primes.
#[derive(Clone, Copy, Debug)]
pub(super) struct Moduli {
    pub(super) primes: Images,
    /// `-p` modulo 2^32.
    negatives: Images,
    /// Times the low half of a sum, it gives the multiple of `p` that has that low half.
    inverses: Wide,
    /// In the high halves.
    limits: Wide,
    /// How many products may be added between folds.
    pub(super) period: usize,
    /// `R`, which is the stored form of 1.
    pub(super) one: Images,
    /// `R²`.
    pub(super) square: Images,
}

fn by_prime(value: impl Fn(usize) -> u64) -> Wide {
    array::from_fn(|half| array::from_fn(|k| value(4 * half + k)))
}

/// `1 / p` modulo 2^32. For 2 it is what moves the lowest bit of a sum to the high half.
fn inverse(prime: u32) -> u32 {
    if prime == 2 { 1 << 31 } else { inverse_of_odd(prime.into()) as u32 }
}

impl Moduli {
    /// The primes must be below 2^31.
    pub(super) fn new(fields: &[PrimeField; PRIME_LANES]) -> Self {
        let prime = |place: usize| fields[place].characteristic() as u32;
        let are_small = (0..PRIME_LANES).all(|place| prime(place) < 1 << 30);
        let (multiple, period) = if are_small { (2, 8) } else { (1, 2) };
        let power = |exponent: u32| {
            Images::from_fn(|place| match prime(place) {
                2 => 1,
                _ => fields[place].residue_wide(1 << exponent).value() as u32,
            })
        };
        Self {
            primes: Images::from_fn(prime),
            negatives: Images::from_fn(|place| prime(place).wrapping_neg()),
            inverses: by_prime(|place| inverse(prime(place)).into()),
            limits: by_prime(|place| u64::from(multiple * prime(place)) << 32),
            period,
            one: power(32),
            square: power(64),
        }
    }

    /// Takes the limit off the sums that have reached it. For the others the difference wraps
    /// around, and is the larger.
    #[inline(always)]
    pub(super) fn fold(&self, isa: impl QuadIsa, sums: Wide) -> Wide {
        let fold = |sum, limit| isa.least(sum, isa.difference(sum, limit));
        [fold(sums[0], self.limits[0]), fold(sums[1], self.limits[1])]
    }

    /// What folded sums are worth.
    #[inline(always)]
    pub(super) fn reduce(&self, isa: impl QuadIsa, sums: Wide) -> Images {
        let primes = self.primes.spread(isa);
        let cleared = |half: usize| {
            let quotient = isa.add_product(ZERO, sums[half], self.inverses[half]);
            isa.difference(sums[half], isa.add_product(ZERO, quotient, primes[half]))
        };
        // These lie between `-p` and the limit.
        let Images(values) = Images::of_sums(isa, [cleared(0), cleared(1)]);
        let values = isa.least(values, isa.difference(values, self.negatives.0));
        Images(isa.least(values, isa.difference(values, self.primes.0)))
    }

    #[inline(always)]
    pub(super) fn product(&self, isa: impl QuadIsa, a: Images, b: Images) -> Images {
        self.reduce(isa, add_products(isa, [ZERO; 2], a.spread(isa), b.spread(isa)))
    }
}

#[inline(always)]
pub(super) fn add_products(isa: impl QuadIsa, sums: Wide, a: Wide, b: Wide) -> Wide {
    [isa.add_product(sums[0], a[0], b[0]), isa.add_product(sums[1], a[1], b[1])]
}
