//! Symbolic preprocessing: finding every monomial that a reduction can meet, and a reducer for each.

use std::ops::Range;

use bumpalo::Bump;
use hashbrown::HashTable;
use hashbrown::hash_table::Entry as Slot;
use itertools::Itertools;
use sigbasis_field::lanes::Coefficient;
use sigbasis_monomial::packed::{Interner, Packed, PackedList};

use crate::reducers::{GroupId, Line, Reducers};
use crate::rows::inverse;
use crate::store::BundleId;
use crate::{Choice, Column, Context, Halt, Multiple, PolynomialId, Store};

/// The look-ups or searches in one parallel task, and between two checks of the limits.
const PRODUCTS_PER_TASK: usize = 1 << 12;
const SEARCHES_PER_TASK: usize = 1 << 9;

/// A bundle times a monomial.
struct Group<'a> {
    bundle: BundleId,
    /// For each monomial of the bundle's support, the number of its product.
    products: &'a mut [u32],
    /// The products from here on are known.
    known: usize,
    /// The products from here on are needed.
    needed: usize,
}

/// A multiple of a polynomial.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Entry {
    /// The number of its leading monomial, and once those are sorted, its column.
    pub(crate) lead: u32,
    pub(crate) polynomial: PolynomialId,
    pub(crate) group: GroupId,
}

/// The outcome: a matrix, without its arithmetic.
pub(crate) struct Shape<'a, C> {
    pub(crate) monomials: PackedList,
    pub(crate) rows: Vec<Line<'a, C>>,
    pub(crate) reducers: Reducers<'a, C>,
    /// The columns of each group.
    pub(crate) groups: Vec<&'a [Column]>,
    pub(crate) row_entries: Vec<Entry>,
    /// By column.
    pub(crate) reducer_entries: Vec<Entry>,
}

pub(crate) struct Preprocessor<'a, C> {
    context: &'a Context<C>,
    store: &'a Store<C>,
    arena: &'a Bump,
    monomials: Interner,
    /// For each group.
    multipliers: PackedList,
    /// The groups of bundles with several members, each with its hash.
    shared: HashTable<(u32, GroupId)>,
    groups: Vec<Group<'a>>,
    /// The groups that need more products than they know.
    unfinished: Vec<GroupId>,
}

impl<'a, C: Coefficient> Preprocessor<'a, C> {
    pub(crate) fn new(context: &'a Context<C>, store: &'a Store<C>, arena: &'a Bump) -> Self {
        let (monomials, multipliers) =
            (Interner::new(context.layout()), PackedList::new(context.layout()));
        Self {
            context,
            store,
            arena,
            monomials,
            multipliers,
            shared: HashTable::new(),
            groups: Vec::new(),
            unfinished: Vec::new(),
        }
    }

