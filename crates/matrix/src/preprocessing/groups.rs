//! The groups of a matrix under construction, and the numbers of their monomials.

use std::iter::zip;

use bumpalo::Bump;
use itertools::Itertools;
use sigbasis_control::{Control, Stopped};
use sigbasis_monomial::packed::{Interner, Layout, Packed, PackedList};

use super::group::{Group, Numbers};
use super::group_index::{GroupId, GroupIndex, GroupKey};
use super::product_cache::ProductCache;
use crate::row::Column;
use crate::storage::{Outline, PolynomialId};
use crate::work::Work;

/// The look-ups in one parallel task, and between two checks of the limits.
const PRODUCTS_PER_TASK: usize = 1 << 11;

/// The products of a bundle with this many monomials are worth keeping for later matrices.
const LONG_SUPPORT: usize = 48;

/// Products that have no number yet, and where their numbers go.
struct Gaps<'s> {
    products: PackedList,
    numbers: Vec<&'s mut u32>,
}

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

    /// The group of the multiple of `polynomial` that has this `lead`. It now needs that one's tail.
    pub(super) fn enter(&mut self, polynomial: PolynomialId, lead: &Packed) -> GroupId {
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
        self.list.push(Group { numbers, known: 0, needed: 0 });
    }

    pub(super) fn len(&self) -> usize {
        self.list.len()
    }

    /// The numbers of a group's last products, as far as it needed them when last multiplied.
    #[inline]
    pub(super) fn numbers(&mut self, id: GroupId) -> &[u32] {
        let group = &mut self.list[id.index()];
        group.numbers.last(group.known as usize)
    }

    /// Numbers the products that groups need.
    pub(super) fn multiply(&mut self, monomials: &mut Interner) -> Result<(), Stopped> {
        self.cache.make_room(self.size);
        self.recall(monomials)?;
        let ids = std::mem::take(&mut self.unfinished);
        let mut unfinished =
            ids.iter().map(|&id| (id, std::mem::take(&mut self.list[id.index()]))).collect_vec();
        let mut tasks = split_by_weight(&mut unfinished, |(_, group)| group.lacking());

        // Threads only look products up. Most are known, and the rest are entered between rounds.
        let threads = self.control.threads();
        let tasks_per_round = if tasks.len() > 4 && threads > 1 { 8 * threads } else { 1 };
        for round in tasks.chunks_mut(tasks_per_round) {
            let Self { layout, control, store, index, .. } = &*self;
            let gaps = control.try_map(round, |groups| {
                let products: usize = groups.iter().map(|(_, group)| group.lacking()).sum();
                control.spend(Work { products: products as u64, ..Work::default() }.cycles())?;
                Ok::<_, Stopped>(look_up(layout, store, index, groups, monomials))
            })?;
            for Gaps { products, numbers } in gaps {
                for (product, number) in zip(products.iter(), numbers) {
                    *number = monomials.intern(product);
                }
            }
        }
        for (id, group) in unfinished {
            self.list[id.index()] = Group { known: group.needed, ..group };
        }
        Ok(())
    }

    /// Numbers the needed products that came from the cache.
    fn recall(&mut self, monomials: &mut Interner) -> Result<(), Stopped> {
        let mut unchecked = 0;
        for id in &self.unfinished {
            let Group { numbers, known, needed } = &mut self.list[id.index()];
            let Numbers::Long(Some(earlier), columns) = numbers else { continue };
            let cached = columns.len().min(*needed as usize);
            let recalled = columns.len() - cached..columns.len() - *known as usize;
            self.cache.renumber(*earlier, &mut columns[recalled], monomials);
            *known = cached as u32;
            unchecked += cached as u64;
            if unchecked > 16 * PRODUCTS_PER_TASK as u64 {
                self.control.spend(4 * std::mem::take(&mut unchecked))?;
            }
        }
        self.unfinished.retain(|id| self.list[id.index()].lacking() > 0);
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

/// Looks up the products that some groups lack. They go in one list, since a group alone is often
/// too short for its cache misses to overlap.
fn look_up<'s>(
    layout: &Layout,
    store: &Outline,
    index: &GroupIndex,
    groups: &'s mut [(GroupId, Group<'_>)],
    monomials: &Interner,
) -> Gaps<'s> {
    let mut products = PackedList::new(layout);
    products.reserve(groups.iter().map(|(_, group)| group.lacking()).sum());
    for (id, group) in &*groups {
        let GroupKey { bundle, multiplier } = index.key(*id);
        let support = store.support(bundle);
        let lacking = support.len() - group.needed as usize..support.len() - group.known as usize;
        support.multiply(lacking, multiplier, &mut products);
    }
    let mut found = vec![0; products.len()];
    let missing = monomials.find_all(&products, &mut found);

    let mut gaps = Vec::with_capacity(missing.len());
    let mut places = missing.iter().map(|&place| place as usize).peekable();
    let mut start = 0;
    for (_, group) in groups {
        let lacking = group.lacking();
        let end = start + lacking;
        let numbers = &mut group.numbers.last(group.needed as usize)[..lacking];
        numbers.copy_from_slice(&found[start..end]);
        let mut numbers = numbers.iter_mut();
        while let Some(place) = places.next_if(|&place| place < end) {
            gaps.extend(numbers.nth(place - start));
            start = place + 1;
        }
        start = end;
    }
    Gaps { products: products.select(&missing), numbers: gaps }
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
