//! Rational reconstruction of one number, by a half-GCD that watches for a large quotient.

use dashu_base::{BitTest, DivRem, Sign};
use dashu_int::{IBig, UBig};
use sigbasis_control::{Control, Stopped};

/// A fraction is believed if it is this many bits shorter than the modulus.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Margin(usize);

impl Margin {
    /// A chance fraction this short is too rare to plan for.
    pub const SAFE: Self = Self(40);

    pub(super) fn bits(self) -> usize {
        self.0
    }

    /// Whether `value` is believed as an integer.
    pub(super) fn admits(self, value: &IBig, modulus: &UBig) -> bool {
        value.is_zero() || value.bit_len() + self.0 <= modulus.bit_len()
    }

    /// For callers whose primes are dear, and who can refute a wrong result cheaply.
    pub fn for_primes(count: usize) -> Self {
        Self((10 * count).clamp(10, Self::SAFE.0))
    }
}

/// Below this many bits of progress, a recursion costs more than it saves.
const RECURSION_BITS: usize = 1200;

/// The bits that are left unused when leading bits stand in for whole numbers. They keep the
/// error far below every remainder that is divided by.
const GUARD_BITS: usize = 96;

/// A numerator and a denominator, together `margin` shorter than `modulus`, whose quotient is
/// `value`. They are those before the first large quotient of Euclid's algorithm, so neither needs
/// a bound of its own.
///
/// If `value` is wrong modulo a few primes, both come out multiplied by those primes, so an unlucky
/// prime that went unnoticed costs more primes and does no other harm.
pub(super) fn short_fraction(
    value: IBig,
    modulus: &UBig,
    margin: Margin,
    control: &Control,
) -> Result<Option<(IBig, UBig)>, Stopped> {
    if margin.admits(&value, modulus) {
        return Ok(Some((value, UBig::ONE)));
    }
    let (sign, size) = value.into_parts();
    // Each remainder is `value` times its factor, modulo `modulus`.
    let mut euclid = Euclid {
        remainders: [modulus.clone().into(), size.into()],
        factors: vec![[IBig::ZERO, IBig::ONE * sign]],
    };
    euclid.run(0, margin, control)?;
    let [larger, numerator] = euclid.remainders;
    let [_, denominator] = euclid.factors.swap_remove(0);
    let (sign, denominator) = denominator.into_parts();
    // A remainder of 0 is a coefficient of 0 that is wrong modulo the primes of the denominator.
    let believed = !numerator.is_zero() || larger.bit_len() >= denominator.bit_len() + margin.0;
    Ok(believed.then(|| (numerator * sign, denominator)))
}

type Pair = [IBig; 2];

struct Euclid {
    /// Not negative, and the larger first.
    remainders: Pair,
    /// Pairs that undergo the same steps.
    factors: Vec<Pair>,
}

impl Euclid {
    /// Divides until the smaller remainder has `floor` bits at most, or the next quotient is large.
    fn run(&mut self, floor: usize, margin: Margin, control: &Control) -> Result<(), Stopped> {
        loop {
            let [larger, smaller] = self.remainders.each_ref().map(BitTest::bit_len);
            if smaller <= floor || smaller + margin.0 <= larger {
                return Ok(());
            }
            control.spend(500 + larger as u64 / 2)?;
            let progress = (smaller - floor).min(larger / 4);
            if progress >= RECURSION_BITS && self.recurse(larger - 2 * progress, margin, control)? {
                continue;
            }
            match lehmer_steps(&self.remainders, margin) {
                Some(steps) => self.transform(|[x, y]| steps.map(|[a, b]| x * a + y * b)),
                None => self.divide(),
            }
        }
    }

