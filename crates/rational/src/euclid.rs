//! Rational reconstruction of one number, by Euclid's algorithm.

use dashu_base::{BitTest, DivRem, UnsignedAbs};
use dashu_int::{IBig, UBig};
use sigbasis_control::{Control, Stopped};

/// A fraction is believed if it is this many bits shorter than the modulus.
const MARGIN: usize = 40;

/// A numerator and a denominator, together `MARGIN` bits shorter than `modulus`, whose quotient is
/// `value`. They are those before the first large quotient of Euclid's algorithm, so neither needs
/// a bound of its own.
///
/// If `value` is wrong modulo a few primes, both come out multiplied by those primes, so an unlucky
/// prime that went unnoticed costs more primes and does no other harm.
pub(crate) fn short_fraction(
    value: UBig,
    modulus: &UBig,
    control: &Control,
) -> Result<Option<(IBig, UBig)>, Stopped> {
    control.check()?;
    let length = |size: &UBig| size.bit_len() + MARGIN;
    if value.is_zero() || length(&value) <= modulus.bit_len() {
        return Ok(Some((value.into(), UBig::ONE)));
    }
    let complement = modulus - &value;
    if length(&complement) <= modulus.bit_len() {
        return Ok(Some((-complement, UBig::ONE)));
    }
    // Each remainder is `value` times its factor, modulo `modulus`.
    let mut remainders = [IBig::from(modulus.clone()), value.into()];
    let mut factors = [IBig::ZERO, IBig::ONE];
    while remainders[0].bit_len() < remainders[1].bit_len() + MARGIN {
        control.check()?;
        if remainders[1].is_zero() {
            return Ok(None);
        } else if let Some(steps) = Steps::from_leading_bits(&remainders) {
            (remainders, factors) = (steps.apply(&remainders), steps.apply(&factors));
        } else {
            let ([larger, smaller], [older, newer]) = (remainders, factors);
            let (quotient, remainder) = larger.div_rem(&smaller);
            let next = older - &newer * quotient;
            (remainders, factors) = ([smaller, remainder], [newer, next]);
        }
    }
    let ([larger, numerator], [_, denominator]) = (remainders, factors);
    // A remainder of 0 is a coefficient of 0 that is wrong modulo the primes of the denominator.
    let believed = !numerator.is_zero() || larger.bit_len() >= denominator.bit_len() + MARGIN;
    Ok(believed.then(|| (numerator * denominator.sign(), denominator.unsigned_abs())))
}

/// Several steps as one matrix, by Lehmer's method.
struct Steps([[i64; 2]; 2]);

impl Steps {
    /// The steps that the leading 62 bits decide. Their quotients are below 2^32, so none is large.
    fn from_leading_bits(remainders: &[IBig; 2]) -> Option<Self> {
        let shift = remainders[0].bit_len().checked_sub(62)?;
        let leading = |index: usize| i64::try_from(&remainders[index] >> shift).ok();
        let (mut larger, mut smaller) = (leading(0)?, leading(1)?);
        let [[mut a, mut b], [mut c, mut d]] = [[1, 0], [0, 1]];
        while let Some(quotient) = (larger + a).checked_div(smaller + c)
            && (larger + b).checked_div(smaller + d) == Some(quotient)
        {
            (a, b, c, d) = (c, d, a - quotient * c, b - quotient * d);
            (larger, smaller) = (smaller, larger - quotient * smaller);
        }
        (b != 0).then_some(Self([[a, b], [c, d]]))
    }

    fn apply(&self, [x, y]: &[IBig; 2]) -> [IBig; 2] {
        self.0.map(|[a, b]| x * a + y * b)
    }
}

#[cfg(test)]
mod tests {
    use sigbasis_field::{PrimeField, Rational, is_prime};

    use super::*;
    use crate::crt::Crt;

    /// Reconstructs `fraction` from `count` primes, with wrong residues at the first `wrong`.
    fn round_trip(fraction: &Rational, count: usize, wrong: usize) -> Option<Rational> {
        let primes = (0..1 << 31).rev().filter(|&candidate| is_prime(candidate));
        let fields: Vec<_> = primes.take(count).map(|p| PrimeField::new(p).unwrap()).collect();
        let residues = fields.iter().enumerate().map(|(index, field)| {
            if index < wrong { 12345 } else { field.fraction(fraction).unwrap().value() as u32 }
        });
        let crt = Crt::new(&fields);
        let value = crt.combine(residues) % crt.modulus();
        let (numerator, denominator) =
            short_fraction(value, crt.modulus(), &Control::new()).unwrap()?;
        Some(Rational::from_parts(numerator, denominator))
    }

    #[test]
    fn a_fraction_returns_once_the_primes_cover_it_whatever_its_balance() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..300 {
            let [above, below] = [(); 2].map(|()| {
                let bytes: Vec<u8> = (0..random.usize(..200)).map(|_| random.u8(..)).collect();
                UBig::from_le_bytes(&bytes)
            });
            let sign = if random.bool() { 1 } else { -1 };
            let fraction = Rational::from_parts(IBig::from(above) * sign, below + 1u8);
            let bits = fraction.numerator().bit_len() + fraction.denominator().bit_len();
            let enough = (bits + MARGIN + 3).div_ceil(31);
            assert_eq!(round_trip(&fraction, enough, 0).as_ref(), Some(&fraction));
            assert_eq!(round_trip(&fraction, enough + 6, 3).as_ref(), Some(&fraction));
            if bits > 100 {
                assert_eq!(round_trip(&fraction, bits / 31, 0), None);
            }
        }
    }

    #[test]
    fn zero_survives_wrong_residues() {
        assert_eq!(round_trip(&Rational::ZERO, 8, 2), Some(Rational::ZERO));
    }
}
