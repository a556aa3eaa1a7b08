//! Narrowing the interval of a root, by Abbott's quadratic interval refinement.

use dashu_base::BitTest;
use dashu_int::{IBig, UBig};
use sigbasis_control::{Control, Stopped};
use sigbasis_field::Rational;

use super::integral::{Ball, Dyadic, Integral};

/// A simple root, alone in an interval.
pub(crate) struct Root<'a> {
    polynomial: &'a Integral,
    control: &'a Control,
    /// Its width is 0 once the root has been hit.
    interval: Dyadic,
    /// The next step tries to gain this many bits.
    stride: usize,
    /// How many bits, counted from the top of the longest coefficient, tell the ends' values from 0.
    precision: usize,
}

impl<'a> Root<'a> {
    pub(crate) fn new(polynomial: &'a Integral, interval: Dyadic, control: &'a Control) -> Self {
        Self { polynomial, control, interval, stride: 2, precision: 64 }
    }

    pub(crate) fn interval(&self) -> &Dyadic {
        &self.interval
    }

    /// The interval is at most 2 to the minus this wide, if this is not 0.
    pub(crate) fn bits(&self) -> usize {
        self.interval.scale.saturating_sub(self.interval.width.bit_len())
    }

    /// Encloses a multiple of the value at the root. The factor is the same until the next refinement.
    pub(crate) fn enclose(&self, other: &Integral) -> Result<Ball, Stopped> {
        other.enclose(&self.interval, self.shift(), self.control)
    }

    /// Narrows the interval to this many [`bits`](Self::bits), or to the root itself.
    pub(crate) fn refine(&mut self, bits: usize) -> Result<(), Stopped> {
        while self.bits() < bits && !self.interval.width.is_zero() {
            let missing = bits + self.interval.width.bit_len() - self.interval.scale;
            let stride = self.stride.min(missing);
            self.stride = if self.step(stride)? { self.stride.max(2 * stride) } else { stride / 2 };
        }
        Ok(())
    }

    /// Cuts the interval into `2^stride` cells, and looks for the root in the two nearest to where the
    /// secant meets zero. With two cells it cannot fail.
    fn step(&mut self, stride: usize) -> Result<bool, Stopped> {
        let cells = IBig::ONE << stride;
        let Some(first) = self.value(&IBig::ZERO, stride, stride + 2)? else { return Ok(true) };
        let shift = self.shift();
        let Some(last) = self.value(&cells, stride, stride + 2)? else { return Ok(true) };
        let first = first << (self.shift() - shift).unsigned_abs();
        let crossing = (((&first << (stride + 1)) / (&first - last)) + 1u8) >> 1;
        let guess = crossing.clamp(IBig::ONE, cells - 1u8);
        let Some(at_guess) = self.value(&guess, stride, 1)? else { return Ok(true) };
        let neighbour = if at_guess.sign() == first.sign() { &guess + 1u8 } else { &guess - 1u8 };
        let Some(at_neighbour) = self.value(&neighbour, stride, 1)? else { return Ok(true) };
        if at_neighbour.sign() == at_guess.sign() {
            return Ok(false);
        }
        let width = self.interval.width.clone();
        self.interval = Dyadic { width, ..self.point(&guess.min(neighbour), stride) };
        Ok(true)
    }

    /// The lower end of one of `2^stride` cells.
    fn point(&self, cell: &IBig, stride: usize) -> Dyadic {
        let Dyadic { low, width, scale } = &self.interval;
        Dyadic { low: (low << stride) + cell * width, width: UBig::ZERO, scale: scale + stride }
    }

    /// The value at a [`point`](Self::point) times `2^shift`, to this accuracy. If the point is the
    /// root, it becomes the interval and there is no value.
    fn value(
        &mut self,
        cell: &IBig,
        stride: usize,
        accuracy: usize,
    ) -> Result<Option<IBig>, Stopped> {
        let point = self.point(cell, stride);
        loop {
            let ball = self.polynomial.enclose(&point, self.shift(), self.control)?;
            self.precision += match ball.accuracy() {
                enough if enough >= accuracy => return Ok(Some(ball.centre)),
                0 if self.is_root(&point)? => {
                    self.interval = point;
                    return Ok(None);
                }
                0 => stride + self.precision / 2,
                short => accuracy - short + stride + 32,
            };
        }
    }

    fn is_root(&self, point: &Dyadic) -> Result<bool, Stopped> {
        let at = Rational::from_parts(point.low.clone(), UBig::ONE << point.scale);
        self.polynomial.vanishes_at(&at, self.control)
    }

    fn shift(&self) -> isize {
        self.precision as isize - self.polynomial.height() as isize
    }
}
