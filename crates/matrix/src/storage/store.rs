use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use fixedbitset::FixedBitSet;
use sigbasis_field::lanes::{Entry, LaneArithmetic};
use sigbasis_monomial::packed::{Layout, Packed, PackedList};

use super::bundle::Bundler;
use super::rows::Rows;
use super::support::Support;
use crate::row::{Column, inverse, used_columns};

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

/// A bundle of a [`Store`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct BundleId(u32);

impl BundleId {
    #[inline]
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

/// Tells stores apart, since each numbers its polynomials and bundles from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct StoreId(u64);

/// Monic polynomials, laid out so that their multiples are cheap to put in a matrix.
#[derive(Debug)]
pub struct Store<C> {
    outline: Outline,
    /// For each polynomial, the coefficients of the last monomials of its bundle's support.
    tails: Vec<Box<[C]>>,
}

/// A store without its coefficients, which is all that symbolic preprocessing needs.
#[derive(Debug)]
pub(crate) struct Outline {
    pub(crate) id: StoreId,
    leads: PackedList,
    placements: Vec<Placement>,
    supports: Vec<Support>,
    /// For each polynomial with much padding, the places of its terms.
    places: Vec<Option<FixedBitSet>>,
}

/// The monomials of a bundle's support at which a tail may have terms.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Terms<'a> {
    /// They lie among this many of the last.
    pub(crate) length: u32,
    /// Their places, counted from the end, if there is much padding.
    pub(crate) places: Option<&'a FixedBitSet>,
}

/// The terms of a tail are listed if more than one of this many entries is padding.
const MUCH_PADDING: usize = 8;

/// Where a polynomial's tail lies.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Placement {
    pub(crate) bundle: BundleId,
    /// It takes this many of the last monomials of the bundle's support.
    pub(crate) length: u32,
    /// Whether no other polynomial is in the bundle.
    pub(crate) is_alone: bool,
}

impl Outline {
    #[inline]
    pub(crate) fn lead(&self, id: PolynomialId) -> &Packed {
        &self.leads[id.index()]
    }

    #[inline]
    pub(crate) fn placement(&self, id: PolynomialId) -> Placement {
        self.placements[id.index()]
    }

    #[inline]
    pub(crate) fn terms(&self, id: PolynomialId) -> Terms<'_> {
        Terms { length: self.placement(id).length, places: self.places[id.index()].as_ref() }
    }

    #[inline]
    pub(crate) fn support(&self, bundle: BundleId) -> &Support {
        &self.supports[bundle.index()]
    }
}

impl<C: Entry> Store<C> {
    pub(crate) fn with_layout(layout: &Layout) -> Self {
        static STORES: AtomicU64 = AtomicU64::new(0);
        let outline = Outline {
            id: StoreId(STORES.fetch_add(1, Relaxed)),
            leads: PackedList::new(layout),
            placements: Vec::new(),
            supports: Vec::new(),
            places: Vec::new(),
        };
        Self { outline, tails: Vec::new() }
    }

    pub(crate) fn insert_with(
        &mut self,
        lanes: &impl LaneArithmetic<Entry = C>,
        mut rows: Rows<C>,
    ) -> Vec<Option<PolynomialId>> {
        debug_assert!(rows.rows.iter().all(|row| row.is_canonical()));
        rows.rows.iter_mut().for_each(|row| row.make_monic(lanes));
        let ids: Vec<_> =
            rows.rows.iter().map(|row| rows.lead(row).map(|lead| self.register(lead))).collect();

        let bundles = Bundler::default().bundle(&rows.rows, Column::MAX);
        let used = used_columns(rows.monomials.len(), bundles.iter().map(|it| &it.support[..]));
        let list = Arc::new(rows.monomials.select(&used));
        let places = inverse(&used);
        for bundle in bundles {
            let support = bundle.support.iter().map(|&column| places[column as usize]).collect();
            let bundle_id = BundleId(self.outline.supports.len() as u32);
            let is_alone = bundle.members.len() == 1;
            self.outline.supports.push(Support::new(list.clone(), support));
            for member in bundle.members {
                let id = ids[member.row].expect("zero is in no bundle");
                let length = member.tail.len() as u32;
                self.outline.placements[id.index()] =
                    Placement { bundle: bundle_id, length, is_alone };
                let padding = member.tail.len() + 1 - rows.rows[member.row].columns.len();
                if MUCH_PADDING * padding > member.tail.len() {
                    self.outline.places[id.index()] = Some(places_of_terms(&member.tail));
                }
                self.tails[id.index()] = member.tail;
            }
        }
        ids
    }

    /// Numbers a polynomial whose tail is yet to be bundled.
    fn register(&mut self, lead: &Packed) -> PolynomialId {
        self.outline.leads.push(lead);
        self.outline.placements.push(Placement::default());
        self.outline.places.push(None);
        self.tails.push(Box::default());
        PolynomialId::new(self.tails.len() - 1)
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
        self.outline.lead(id)
    }

    /// How many entries a polynomial's tail takes in a matrix.
    #[inline]
    pub fn length(&self, id: PolynomialId) -> usize {
        self.tails[id.index()].len()
    }

    pub(crate) fn outline(&self) -> &Outline {
        &self.outline
    }

    pub(crate) fn tails(&self) -> &[Box<[C]>] {
        &self.tails
    }
}

/// The places of the entries that are not zero, counted from the end.
fn places_of_terms<C: Entry>(tail: &[C]) -> FixedBitSet {
    let word = |entries: &[C]| {
        entries.iter().fold(0, |bits, &entry| bits << 1 | usize::from(entry != C::default()))
    };
    FixedBitSet::with_capacity_and_blocks(tail.len(), tail.rchunks(usize::BITS as usize).map(word))
}
