use sigbasis_monomial::packed::PackedList;

use super::group_index::GroupId;
use crate::row::Column;
use crate::storage::{Outline, PolynomialId};

/// A multiple of a polynomial, as a row of a matrix. Its tail lies in the last columns of its group.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Product {
    pub(crate) lead: Column,
    pub(crate) polynomial: PolynomialId,
    pub(crate) group: GroupId,
}

/// A product that eliminates its leading column from some of the rows.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Reducer {
    pub(crate) product: Product,
    /// The first row that it may reduce.
    pub(crate) first_row: u32,
}

/// A matrix without its coefficients.
pub(crate) struct Shape<'a> {
    /// The monomial of each column.
    pub(crate) monomials: PackedList,
    /// The columns of each group.
    pub(crate) groups: Vec<&'a [Column]>,
    /// The rows to reduce.
    pub(crate) rows: Vec<Product>,
    /// By increasing lead.
    pub(crate) reducers: Vec<Reducer>,
    /// The columns that have only padding. They were not searched for a reducer.
    pub(crate) padding: Vec<Column>,
}

impl Shape<'_> {
    /// The columns of all groups together.
    pub(crate) fn products(&self) -> usize {
        self.groups.iter().map(|group| group.len()).sum()
    }
}

/// How well the reducers of some matrices have shared their columns.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Sharing {
    /// Of the reducers' tails.
    entries: u64,
    products: u64,
}

impl Sharing {
    /// Takes in a shape that has this many [`products`](Shape::products).
    pub(crate) fn add(&mut self, shape: &Shape<'_>, products: usize, store: &Outline) {
        let length = |reducer: &Reducer| store.placement(reducer.product.polynomial).length;
        self.entries += shape.reducers.iter().map(length).map(u64::from).sum::<u64>();
        self.products += products as u64;
    }

    /// Dense systems have four entries or more for each product, and sparse ones about one.
    pub(crate) fn is_poor(&self) -> bool {
        self.entries < 2 * self.products
    }
}
