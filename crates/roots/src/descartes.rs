//! Real root isolation by Descartes' rule of signs, on rounded Bernstein coefficients.
//!
//! The positive axis is searched by octaves, from `2^(k-1)` to `2^k`, since the precision that the
//! signs need differs widely between them. Subdivision averages the coefficients, so errors only add.
//! Where they hide the sign at an end of an interval, the octave goes on at twice the precision.

use dashu_base::{BitTest, Sign, UnsignedAbs};
use dashu_int::{IBig, UBig};
use itertools::Itertools;
use sigbasis_control::{Control, Stopped};

use crate::casteljau::{halves, rounding_error};
use crate::dyadic::{Ball, Dyadic, bit_length, shifted};
use crate::integral::Integral;

/// An interval for each real root of a squarefree polynomial, with no other root in it. It is the
/// root alone, or has the root in its interior.
pub(crate) fn isolate(polynomial: &Integral, control: &Control) -> Result<Vec<Ball>, Stopped> {
    let sides = [(polynomial.clone(), Sign::Positive), (polynomial.mirrored(), Sign::Negative)];
    let found = control.try_map(sides, |(polynomial, sign)| {
        let mut roots = non_negative_roots(&polynomial, control)?;
        roots.retain(|root| sign == Sign::Positive || !root.centre.is_zero());
        roots.iter_mut().for_each(|root| root.centre.re *= sign);
        Ok(roots)
    })?;
    Ok(found.concat())
}

fn non_negative_roots(polynomial: &Integral, control: &Control) -> Result<Vec<Ball>, Stopped> {
    let mut search = Search { polynomial, control, roots: Vec::new(), settled: Dyadic::default() };
    let mut bound = root_bound(polynomial);
    loop {
        let mut precision = 2 * polynomial.degree() + 64;
        let mut whole = Piece::from_zero(polynomial, bound, precision, control)?;
        if let Verdict::Settled(root) = search.judge(&whole)? {
            search.roots.extend(root);
            return Ok(search.roots);
        }
        search.settled = Dyadic::real(1, bound - 1);
        while !search.finish_from(whole)? {
            precision *= 2;
            whole = Piece::from_zero(polynomial, bound, precision, control)?;
        }
        bound -= 1;
    }
}

struct Search<'a> {
    polynomial: &'a Integral,
    control: &'a Control,
    roots: Vec<Ball>,
    /// In the current octave, all roots below this are found.
    settled: Dyadic,
}

enum Verdict {
    /// The interval, without its upper end, has no root or this one.
    Settled(Option<Ball>),
    Split,
    TooCoarse,
}

impl Search<'_> {
    /// Works from left to right. Returns whether the precision sufficed.
    fn finish_from(&mut self, whole: Piece) -> Result<bool, Stopped> {
        let is_below = |a: &Dyadic, b: &Dyadic| (a - b).is_negative();
        let mut pieces = vec![whole];
        while let Some(piece) = pieces.pop() {
            let [low, high] = piece.interval.ends();
            if !is_below(&self.settled, &high) {
                continue;
            }
            let is_partly_settled = is_below(&low, &self.settled);
            match if is_partly_settled { Verdict::Split } else { self.judge(&piece)? } {
                Verdict::Settled(root) => {
                    self.roots.extend(root);
                    self.settled = high;
                }
                Verdict::Split => pieces.extend(piece.halves(self.control)?.into_iter().rev()),
                Verdict::TooCoarse => return Ok(false),
            }
        }
        Ok(true)
    }

    /// The changes of sign bound the number of roots inside, and have its parity.
    fn judge(&self, piece: &Piece) -> Result<Verdict, Stopped> {
        let error = UBig::from(piece.error);
        let sign = |c: &IBig| (c.unsigned_abs() > error).then(|| c.sign());
        let signs = piece.coefficients.iter().map(sign).collect_vec();
        let [low, high] = piece.interval.ends();
        let is_root = |end, sign: Option<Sign>| {
            Ok(sign.is_none() && self.polynomial.vanishes_at(end, self.control)?)
        };
        let root_at_low = is_root(&low, signs[0])?;
        let root_at_high = is_root(&high, signs[signs.len() - 1])?;
        let inner = &signs[usize::from(root_at_low)..signs.len() - usize::from(root_at_high)];
        if [inner.first(), inner.last()].contains(&Some(&None)) {
            return Ok(Verdict::TooCoarse);
        }
        Ok(match inner.iter().dedup().count() {
            1 => Verdict::Settled(root_at_low.then(|| Ball::point(low))),
            2 if !root_at_low && !root_at_high => Verdict::Settled(Some(piece.interval.clone())),
            _ => Verdict::Split,
        })
    }
}

/// An interval, with a multiple of the Bernstein coefficients on it.
struct Piece {
    interval: Ball,
    coefficients: Vec<IBig>,
    /// No coefficient is off by more.
    error: usize,
}

impl Piece {
    /// From 0 to `2^bound`, with about `precision` bits in the largest term.
    ///
    /// Coefficient `i` is `Σ C(i, k) · a[k] / C(degree, k)`, which is `2^i` times an average.
    fn from_zero(
        polynomial: &Integral,
        bound: i64,
        precision: usize,
        control: &Control,
    ) -> Result<Self, Stopped> {
        let degree = polynomial.degree();
        control.check_room((degree + 1).saturating_mul(precision + degree) / 2)?;
        let terms = (0..).zip(polynomial.coefficients());
        let sizes = terms.clone().filter(|term| !term.1.is_zero());
        let largest = sizes.map(|(k, c)| c.bit_len() as i64 + k * bound).max().unwrap_or(0);
        let guard = degree as i64 + bit_length(rounding_error(degree + 1) + 2);
        let shift = precision as i64 + guard - largest;
        let mut weighted = Vec::new();
        let mut binomial = UBig::ONE;
        for (k, coefficient) in terms {
            control.check()?;
            weighted.push(shifted(coefficient, shift + k * bound) / &binomial);
            binomial = binomial * (degree - k as usize) / (k as usize + 1);
        }
        let [averages, _] = halves(&weighted, control)?;
        let coefficients = (0..).zip(&averages).map(|(i, mean)| shifted(mean, i - guard)).collect();
        let interval = Ball { centre: Dyadic::real(1, bound - 1), radius: bound - 1 };
        Ok(Self { interval, coefficients, error: 2 })
    }

    fn halves(self, control: &Control) -> Result<[Self; 2], Stopped> {
        let radius = self.interval.radius - 1;
        let [left, right] = halves(&self.coefficients, control)?;
        let half = |side: i8, coefficients| Self {
            interval: Ball { centre: &self.interval.centre + &Dyadic::real(side, radius), radius },
            coefficients,
            error: self.error + rounding_error(self.coefficients.len()),
        };
        Ok([half(-1, left), half(1, right)])
    }
}

/// All positive roots are below 2 to this power, by Kioustelidis' bound.
fn root_bound(polynomial: &Integral) -> i64 {
    let coefficients = polynomial.coefficients();
    let leading = &coefficients[polynomial.degree()];
    let by_distance = (0i64..).zip(coefficients.iter().rev());
    let opposed = by_distance.filter(|(_, c)| !c.is_zero() && c.sign() != leading.sign());
    let bound = |(distance, c): (i64, &IBig)| {
        let excess = c.bit_len() as i64 + 1 - leading.bit_len() as i64;
        (excess + distance - 1).div_euclid(distance)
    };
    1 + opposed.map(bound).max().unwrap_or(0)
}
