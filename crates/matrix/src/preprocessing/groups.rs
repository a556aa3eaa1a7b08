//! The groups of a matrix under construction, and the numbers of their monomials.

use std::iter::zip;

use bumpalo::Bump;
use itertools::Itertools;
use sigbasis_control::{Control, Stopped};
use sigbasis_monomial::packed::{Layout, PackedList};

use super::frontier::Frontier;
use super::group::{Group, Numbers};
use super::group_index::{GroupId, GroupIndex, GroupKey};
use super::numbering::Numbering;
use super::product_cache::ProductCache;
use crate::row::Column;
use crate::storage::{Outline, PolynomialId};
use crate::work::Work;

/// The look-ups in one parallel task, and between two checks of the limits.
const PRODUCTS_PER_TASK: usize = 1 << 11;

/// The products of a bundle with this many monomials are worth keeping for later matrices.
const LONG_SUPPORT: usize = 48;

pub(super) struct Groups<'a> {
    layout: &'a Layout,
    control: &'a Control,
    store: &'a Outline,
    arena: &'a Bump,
    cache: &'a mut ProductCache,
    list: Vec<Group<'a>>,
    index: GroupIndex,
    /// The groups that need more products than they know.
    unfinished: Vec<GroupId>,
    /// How many products the groups need in all.
    size: usize,
}

impl<'a> Groups<'a> {
    pub(super) fn new(
        layout: &'a Layout,
        control: &'a Control,
        store: &'a Outline,
        arena: &'a Bump,
        cache: &'a mut ProductCache,
    ) -> Self {
        cache.open(store.id);
        let index = GroupIndex::new(layout);
        Self {
            layout,
            control,
            store,
            arena,
            cache,
            list: vec![],
            index,
            unfinished: vec![],
            size: 0,
        }
    }

    /// The group of the multiple of `polynomial` that leads with monomial number `lead`. It now needs
    /// that one's tail, whose terms are met at once where it knows their numbers.
    pub(super) fn enter(
        &mut self,
        polynomial: PolynomialId,
        lead: u32,
        frontier: &mut Frontier,
    ) -> GroupId {
        let lead = &frontier.monomials().list()[lead as usize];
        debug_assert!(self.layout.divides(self.store.lead(polynomial), lead));
        let placement = self.store.placement(polynomial);
        let multiplier = self.layout.quotient(lead, self.store.lead(polynomial));
        let key = GroupKey { bundle: placement.bundle, multiplier: &multiplier };
        let id = if placement.is_alone {
            self.open(key);
            self.index.push_unlisted(key)
        } else {
            self.index.find(key).unwrap_or_else(|| {
                self.open(key);
                self.index.push(key)
            })
        };
        let group = &mut self.list[id.index()];
        let known = group.numbers.last(group.known as usize);
        let width = self.store.support(placement.bundle).len();
        let meet = |place: usize| frontier.meet(known[known.len() - 1 - place]);
        group.occupied.add(self.store.terms(polynomial), width, self.arena, known.len(), meet);
        if placement.length > group.needed {
            if group.lacking() == 0 {
                self.unfinished.push(id);
            }
            self.size += (placement.length - group.needed) as usize;
            group.needed = placement.length;
        }
        id
    }

    /// Starts a group, with what the cache has of it.
    fn open(&mut self, key: GroupKey<'_>) {
        let width = self.store.support(key.bundle).len();
        let numbers = if width < LONG_SUPPORT {
            Numbers::Short(self.arena.alloc_slice_fill_copy(width, 0))
        } else {
            let (earlier, columns) = self.cache.take(key).unzip();
            Numbers::Long(earlier, columns.unwrap_or_default())
        };
        self.list.push(Group { numbers, ..Group::default() });
    }

    /// Numbers the products that groups need, and meets those that are terms.
    pub(super) fn multiply(&mut self, frontier: &mut Frontier) -> Result<(), Stopped> {
        self.cache.make_room(self.size);
        let ids = std::mem::take(&mut self.unfinished);
        let mut unfinished =
            ids.iter().map(|&id| (id, std::mem::take(&mut self.list[id.index()]))).collect_vec();
        let mut tasks = split_by_weight(&mut unfinished, |(_, group)| group.lacking());

        let threads = self.control.threads();
        let tasks_per_round = if tasks.len() > 4 && threads > 1 { 8 * threads } else { 1 };
        for round in tasks.chunks_mut(tasks_per_round) {
            let Self { layout, control, store, index, cache, .. } = &*self;
            let numbering = Numbering { layout, store, index, cache, frontier };
            let findings = control.try_map(&mut *round, |task| {
                let products: usize = task.iter().map(|(_, group)| group.lacking()).sum();
                control.spend(Work { products: products as u64, ..Work::default() }.cycles())?;
                Ok::<_, Stopped>(numbering.run(task))
            })?;
            for (findings, task) in zip(findings, round) {
                findings.settle(task, self.cache, frontier);
            }
        }
        for (id, group) in unfinished {
            self.list[id.index()] = group;
        }
        Ok(())
    }

    /// The columns of each group, given the column of each number and the monomial of each column.
    pub(super) fn into_columns(
        mut self,
        columns: &[Column],
        monomials: &PackedList,
    ) -> Result<Vec<&'a [Column]>, Stopped> {
        // Replacing a number takes about an eighth of the time of a look-up.
        let tasks = split_by_weight(&mut self.list, |group| group.known as usize / 8);
        self.control.try_map(tasks, |groups| {
            groups.iter_mut().for_each(|group| group.turn_into_columns(columns));
            Ok::<_, Stopped>(())
        })?;

        // Long groups go to the cache, which lends them back.
        let mut short: Vec<Option<&[Column]>> = Vec::with_capacity(self.list.len());
        let mut long = Vec::new();
        let mut long_index = GroupIndex::new(self.layout);
        for (place, group) in self.list.into_iter().enumerate() {
            match group.numbers {
                Numbers::Short(all) => short.push(Some(&all[all.len() - group.known as usize..])),
                Numbers::Long(_, all) => {
                    short.push(None);
                    long.push(all);
                    long_index.push(self.index.key(GroupId::new(place)));
                }
            }
        }
        let mut long = self.cache.add(monomials, long_index, long).iter().map(Vec::as_slice);
        Ok(short.into_iter().map_while(|short| short.or_else(|| long.next())).collect())
    }
}

/// Cuts `items` into runs that each weigh about a task.
fn split_by_weight<T>(mut items: &mut [T], weight: impl Fn(&T) -> usize) -> Vec<&mut [T]> {
    let mut runs = Vec::new();
    while !items.is_empty() {
        let mut total = 0;
        let last = items.iter().position(|item| {
            total += weight(item);
            total >= PRODUCTS_PER_TASK
        });
        runs.extend(items.split_off_mut(..last.map_or(items.len(), |last| last + 1)));
    }
    runs
}
