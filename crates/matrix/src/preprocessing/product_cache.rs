//! The products that earlier matrices looked up.
//!
//! A matrix mostly needs the same multiples of bundles as the last ones did. Taking their columns
//! over reads one small table in order, where looking them up anew would miss the cache twice.

use itertools::Itertools;
use sigbasis_monomial::packed::PackedList;

use super::frontier::Frontier;
use super::group_index::{GroupIndex, GroupKey};
use crate::row::Column;
use crate::storage::StoreId;

/// How many matrices are remembered.
const MATRICES: usize = 3;

/// A remembered matrix's place in the cache, until the next is added.
#[derive(Clone, Copy, Debug)]
pub(super) struct EarlierId(u8);

/// What the matrix under construction has made of an earlier column: the number of its monomial,
/// and in the top bit whether that may still have to be met. One test then clears most products.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Fate(u32);

impl Fate {
    const UNMET: u32 = 1 << 31;
    pub(super) const UNKNOWN: Self = Self(u32::MAX);

    fn numbered(number: u32) -> Self {
        assert!(number < Self::UNKNOWN.number(), "memory runs out before the numbers do");
        Self(number | Self::UNMET)
    }

    fn met(number: u32) -> Self {
        Self(number)
    }

    #[inline]
    pub(super) fn is_met(self) -> bool {
        self.0 & Self::UNMET == 0
    }

    #[inline]
    pub(super) fn number(self) -> u32 {
        self.0 & !Self::UNMET
    }
}

/// The long groups of an earlier matrix.
#[derive(Debug)]
struct Earlier {
    monomials: PackedList,
    index: GroupIndex,
    /// The columns of each group's last products, unless a later matrix has taken them.
    groups: Vec<Vec<Column>>,
    /// How many columns `groups` has in all.
    size: usize,
    /// How many of the first groups have been dropped to make room.
    dropped: usize,
    /// For each column.
    fates: Vec<Fate>,
}

impl Earlier {
    fn take(&mut self, group: usize) -> Vec<Column> {
        let columns = std::mem::take(&mut self.groups[group]);
        self.size -= columns.len();
        columns
    }
}

#[derive(Debug, Default)]
pub(super) struct ProductCache {
    store: Option<StoreId>,
    /// Oldest first.
    matrices: Vec<Earlier>,
    /// The greatest size that one of them has had.
    largest: usize,
}

impl ProductCache {
    /// Prepares for a matrix over this store.
    pub(super) fn open(&mut self, store: StoreId) {
        if self.store != Some(store) {
            *self = Self { store: Some(store), ..Self::default() };
        }
        self.matrices.iter_mut().for_each(|matrix| matrix.fates.clear());
    }

    /// Takes out the columns that a group had, and names the matrix that they are columns of.
    pub(super) fn take(&mut self, key: GroupKey<'_>) -> Option<(EarlierId, Vec<Column>)> {
        self.matrices.iter_mut().enumerate().rev().find_map(|(place, matrix)| {
            let columns = matrix.take(matrix.index.find(key)?.index());
            matrix.fates.resize(matrix.monomials.len(), Fate::UNKNOWN);
            (!columns.is_empty()).then_some((EarlierId(place as u8), columns))
        })
    }

    /// Drops groups until they fit beside this many columns of the matrix under construction.
    ///
    /// A matrix meets its groups in much the same order as the last one, so the first that are
    /// left are the least likely to be taken.
    pub(super) fn make_room(&mut self, columns: usize) {
        let size: usize = self.matrices.iter().map(|matrix| matrix.size).sum();
        let mut excess = (size + columns).saturating_sub(self.capacity());
        for matrix in &mut self.matrices {
            while excess > 0 && matrix.size > 0 {
                excess = excess.saturating_sub(matrix.take(matrix.dropped).len());
                matrix.dropped += 1;
            }
        }
    }

    /// The most columns to hold: little more than the largest matrix took alone.
    fn capacity(&self) -> usize {
        self.largest + self.largest / 4
    }

    /// Those of the columns of an earlier matrix that a group was taken from.
    #[inline]
    pub(super) fn fates(&self, id: EarlierId) -> &[Fate] {
        &self.matrices[usize::from(id.0)].fates
    }

    /// The number that `frontier` gives the monomial of such a column. It is met if it `is_term`.
    #[inline]
    pub(super) fn settle(
        &mut self,
        id: EarlierId,
        column: Column,
        is_term: bool,
        frontier: &mut Frontier,
    ) -> u32 {
        let Earlier { monomials, fates, .. } = &mut self.matrices[usize::from(id.0)];
        let fate = &mut fates[column as usize];
        if *fate == Fate::UNKNOWN {
            *fate = Fate::numbered(frontier.number(&monomials[column as usize]));
        }
        if is_term {
            frontier.meet(fate.number());
            *fate = Fate::met(fate.number());
        }
        fate.number()
    }

    /// Remembers the groups of a new matrix, and lends their columns back in the same order.
    pub(super) fn add(
        &mut self,
        monomials: &PackedList,
        index: GroupIndex,
        groups: Vec<Vec<Column>>,
    ) -> &[Vec<Column>] {
        if groups.is_empty() {
            return &[];
        }
        let size = groups.iter().map(Vec::len).sum();
        self.largest = self.largest.max(size);
        self.matrices.retain(|matrix| matrix.size > 0);
        if self.matrices.len() == MATRICES
            && let Some(smallest) = self.matrices.iter().position_min_by_key(|matrix| matrix.size)
        {
            self.matrices.remove(smallest);
        }
        let monomials = monomials.clone();
        let matrix = Earlier { monomials, index, groups, size, dropped: 0, fates: Vec::new() };
        &self.matrices.push_mut(matrix).groups
    }
}
