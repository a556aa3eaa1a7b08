//! Isolation of the roots above the real axis, by Aberth's iteration.
//!
//! Each *node* takes Newton's step for the polynomial divided by the factors of all other nodes, of
//! their conjugates and of the real roots. Only that step needs long numbers. The rest says merely how
//! to scale it, which floats can.
//!
//! Some root lies within `degree · |f / f′|` of any point. So once those discs are disjoint and above
//! the axis, each holds exactly one: there are as many of them as roots.

use std::f64::consts::PI;

use dashu_base::{Abs, BitTest};
use itertools::Itertools;
use sigbasis_control::{Control, Stopped};

use crate::dyadic::{Ball, Dyadic, VANISHING, bit_length};
use crate::integral::{Cancellation, Integral};
use crate::newton::Squarefree;

/// The bits to which a step is computed and taken.
const STEP_BITS: i64 = 32;

/// For each root above the axis, a ball whose square holds no other root, and from whose centre
/// Newton's method converges. `real` has a close approximation to each real root.
pub(crate) fn isolate(
    function: &Squarefree,
    real: &[Dyadic],
    control: &Control,
) -> Result<Vec<Ball>, Stopped> {
    // The factor of 8 keeps the other roots far enough away for Newton's method.
    let widening = bit_length(8 * function.polynomial.degree()) + 1;
    let starts = starting_points(&function.polynomial, real);
    let mut nodes = starts.into_iter().map(Node::new).collect_vec();
    let real = real.iter().cloned().map(Position::new).collect_vec();
    loop {
        let moved = nodes.iter_mut().filter(|node| node.step.is_none());
        control.try_map(moved, |node| node.evaluate(function, control))?;
        let mut regions = Vec::new();
        for index in 0..nodes.len() {
            control.spend(20 * function.polynomial.degree() as u64)?;
            let Node { above, step: Some(step), .. } = &nodes[index] else { continue };
            let others = nodes.iter().enumerate().filter(|other| other.0 != index);
            let conjugates = nodes.iter().map(|node| &node.below);
            let others = others.map(|other| &other.1.above).chain(conjugates).chain(&real);
            let Surroundings { pull, nearest } = above.surroundings(step, others);
            if step.size() + widening + 3 <= nearest {
                let radius = (step.size() + widening).max(if step.is_zero() {
                    nearest - 3
                } else {
                    VANISHING
                });
                regions.push(Ball { centre: above.exact.clone(), radius });
            } else {
                let next = advanced(&above.exact, step, pull);
                nodes[index].move_to(next);
            }
        }
        if regions.len() == nodes.len() {
            return Ok(regions);
        }
    }
}

struct Node {
    above: Position,
    below: Position,
    /// `f / f′` there, unless the node has moved since.
    step: Option<Dyadic>,
    value_loss: Cancellation,
    slope_loss: Cancellation,
}

impl Node {
    fn new(point: Dyadic) -> Self {
        Self {
            below: Position::new(point.conjugate()),
            above: Position::new(point),
            step: None,
            value_loss: Cancellation::default(),
            slope_loss: Cancellation::default(),
        }
    }

    fn move_to(&mut self, point: Dyadic) {
        *self =
            Self { value_loss: self.value_loss, slope_loss: self.slope_loss, ..Self::new(point) };
    }

    fn evaluate(&mut self, function: &Squarefree, control: &Control) -> Result<(), Stopped> {
        let at = &self.above.exact;
        let value =
            function.polynomial.leading_bits(at, STEP_BITS, &mut self.value_loss, control)?;
        let slope =
            function.derivative.leading_bits(at, STEP_BITS, &mut self.slope_loss, control)?;
        self.step = Some(if slope.is_zero() {
            // Any step leads away from here, and one so long cannot pass for convergence.
            Dyadic::real(1, at.size())
        } else if value.is_zero() {
            value
        } else {
            value.div(&slope, value.size() - slope.size() - STEP_BITS)
        });
        Ok(())
    }
}

/// A point, and the floats near it unless it is too large or too small for their products.
struct Position {
    exact: Dyadic,
    floats: Option<[f64; 2]>,
}

/// What the other points mean for one.
struct Surroundings {
    /// `Σ step / (point - other)`.
    pull: [f64; 2],
    /// About the least [size](Dyadic::size) of a difference, and no more than it.
    nearest: i64,
}

