//! GF(2^k) for k < 128, with bit i of a number for the coefficient of a^i.

use super::Packed;
use crate::multiplier::Multiplier;

/// The coefficients of an element in characteristic 2.
#[inline]
pub(crate) fn bits_of(packed: Packed) -> u128 {
    u128::from(packed[1]) << 64 | u128::from(packed[0])
}

#[inline]
pub(crate) fn packed_bits(bits: u128) -> Packed {
    [bits as u64, (bits >> 64) as u64, 0]
}

/// A sum of products, as `low + middle · a^64 + high · a^128`. Addition has no carries, so its
/// degree stays below 2k however many there are.
#[derive(Clone, Copy, Debug)]
pub struct Unreduced {
    low: u128,
    middle: u128,
    high: u128,
}

impl Unreduced {
    #[inline(always)]
    pub(crate) const fn new(bits: u128) -> Self {
        Self { low: bits, middle: 0, high: 0 }
    }

    /// The remainder by a^128.
    #[inline(always)]
    pub(crate) fn lowest(&self) -> u128 {
        self.low ^ self.middle << 64
    }

    /// The quotient by a^`degree`.
    #[inline(always)]
    fn above(&self, degree: u32) -> u128 {
        self.lowest() >> degree | (self.high ^ self.middle >> 64) << (128 - degree)
    }
}

/// A modulus over GF(2), with the constant of Barrett's reduction, which is exact for polynomials.
#[derive(Clone, Copy, Debug)]
pub(crate) struct BinaryModulus {
    degree: u32,
    /// The modulus without its leading term.
    tail: u128,
    /// The quotient of a^(2k) by the modulus, without its leading term.
    reciprocal: u128,
}

impl BinaryModulus {
    pub(crate) fn new(modulus: u128) -> Self {
        let degree = modulus.ilog2();
        let tail = modulus ^ 1 << degree;
        let mut rest = tail;
        let mut reciprocal = 0;
        for _ in 0..degree {
            let bit = rest >> (degree - 1);
            reciprocal = reciprocal << 1 | bit;
            rest = (rest << 1) ^ (modulus * bit);
        }
        Self { degree, tail, reciprocal }
    }

    #[inline(always)]
    pub(crate) fn add_product(
        &self,
        multiplier: impl Multiplier,
        sum: &mut Unreduced,
        a: u128,
        b: u128,
    ) {
        multiplier.add_carryless(&mut sum.low, a as u64, b as u64);
        if self.degree > 64 {
            multiplier.add_carryless(&mut sum.middle, a as u64, (b >> 64) as u64);
            multiplier.add_carryless(&mut sum.middle, (a >> 64) as u64, b as u64);
            multiplier.add_carryless(&mut sum.high, (a >> 64) as u64, (b >> 64) as u64);
        }
    }

    #[inline(always)]
    pub(crate) fn reduce(&self, multiplier: impl Multiplier, sum: &Unreduced) -> u128 {
        let high = sum.above(self.degree);
        if high == 0 {
            return sum.lowest();
        }
        let mut estimate = Unreduced::new(0);
        self.add_product(multiplier, &mut estimate, high, self.reciprocal);
        let quotient = high ^ estimate.above(self.degree);
        let mut rest = *sum;
        self.add_product(multiplier, &mut rest, quotient, self.tail);
        rest.lowest() & ((1 << self.degree) - 1)
    }

    /// Euclid's algorithm, a shift at a time.
    pub(crate) fn inverse(&self, a: u128) -> Option<u128> {
        let mut larger = Remainder { value: a, cofactor: 1 };
        let mut smaller = Remainder { value: self.tail | 1 << self.degree, cofactor: 0 };
        while larger.value > 1 {
            if larger.value < smaller.value {
                std::mem::swap(&mut larger, &mut smaller);
            }
            let shift = larger.value.ilog2() - smaller.value.ilog2();
            larger.value ^= smaller.value << shift;
            larger.cofactor ^= smaller.cofactor << shift;
        }
        (larger.value == 1).then_some(larger.cofactor)
    }
}

/// In the inversion of `a`, a `value` that is `cofactor · a` modulo the modulus.
struct Remainder {
    value: u128,
    cofactor: u128,
}
