//! Dense polynomials in one variable over the integers, and their values.

use dashu_base::{BitTest, Gcd};
use dashu_int::{IBig, UBig};
use itertools::Itertools;
use sigbasis_control::{Control, Stopped};
use sigbasis_field::{PrimeField, Rational, Residue};

use crate::dyadic::{Ball, Dyadic, VANISHING, bit_length, shifted};

/// Coefficients by increasing exponent. Only the polynomial 0 ends in a zero, which is its only one.
#[derive(Clone, Debug)]
pub(crate) struct Integral(Vec<IBig>);

/// How many bits a polynomial's value was below its largest term, the last time. At a nearby point
/// it is a good guess at the precision that is needed.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Cancellation(i64);

impl Integral {
    pub(crate) fn new(mut coefficients: Vec<IBig>) -> Self {
        let degree = coefficients.iter().rposition(|c| !c.is_zero()).unwrap_or(0);
        coefficients.resize(degree + 1, IBig::ZERO);
        Self(coefficients)
    }

    /// A polynomial times the common denominator of its coefficients.
    pub(crate) fn cleared(coefficients: &[Rational], control: &Control) -> Result<Self, Stopped> {
        let mut common = UBig::ONE;
        for denominator in coefficients.iter().map(Rational::denominator) {
            control.check()?;
            common *= denominator / (&common).gcd(denominator);
        }
        let clear = |fraction: &Rational| fraction.numerator() * (&common / fraction.denominator());
        Ok(Self::new(coefficients.iter().map(clear).collect()))
    }

    pub(crate) fn coefficients(&self) -> &[IBig] {
        &self.0
    }

    pub(crate) fn degree(&self) -> usize {
        self.0.len() - 1
    }

    /// The length in bits of the longest coefficient.
    pub(crate) fn height(&self) -> usize {
        self.0.iter().map(BitTest::bit_len).max().unwrap_or(0)
    }

    pub(crate) fn derivative(&self) -> Self {
        Self::new(self.0.iter().enumerate().skip(1).map(|(k, c)| c * k).collect())
    }

    /// `self(-T)`.
    pub(crate) fn mirrored(&self) -> Self {
        Self(
            self.0
                .iter()
                .enumerate()
                .map(|(k, c)| if k % 2 == 0 { c.clone() } else { -c })
                .collect(),
        )
    }

    /// The coefficients modulo a prime, not trimmed.
    pub(crate) fn residues(&self, field: &PrimeField) -> Vec<Residue> {
        self.0.iter().map(|coefficient| field.big_integer(coefficient)).collect_vec()
    }

    /// Between two points of the ball, the value changes by at most `2^steepness` times their distance.
    pub(crate) fn steepness(&self, on: &Ball) -> i64 {
        largest_term(&self.0[1..], on) + 2 * bit_length(self.degree())
    }

    /// The value at a point, to within `2^error`.
    ///
    /// In Horner's rule, what is lost at the coefficient of `T^k` is multiplied by `at^k`. So each
    /// step has a unit of its own, and the small terms at either end cost little.
    pub(crate) fn value(
        &self,
        at: &Dyadic,
        error: i64,
        control: &Control,
    ) -> Result<Dyadic, Stopped> {
        const POLL_PERIOD: usize = 32;
        if at.is_zero() {
            return Ok(Dyadic::real(self.0[0].clone(), 0));
        }
        let log_at = Ball::point(at.clone()).log_reach();
        // A step loses less than 4 units: in the factor, the product and the coefficient.
        let last_unit = error - bit_length(4 * self.0.len());
        let mut sum = Dyadic::default();
        for (k, coefficient) in self.0.iter().enumerate().rev() {
            let unit = last_unit - (k as f64 * log_at).ceil() as i64;
            if !sum.is_zero() {
                let needed = unit - sum.size() - 1;
                sum = if needed > at.exponent { &sum * &at.floor(needed) } else { &sum * at };
            }
            sum = sum.floor(unit);
            sum.re += shifted(coefficient, -unit);
            if k % POLL_PERIOD == 0 {
                control.spend(POLL_PERIOD.min(self.0.len()) as u64 * step_cost(&sum, at))?;
            }
        }
        Ok(sum)
    }

    /// The value at a point, to within `2^-bits` times its size. It is 0 only if the value is.
    pub(crate) fn leading_bits(
        &self,
        at: &Dyadic,
        bits: i64,
        Cancellation(lost): &mut Cancellation,
        control: &Control,
    ) -> Result<Dyadic, Stopped> {
        const SLACK: i64 = 24;
        let at = at.normalised();
        if at.is_zero() || self.degree() == 0 {
            return Ok(Dyadic::real(self.0[0].clone(), 0));
        }
        let top = largest_term(&self.0, &Ball::point(at.clone()));
        loop {
            let error = top - *lost - bits - SLACK;
            let value = self.value(&at, error, control)?;
            if value.size() > error + 2 {
                *lost = top - value.size();
                if value.size() > error + bits {
                    return Ok(value);
                }
            } else if error + 4 < self.grain(&at) {
                return Ok(Dyadic::default());
            } else {
                *lost += lost.abs() / 2 + 64;
            }
        }
    }

    pub(crate) fn vanishes_at(&self, at: &Dyadic, control: &Control) -> Result<bool, Stopped> {
        let at = at.normalised();
        // The denominator of a root divides the leading coefficient.
        let twos = self.0[self.degree()].trailing_zeros().unwrap_or(0) as i64;
        let error = self.grain(&at) - 4;
        Ok(at.exponent >= -twos && self.value(&at, error, control)?.size() <= error + 1)
    }

    /// Both parts of the value at this point are multiples of `2^grain`.
    fn grain(&self, at: &Dyadic) -> i64 {
        self.degree() as i64 * at.exponent.min(0)
    }
}

/// No term reaches 2 to this power on the ball.
fn largest_term(coefficients: &[IBig], on: &Ball) -> i64 {
    let log_reach = if on.is_point() && on.centre.is_zero() { 0.0 } else { on.log_reach() };
    let terms = coefficients.iter().enumerate().filter(|(_, c)| !c.is_zero());
    let sizes = terms.map(|(k, c)| c.bit_len() as i64 + (k as f64 * log_reach).ceil() as i64);
    sizes.max().unwrap_or(VANISHING)
}

/// About the cycles that the product of the two takes.
fn step_cost(a: &Dyadic, b: &Dyadic) -> u64 {
    let words = |number: &Dyadic| (number.re.bit_len() + number.im.bit_len()) as u64 / 64 + 1;
    200 + 2 * words(a) * words(b).min(256)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn values_are_within_the_error_asked_for() {
        let control = Control::new();
        let mut random = fastrand::Rng::with_seed(1);
        for round in 0..300 {
            let mut integer = || IBig::from(random.i64(..)).pow(random.usize(1..4));
            let polynomial = Integral::new((0..12).map(|_| integer()).collect());
            let at = Dyadic { re: integer(), im: integer() * (round % 2), exponent: -round };
            let horner = |sum: Dyadic, c: &IBig| &(&sum * &at) + &Dyadic::real(c.clone(), 0);
            let exact = polynomial.0.iter().rfold(Dyadic::default(), horner);
            let error = exact.size() - random.i64(-20..400);
            let found = polynomial.value(&at, error, &control).unwrap();
            assert!((&found - &exact).size() <= error);
        }
    }
}
