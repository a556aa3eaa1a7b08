//! The products that earlier matrices looked up.
//!
//! A matrix mostly needs the same multiples of bundles as the last ones did. Taking their columns
//! over reads one small table in order, where looking them up anew would miss the cache twice.

use hashbrown::HashMap;
use itertools::Itertools;
use sigbasis_monomial::packed::{Interner, PackedBuf, PackedList};

use crate::Column;
use crate::store::{BundleId, StoreId};

/// How many matrices are remembered.
const VOLUMES: usize = 3;

/// A bundle and a multiplier.
pub(crate) type Key = (BundleId, PackedBuf);

/// A volume's place in the archive, until the next is filed.
#[derive(Clone, Copy, Debug)]
pub(crate) struct VolumeId(u8);

/// The long groups of one matrix.
#[derive(Debug)]
struct Volume {
    monomials: PackedList,
    places: HashMap<Key, u32>,
    /// The columns of each group's last products, unless a later matrix has taken them.
    groups: Vec<Vec<Column>>,
    /// How many columns `groups` has in all.
    size: usize,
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
    pub(crate) fn take(&mut self, key: &Key) -> Option<(VolumeId, Vec<Column>)> {
        self.volumes.iter_mut().enumerate().rev().find_map(|(id, volume)| {
            let columns = std::mem::take(&mut volume.groups[*volume.places.get(key)? as usize]);
            volume.size -= columns.len();
            (!columns.is_empty()).then_some((VolumeId(id as u8), columns))
        })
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
    ///
    /// What is left of earlier matrices is kept only while all of it is little more than the
    /// largest matrix took alone.
    pub(crate) fn file(
        &mut self,
        monomials: &PackedList,
        groups: Vec<(Key, Vec<Column>)>,
    ) -> &[Vec<Column>] {
        let (keys, groups): (Vec<_>, Vec<_>) = groups.into_iter().unzip();
        if groups.is_empty() {
            return &[];
        }
        let size = groups.iter().map(Vec::len).sum();
        self.largest = self.largest.max(size);
        let mut room = self.largest + self.largest / 4 - size;
        self.volumes.reverse();
        self.volumes
            .retain(|volume| room.checked_sub(volume.size).map(|rest| room = rest).is_some());
        self.volumes.reverse();
        if self.volumes.len() == VOLUMES
            && let Some(smallest) = self.volumes.iter().position_min_by_key(|volume| volume.size)
        {
            self.volumes.remove(smallest);
        }
        let (monomials, places) = (monomials.clone(), keys.into_iter().zip(0..).collect());
        &self
            .volumes
            .push_mut(Volume { monomials, places, groups, size, numbers: Vec::new() })
            .groups
    }
}
