use hashbrown::HashTable;
use sigbasis_monomial::packed::{Layout, Packed, PackedList};

use crate::reducers::GroupId;
use crate::store::BundleId;

/// What a group is: a bundle times a monomial.
#[derive(Clone, Copy)]
pub(crate) struct Key<'a> {
    pub(crate) bundle: BundleId,
    pub(crate) multiplier: &'a Packed,
}

impl Key<'_> {
    fn hash(self) -> u32 {
        let mix =
            |hash: u64, word: &u64| (hash ^ word ^ word >> 32).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        (self.multiplier.iter().fold(mix(0, &self.bundle.into()), mix) >> 32) as u32
    }
}

/// The keys of groups, numbered from 0.
#[derive(Debug)]
pub(crate) struct Directory {
    bundles: Vec<BundleId>,
    multipliers: PackedList,
    /// The groups that can be found, each with its hash.
    listed: HashTable<(u32, GroupId)>,
}

impl Directory {
    pub(crate) fn new(layout: &Layout) -> Self {
        Self { bundles: Vec::new(), multipliers: PackedList::new(layout), listed: HashTable::new() }
    }

    #[inline]
    pub(crate) fn key(&self, group: usize) -> Key<'_> {
        Key { bundle: self.bundles[group], multiplier: &self.multipliers[group] }
    }

    pub(crate) fn find(&self, key: Key<'_>) -> Option<GroupId> {
        let hash = key.hash();
        let is_same = |&(other, group): &(u32, GroupId)| {
            other == hash
                && self.bundles[group as usize] == key.bundle
                && self.multipliers[group as usize].iter().eq(key.multiplier)
        };
        self.listed.find(spread(hash), is_same).map(|known| known.1)
    }

    pub(crate) fn push(&mut self, key: Key<'_>) -> GroupId {
        let (hash, group) = (key.hash(), self.push_unlisted(key));
        self.listed.insert_unique(spread(hash), (hash, group), |known| spread(known.0));
        group
    }

    /// Adds a group that nobody will look for.
    pub(crate) fn push_unlisted(&mut self, key: Key<'_>) -> GroupId {
        self.bundles.push(key.bundle);
        self.multipliers.push(key.multiplier);
        self.bundles.len() as GroupId - 1
    }
}

/// The table reads both ends of a hash.
fn spread(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}
