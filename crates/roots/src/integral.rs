//! Dense polynomials in one variable over the integers, and their values.

use dashu_base::{BitTest, Gcd, UnsignedAbs};
use dashu_int::{IBig, UBig};
use sigbasis_control::{Control, Stopped};
use sigbasis_field::{Rational, Rationals};
use sigbasis_poly::Polynomial;

/// Coefficients by increasing exponent.
#[derive(Clone, Debug)]
pub(crate) struct Integral(pub(crate) Vec<IBig>);

/// The interval `[low, low + width] / 2^scale`.
#[derive(Clone, Debug)]
pub(crate) struct Dyadic {
    pub(crate) low: IBig,
    pub(crate) width: UBig,
    pub(crate) scale: usize,
}

/// The interval `centre ± radius`.
pub(crate) struct Ball {
    pub(crate) centre: IBig,
    pub(crate) radius: UBig,
}

impl Dyadic {
    pub(crate) fn ends(&self) -> [Rational; 2] {
        [self.low.clone(), &self.low + &self.width]
            .map(|end| Rational::from_parts(end, UBig::ONE << self.scale))
    }
}

impl Ball {
    /// About how many leading bits all its members share, sign included. With 0, it may contain 0.
    pub(crate) fn accuracy(&self) -> usize {
        (&self.centre).unsigned_abs().bit_len().saturating_sub(self.radius.bit_len())
    }
}

impl Integral {
    /// Univariate polynomials times one common denominator, all padded to the same length.
    pub(crate) fn cleared(
        polynomials: &[&Polynomial<Rationals>],
        control: &Control,
    ) -> Result<Vec<Self>, Stopped> {
        let mut common = UBig::ONE;
        for fraction in polynomials.iter().flat_map(|polynomial| polynomial.coefficients()) {
            control.check()?;
            common *= fraction.denominator() / (&common).gcd(fraction.denominator());
        }
        let degree = polynomials.iter().filter_map(|polynomial| polynomial.degree()).max();
        let clear = |polynomial: &&Polynomial<Rationals>| {
            control.check()?;
            let mut dense = vec![IBig::ZERO; degree.unwrap_or(0) as usize + 1];
            for (fraction, monomial) in polynomial.terms() {
                let factor = &common / fraction.denominator();
                dense[monomial.degree() as usize] = fraction.numerator() * factor;
            }
            Ok(Self(dense))
        };
        polynomials.iter().map(clear).collect()
    }

    /// The derivative, padded to the same length.
    pub(crate) fn derivative(&self) -> Self {
        Self(self.0.iter().enumerate().skip(1).map(|(k, c)| c * k).chain([IBig::ZERO]).collect())
    }

    pub(crate) fn degree(&self) -> usize {
        self.0.len() - 1
    }

    /// The length in bits of the longest coefficient.
    pub(crate) fn height(&self) -> usize {
        self.0.iter().map(BitTest::bit_len).max().unwrap_or(0)
    }

    /// The value at `a / b`, times `b^degree`.
    pub(crate) fn scaled_value(&self, at: &Rational, control: &Control) -> Result<IBig, Stopped> {
        let (mut sum, mut power) = (IBig::ZERO, UBig::ONE);
        for coefficient in self.0.iter().rev() {
            control.check()?;
            sum = sum * at.numerator() + coefficient * &power;
            power *= at.denominator();
        }
        Ok(sum)
    }

    pub(crate) fn vanishes_at(&self, at: &Rational, control: &Control) -> Result<bool, Stopped> {
        // The rational root theorem settles nearly all other points.
        let is_possible = (&self.0[self.degree()] % at.denominator()).is_zero()
            && (at.is_zero() || (&self.0[0] % at.numerator()).is_zero());
        Ok(is_possible && self.scaled_value(at, control)?.is_zero())
    }

    /// Encloses `2^shift` times the values on an interval, by Horner's rule in fixed point.
    pub(crate) fn enclose(
        &self,
        on: &Dyadic,
        shift: isize,
        control: &Control,
    ) -> Result<Ball, Stopped> {
        // An upper bound on the size of the argument, short so that the radius is cheap.
        const SIZE_SCALE: usize = 32;
        let size = ((((&on.low).unsigned_abs() + &on.width) << SIZE_SCALE) >> on.scale) + 1u8;
        let (mut centre, mut radius) = (IBig::ZERO, UBig::ZERO);
        for (step, coefficient) in self.0.iter().rev().enumerate() {
            if step % 16 == 0 {
                control.check()?;
            }
            // Each of the four shifts to the right loses less than 1.
            radius = ((radius * &size) >> SIZE_SCALE) + 4u8;
            if !on.width.is_zero() {
                radius += ((&centre).unsigned_abs() * &on.width) >> on.scale;
            }
            centre = ((centre * &on.low) >> on.scale) + shifted(coefficient, shift);
        }
        Ok(Ball { centre, radius })
    }
}

/// `⌊value · 2^shift⌋`.
pub(crate) fn shifted(value: &IBig, shift: isize) -> IBig {
    if shift < 0 { value >> shift.unsigned_abs() } else { value << shift.unsigned_abs() }
}