    /// Takes the steps that the bits above `shift` decide, and tells whether there were any.
    fn recurse(
        &mut self,
        shift: usize,
        margin: Margin,
        control: &Control,
    ) -> Result<bool, Stopped> {
        let mut leading = Self {
            remainders: self.remainders.each_ref().map(|remainder| remainder >> shift),
            factors: vec![[IBig::ONE, IBig::ZERO], [IBig::ZERO, IBig::ONE]],
        };
        leading.run(leading.remainders[0].bit_len() / 2 + GUARD_BITS, margin, control)?;
        let first = &leading.factors[0];
        let second = &leading.factors[1];
        if first[1].is_zero() {
            return Ok(false);
        }
        self.transform(|[x, y]| [0, 1].map(|row| x * &first[row] + y * &second[row]));
        // The last quotient may be off by one, which leaves a sign or the order to mend.
        if self.remainders[1].sign() == Sign::Negative {
            self.transform(|[x, y]| [x.clone(), -y]);
        }
        if self.remainders[0] < self.remainders[1] {
            self.transform(|[x, y]| [y.clone(), x.clone()]);
        }
        Ok(true)
    }

    fn divide(&mut self) {
        let (quotient, remainder) = (&self.remainders[0]).div_rem(&self.remainders[1]);
        self.remainders.swap(0, 1);
        self.remainders[1] = remainder;
        for pair in &mut self.factors {
            let multiple = &pair[1] * &quotient;
            pair.swap(0, 1);
            pair[1] -= multiple;
        }
    }

    fn transform(&mut self, map: impl Fn(&Pair) -> Pair) {
        for pair in self.factors.iter_mut().chain([&mut self.remainders]) {
            *pair = map(pair);
        }
    }
}

/// The steps that the leading 62 bits decide, as one matrix. None has a large quotient.
fn lehmer_steps(remainders: &Pair, margin: Margin) -> Option<[[i64; 2]; 2]> {
    let shift = remainders[0].bit_len().checked_sub(62)?;
    let leading = |index: usize| i64::try_from(&remainders[index] >> shift).ok();
    let mut larger = leading(0)?;
    let mut smaller = leading(1)?;
    let [[mut a, mut b], [mut c, mut d]] = [[1, 0], [0, 1]];
    while let Some(quotient) = (larger + a).checked_div(smaller + c)
        && (larger + b).checked_div(smaller + d) == Some(quotient)
        && quotient < 1 << (margin.0 - 1)
    {
        [[a, b], [c, d]] = [[c, d], [a - quotient * c, b - quotient * d]];
        (larger, smaller) = (smaller, larger - quotient * smaller);
    }
    (b != 0).then_some([[a, b], [c, d]])
}

#[cfg(test)]
mod tests {
    use sigbasis_field::{PrimeField, Rational, is_prime};

    use super::*;
    use crate::integers::crt::Crt;

    const MARGIN: usize = Margin::SAFE.0;

    /// Reconstructs `fraction` from `count` primes, with wrong residues at the first `wrong`.
    fn round_trip(fraction: &Rational, count: usize, wrong: usize) -> Option<Rational> {
        let primes = (0..1 << 31).rev().filter(|&candidate| is_prime(candidate));
        let fields: Vec<_> = primes.take(count).map(|p| PrimeField::new(p).unwrap()).collect();
        let residues = fields.iter().enumerate().map(|(index, field)| {
            if index < wrong { 12345 } else { field.fraction(fraction).unwrap().value() as u32 }
        });
        let crt = Crt::new(&fields);
        let value = crt.combine(residues, &crt.weights());
        let (numerator, denominator) =
            short_fraction(value, crt.modulus(), Margin::SAFE, &Control::new()).unwrap()?;
        Some(Rational::from_parts(numerator, denominator))
    }

    #[test]
    fn a_fraction_returns_once_the_primes_cover_it_whatever_its_balance() {
        let mut random = fastrand::Rng::with_seed(1);
        for longest in [200; 300].into_iter().chain([5000; 20]) {
            let [above, below] = [(); 2].map(|()| {
                let bytes: Vec<u8> = (0..random.usize(..longest)).map(|_| random.u8(..)).collect();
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
