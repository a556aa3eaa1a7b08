//! The groups of a matrix under construction. A *group* is a bundle times a monomial.

use bumpalo::Bump;
use itertools::Itertools;
use sigbasis_control::Stopped;
use sigbasis_field::lanes::Coefficient;
use sigbasis_monomial::packed::{Interner, Packed, PackedList};

use crate::archive::{Archive, VolumeId};
use crate::directory::{Directory, Key};
use crate::reducers::GroupId;
use crate::{Column, Context, PolynomialId, Store};

/// The look-ups in one parallel task, and between two checks of the limits.
const PRODUCTS_PER_TASK: usize = 1 << 12;

/// The products of a bundle with this many monomials are worth keeping for later matrices.
const LONG: usize = 48;

/// For each of the last monomials of a bundle's support, the number of its product.
enum Products<'a> {
    /// They die with the matrix.
    Short(&'a mut [u32]),
    /// They go to the archive. Those not yet known are columns of the volume that they came from.
    Long(Option<VolumeId>, Vec<u32>),
}

impl Products<'_> {
    /// The last `count`, for which it makes room.
    fn last(&mut self, count: usize) -> &mut [u32] {
        let all = match self {
            Self::Short(all) => &mut **all,
            Self::Long(_, all) => {
                if all.len() < count {
                    let mut longer = vec![0; count];
                    longer[count - all.len()..].copy_from_slice(all);
                    *all = longer;
                }
                all
            }
        };
        let start = all.len() - count;
        &mut all[start..]
    }
}

struct Group<'a> {
    products: Products<'a>,
    /// How many of the last products are known.
    known: u32,
    /// How many of the last products are needed.
    needed: u32,
}

pub(crate) struct Groups<'a, C> {
    context: &'a Context<C>,
    store: &'a Store<C>,
    arena: &'a Bump,
    archive: &'a mut Archive,
    list: Vec<Group<'a>>,
    directory: Directory,
    /// The groups that need more products than they know.
    unfinished: Vec<GroupId>,
    /// How many products the groups need in all.
    size: usize,
}

impl<'a, C: Coefficient> Groups<'a, C> {
    pub(crate) fn new(
        context: &'a Context<C>,
        store: &'a Store<C>,
        arena: &'a Bump,
        archive: &'a mut Archive,
    ) -> Self {
        archive.open(store.id());
        Self {
            context,
            store,
            arena,
            archive,
            list: Vec::new(),
            directory: Directory::new(context.layout()),
            unfinished: Vec::new(),
            size: 0,
        }
    }

    /// The group of the multiple of `polynomial` that has this `lead`. It now needs that one's tail.
    pub(crate) fn enter(&mut self, polynomial: PolynomialId, lead: &Packed) -> GroupId {
        let multiplier = self.context.layout.quotient(lead, self.store.lead(polynomial));
        let key = Key { bundle: self.store.bundle(polynomial), multiplier: &multiplier };
        let id = if self.store.is_alone(polynomial) {
            self.open(key);
            self.directory.push_unlisted(key)
        } else {
            self.directory.find(key).unwrap_or_else(|| {
                self.open(key);
                self.directory.push(key)
            })
        };
        let (group, length) = (&mut self.list[id as usize], self.store.length(polynomial) as u32);
        if length > group.needed && group.needed == group.known {
            self.unfinished.push(id);
        }
        self.size += length.saturating_sub(group.needed) as usize;
        group.needed = group.needed.max(length);
        id
    }

    /// Starts a group, with what the archive has of it.
    fn open(&mut self, key: Key<'_>) {
        let products = match self.store.support(key.bundle).len() {
            width @ ..LONG => Products::Short(self.arena.alloc_slice_fill_copy(width, 0)),
            _ => {
                let (volume, columns) = self.archive.take(key).unzip();
                Products::Long(volume, columns.unwrap_or_default())
            }
        };
        self.list.push(Group { products, known: 0, needed: 0 });
    }

