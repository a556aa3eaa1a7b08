//! Finding a group by what it is: a bundle times a monomial.

use hashbrown::HashTable;
use sigbasis_monomial::packed::{Layout, Packed, PackedList};

use crate::storage::BundleId;

/// A group's number among the groups of one matrix.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct GroupId(u32);

impl GroupId {
    #[inline]
    pub(crate) fn new(index: usize) -> Self {
        Self(index as u32)
    }

    #[inline]
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Copy)]
pub(super) struct GroupKey<'a> {
    pub(super) bundle: BundleId,
    pub(super) multiplier: &'a Packed,
}

impl GroupKey<'_> {
    #[inline]
    fn hash(self) -> ShortHash {
        let mix =
            |hash: u64, word: &u64| (hash ^ word ^ word >> 32).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        let hash = self.multiplier.iter().fold(mix(0, &(self.bundle.index() as u64)), mix);
        ShortHash((hash >> 32) as u32)
    }
}

/// Kept beside each group, so that the table grows without reading any key.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct ShortHash(u32);

impl ShortHash {
    /// The table reads both ends of a hash.
    fn widened(self) -> u64 {
        u64::from(self.0) << 32 | u64::from(self.0)
    }
}

/// The keys of groups, numbered from 0.
#[derive(Debug)]
pub(super) struct GroupIndex {
    bundles: Vec<BundleId>,
    multipliers: PackedList,
    /// The groups that can be found.
    listed: HashTable<(ShortHash, GroupId)>,
}

impl GroupIndex {
    pub(super) fn new(layout: &Layout) -> Self {
        Self { bundles: Vec::new(), multipliers: PackedList::new(layout), listed: HashTable::new() }
    }

    #[inline]
    pub(super) fn key(&self, group: GroupId) -> GroupKey<'_> {
        GroupKey {
            bundle: self.bundles[group.index()],
            multiplier: &self.multipliers[group.index()],
        }
    }

    #[inline]
    pub(super) fn find(&self, key: GroupKey<'_>) -> Option<GroupId> {
        let hash = key.hash();
        let has_key = |group: GroupId| {
            let known = self.key(group);
            known.bundle == key.bundle && known.multiplier.iter().eq(key.multiplier)
        };
        let found = self.listed.find(hash.widened(), |known| known.0 == hash && has_key(known.1));
        found.map(|known| known.1)
    }

    pub(super) fn push(&mut self, key: GroupKey<'_>) -> GroupId {
        let hash = key.hash();
        let group = self.push_unlisted(key);
        self.listed.insert_unique(hash.widened(), (hash, group), |known| known.0.widened());
        group
    }

    /// Adds a group that nobody will look for.
    #[inline]
    pub(super) fn push_unlisted(&mut self, key: GroupKey<'_>) -> GroupId {
        self.bundles.push(key.bundle);
        self.multipliers.push(key.multiplier);
        GroupId::new(self.bundles.len() - 1)
    }
}
