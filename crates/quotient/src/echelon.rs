//! Linear dependence among vectors that arrive one at a time.

use itertools::Itertools;
use sigbasis_field::FiniteField;

/// Independent vectors, factored as `L · U`, where each row of `U` has a 1 at its pivot.
///
/// Both factors are stored by column, so that all the work is in dot products.
pub(crate) struct Echelon<'a, F: FiniteField> {
    field: &'a F,
    /// For each row of `U`, the column of its pivot, down to the row before.
    pivots: Vec<UpperColumn<F>>,
    /// The other columns of `U`.
    free: Vec<UpperColumn<F>>,
    lower: Vec<LowerColumn<F>>,
}

struct UpperColumn<F: FiniteField> {
    place: usize,
    entries: Vec<F::Element>,
}

struct LowerColumn<F: FiniteField> {
    diagonal_inverse: F::Element,
    below_diagonal: Vec<F::Element>,
}

impl<'a, F: FiniteField> Echelon<'a, F> {
    pub(crate) fn new(field: &'a F, length: usize) -> Self {
        let free = (0..length).map(|place| UpperColumn { place, entries: Vec::new() }).collect();
        Self { field, pivots: Vec::new(), free, lower: Vec::new() }
    }

    /// Writes `vector` as a combination of the vectors held, or else adds it to them.
    pub(crate) fn express_or_insert(&mut self, vector: &[F::Element]) -> Option<Vec<F::Element>> {
        let field = self.field;
        let rest = |weights: &[F::Element], column: &UpperColumn<F>| {
            field.sub(&vector[column.place], &field.dot(weights, &column.entries))
        };
        let mut weights = Vec::with_capacity(self.pivots.len());
        for pivot in &self.pivots {
            weights.push(rest(&weights, pivot));
        }
        let mut residual = self.free.iter().map(|column| rest(&weights, column)).collect_vec();
        let Some(pivot) = residual.iter().position(|entry| !field.is_zero(entry)) else {
            return Some(self.solve_lower(weights));
        };
        let inverse = field.inverse(&residual.swap_remove(pivot)).unwrap_or(field.zero());
        self.pivots.push(self.free.swap_remove(pivot));
        for (column, entry) in self.free.iter_mut().zip(residual) {
            column.entries.push(field.mul(&entry, &inverse));
        }
        for (column, weight) in self.lower.iter_mut().zip(weights) {
            column.below_diagonal.push(weight);
        }
        self.lower.push(LowerColumn { diagonal_inverse: inverse, below_diagonal: Vec::new() });
        None
    }

    /// Turns weights on the rows of `U` into weights on the vectors.
    fn solve_lower(&self, mut weights: Vec<F::Element>) -> Vec<F::Element> {
        let field = self.field;
        for (index, column) in self.lower.iter().enumerate().rev() {
            let later = field.dot(&weights[index + 1..], &column.below_diagonal);
            weights[index] =
                field.mul(&field.sub(&weights[index], &later), &column.diagonal_inverse);
        }
        weights
    }
}
