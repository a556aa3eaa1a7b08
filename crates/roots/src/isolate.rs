//! Real root isolation by Descartes' rule of signs, on rounded Bernstein coefficients.
//!
//! Subdivision averages the coefficients, so each level adds less than 1 to their error. Where that
//! error hides the sign at an end of an interval, the search goes on from there at twice the precision.

use dashu_base::{BitTest, UnsignedAbs};
use dashu_int::{IBig, UBig};
use itertools::Itertools;
use sigbasis_control::{Control, Stopped};
use sigbasis_field::Rational;

use super::integral::{Dyadic, Integral, shifted};

/// An interval for each real root of a squarefree polynomial, with no other root in it. It is the
/// root alone, or has the root in its interior.
pub(crate) fn isolate(polynomial: &Integral, control: &Control) -> Result<Vec<Dyadic>, Stopped> {
    let terms = polynomial.0.iter().enumerate();
    let mirrored = Integral(terms.map(|(k, c)| if k % 2 == 0 { c.clone() } else { -c }).collect());
    let negative = non_negative_roots(&mirrored, control)?.into_iter();
    let mut roots = negative
        .filter(|root| !(root.low.is_zero() && root.width.is_zero()))
        .map(|root| Dyadic { low: -(root.low + &root.width), ..root })
        .collect_vec();
    roots.extend(non_negative_roots(polynomial, control)?);
    Ok(roots)
}

fn non_negative_roots(polynomial: &Integral, control: &Control) -> Result<Vec<Dyadic>, Stopped> {
    let mut search = Search { polynomial, control, roots: Vec::new(), settled: Rational::ZERO };
    let mut precision = 2 * polynomial.degree() + 64;
    while !search.finish_from(Piece::whole(polynomial, precision, control)?)? {
        precision *= 2;
    }
    Ok(search.roots)
}

struct Search<'a> {
    polynomial: &'a Integral,
    control: &'a Control,
    roots: Vec<Dyadic>,
    /// All roots below this are found.
    settled: Rational,
}

enum Verdict {
    Settled(Option<Dyadic>),
    Split,
    TooCoarse,
}

impl Search<'_> {
    /// Works from left to right. Returns whether the precision sufficed.
    fn finish_from(&mut self, whole: Piece) -> Result<bool, Stopped> {
        let mut pieces = vec![whole];
        while let Some(piece) = pieces.pop() {
            let [low, high] = piece.interval.ends();
            if high <= self.settled {
                continue;
            }
            let verdict = if low < self.settled { Verdict::Split } else { self.judge(&piece)? };
            match verdict {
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

    fn judge(&self, piece: &Piece) -> Result<Verdict, Stopped> {
        let error = UBig::from(piece.interval.scale + 2);
        let sign = |c: &IBig| (c.unsigned_abs() > error).then(|| c.sign());
        let signs = piece.coefficients.iter().map(sign).collect_vec();
        let [low, high] = piece.interval.ends();
        let is_root = |at, place: usize| {
            Ok(signs[place].is_none() && self.polynomial.vanishes_at(at, self.control)?)
        };
        let (at_low, at_high) = (is_root(&low, 0)?, is_root(&high, signs.len() - 1)?);
        let inner = &signs[usize::from(at_low)..signs.len() - usize::from(at_high)];
        if [inner.first(), inner.last()].contains(&Some(&None)) {
            return Ok(Verdict::TooCoarse);
        }
        let interval = piece.interval.clone();
        Ok(match inner.iter().dedup().count() {
            1 => Verdict::Settled(at_low.then_some(Dyadic { width: UBig::ZERO, ..interval })),
            2 if !at_low && !at_high => Verdict::Settled(Some(interval)),
            _ => Verdict::Split,
        })
    }
}

/// An interval, with a multiple of the Bernstein coefficients on it. Their errors are at most the
/// interval's scale plus 2.
struct Piece {
    interval: Dyadic,
    coefficients: Vec<IBig>,
}

impl Piece {
    /// From 0 to beyond the largest root, with about `precision` bits in the largest coefficient.
    fn whole(polynomial: &Integral, precision: usize, control: &Control) -> Result<Self, Stopped> {
        let (degree, bound) = (polynomial.degree(), root_bound(polynomial));
        control.check_room((degree + 1).saturating_mul(precision + degree) / 2)?;
        let lengths = polynomial.0.iter().enumerate().map(|(k, c)| c.bit_len() + k * bound);
        let shift = (precision + degree) as isize - lengths.max().unwrap_or(0) as isize;
        let (mut weighted, mut binomial) = (Vec::new(), UBig::ONE);
        for (k, coefficient) in polynomial.0.iter().enumerate() {
            control.check()?;
            weighted.push(shifted(coefficient, shift + (k * bound) as isize) / &binomial);
            binomial = binomial * (degree - k) / (k + 1);
        }
        let [sums, _] = pascal_edges(weighted, control)?;
        let coefficients = sums.into_iter().map(|sum| sum >> (degree + 1)).collect();
        let interval = Dyadic { low: IBig::ZERO, width: UBig::ONE << bound, scale: 0 };
        Ok(Self { interval, coefficients })
    }

    /// De Casteljau's algorithm.
    fn halves(self, control: &Control) -> Result<[Self; 2], Stopped> {
        let Dyadic { low, width, scale } = self.interval;
        let [left, mut right] = pascal_edges(self.coefficients, control)?
            .map(|edge| edge.into_iter().enumerate().map(|(row, sum)| sum >> row).collect_vec());
        right.reverse();
        let half = |low, coefficients| Self {
            interval: Dyadic { low, width: width.clone(), scale: scale + 1 },
            coefficients,
        };
        Ok([half(&low * 2u8, left), half(low * 2u8 + &width, right)])
    }
}

/// The first and the last entry of each row, where a row holds the sums of neighbours in the one before.
fn pascal_edges(mut row: Vec<IBig>, control: &Control) -> Result<[Vec<IBig>; 2], Stopped> {
    let (mut firsts, mut lasts) = (Vec::new(), Vec::new());
    while let Some(first) = row.first() {
        control.check()?;
        firsts.push(first.clone());
        let mut rest = &mut row[..];
        while let [entry, next @ ..] = rest {
            next.first().into_iter().for_each(|neighbour| *entry += neighbour);
            rest = next;
        }
        lasts.extend(row.pop());
    }
    Ok([firsts, lasts])
}

/// All positive roots are below 2 to this power, by Kioustelidis' bound.
fn root_bound(polynomial: &Integral) -> usize {
    let leading = &polynomial.0[polynomial.degree()];
    let by_distance = polynomial.0.iter().rev().enumerate();
    let opposed = by_distance.filter(|(_, c)| !c.is_zero() && c.sign() != leading.sign());
    let bound = |(distance, c): (usize, &IBig)| {
        (c.bit_len() + 1).saturating_sub(leading.bit_len()).div_ceil(distance)
    };
    1 + opposed.map(bound).max().unwrap_or(0)
}
