use super::pivots::{DenseRow, Pivots};
use crate::preprocessing::{Product, Reducer};
use crate::row::Column;

/// A matrix with its coefficients, which it borrows.
pub(crate) struct Macaulay<'a, E> {
    /// The rows to reduce.
    pub(super) rows: Vec<DenseRow<'a, E>>,
    pub(super) reducers: Pivots<'a, E>,
    /// No column from here on leads a result. Those columns carry cofactors.
    pub(super) end_of_leads: Column,
}

impl<'a, E> Macaulay<'a, E> {
    /// The matrix of this `width` whose polynomials have these `tails`.
    pub(crate) fn new(
        width: usize,
        groups: &'a [impl AsRef<[Column]>],
        tails: &'a [Box<[E]>],
        rows: &[Product],
        reducers: &[Reducer],
    ) -> Self {
        let dense = |product: &Product| {
            let support = groups[product.group.index()].as_ref();
            DenseRow::new(product.lead, product.group, support, &tails[product.polynomial.index()])
        };
        let mut pivots = Pivots::with_capacity(width, reducers.len());
        for reducer in reducers {
            pivots.push(dense(&reducer.product), reducer.first_row);
        }
        Self {
            rows: rows.iter().map(dense).collect(),
            reducers: pivots,
            end_of_leads: width as Column,
        }
    }

    /// Keeps results from leading at this column or a later one.
    pub(crate) fn with_end_of_leads(self, end_of_leads: Column) -> Self {
        Self { end_of_leads, ..self }
    }

    pub(super) fn width(&self) -> usize {
        self.reducers.width()
    }
}
