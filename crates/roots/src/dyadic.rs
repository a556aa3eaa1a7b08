//! Complex numbers whose parts are integers times a power of two.

use std::ops::{Add, Mul, Sub};

use dashu_base::{BitTest, Sign, UnsignedAbs};
use dashu_int::IBig;

/// The exponent that stands for 0. Sums of a few of them do not overflow.
pub(crate) const VANISHING: i64 = i64::MIN / 16;

/// `(re + im · i) · 2^exponent`.
#[derive(Clone, Debug, Default)]
pub(crate) struct Dyadic {
    pub(crate) re: IBig,
    pub(crate) im: IBig,
    pub(crate) exponent: i64,
}

/// The numbers within `2^radius` of a centre.
#[derive(Clone, Debug)]
pub(crate) struct Ball {
    pub(crate) centre: Dyadic,
    pub(crate) radius: i64,
}

impl Dyadic {
    pub(crate) fn real(mantissa: impl Into<IBig>, exponent: i64) -> Self {
        Self { re: mantissa.into(), im: IBig::ZERO, exponent }
    }

    /// A finite pair of floats, to about 50 bits.
    pub(crate) fn from_floats([re, im]: [f64; 2]) -> Self {
        let exponent = (re.abs().max(im.abs()).log2() as i64).max(-900) - 50;
        let scaled = |part: f64| IBig::from((part * (-exponent as f64).exp2()) as i64);
        Self { re: scaled(re), im: scaled(im), exponent }
    }

    /// The parts as floats, which may overflow or underflow.
    pub(crate) fn floats(&self) -> [f64; 2] {
        self.floats_over(0)
    }

    /// The parts divided by `2^scale`, as floats.
    fn floats_over(&self, scale: i64) -> [f64; 2] {
        if self.is_zero() {
            return [0.0; 2];
        }
        let short = self.floor(self.size() - 60);
        let unit = ((short.exponent - scale) as f64).exp2();
        [short.re, short.im].map(|part| part.to_f64().value() * unit)
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.re.is_zero() && self.im.is_zero()
    }

    pub(crate) fn is_negative(&self) -> bool {
        self.re.sign() == Sign::Negative
    }

    /// The least `s` with both parts below `2^s` in size. So `2^(s-1) ≤ |self| < 2^(s+1/2)`.
    pub(crate) fn size(&self) -> i64 {
        let length = self.re.bit_len().max(self.im.bit_len());
        if length == 0 { VANISHING } else { length as i64 + self.exponent }
    }

    /// Both parts rounded down to multiples of `2^exponent`, which becomes the exponent.
    pub(crate) fn floor(&self, exponent: i64) -> Self {
        let shift = self.exponent - exponent;
        Self { re: shifted(&self.re, shift), im: shifted(&self.im, shift), exponent }
    }

    /// The same number with the largest exponent.
    pub(crate) fn normalised(&self) -> Self {
        let zeros = [&self.re, &self.im].into_iter().filter_map(IBig::trailing_zeros).min();
        zeros.map_or_else(Self::default, |zeros| self.floor(self.exponent + zeros as i64))
    }

    pub(crate) fn conjugate(&self) -> Self {
        Self { im: -&self.im, ..self.clone() }
    }

    /// The quotient by a number that is not 0, with each part off by less than `2^exponent`.
    pub(crate) fn div(&self, divisor: &Self, exponent: i64) -> Self {
        let (dividend, norm) = if divisor.im.is_zero() {
            (self.clone(), divisor.clone())
        } else {
            (self * &divisor.conjugate(), divisor * &divisor.conjugate())
        };
        let shift = dividend.exponent - norm.exponent - exponent;
        let norm = shifted(&norm.re, (-shift).max(0));
        let part = |part: &IBig| shifted(part, shift.max(0)) / &norm;
        Self { re: part(&dividend.re), im: part(&dividend.im), exponent }
    }

    fn aligned(&self, other: &Self) -> [Self; 2] {
        let exponent = self.exponent.min(other.exponent);
        [self.floor(exponent), other.floor(exponent)]
    }
}

impl Add for &Dyadic {
    type Output = Dyadic;

    fn add(self, other: Self) -> Dyadic {
        let [a, b] = self.aligned(other);
        Dyadic { re: a.re + b.re, im: a.im + b.im, exponent: a.exponent }
    }
}

impl Sub for &Dyadic {
    type Output = Dyadic;

    fn sub(self, other: Self) -> Dyadic {
        let [a, b] = self.aligned(other);
        Dyadic { re: a.re - b.re, im: a.im - b.im, exponent: a.exponent }
    }
}

impl Mul for &Dyadic {
    type Output = Dyadic;

    #[inline]
    fn mul(self, other: Self) -> Dyadic {
        let exponent = self.exponent + other.exponent;
        if self.im.is_zero() && other.im.is_zero() {
            return Dyadic::real(&self.re * &other.re, exponent);
        }
        let re = &self.re * &other.re - &self.im * &other.im;
        let im = &self.re * &other.im + &self.im * &other.re;
        Dyadic { re, im, exponent }
    }
}

impl Ball {
    pub(crate) fn point(centre: Dyadic) -> Self {
        Self { centre, radius: VANISHING }
    }

    pub(crate) fn is_point(&self) -> bool {
        self.radius == VANISHING
    }

    /// The ends of its horizontal diameter. It must not be a point.
    pub(crate) fn ends(&self) -> [Dyadic; 2] {
        let radius = Dyadic::real(1, self.radius);
        [&self.centre - &radius, &self.centre + &radius]
    }

    /// Whether `inner` lies inside the square around this ball. Neither may be a point.
    pub(crate) fn surrounds(&self, inner: &Self) -> bool {
        let offset = &inner.centre - &self.centre;
        let distance = offset.re.unsigned_abs().max(offset.im.unsigned_abs());
        let reach = &Dyadic::real(distance, offset.exponent) + &Dyadic::real(1, inner.radius);
        reach.size() <= self.radius
    }

    /// A bound on the size of its members.
    pub(crate) fn reach(&self) -> Reach {
        let size = self.centre.size().max(self.radius);
        if size == VANISHING {
            return Reach(0);
        }
        let [re, im] = self.centre.floats_over(size);
        let log = (re.hypot(im) + ((self.radius - size) as f64).exp2()).log2();
        // The last unit covers the rounding of floats.
        let fraction = (log * f64::from(1 << Reach::POINT)).ceil() as i64 + 1;
        Reach((size << Reach::POINT) + fraction)
    }
}

/// An upper bound on `log₂|z|`, in fixed point.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Reach(i64);

impl Reach {
    const POINT: u32 = 20;

    /// An upper bound on `log₂|z^exponent|`.
    #[inline]
    pub(crate) fn power(self, exponent: usize) -> i64 {
        (self.0.saturating_mul(exponent as i64) >> Self::POINT) + 1
    }

    pub(crate) fn log(self) -> f64 {
        self.0 as f64 / f64::from(1 << Self::POINT)
    }
}

/// `⌊value · 2^shift⌋`.
#[inline]
pub(crate) fn shifted(value: &IBig, shift: i64) -> IBig {
    let distance = shift.unsigned_abs() as usize;
    if shift < 0 { value >> distance } else { value << distance }
}

/// The least `b` with `count < 2^b`.
pub(crate) fn bit_length(count: usize) -> i64 {
    (usize::BITS - count.leading_zeros()).into()
}