    pub(crate) fn run(
        mut self,
        multiples: &[Multiple],
        choose: &(dyn Fn(&Packed) -> Option<Choice> + Sync),
    ) -> Result<Shape<'a, C>, Halt> {
        let mut rows = Vec::with_capacity(multiples.len());
        for chunk in multiples.chunks(SEARCHES_PER_TASK) {
            self.context.control.check()?;
            for Multiple { polynomial, lead } in chunk {
                let lead = self.monomials.intern(lead);
                rows.push(self.enter(*polynomial, lead));
            }
        }
        let (mut reducers, mut searched) = (Vec::new(), 0);
        loop {
            self.multiply()?;
            let wave = searched..self.monomials.list().len();
            if wave.is_empty() {
                return self.arrange(&rows, &reducers);
            }
            searched = wave.end;
            for choices in self.search(wave, choose)? {
                self.context.control.check()?;
                reducers.extend(choices.iter().map(|&(lead, choice)| {
                    (self.enter(choice.polynomial, lead), choice.first_row)
                }));
            }
        }
    }

    /// Enters the multiple of `polynomial` that leads with monomial number `lead`.
    fn enter(&mut self, polynomial: PolynomialId, lead: u32) -> Entry {
        let (bundle, lead_monomial) =
            (self.store.bundle(polynomial), &self.monomials.list()[lead as usize]);
        let multiplier = self.context.layout.quotient(lead_monomial, self.store.lead(polynomial));
        let (width, next) = (self.store.support(bundle).len(), self.groups.len() as GroupId);
        let id = if self.store.is_alone(polynomial) {
            next
        } else {
            self.find_group(bundle, &multiplier).unwrap_or(next)
        };
        if id == next {
            self.groups.push(Group {
                bundle,
                products: self.arena.alloc_slice_fill_copy(width, 0),
                known: width,
                needed: width,
            });
            self.multipliers.push(&multiplier);
        }
        let (group, start) = (&mut self.groups[id as usize], width - self.store.length(polynomial));
        if start < group.needed && group.needed == group.known {
            self.unfinished.push(id);
        }
        group.needed = group.needed.min(start);
        Entry { lead, polynomial, group: id }
    }

    /// The group of this bundle and multiplier. If there is none, the next one will be it.
    fn find_group(&mut self, bundle: BundleId, multiplier: &Packed) -> Option<GroupId> {
        let mix =
            |hash: u64, word: &u64| (hash ^ word ^ word >> 32).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        let hash = (multiplier.iter().fold(mix(0, &bundle.into()), mix) >> 32) as u32;
        let spread = |hash: u32| u64::from(hash) << 32 | u64::from(hash);
        let is_same = |&(other, id): &(u32, GroupId)| {
            other == hash
                && self.groups[id as usize].bundle == bundle
                && self.multipliers[id as usize].iter().eq(multiplier)
        };
        match self.shared.entry(spread(hash), is_same, |known| spread(known.0)) {
            Slot::Occupied(known) => return Some(known.get().1),
            Slot::Vacant(slot) => slot.insert((hash, self.groups.len() as GroupId)),
        };
        None
    }

    /// Numbers the products that groups need.
    fn multiply(&mut self) -> Result<(), Halt> {
        let (control, store, multipliers) = (&self.context.control, self.store, &self.multipliers);
        let mut unfinished = self
            .unfinished
            .iter()
            .map(|&id| (id, std::mem::take(&mut self.groups[id as usize].products)))
            .collect_vec();
        let groups = &self.groups;
        let parts = |id: GroupId| {
            let group = &groups[id as usize];
            (&multipliers[id as usize], store.support(group.bundle), group.needed..group.known)
        };
        let mut tasks = split_by_weight(&mut unfinished, |&(id, _)| parts(id).2.len());
        // Threads only look products up. Most are known, and the rest are entered between rounds.
        let round =
            if tasks.len() > 4 && control.threads() > 1 { 8 * control.threads() } else { 1 };
        for round in tasks.chunks_mut(round) {
            let gaps = control.try_map(round.iter_mut(), |task| {
                let mut gaps = Vec::new();
                for (id, products) in task.iter_mut() {
                    let (multiplier, support, range) = parts(*id);
                    let gap = self.monomials.find_products(
                        multiplier,
                        support,
                        range.start,
                        &mut products[range.clone()],
                    );
                    gaps.extend(
                        (!gap.is_empty())
                            .then(|| (*id, range.start + gap.start, &mut products[range][gap])),
                    );
                }
                Ok::<_, Halt>(gaps)
            })?;
            for (id, start, products) in gaps.into_iter().flatten() {
                let (multiplier, support, _) = parts(id);
                self.monomials.intern_missing(multiplier, support, start, products);
            }
        }
        for (id, products) in unfinished {
            let group = &mut self.groups[id as usize];
            (group.products, group.known) = (products, group.needed);
        }
        self.unfinished.clear();
        Ok(())
    }

    /// Asks for a reducer of each of these monomials.
    fn search(
        &self,
        wave: Range<usize>,
        choose: &(dyn Fn(&Packed) -> Option<Choice> + Sync),
    ) -> Result<Vec<Vec<(u32, Choice)>>, Halt> {
        let (layout, monomials) = (&self.context.layout, self.monomials.list());
        self.context.control.try_map(wave.clone().step_by(SEARCHES_PER_TASK), |start| {
            let mut choices = Vec::new();
            for number in start..wave.end.min(start + SEARCHES_PER_TASK) {
                let monomial = &monomials[number];
                layout.check(monomial)?;
                if layout.position(monomial) == 0 {
                    choices.extend(choose(monomial).map(|choice| (number as u32, choice)));
                }
            }
            Ok(choices)
        })
    }

    /// Sorts the monomials, and turns their numbers into columns.
    fn arrange(mut self, rows: &[Entry], reducers: &[(Entry, u32)]) -> Result<Shape<'a, C>, Halt> {
        let (control, store) = (&self.context.control, self.store);
        let monomials = self.monomials.into_list();
        let order = monomials.decreasing(&self.context.layout);
        let columns = inverse(&order);
        control.try_map(
            split_by_weight(&mut self.groups, |group| group.products.len() / 8),
            |groups| {
                for group in groups {
                    group.products[group.known..]
                        .iter_mut()
                        .for_each(|product| *product = columns[*product as usize]);
                }
                Ok::<_, Halt>(())
            },
        )?;
        let groups: Vec<&'a [Column]> =
            self.groups.into_iter().map(|group| &(&*group.products)[group.known..]).collect();
        let sorted = |entry: &Entry| Entry { lead: columns[entry.lead as usize], ..*entry };
        let line = |entry: &Entry| {
            let (tail, columns) = (store.tail(entry.polynomial), groups[entry.group as usize]);
            Line { lead: entry.lead, columns: &columns[columns.len() - tail.len()..], tail }
        };

        let mut by_column = vec![None; columns.len()];
        reducers
            .iter()
            .for_each(|reducer| by_column[sorted(&reducer.0).lead as usize] = Some(reducer));
        let (mut reducers, mut reducer_entries) =
            (Reducers::new(columns.len()), Vec::with_capacity(reducers.len()));
        for (entry, first_row) in by_column.into_iter().flatten() {
            reducers.push(line(&sorted(entry)), entry.group, *first_row);
            reducer_entries.push(sorted(entry));
        }
        control.check()?;
        let row_entries = rows.iter().map(sorted).collect_vec();
        let rows = row_entries.iter().map(line).collect();
        Ok(Shape {
            monomials: monomials.select(&order),
            rows,
            reducers,
            groups,
            row_entries,
            reducer_entries,
        })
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
