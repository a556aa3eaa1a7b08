//! Sorting a list of monomials by one word each.
//!
//! Most bits of a monomial are the same throughout a list. The first of the others go in the high
//! bits of a word, and the monomial's place in the low bits. Those words nearly always decide.

use std::iter::zip;

use itertools::Itertools;

use super::{Layout, Packed, PackedList};

/// A shorter list is sorted by comparing monomials.
const SHORT: usize = 64;

/// A run of bits in a word of a monomial, and where it goes in the sort's word.
struct Run {
    word: usize,
    mask: u64,
    rotation: u32,
}

/// The places of the monomials, largest monomial first.
pub(super) fn decreasing(list: &PackedList, layout: &Layout) -> Vec<u32> {
    let compare = |a: u32, b: u32| layout.compare(&list[b as usize], &list[a as usize]);
    if list.len() < SHORT {
        return (0..list.len() as u32).sorted_unstable_by(|&a, &b| compare(a, b)).collect();
    }
    let place_bits = list.len().ilog2() + 1;
    let runs = varying_runs(list, u64::BITS - place_bits);
    // Flipping all but the bits in which less means larger puts the largest first.
    let flips = !gather(&runs, &layout.flips) & (u64::MAX << place_bits);
    let keys =
        zip(list.iter(), 0..).map(|(monomial, place)| (gather(&runs, monomial) ^ flips) | place);
    let mut keys = keys.collect_vec();
    keys.sort_unstable();

    let place = |key: u64| (key % (1 << place_bits)) as u32;
    for ties in keys.chunk_by_mut(|a, b| a >> place_bits == b >> place_bits) {
        ties.sort_unstable_by(|&a, &b| compare(place(a), place(b)));
    }
    keys.into_iter().map(place).collect()
}

#[inline]
fn gather(runs: &[Run], monomial: &Packed) -> u64 {
    runs.iter()
        .fold(0, |bits, run| bits | (monomial[run.word] & run.mask).rotate_left(run.rotation))
}

/// The first bits in which the monomials differ, at most `room` of them.
fn varying_runs(list: &PackedList, room: u32) -> Vec<Run> {
    let mut runs = Vec::new();
    let mut taken = 0;
    for (word, &first) in list[0].iter().enumerate() {
        let mut varying = list.iter().fold(0, |bits, monomial| bits | monomial[word] ^ first);
        while varying != 0 {
            let start = varying.leading_zeros();
            let length = (varying << start).leading_ones().min(room - taken);
            let mask = !(!0 >> length) >> start;
            runs.push(Run { word, mask, rotation: start.wrapping_sub(taken) % u64::BITS });
            varying &= !mask;
            taken += length;
            if taken == room {
                return runs;
            }
        }
    }
    runs
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Monomial, MonomialOrder};

    #[test]
    fn lists_of_any_length_and_width_are_sorted_as_the_order_says() {
        let mut random = fastrand::Rng::with_seed(1);
        let orders = [MonomialOrder::Grevlex, MonomialOrder::Lex, MonomialOrder::Block(2)];
        let sizes = [(3, 9, 10), (3, 9, 500), (9, 6, 500), (70, 2, 300)];
        for (order, (variables, bound, length)) in orders.iter().cartesian_product(sizes) {
            let layout = Layout::new(variables, order.clone());
            // The variables that an order compares first mostly agree, so that there are ties.
            let exponent = |_| if random.u8(..4) == 0 { random.u32(..bound) } else { 0 };
            let exponents = (0..variables * length).map(exponent).collect_vec();
            let monomials = exponents.chunks(variables).map(|it| it.iter().copied());
            let monomials = monomials.map(|it| Monomial::from_exponents(it).unwrap()).collect_vec();
            let mut list = PackedList::new(&layout);
            monomials.iter().for_each(|monomial| list.push(&layout.pack(monomial).unwrap()));

            let places = decreasing(&list, &layout);
            assert!(places.iter().copied().sorted().eq(0..length as u32));
            let sorted = places.iter().map(|&place| &monomials[place as usize]);
            assert!(sorted.is_sorted_by(|a, b| order.compare(a, b).is_ge()), "{order:?}");
        }
    }
}