    /// Numbers the products that groups need.
    pub(crate) fn multiply(&mut self, monomials: &mut Interner) -> Result<(), Stopped> {
        self.archive.make_room(self.size);
        self.recall(monomials)?;
        let (control, store, directory) = (&self.context.control, self.store, &self.directory);
        let mut unfinished = (self.unfinished.drain(..))
            .map(|id| {
                let group = &mut self.list[id as usize];
                (id as usize, std::mem::replace(&mut group.products, Products::Short(&mut [])))
            })
            .collect_vec();
        let list = &self.list;
        let lacking = |id: usize| (list[id].needed - list[id].known) as usize;
        let mut tasks = split_by_weight(&mut unfinished, |&(id, _)| lacking(id));
        // Threads only look products up. Most are known, and the rest are entered between rounds.
        let round =
            if tasks.len() > 4 && control.threads() > 1 { 8 * control.threads() } else { 1 };
        for round in tasks.chunks_mut(round) {
            let gaps = control.try_map(round.iter_mut(), |task| {
                let gaps = task.iter_mut().filter_map(|(id, products)| {
                    let Key { bundle, multiplier } = directory.key(*id);
                    let (support, needed) = (store.support(bundle), list[*id].needed as usize);
                    let (start, products) =
                        (support.len() - needed, &mut products.last(needed)[..lacking(*id)]);
                    let gap = monomials.find_products(multiplier, support, start, products);
                    (!gap.is_empty())
                        .then(|| (multiplier, support, start + gap.start, &mut products[gap]))
                });
                Ok::<_, Stopped>(gaps.collect_vec())
            })?;
            for (multiplier, support, start, products) in gaps.into_iter().flatten() {
                monomials.intern_missing(multiplier, support, start, products);
            }
        }
        for (id, products) in unfinished {
            let group = &mut self.list[id];
            (group.products, group.known) = (products, group.needed);
        }
        Ok(())
    }

    /// Numbers the needed products that came from the archive.
    fn recall(&mut self, monomials: &mut Interner) -> Result<(), Stopped> {
        let mut unchecked = 0;
        for &id in &self.unfinished {
            let Group { products, known, needed, .. } = &mut self.list[id as usize];
            let Products::Long(Some(volume), columns) = products else { continue };
            let (count, length) = (columns.len().min(*needed as usize), columns.len());
            self.archive.renumber(
                *volume,
                &mut columns[length - count..length - *known as usize],
                monomials,
            );
            (*known, unchecked) = (count as u32, unchecked + count);
            if unchecked > 16 * PRODUCTS_PER_TASK {
                self.context.control.check()?;
                unchecked = 0;
            }
        }
        self.unfinished.retain(|&id| self.list[id as usize].known < self.list[id as usize].needed);
        Ok(())
    }

    /// The columns of each group, given the column of each number and the monomial of each column.
    pub(crate) fn into_columns(
        mut self,
        columns: &[Column],
        monomials: &PackedList,
    ) -> Result<Vec<&'a [Column]>, Stopped> {
        let tasks = split_by_weight(&mut self.list, |group| group.known as usize / 8);
        self.context.control.try_map(tasks, |groups| {
            for Group { products, known, .. } in groups {
                if let Products::Long(_, all) = products {
                    all.drain(..all.len() - *known as usize);
                }
                let products = products.last(*known as usize);
                products.iter_mut().for_each(|product| *product = columns[*product as usize]);
            }
            Ok::<_, Stopped>(())
        })?;

        let (mut long, mut long_keys) = (Vec::new(), Directory::new(self.context.layout()));
        let split = |(id, group): (usize, Group<'a>)| match group.products {
            Products::Short(all) => Some(&all[all.len() - group.known as usize..]),
            Products::Long(_, all) => {
                long_keys.push(self.directory.key(id));
                long.push(all);
                None
            }
        };
        let short = self.list.into_iter().enumerate().map(split).collect_vec();
        let mut long = self.archive.file(monomials, long_keys, long).iter().map(Vec::as_slice);
        Ok(short.iter().map_while(|short| short.or_else(|| long.next())).collect())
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
