//! What is known of the products of one group.

use std::ops::Range;

use super::occupied::Occupied;
use super::product_cache::EarlierId;
use crate::row::Column;

/// For each of the last monomials of a bundle's support, the number of its product.
pub(super) enum Numbers<'a> {
    /// They die with the matrix.
    Short(&'a mut [u32]),
    /// They go to the cache. Those not yet known are columns of the matrix that they came from.
    Long(Option<EarlierId>, Vec<u32>),
}

impl Default for Numbers<'_> {
    fn default() -> Self {
        Self::Short(&mut [])
    }
}

impl Numbers<'_> {
    /// Those at some `places` from the end that came from the cache, and the matrix that they are
    /// columns of. The places before those must be known.
    #[inline]
    pub(super) fn cached(&mut self, places: Range<usize>) -> Option<(EarlierId, &mut [Column])> {
        let Self::Long(Some(earlier), all) = self else { return None };
        let part = all.len().saturating_sub(places.end)..all.len() - places.start;
        Some((*earlier, &mut all[part]))
    }

    /// The last `count`, for which it makes room.
    #[inline]
    pub(super) fn last(&mut self, count: usize) -> &mut [u32] {
        let all = match self {
            Self::Short(all) => &mut **all,
            Self::Long(_, all) => {
                if all.len() < count {
                    lengthen_at_front(all, count);
                }
                all
            }
        };
        let start = all.len() - count;
        &mut all[start..]
    }
}

fn lengthen_at_front(numbers: &mut Vec<u32>, length: usize) {
    let mut longer = vec![0; length];
    longer[length - numbers.len()..].copy_from_slice(numbers);
    *numbers = longer;
}

#[derive(Default)]
pub(super) struct Group<'a> {
    pub(super) numbers: Numbers<'a>,
    /// How many of the last products are known.
    pub(super) known: u32,
    /// How many of the last products are needed.
    pub(super) needed: u32,
    pub(super) occupied: Occupied<'a>,
}

impl Group<'_> {
    #[inline]
    pub(super) fn lacking(&self) -> usize {
        (self.needed - self.known) as usize
    }

    /// Replaces each known number by its entry of `columns`, and forgets the rest.
    pub(super) fn turn_into_columns(&mut self, columns: &[u32]) {
        let known = self.known as usize;
        if let Numbers::Long(_, all) = &mut self.numbers {
            all.drain(..all.len() - known);
        }
        for number in self.numbers.last(known) {
            *number = columns[*number as usize];
        }
    }
}