impl Position {
    fn new(exact: Dyadic) -> Self {
        Self { floats: (exact.size().abs() < 300).then(|| exact.floats()), exact }
    }

    fn surroundings<'a>(
        &self,
        step: &Dyadic,
        others: impl Iterator<Item = &'a Self>,
    ) -> Surroundings {
        // A smaller difference of floats has lost too many of its bits.
        let resolution = ((self.exact.size() - 20) as f64).exp2();
        let [step_re, step_im] = step.floats();
        let mut pull = [0.0; 2];
        let mut nearest = self.exact.size() + 1;
        let mut nearest_float = f64::INFINITY;
        for other in others {
            let difference = self.floats.zip(other.floats).map(|(a, b)| [a[0] - b[0], a[1] - b[1]]);
            let term = match difference {
                Some([re, im]) if re.abs().max(im.abs()) > resolution => {
                    nearest_float = nearest_float.min(re.abs().max(im.abs()));
                    let scale = 1.0 / (re * re + im * im);
                    [(step_re * re + step_im * im) * scale, (step_im * re - step_re * im) * scale]
                }
                _ => {
                    let difference = &self.exact - &other.exact;
                    nearest = nearest.min(difference.size());
                    if difference.is_zero() {
                        [0.0; 2]
                    } else {
                        step.div(&difference, -64).floats()
                    }
                }
            };
            pull = [pull[0] + term[0], pull[1] + term[1]];
        }
        Surroundings { pull, nearest: nearest.min(nearest_float.log2().floor() as i64) }
    }
}

/// `point - step / (1 - pull)`, or its conjugate if that is above the axis.
fn advanced(point: &Dyadic, step: &Dyadic, pull: [f64; 2]) -> Dyadic {
    let [re, im] = [1.0 - pull[0], -pull[1]];
    let norm = re * re + im * im;
    let factor = if norm.is_normal() { [re / norm, -im / norm] } else { [1.0, 0.0] };
    let mut step = step * &Dyadic::from_floats(factor);
    if step.is_zero() {
        // The node is on a root, and must make way for another that is there too.
        step = Dyadic::real(1, point.exponent - STEP_BITS);
    }
    let next = (point - &step).floor(step.size() - STEP_BITS);
    Dyadic { im: next.im.abs().max(1.into()), ..next }
}

/// Points on the circles that the Newton polygon predicts, less one for each real root.
fn starting_points(polynomial: &Integral, real: &[Dyadic]) -> Vec<Dyadic> {
    const GOLDEN_RATIO: f64 = 1.618_033_988_749_895;
    let mut radii = log_radii(polynomial);
    for root in real.iter().filter(|root| !root.is_zero()) {
        let log = Ball::point(root.clone()).reach().log();
        let distances = radii.iter().map(|radius| (radius - log).abs());
        distances.position_min_by(f64::total_cmp).map(|nearest| radii.remove(nearest));
    }
    let count = (polynomial.degree() - real.len()) / 2;
    let point = |index: usize| {
        let radius = radii[(2 * index).min(radii.len() - 1)];
        let (sine, cosine) = (PI * (GOLDEN_RATIO * index as f64 + 0.4).fract()).sin_cos();
        let length = (radius - radius.floor()).exp2();
        let direction = Dyadic::from_floats([length * cosine, length * sine]);
        &direction * &Dyadic::real(1, radius.floor() as i64)
    };
    (0..count).map(point).collect()
}

/// The logarithms of the sizes that the roots other than 0 roughly have: minus the slopes of the
/// upper convex hull of the coefficients' lengths.
fn log_radii(polynomial: &Integral) -> Vec<f64> {
    let descent = |a: (usize, f64), b: (usize, f64)| (a.1 - b.1) / (b.0 - a.0) as f64;
    let terms = polynomial.coefficients().iter().enumerate().filter(|(_, c)| !c.is_zero());
    let mut hull = Vec::new();
    for corner in terms.map(|(k, c)| (k, c.bit_len() as f64)) {
        while matches!(hull[..], [.., a, b] if descent(a, b) >= descent(b, corner)) {
            hull.pop();
        }
        hull.push(corner);
    }
    let edges = hull.into_iter().tuple_windows();
    edges.flat_map(|(a, b)| std::iter::repeat_n(descent(a, b), b.0 - a.0)).collect()
}
