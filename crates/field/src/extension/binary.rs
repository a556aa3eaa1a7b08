//! GF(2^k) for k < 128, with bit i of a number for the coefficient of a^i.

/// A carry-less product of two words.
pub(crate) trait Carryless: Copy {
    fn product(self, a: u64, b: u64) -> u128;

    /// The product of two double words.
    #[inline(always)]
    fn wide_product(self, a: u128, b: u128) -> Unreduced {
        let low = self.product(a as u64, b as u64);
        if (a | b) >> 64 == 0 {
            return Unreduced { low, high: 0 };
        }
        let high = self.product((a >> 64) as u64, (b >> 64) as u64);
        // Karatsuba's trick.
        let middle = self.product((a ^ a >> 64) as u64, (b ^ b >> 64) as u64) ^ low ^ high;
        Unreduced { low: low ^ middle << 64, high: high ^ middle >> 64 }
    }
}

/// Carry-less products by shifts, for any processor.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Shifts;

impl Carryless for Shifts {
    #[inline]
    fn product(self, a: u64, mut b: u64) -> u128 {
        let mut product = 0;
        while b != 0 {
            product ^= u128::from(a) << b.trailing_zeros();
            b &= b - 1;
        }
        product
    }
}

/// A sum of products. Addition has no carries, so it stays of degree below 2k however long it is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Unreduced {
    pub(crate) low: u128,
    pub(crate) high: u128,
}

impl Unreduced {
    #[inline(always)]
    pub(crate) fn plus(self, other: Self) -> Self {
        Self { low: self.low ^ other.low, high: self.high ^ other.high }
    }

    /// The quotient by a^`degree`.
    #[inline(always)]
    fn above(self, degree: u32) -> u128 {
        self.low >> degree | self.high << (128 - degree)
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
    pub(crate) fn reduce(&self, carryless: impl Carryless, sum: Unreduced) -> u128 {
        let high = sum.above(self.degree);
        let quotient = high ^ carryless.wide_product(high, self.reciprocal).above(self.degree);
        (sum.low ^ carryless.wide_product(quotient, self.tail).low) & ((1 << self.degree) - 1)
    }

    /// Euclid's algorithm, a shift at a time.
    pub(crate) fn inverse(&self, a: u128) -> Option<u128> {
        let mut larger = (a, 1_u128);
        let mut smaller = (self.tail | 1 << self.degree, 0);
        while larger.0 > 1 {
            if larger.0 < smaller.0 {
                std::mem::swap(&mut larger, &mut smaller);
            }
            let shift = larger.0.ilog2() - smaller.0.ilog2();
            larger = (larger.0 ^ smaller.0 << shift, larger.1 ^ smaller.1 << shift);
        }
        (larger.0 == 1).then_some(larger.1)
    }
}
