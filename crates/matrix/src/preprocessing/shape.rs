use sigbasis_monomial::packed::PackedList;

use super::group_index::GroupId;
use crate::row::Column;
use crate::storage::PolynomialId;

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
