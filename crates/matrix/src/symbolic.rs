//! Symbolic preprocessing: finding every monomial that a reduction can meet, and a reducer for each.

use std::ops::Range;

use bumpalo::Bump;
use hashbrown::HashMap;
use itertools::Itertools;
use sigbasis_field::lanes::Coefficient;
use sigbasis_monomial::packed::{Interner, Packed, PackedList};

use crate::reducers::{GroupId, Line, Reducers};
use crate::rows::inverse;
use crate::store::BundleId;
use crate::{Choice, Column, Context, Halt, Multiple, PolynomialId, Store};

/// The look-ups or searches in one parallel task, and between two checks of the limits.
const PRODUCTS_PER_TASK: usize = 1 << 13;
const SEARCHES_PER_TASK: usize = 1 << 9;

/// A bundle times a monomial.
struct Group<'a> {
    bundle: BundleId,
    multiplier: u32,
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
    multipliers: Interner,
    group_ids: HashMap<(BundleId, u32), GroupId>,
    groups: Vec<Group<'a>>,
    /// The groups that need more products than they know.
    unfinished: Vec<GroupId>,
}

impl<'a, C: Coefficient> Preprocessor<'a, C> {
    pub(crate) fn new(context: &'a Context<C>, store: &'a Store<C>, arena: &'a Bump) -> Self {
        let (monomials, multipliers) =
            (Interner::new(context.layout()), Interner::new(context.layout()));
        Self {
            context,
            store,
            arena,
            monomials,
            multipliers,
            group_ids: HashMap::new(),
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
        let multiplier = self
            .context
            .layout
            .quotient(&self.monomials.list()[lead as usize], self.store.lead(polynomial));
        let (bundle, multiplier) =
            (self.store.bundle(polynomial), self.multipliers.intern(&multiplier));
        let width = self.store.support(bundle).len();
        let id = *self.group_ids.entry((bundle, multiplier)).or_insert_with(|| {
            let products = self.arena.alloc_slice_fill_copy(width, 0);
            self.groups.push(Group { bundle, multiplier, products, known: width, needed: width });
            self.groups.len() as GroupId - 1
        });
        let (group, start) = (&mut self.groups[id as usize], width - self.store.length(polynomial));
        if start < group.needed && group.needed == group.known {
            self.unfinished.push(id);
        }
        group.needed = group.needed.min(start);
        Entry { lead, polynomial, group: id }
    }

    /// Numbers the products that groups need.
    fn multiply(&mut self) -> Result<(), Halt> {
        let (control, store, multipliers) =
            (&self.context.control, self.store, self.multipliers.list());
        let mut unfinished = self
            .unfinished
            .iter()
            .map(|&id| (id, take_products(&mut self.groups[id as usize])))
            .collect_vec();
        let groups = &self.groups;
        let parts = |id: GroupId| {
            let group = &groups[id as usize];
            (
                &multipliers[group.multiplier as usize],
                store.support(group.bundle),
                group.needed..group.known,
            )
        };
        let mut tasks = split_by_weight(&mut unfinished, |&(id, _)| parts(id).2.len());
        // Threads only look products up. Most are known, and the rest are entered between rounds.
        let threads = if tasks.len() > 4 { control.threads() } else { 1 };
        for round in tasks.chunks_mut(4 * threads) {
            control.check()?;
            if threads == 1 {
                for (id, products) in round.iter_mut().flat_map(|task| task.iter_mut()) {
                    let (multiplier, support, range) = parts(*id);
                    self.monomials.intern_products(
                        multiplier,
                        support,
                        range.start,
                        &mut products[range],
                    );
                }
                continue;
            }
            let missing = control.map(round.iter_mut(), |task| {
                let mut missing = Vec::new();
                for (index, (id, products)) in task.iter_mut().enumerate() {
                    let (multiplier, support, range) = parts(*id);
                    self.monomials.find_products(
                        multiplier,
                        support,
                        range.start,
                        &mut products[range.clone()],
                    );
                    missing.extend(
                        range
                            .filter(|&place| products[place] == Interner::MISSING)
                            .map(|place| (index, place)),
                    );
                }
                missing
            });
            for (task, missing) in round.iter_mut().zip(missing) {
                for (index, place) in missing {
                    let (multiplier, support, _) = parts(task[index].0);
                    task[index].1[place] =
                        self.monomials.intern_product(multiplier, &support[place]);
                }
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
            split_by_weight(&mut self.groups, |group| group.products.len() / 16),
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

fn take_products<'a>(group: &mut Group<'a>) -> &'a mut [u32] {
    std::mem::take(&mut group.products)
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
