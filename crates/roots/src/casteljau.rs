//! De Casteljau's algorithm on long integers, which is where real root isolation spends its time.
//!
//! It takes averages of neighbours, row after row. The integers are cut into limbs with spare bits,
//! and the limbs of one weight form a *plane*. Several rows of sums then fit a plane without a carry,
//! so they are plain vector additions.

use dashu_base::{BitTest, UnsignedAbs};
use dashu_int::{IBig, UBig};
use itertools::Itertools;
use sigbasis_control::{Control, Stopped};
use sigbasis_field::lanes::vectorised;

const LIMB_BITS: usize = 48;

/// The rows between two divisions. A limb is below 2^50 at their start, so the sums fit a word.
const ROWS: usize = 14;

type Planes = Vec<Vec<u64>>;

/// The results of [`halves`] on this many coefficients are off by less than this.
pub(crate) fn rounding_error(length: usize) -> usize {
    length.div_ceil(ROWS) + 1
}

/// From the Bernstein coefficients on an interval, those on its two halves.
pub(crate) fn halves(coefficients: &[IBig], control: &Control) -> Result<[Vec<IBig>; 2], Stopped> {
    // Averages commute with adding a constant, and this one makes every limb unsigned.
    let bits = coefficients.iter().map(BitTest::bit_len).max().unwrap_or(0);
    let offset = IBig::ONE << bits;
    let count = (bits + 1).div_ceil(LIMB_BITS);
    control.check_room(3 * count * size_of::<u64>() * coefficients.len())?;
    let mut planes = vec![vec![0; coefficients.len()]; count];
    for (index, coefficient) in coefficients.iter().enumerate() {
        let limbs = (coefficient + &offset).unsigned_abs().to_chunks(LIMB_BITS);
        for (plane, limb) in planes.iter_mut().zip(limbs) {
            plane[index] = u64::try_from(limb).unwrap_or(0);
        }
    }
    let mut firsts: Planes = vec![Vec::with_capacity(coefficients.len()); count];
    let mut lasts = firsts.clone();
    while !planes[0].is_empty() {
        control.spend((count * planes[0].len() * ROWS / 2) as u64)?;
        for (plane, first, last) in itertools::izip!(&mut planes, &mut firsts, &mut lasts) {
            vectorised(
                #[inline(always)]
                || add_rows(plane, first, last),
            );
        }
        vectorised(
            #[inline(always)]
            || divide(&mut planes),
        );
    }
    let integers = |mut planes: Planes| {
        divide(&mut planes);
        let integer = |index: usize| {
            let limbs = planes.iter().map(|plane| UBig::from(plane[index])).collect_vec();
            UBig::from_chunks(limbs.iter(), LIMB_BITS) - &offset
        };
        (0..coefficients.len()).map(integer).collect_vec()
    };
    let mut right = integers(lasts);
    right.reverse();
    Ok([integers(firsts), right])
}

/// Replaces a row by the sums of its neighbours, `ROWS` times. The ends of each row are kept, at the
/// scale of the last.
#[inline(always)]
fn add_rows(row: &mut Vec<u64>, firsts: &mut Vec<u64>, lasts: &mut Vec<u64>) {
    for remaining in (1..=ROWS).rev() {
        let Some(last) = row.len().checked_sub(1) else { return };
        firsts.push(row[0] << remaining);
        lasts.push(row[last] << remaining);
        let entries = &mut row[..=last];
        for index in 0..last {
            entries[index] += entries[index + 1];
        }
        row.pop();
    }
}

/// Divides by `2^ROWS`, rounding down, and brings each limb below `2^49 + 4`.
///
/// The lowest bits of a limb go to the plane below, and its highest to the plane above. The top plane
/// has none of those, since no average exceeds the largest coefficient.
#[inline(always)]
fn divide(planes: &mut Planes) {
    let mut carries = vec![0; planes[0].len()];
    let zeros = carries.clone();
    let mut rest = &mut planes[..];
    while let [plane, higher @ ..] = rest {
        let next = higher.first().unwrap_or(&zeros);
        for (limb, carry, next) in itertools::izip!(plane, &mut carries, next) {
            let from_above = (next % (1 << ROWS)) << (LIMB_BITS - ROWS);
            let from_below = std::mem::replace(carry, *limb >> (LIMB_BITS + ROWS));
            *limb = (*limb >> ROWS) % (1 << LIMB_BITS) + from_above + from_below;
        }
        rest = higher;
    }
    debug_assert_eq!(carries, zeros);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn halves_are_the_exact_averages_up_to_the_stated_error() {
        let mut random = fastrand::Rng::with_seed(1);
        for (length, bits) in [1, 2, 14, 15, 75].into_iter().cartesian_product([1, 47, 48, 95, 300])
        {
            let largest: IBig = (IBig::ONE << bits) - 1;
            let draw = |_| &largest * random.i8(-1..=1) / random.u8(1..3);
            for mut row in [vec![largest.clone(); length], (0..length).map(draw).collect()] {
                let [left, right] = halves(&row, &Control::new()).unwrap();
                for (depth, first) in left.iter().enumerate() {
                    let ends = [(first, &row[0]), (&right[row.len() - 1], &row[row.len() - 1])];
                    for (found, sum) in ends {
                        let error = ((found << depth) - sum).unsigned_abs();
                        assert!(error < UBig::from(rounding_error(length)) << depth);
                    }
                    row = row.iter().tuple_windows().map(|(a, b)| a + b).collect();
                }
            }
        }
    }
}
