//! Numbering the products that some groups lack, and meeting those that are terms.
//!
//! Nearly all products have been numbered and met before. So threads do this work without changing
//! anything that they share, and leave [`Findings`] for one of them to settle.

use std::iter::zip;

use sigbasis_monomial::packed::{Layout, PackedList};

use super::frontier::Frontier;
use super::group::Group;
use super::group_index::{GroupId, GroupIndex, GroupKey};
use super::product_cache::{EarlierId, Fate, ProductCache};
use crate::row::Column;
use crate::storage::Outline;

/// The groups that one thread works on at a time.
pub(super) type Task<'t, 'a> = &'t mut [(GroupId, Group<'a>)];

/// A product of one of a task's groups.
#[derive(Clone, Copy)]
struct Spot {
    group: u32,
    /// Counted from the end.
    place: u32,
}

impl Spot {
    #[inline]
    fn new(group: usize, place: usize) -> Self {
        Self { group: group as u32, place: place as u32 }
    }

    #[inline]
    fn is_term(self, task: Task<'_, '_>) -> bool {
        task[self.group as usize].1.occupied.contains(self.place as usize)
    }

    #[inline]
    fn number<'t>(self, task: Task<'t, '_>) -> &'t mut u32 {
        &mut task[self.group as usize].1.numbers.last(self.place as usize + 1)[0]
    }
}

/// What a task could not do without changing the frontier.
pub(super) struct Findings {
    /// Products that were columns of an earlier matrix, and have no number or have yet to be met.
    recalled: Vec<(Spot, EarlierId, Column)>,
    /// The others without a number, and their monomials.
    new: Vec<Spot>,
    new_monomials: PackedList,
    /// The numbers of other terms that have yet to be met.
    unmet: Vec<u32>,
}

impl Findings {
    /// Gives every product of the task its number, and meets every term.
    pub(super) fn settle(
        self,
        task: Task<'_, '_>,
        cache: &mut ProductCache,
        frontier: &mut Frontier,
    ) {
        for (spot, earlier, column) in self.recalled {
            *spot.number(task) = cache.settle(earlier, column, spot.is_term(task), frontier);
        }
        for (spot, monomial) in zip(self.new, self.new_monomials.iter()) {
            let number = frontier.number(monomial);
            *spot.number(task) = number;
            if spot.is_term(task) {
                frontier.meet(number);
            }
        }
        self.unmet.into_iter().for_each(|number| frontier.meet(number));
        task.iter_mut().for_each(|(_, group)| group.known = group.needed);
    }
}

/// What the tasks share.
pub(super) struct Numbering<'s> {
    pub(super) layout: &'s Layout,
    pub(super) store: &'s Outline,
    pub(super) index: &'s GroupIndex,
    pub(super) cache: &'s ProductCache,
    pub(super) frontier: &'s Frontier,
}

impl Numbering<'_> {
    /// Numbers the products that have a number, and leaves the others missing.
    pub(super) fn run(&self, task: Task<'_, '_>) -> Findings {
        let mut recalled = Vec::new();
        let mut starts = Vec::with_capacity(task.len());
        for (index, (_, group)) in task.iter_mut().enumerate() {
            starts.push(self.recall(index, group, &mut recalled));
        }
        let (new, new_monomials) = self.look_up(task, &starts);
        Findings { recalled, new, new_monomials, unmet: self.unmet_terms(task, &starts) }
    }

    /// Numbers the needed products that came from the cache. Returns the first place after them.
    #[inline]
    fn recall(
        &self,
        index: usize,
        group: &mut Group<'_>,
        missing: &mut Vec<(Spot, EarlierId, Column)>,
    ) -> usize {
        let known = group.known as usize;
        let Some((earlier, columns)) = group.numbers.cached(known..group.needed as usize) else {
            return known;
        };
        let fates = self.cache.fates(earlier);
        let end = known + columns.len();
        for (offset, column) in columns.iter_mut().enumerate() {
            let fate = fates[*column as usize];
            if !fate.is_met() {
                let place = end - 1 - offset;
                if fate == Fate::UNKNOWN || group.occupied.contains(place) {
                    missing.push((Spot::new(index, place), earlier, *column));
                }
            }
            *column = fate.number();
        }
        end
    }

    /// Looks up the needed products of each group from its place in `starts` on, and returns the
    /// new ones. They go in one list, since one group is often too short for cache misses to overlap.
    fn look_up(&self, task: Task<'_, '_>, starts: &[usize]) -> (Vec<Spot>, PackedList) {
        let lacking = zip(&*task, starts).map(|((_, group), start)| group.needed as usize - start);
        let mut products = PackedList::new(self.layout);
        products.reserve(lacking.sum());
        for ((id, group), start) in zip(&*task, starts) {
            let GroupKey { bundle, multiplier } = self.index.key(*id);
            let support = self.store.support(bundle);
            let part = support.len() - group.needed as usize..support.len() - start;
            support.multiply(part, multiplier, &mut products);
        }
        let mut found = vec![0; products.len()];
        let missing = self.frontier.monomials().find_all(&products, &mut found);

        let mut spots = Vec::with_capacity(missing.len());
        let mut offsets = missing.iter().map(|&offset| offset as usize).peekable();
        let mut first = 0;
        for (index, ((_, group), start)) in zip(task, starts).enumerate() {
            let needed = group.needed as usize;
            let end = first + needed - start;
            group.numbers.last(needed)[..end - first].copy_from_slice(&found[first..end]);
            while let Some(offset) = offsets.next_if(|&offset| offset < end) {
                spots.push(Spot::new(index, needed - 1 - (offset - first)));
            }
            first = end;
        }
        (spots, products.select(&missing))
    }

    /// Among the products that were looked up.
    fn unmet_terms(&self, task: Task<'_, '_>, starts: &[usize]) -> Vec<u32> {
        let mut unmet = Vec::new();
        for ((_, group), &start) in zip(task, starts) {
            let needed = group.needed as usize;
            let numbers = &group.numbers.last(needed)[..needed - start];
            self.frontier.for_each_unmet(numbers, |offset| {
                if group.occupied.contains(start + offset) {
                    unmet.push(numbers[numbers.len() - 1 - offset]);
                }
            });
        }
        unmet
    }
}
