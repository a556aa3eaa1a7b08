//! The convergents of a continued fraction, in subquadratic time.

use dashu_base::{BitTest, DivRem, Sign, UnsignedAbs};
use dashu_int::{IBig, UBig};
use sigbasis_control::{Control, Stopped};

/// Below this many bits of progress, a recursion costs more than it saves.
const RECURSION_BITS: usize = 256;

/// When leading bits stand in for whole numbers, this many more are kept than could matter.
const GUARD_BITS: usize = 64;

/// The last denominator of at most `limit` bits among the convergents of `smaller / larger`.
pub(crate) fn last_denominator(
    larger: UBig,
    smaller: UBig,
    limit: usize,
    control: &Control,
) -> Result<UBig, Stopped> {
    let [_, last] = steps([&larger.into(), &smaller.into()], limit, control)?;
    Ok(last.factors[1].clone().unsigned_abs())
}

/// A remainder of Euclid's algorithm, and how it is made of the first two.
struct Remainder {
    value: IBig,
    factors: [IBig; 2],
}

impl Remainder {
    fn bits(&self) -> usize {
        self.factors[0].bit_len().max(self.factors[1].bit_len())
    }

    /// The combination with these factors, or its negative if that has the positive value.
    fn combination([first, second]: &[Self; 2], [a, b]: &[IBig; 2]) -> Self {
        let value = &first.value * a + &second.value * b;
        let sign: Sign = value.sign();
        let factor = |k: usize| (&first.factors[k] * a + &second.factors[k] * b) * sign;
        Self { value: value * sign, factors: [factor(0), factor(1)] }
    }
}

/// The last two remainders whose factors have about `limit` bits at most. Only the leading bits
/// decide those, and the values are theirs.
fn steps(pair: [&IBig; 2], limit: usize, control: &Control) -> Result<[Remainder; 2], Stopped> {
    let dropped = pair[0].bit_len().saturating_sub(2 * limit + GUARD_BITS);
    let mut remainders = [
        Remainder { value: pair[0] >> dropped, factors: [IBig::ONE, IBig::ZERO] },
        Remainder { value: pair[1] >> dropped, factors: [IBig::ZERO, IBig::ONE] },
    ];
    loop {
        control.spend(200 + limit as u64 / 8)?;
        let room = limit.saturating_sub(remainders[0].bits().max(remainders[1].bits()) + 2);
        if room >= RECURSION_BITS {
            let values = remainders.each_ref().map(|remainder| &remainder.value);
            let leap = steps(values, room.min(limit / 2), control)?;
            remainders = leap.map(|each| Remainder::combination(&remainders, &each.factors));
            // The last quotient may have been off by one.
            if remainders[0].value < remainders[1].value {
                remainders.swap(0, 1);
            }
        }
        let [larger, smaller] = &remainders;
        if smaller.value.is_zero() {
            return Ok(remainders);
        }
        let (quotient, value) = (&larger.value).div_rem(&smaller.value);
        let factors = [0, 1].map(|k| &larger.factors[k] - &quotient * &smaller.factors[k]);
        let next = Remainder { value, factors };
        if next.bits() > limit {
            return Ok(remainders);
        }
        remainders.swap(0, 1);
        remainders[1] = next;
    }
}

#[cfg(test)]
mod tests {
    use sigbasis_field::Rational;

    use super::*;

    #[test]
    fn a_short_fraction_is_found_from_a_close_approximation() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut number = |most: usize| {
            let length = random.usize(1..=most);
            UBig::from_le_bytes(&Vec::from_iter((0..length).map(|_| random.u8(1..))))
        };
        for bytes in [1, 8, 40, 100, 1000].into_iter().cycle().take(300) {
            let denominator = number(bytes);
            let fraction = Rational::from_parts((number(bytes) % &denominator).into(), denominator);
            for limit in [fraction.denominator().bit_len(), 8 * bytes] {
                let bits = 2 * limit + 32;
                let near = (fraction.numerator().unsigned_abs() << bits) / fraction.denominator();
                let found = last_denominator(UBig::ONE << bits, near + 1u8, limit, &Control::new());
                assert_eq!(&found.unwrap(), fraction.denominator());
            }
        }
    }
}
