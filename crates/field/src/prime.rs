use std::fmt;
use std::hash::{Hash, Hasher};
use std::mem::replace;

use num_modular::Normalized2by1Divisor;

use crate::{Field, is_prime};

/// GF(p), for a prime `p` below 2^64 chosen at run time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PrimeField {
    modulus: u64,
    /// ⌊(2^64 − 1) / p⌋, for Barrett reduction.
    reciprocal: u64,
    /// The modulus shifted up to the top bit, for dividing double words.
    divisor: Normalized2by1Divisor<u64>,
}

/// An element of a [`PrimeField`], as its least non-negative representative.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Residue(pub(crate) u64);

/// The modulus asked for is no prime.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0} is not a prime")]
pub struct NotPrime(u64);

impl PrimeField {
    /// The field with `prime` elements.
    pub fn new(prime: u64) -> Result<Self, NotPrime> {
        if !is_prime(prime) {
            return Err(NotPrime(prime));
        }
        let divisor = Normalized2by1Divisor::<u64>::new(prime << prime.leading_zeros());
        Ok(Self { modulus: prime, reciprocal: u64::MAX / prime, divisor })
    }

    /// The class of `value`.
    #[inline]
    pub fn residue(&self, value: u64) -> Residue {
        // The estimate is the true quotient or one less.
        let quotient = ((u128::from(value) * u128::from(self.reciprocal)) >> 64) as u64;
        let rest = value - quotient * self.modulus;
        Residue(rest.min(rest.wrapping_sub(self.modulus)))
    }

    /// The class of a double-width `value`.
    #[inline]
    pub fn residue_wide(&self, value: u128) -> Residue {
        let high = match (value >> 64) as u64 {
            0 => return self.residue(value as u64),
            high if high < self.modulus => high,
            high => self.residue(high).0,
        };
        let shift = self.modulus.leading_zeros() % u64::BITS;
        let shifted = (u128::from(high) << 64 | u128::from(value as u64)) << shift;
        Residue(self.divisor.div_rem_2by1(shifted).1 >> shift)
    }
}

impl Hash for PrimeField {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.modulus.hash(state);
    }
}

impl Field for PrimeField {
    type Element = Residue;

    #[inline]
    fn characteristic(&self) -> u64 {
        self.modulus
    }

    #[inline]
    fn integer(&self, value: i64) -> Residue {
        let magnitude = self.residue(value.unsigned_abs());
        if value < 0 { self.neg(&magnitude) } else { magnitude }
    }

    #[inline]
    fn contains(&self, element: &Residue) -> bool {
        element.0 < self.modulus
    }

    #[inline]
    fn is_zero(&self, element: &Residue) -> bool {
        element.0 == 0
    }

    #[inline]
    fn add(&self, a: &Residue, b: &Residue) -> Residue {
        let (sum, carried) = a.0.overflowing_add(b.0);
        Residue(if carried || sum >= self.modulus { sum.wrapping_sub(self.modulus) } else { sum })
    }

    #[inline]
    fn neg(&self, a: &Residue) -> Residue {
        Residue(if a.0 == 0 { 0 } else { self.modulus.wrapping_sub(a.0) })
    }

    #[inline]
    fn mul(&self, a: &Residue, b: &Residue) -> Residue {
        self.residue_wide(u128::from(a.0) * u128::from(b.0))
    }

    fn inverse(&self, a: &Residue) -> Option<Residue> {
        // Euclid's algorithm. The cofactors of `a` alternate in sign, so only their sizes are kept.
        // That measures 2.5 times as fast as `num_modular`'s `invm`, at 15, 31 and 64 bits.
        let mut previous = self.modulus;
        let mut previous_cofactor = 0;
        let mut rest = self.residue(a.0).0;
        let mut cofactor = 1;
        let mut is_negative = false;
        while rest > 1 {
            let next = previous % rest;
            let next_cofactor = previous_cofactor + previous / rest * cofactor;
            previous = replace(&mut rest, next);
            previous_cofactor = replace(&mut cofactor, next_cofactor);
            is_negative = !is_negative;
        }
        (rest == 1).then(|| Residue(if is_negative { self.modulus - cofactor } else { cofactor }))
    }
}

impl Residue {
    /// The representative in `0..p`.
    #[inline]
    pub fn value(self) -> u64 {
        self.0
    }
}

impl fmt::Display for Residue {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
