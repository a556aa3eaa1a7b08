use std::collections::BinaryHeap;

use sigbasis_monomial::packed::{Layout, PackedBuf, PackedList};

/// A monomial's number in the reducer's interner.
pub(super) type MonomialId = u32;

/// A monomial behind its sort key, whose first two words nearly always decide.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Keyed {
    prefix: u128,
    rest: Option<Box<PackedBuf>>,
    monomial: MonomialId,
}

/// A set of monomials that gives up its largest first.
///
/// Monomials that were known at the last sorting take one bit each. Later ones go through a heap.
pub(super) struct Agenda<'a> {
    layout: &'a Layout,
    /// The sorted monomials, largest first.
    sorted: Vec<MonomialId>,
    /// For each of those, by number, its place in `sorted`.
    ranks: Vec<u32>,
    /// A bit for each rank. A library's set would not keep `first`, without which each pop is a scan.
    members: Vec<u64>,
    /// No earlier word of `members` has a bit.
    first: usize,
    unsorted: BinaryHeap<Keyed>,
    /// How many went through the heap since the last sorting.
    heaped: usize,
}

impl<'a> Agenda<'a> {
    pub(super) fn new(layout: &'a Layout) -> Self {
        Self {
            layout,
            sorted: Vec::new(),
            ranks: Vec::new(),
            members: Vec::new(),
            first: 0,
            unsorted: BinaryHeap::new(),
            heaped: 0,
        }
    }

    /// Adds a monomial of `known` that is not in the set.
    #[inline]
    pub(super) fn push(&mut self, known: &PackedList, monomial: MonomialId) {
        if let Some(&rank) = self.ranks.get(monomial as usize) {
            self.members[rank as usize / 64] |= 1 << (rank % 64);
            self.first = self.first.min(rank as usize / 64);
        } else {
            let packed = &known[monomial as usize];
            let rest =
                (packed.len() > 2).then(|| Box::new(self.layout.key(packed).skip(2).collect()));
            self.unsorted.push(Keyed { prefix: self.layout.key_prefix(packed), rest, monomial });
            self.heaped += 1;
        }
    }

    /// Removes the largest monomial.
    #[inline]
    pub(super) fn pop(&mut self, known: &PackedList) -> Option<MonomialId> {
        self.first += self.members[self.first..].iter().take_while(|&&word| word == 0).count();
        let Some(word) = self.members.get_mut(self.first) else {
            if self.unsorted.is_empty() && self.heaped > known.len() / 2 {
                self.sort(known);
            }
            return self.unsorted.pop().map(|top| top.monomial);
        };
        let largest = self.sorted[64 * self.first + word.trailing_zeros() as usize];
        let is_larger = |top: &Keyed| {
            self.layout.compare(&known[top.monomial as usize], &known[largest as usize]).is_gt()
        };
        if self.unsorted.peek().is_some_and(is_larger) {
            return self.unsorted.pop().map(|top| top.monomial);
        }
        *word ^= 1 << word.trailing_zeros();
        Some(largest)
    }

    /// The set must be empty. This takes about as long as the heap has since the last time.
    #[cold]
    fn sort(&mut self, known: &PackedList) {
        self.sorted = known.decreasing(self.layout);
        self.ranks.resize(known.len(), 0);
        for (&monomial, rank) in self.sorted.iter().zip(0..) {
            self.ranks[monomial as usize] = rank;
        }
        self.members.resize(known.len().div_ceil(64), 0);
        self.first = self.members.len();
        self.heaped = 0;
    }
}

#[cfg(test)]
mod tests {
    use std::iter::from_fn;

    use super::*;
    use crate::fixtures::{LAYOUT, monomial};

    #[test]
    fn sorted_and_later_monomials_come_out_in_one_order() {
        let mut known = PackedList::new(&LAYOUT);
        let mut agenda = Agenda::new(&LAYOUT);
        let mut drain = |new: &[&str], members: &[MonomialId]| {
            new.iter().for_each(|word| known.push(&monomial(word)));
            members.iter().for_each(|&member| agenda.push(&known, member));
            (Vec::from_iter(from_fn(|| agenda.pop(&known))), agenda.sorted.len())
        };
        assert_eq!(drain(&["z", "xx", "yz"], &[0, 1, 2]), (vec![1, 2, 0], 3));
        assert_eq!(drain(&["xxx", "x", ""], &[5, 0, 3, 2, 4]).0, [3, 2, 4, 0, 5]);
    }
}
