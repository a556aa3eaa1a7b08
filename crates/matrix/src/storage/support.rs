use std::ops::Range;
use std::sync::Arc;

use sigbasis_monomial::packed::{Packed, PackedList};

use crate::row::Column;

/// The monomials of a bundle's tails, largest first.
///
/// They are places in a list that all bundles of one matrix share, since a place is far smaller
/// than a monomial.
#[derive(Clone, Debug)]
pub(crate) struct Support {
    list: Arc<PackedList>,
    places: Arc<[Column]>,
}

impl Support {
    pub(super) fn new(list: Arc<PackedList>, places: Arc<[Column]>) -> Self {
        Self { list, places }
    }

    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.places.len()
    }

    #[inline]
    pub(crate) fn iter(&self) -> impl ExactSizeIterator<Item = &Packed> + DoubleEndedIterator {
        self.places.iter().map(|&place| &self.list[place as usize])
    }

    /// Appends to `products` some of the monomials, times `multiplier`.
    #[inline]
    pub(crate) fn multiply(
        &self,
        part: Range<usize>,
        multiplier: &Packed,
        products: &mut PackedList,
    ) {
        products.push_products(multiplier, &self.list, &self.places[part]);
    }
}
