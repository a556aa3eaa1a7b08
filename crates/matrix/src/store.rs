use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use sigbasis_field::lanes::Coefficient;
use sigbasis_monomial::packed::{Packed, PackedList};

use crate::bundle::Bundler;
use crate::{Context, Rows};

/// A polynomial of a [`Store`]. They are numbered from 0 in the order of insertion.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct PolynomialId(u32);

impl PolynomialId {
    /// The polynomial with this number.
    #[inline]
    pub fn new(index: usize) -> Self {
        Self(index as u32)
    }

    /// Its number.
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct BundleId(u32);

impl From<BundleId> for u64 {
    fn from(id: BundleId) -> Self {
        id.0.into()
    }
}

/// Tells stores apart, since each numbers its bundles from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct StoreId(u64);

/// Monic polynomials, laid out so that their multiples are cheap to put in a matrix.
#[derive(Debug)]
pub struct Store<C> {
    id: StoreId,
    leads: PackedList,
    tails: Vec<(BundleId, Box<[C]>)>,
    /// For each bundle, its monomials and how many members it has.
    supports: Vec<(PackedList, usize)>,
}

impl<C: Coefficient> Store<C> {
    /// An empty store.
    pub fn new(context: &Context<C>) -> Self {
        static STORES: AtomicU64 = AtomicU64::new(0);
        Self {
            id: StoreId(STORES.fetch_add(1, Relaxed)),
            leads: PackedList::new(context.layout()),
            tails: Vec::new(),
            supports: Vec::new(),
        }
    }

    /// Makes the rows monic and stores them. Each gets an id, unless it is zero.
    pub fn insert(&mut self, context: &Context<C>, mut rows: Rows<C>) -> Vec<Option<PolynomialId>> {
        rows.rows.iter_mut().for_each(|row| row.make_monic(context.lanes()));
        let mut register = |lead| {
            self.leads.push(lead);
            self.tails.push(Default::default());
            PolynomialId::new(self.tails.len() - 1)
        };
        let ids: Vec<_> = rows.rows.iter().map(|row| rows.lead(row).map(&mut register)).collect();
        for bundle in Bundler::default().bundle(&rows.rows) {
            let bundle_id = BundleId(self.supports.len() as u32);
            self.supports.push((rows.monomials.select(&bundle.support), bundle.members.len()));
            for member in bundle.members {
                let id = ids[member.row].expect("zero is in no bundle");
                self.tails[id.index()] = (bundle_id, member.tail);
            }
        }
        ids
    }

    /// The number of polynomials.
    #[inline]
    pub fn len(&self) -> usize {
        self.tails.len()
    }

    /// Whether there is none.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.tails.is_empty()
    }

    /// The leading monomial of a polynomial.
    #[inline]
    pub fn lead(&self, id: PolynomialId) -> &Packed {
        &self.leads[id.index()]
    }

    /// How many entries a polynomial's tail takes in a matrix.
    #[inline]
    pub fn length(&self, id: PolynomialId) -> usize {
        self.tail(id).len()
    }

    pub(crate) fn id(&self) -> StoreId {
        self.id
    }

    /// The coefficients of the last monomials of the polynomial's bundle.
    #[inline]
    pub(crate) fn tail(&self, id: PolynomialId) -> &[C] {
        &self.tails[id.index()].1
    }

    #[inline]
    pub(crate) fn bundle(&self, id: PolynomialId) -> BundleId {
        self.tails[id.index()].0
    }

    #[inline]
    pub(crate) fn support(&self, bundle: BundleId) -> &PackedList {
        &self.supports[bundle.0 as usize].0
    }

    /// Whether no other polynomial is in its bundle.
    #[inline]
    pub(crate) fn is_alone(&self, id: PolynomialId) -> bool {
        self.supports[self.bundle(id).0 as usize].1 == 1
    }
}
