//! Real solutions as msolve prints them: boxes whose corners are fractions over powers of two.

use std::f64::consts::LOG10_2;

use dashu_base::BitTest;
use itertools::Itertools;
use sigbasis::field::{IBig, UBig};
use sigbasis::ideal::{self, Real, Solutions};
use sigbasis::{Options, Rational, Rationals, System};

/// With these, a client that rounds the middle of an interval nearly always rounds the solution.
const GUARD_DIGITS: u16 = 12;

/// Each solution as a list of intervals, no wider than `2^-bits` nor than that part of their value.
/// `None` if there is no complex solution either.
pub(super) fn real_boxes(
    system: &System<Rationals>,
    bits: u32,
    options: &Options,
) -> Result<Option<Vec<String>>, ideal::Error> {
    // A quarter of the width is for the decimal interval, and the rest for rounding it outwards.
    let tolerance = Rational::from_parts(IBig::ONE, UBig::ONE << (bits as usize + 2));
    let mut digits = (f64::from(bits + 2) * LOG10_2) as u16 + GUARD_DIGITS;
    let points = loop {
        let Solutions { points, distinct, .. } = ideal::solve_real(system, digits, options)?;
        if distinct == 0 {
            return Ok(None);
        }
        if digits == u16::MAX || points.iter().flatten().all(|each| is_within(each, &tolerance)) {
            break points;
        }
        digits = digits.saturating_mul(2);
    };
    let variables = points.first().map_or(0, Vec::len);
    let scales = (0..variables).map(|at| scale(points.iter().map(|point| &point[at]), bits));
    let scales = scales.collect_vec();
    let spell = |point: &Vec<Real>| point.iter().zip(&scales).map(interval).join(", ");
    Ok(Some(points.iter().map(|point| format!("[{}]", spell(point))).collect()))
}

/// Clients round to floating point, so a small coordinate needs as many significant bits as any.
fn is_within(value: &Real, tolerance: &Rational) -> bool {
    let width = value.upper() - value.lower();
    width <= value.lower() * tolerance
        || width <= -value.upper() * tolerance
        || value.exact().is_some()
}

/// The `k` for which rounding to multiples of `2^-k` moves each bound by far less than its distance
/// from 0 and from any other bound. Boxes that were apart then stay apart.
fn scale<'a>(values: impl Iterator<Item = &'a Real>, bits: u32) -> usize {
    let zero = Rational::ZERO;
    let bounds =
        values.flat_map(|value| [value.lower().clone(), value.upper().clone()]).collect_vec();
    let gaps = bounds.iter().chain([&zero]).sorted().dedup().tuple_windows().map(|(a, b)| b - a);
    let apart = gaps.map(|gap| bits_after_point(&gap));
    let significant = bounds.iter().map(|bound| bits_after_point(bound) + bits as usize);
    apart.chain(significant).max().unwrap_or(0) + 2
}

/// A `k` for which `2^-k` is at most the size of the value, unless that is 0.
fn bits_after_point(value: &Rational) -> usize {
    (value.denominator().bit_len() + 1).saturating_sub(value.numerator().bit_len())
}

fn interval((value, &scale): (&Real, &usize)) -> String {
    let unit = UBig::ONE << scale;
    let lower = (value.lower() * &unit).floor();
    let upper = (value.upper() * &unit).ceil();
    format!("[{}, {}]", dyadic(lower, scale), dyadic(upper, scale))
}

/// `numerator / 2^scale` in lowest terms.
fn dyadic(numerator: IBig, scale: usize) -> String {
    let common = numerator.trailing_zeros().unwrap_or(scale).min(scale);
    match scale - common {
        0 => (numerator >> common).to_string(),
        exponent => format!("{} / 2^{exponent}", numerator >> common),
    }
}
