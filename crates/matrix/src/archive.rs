//! The products that earlier matrices looked up.
//!
//! A matrix mostly needs the same multiples of bundles as the last ones did. Taking their columns
//! over reads one small table in order, where looking them up anew would miss the cache twice.

use itertools::Itertools;
use sigbasis_monomial::packed::{Interner, PackedList};

use crate::Column;
use crate::directory::{Directory, Key};
use crate::store::StoreId;

/// How many matrices are remembered.
const VOLUMES: usize = 3;

/// A volume's place in the archive, until the next is filed.
#[derive(Clone, Copy, Debug)]
pub(crate) struct VolumeId(u8);

/// The long groups of one matrix.
#[derive(Debug)]
struct Volume {
    monomials: PackedList,
    directory: Directory,
    /// The columns of each group's last products, unless a later matrix has taken them.
    groups: Vec<Vec<Column>>,
    /// How many columns `groups` has in all.
    size: usize,
    /// How many of the first groups have been dropped to make room.
    dropped: usize,
    /// For each column, the number that the matrix under construction has given its monomial.
    numbers: Vec<u32>,
}

#[derive(Debug, Default)]
pub(crate) struct Archive {
    store: Option<StoreId>,
    /// Oldest first.
    volumes: Vec<Volume>,
    /// The greatest size that a volume has had.
    largest: usize,
}

impl Archive {
    /// Prepares for a matrix over this store.
    pub(crate) fn open(&mut self, store: StoreId) {
        if self.store != Some(store) {
            *self = Self { store: Some(store), ..Self::default() };
        }
        self.volumes.iter_mut().for_each(|volume| volume.numbers.clear());
    }

    /// Takes out the columns that a group had, and names the volume that they are columns of.
    pub(crate) fn take(&mut self, key: Key<'_>) -> Option<(VolumeId, Vec<Column>)> {
        self.volumes.iter_mut().enumerate().rev().find_map(|(id, volume)| {
            let columns = std::mem::take(&mut volume.groups[volume.directory.find(key)? as usize]);
            volume.size -= columns.len();
            (!columns.is_empty()).then_some((VolumeId(id as u8), columns))
        })
    }

    /// Drops groups until they fit beside this many columns of the matrix under construction.
    ///
    /// A matrix meets its groups in much the same order as the last one, so the first that are
    /// left are the least likely to be taken.
    pub(crate) fn make_room(&mut self, columns: usize) {
        let size: usize = self.volumes.iter().map(|volume| volume.size).sum();
        let mut excess = (size + columns).saturating_sub(self.capacity());
        for volume in &mut self.volumes {
            while excess > 0 && volume.size > 0 {
                let freed = std::mem::take(&mut volume.groups[volume.dropped]).len();
                (volume.size, volume.dropped) = (volume.size - freed, volume.dropped + 1);
                excess = excess.saturating_sub(freed);
            }
        }
    }

    /// The most columns to hold: little more than the largest matrix took alone.
    fn capacity(&self) -> usize {
        self.largest + self.largest / 4
    }

    /// Replaces columns of a volume by the numbers that `interner` gives their monomials.
    pub(crate) fn renumber(&mut self, id: VolumeId, columns: &mut [u32], interner: &mut Interner) {
        let Volume { monomials, numbers, .. } = &mut self.volumes[usize::from(id.0)];
        numbers.resize(monomials.len(), Interner::MISSING);
        let numbers = numbers.as_mut_slice();
        for column in columns {
            let number = &mut numbers[*column as usize];
            if *number == Interner::MISSING {
                *number = interner.intern(&monomials[*column as usize]);
            }
            *column = *number;
        }
    }

    /// Files the groups of a new matrix, and lends their columns back in the same order.
    pub(crate) fn file(
        &mut self,
        monomials: &PackedList,
        directory: Directory,
        groups: Vec<Vec<Column>>,
    ) -> &[Vec<Column>] {
        if groups.is_empty() {
            return &[];
        }
        let size = groups.iter().map(Vec::len).sum();
        self.largest = self.largest.max(size);
        self.volumes.retain(|volume| volume.size > 0);
        if self.volumes.len() == VOLUMES
            && let Some(smallest) = self.volumes.iter().position_min_by_key(|volume| volume.size)
        {
            self.volumes.remove(smallest);
        }
        let monomials = monomials.clone();
        &self
            .volumes
            .push_mut(Volume {
                monomials,
                directory,
                groups,
                size,
                dropped: 0,
                numbers: Vec::new(),
            })
            .groups
    }
}
