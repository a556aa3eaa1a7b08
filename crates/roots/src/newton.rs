//! Narrowing an isolated root: Newton's method approximates it, and one test then certifies it.

use sigbasis_control::{Control, Stopped};

use crate::dyadic::{Ball, Dyadic};
use crate::integral::{Cancellation, Integral};

/// A polynomial without multiple roots, and its derivative.
#[derive(Debug)]
pub(crate) struct Squarefree {
    pub(crate) polynomial: Integral,
    pub(crate) derivative: Integral,
}

/// A simple root. A real one is the only real root in its region, and another the only root in the
/// square around its region.
pub(crate) struct Root<'a> {
    function: &'a Squarefree,
    control: &'a Control,
    region: Ball,
    /// It holds the root, and lies in the region.
    enclosure: Ball,
    /// A step from an error of `2^e` is expected to leave one of `2^(2e - basin)`.
    basin: i64,
    value_loss: Cancellation,
    slope_loss: Cancellation,
}

/// Given about where the root is and the [size](Dyadic::size) of the derivative there, the radius
/// that is wanted.
pub(crate) type Demand<'a> = &'a dyn Fn(&Ball, i64) -> i64;

impl<'a> Root<'a> {
    pub(crate) fn new(function: &'a Squarefree, region: Ball, control: &'a Control) -> Self {
        Self {
            function,
            control,
            enclosure: region.clone(),
            basin: region.radius,
            region,
            value_loss: Cancellation::default(),
            slope_loss: Cancellation::default(),
        }
    }

    pub(crate) fn is_real(&self) -> bool {
        self.region.centre.im.is_zero()
    }

    pub(crate) fn enclosure(&self) -> &Ball {
        &self.enclosure
    }

    /// Whether this real root is one of a factor of its polynomial.
    pub(crate) fn is_root_of(&self, factor: &Integral) -> Result<bool, Stopped> {
        if self.region.is_point() {
            return factor.vanishes_at(&self.region.centre, self.control);
        }
        let [low, high] = self.region.ends().map(|end| {
            let value = factor.leading_bits(&end, 1, &mut Cancellation::default(), self.control);
            value.map(|value| value.is_negative())
        });
        Ok(low? != high?)
    }

    /// Narrows the enclosure to about the radius demanded. Returns the size of the derivative at its
    /// centre, which is then within a tenth of that at the root.
    pub(crate) fn refine(&mut self, demand: Demand<'_>) -> Result<i64, Stopped> {
        let mut bisections = 2;
        while !self.enclosure.is_point() {
            if let Some(ball) = self.approximate(demand)?
                && self.region.surrounds(&ball)
                && let Some(slope) = self.certify(&ball)?
            {
                self.enclosure = ball;
                return Ok(slope);
            }
            if self.is_real() {
                self.bisect(bisections)?;
            }
            self.basin -= bisections;
            bisections += bisections / 2;
        }
        Ok(self.slope(&self.enclosure.centre.clone(), 8)?.size())
    }

    /// Newton's method, at about twice the precision in each step. `None` if it does not converge.
    fn approximate(&mut self, demand: Demand<'_>) -> Result<Option<Ball>, Stopped> {
        /// Bits that are computed beyond those that are expected to be right.
        const SPARE: i64 = 12;
        let Squarefree { polynomial, derivative } = self.function;
        let mut basin = self.basin;
        let mut guess = self.enclosure.clone();
        let mut last_step = guess.radius + 2;
        let mut most_useful = i64::MAX;
        loop {
            let gain = (basin - guess.radius).clamp(0, most_useful) + SPARE;
            let slope = self.slope(&guess.centre, gain)?;
            if slope.is_zero() {
                return Ok(None);
            }
            let near = Ball { centre: guess.centre.clone(), radius: guess.radius - SPARE };
            let certifiable = slope.size() - derivative.steepness(&near) - 8;
            let target =
                demand(&near, slope.size()).min(certifiable).min(self.enclosure.radius - 8);
            let goal = (guess.radius - gain).max(target - SPARE);
            let value = polynomial.value(&guess.centre, goal + slope.size() - 2, self.control)?;
            let step = value.div(&slope, goal);
            let centre = (&guess.centre - &step).floor(goal);
            let size = step.size().max(goal + 2);
            if size > goal + 2 {
                if size >= last_step {
                    return Ok(None);
                }
                basin = basin.min(2 * last_step - size);
            }
            let radius = (2 * size - basin + 2).min(size).max(goal + 3);
            if radius <= target - 8 {
                return Ok(Some(Ball { centre, radius: target }));
            }
            most_useful = radius - target + SPARE;
            last_step = size;
            guess = Ball { centre, radius };
        }
    }

    /// The size of the derivative on the ball, if the ball is shown to hold a root.
    ///
    /// Suppose that the derivative stays within a tenth of `slope` there, and that `|value / slope|` at
    /// the centre is at most half the radius. Then `z - polynomial(z) / slope` contracts the ball, so
    /// it has one fixed point, which is real if the centre is.
    fn certify(&mut self, ball: &Ball) -> Result<Option<i64>, Stopped> {
        let Squarefree { polynomial, derivative } = self.function;
        let slope = self.slope(&ball.centre, 8)?.size();
        if ball.radius + derivative.steepness(ball) > slope - 5 {
            return Ok(None);
        }
        let value = polynomial.value(&ball.centre, ball.radius + slope - 5, self.control)?;
        Ok((value.size() <= ball.radius + slope - 3).then_some(slope))
    }

    /// Halves the enclosure of a real root this many times, or until the root is hit.
    fn bisect(&mut self, times: i64) -> Result<(), Stopped> {
        let polynomial = &self.function.polynomial;
        let mut value =
            |at: &Dyadic| polynomial.leading_bits(at, 1, &mut self.value_loss, self.control);
        let is_rising = value(&self.region.ends()[0])?.is_negative();
        for _ in 0..times {
            let middle = value(&self.enclosure.centre)?;
            if middle.is_zero() {
                self.enclosure = Ball::point(self.enclosure.centre.clone());
                break;
            }
            let side = if middle.is_negative() == is_rising { 1 } else { -1 };
            let radius = self.enclosure.radius - 1;
            self.enclosure =
                Ball { centre: &self.enclosure.centre + &Dyadic::real(side, radius), radius };
        }
        Ok(())
    }

    fn slope(&mut self, at: &Dyadic, bits: i64) -> Result<Dyadic, Stopped> {
        self.function.derivative.leading_bits(at, bits, &mut self.slope_loss, self.control)
    }
}
