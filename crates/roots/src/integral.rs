//! Dense polynomials in one variable over the integers, and their values.

use dashu_base::{BitTest, Gcd};
use dashu_int::{IBig, UBig};
use itertools::Itertools;
use sigbasis_control::{Control, Stopped};
use sigbasis_field::{PrimeField, Rational, Residue};

use crate::dyadic::{Ball, Dyadic, VANISHING, bit_length};
use crate::horner;

/// Coefficients by increasing exponent. Only the polynomial 0 ends in a zero, which is its only one.
#[derive(Clone, Debug)]
pub(crate) struct Integral {
    coefficients: Vec<IBig>,
    /// The [size](Dyadic::size) of each.
    sizes: Vec<i64>,
}

/// How many bits a polynomial's value was below its largest term, the last time. At a nearby point
/// it is a good guess at the precision that is needed.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Cancellation(i64);

impl Integral {
    pub(crate) fn new(mut coefficients: Vec<IBig>) -> Self {
        let degree = coefficients.iter().rposition(|c| !c.is_zero()).unwrap_or(0);
        coefficients.resize(degree + 1, IBig::ZERO);
        let size = |c: &IBig| if c.is_zero() { VANISHING } else { c.bit_len() as i64 };
        Self { sizes: coefficients.iter().map(size).collect(), coefficients }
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
        &self.coefficients
    }

    pub(crate) fn degree(&self) -> usize {
        self.coefficients.len() - 1
    }

    /// The length in bits of the longest coefficient.
    pub(crate) fn height(&self) -> usize {
        self.coefficients.iter().map(BitTest::bit_len).max().unwrap_or(0)
    }

    pub(crate) fn derivative(&self) -> Self {
        Self::new(self.coefficients.iter().enumerate().skip(1).map(|(k, c)| c * k).collect())
    }

    /// `self(-T)`.
    pub(crate) fn mirrored(&self) -> Self {
        Self::new(
            self.coefficients
                .iter()
                .enumerate()
                .map(|(k, c)| if k % 2 == 0 { c.clone() } else { -c })
                .collect(),
        )
    }

    /// The coefficients modulo a prime, not trimmed.
    pub(crate) fn residues(&self, field: &PrimeField) -> Vec<Residue> {
        self.coefficients.iter().map(|coefficient| field.big_integer(coefficient)).collect_vec()
    }

    /// Between two points of the ball, the value changes by at most `2^steepness` times their distance.
    pub(crate) fn steepness(&self, on: &Ball) -> i64 {
        largest_term(&self.sizes[1..], on) + 2 * bit_length(self.degree())
    }

    /// The value at a point, to within `2^error`.
    pub(crate) fn value(
        &self,
        at: &Dyadic,
        error: i64,
        control: &Control,
    ) -> Result<Dyadic, Stopped> {
        if at.is_zero() {
            return Ok(Dyadic::real(self.coefficients[0].clone(), 0));
        }
        horner::value(&self.coefficients, at, error, control)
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
            return Ok(Dyadic::real(self.coefficients[0].clone(), 0));
        }
        let top = largest_term(&self.sizes, &Ball::point(at.clone()));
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
        let twos = self.coefficients[self.degree()].trailing_zeros().unwrap_or(0) as i64;
        let error = self.grain(&at) - 4;
        Ok(at.exponent >= -twos && self.value(&at, error, control)?.size() <= error + 1)
    }

    /// Both parts of the value at this point are multiples of `2^grain`.
    fn grain(&self, at: &Dyadic) -> i64 {
        self.degree() as i64 * at.exponent.min(0)
    }
}

/// No term reaches 2 to this power on the ball.
fn largest_term(sizes: &[i64], on: &Ball) -> i64 {
    let reach = on.reach();
    sizes.iter().enumerate().map(|(k, size)| size + reach.power(k)).max().unwrap_or(VANISHING)
}
