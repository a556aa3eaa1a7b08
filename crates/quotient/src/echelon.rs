use itertools::Itertools;
use sigbasis_field::{Field, PrimeField, Residue};

use sigbasis_univariate::dot;

/// Independent vectors, factored as `L · U`, where each row of `U` has a 1 at its pivot.
///
/// Both factors are stored by column, so that all the work is in dot products.
pub(crate) struct Echelon {
    field: PrimeField,
    /// For each row of `U`, its pivot's place and the part of that column above it.
    pivots: Vec<(usize, Vec<Residue>)>,
    /// The place and the content of each other column of `U`.
    free: Vec<(usize, Vec<Residue>)>,
    /// For each column of `L`, the inverse of its diagonal entry and the part below it.
    lower: Vec<(Residue, Vec<Residue>)>,
}

impl Echelon {
    pub(crate) fn new(field: PrimeField, length: usize) -> Self {
        let free = (0..length).map(|place| (place, Vec::new())).collect();
        Self { field, pivots: Vec::new(), free, lower: Vec::new() }
    }

    /// Writes `vector` as a combination of the vectors held, or else adds it to them.
    pub(crate) fn express_or_insert(&mut self, vector: &[Residue]) -> Option<Vec<Residue>> {
        let field = self.field;
        let rest = |weights: &[Residue], (place, column): &(usize, Vec<Residue>)| {
            field.sub(&vector[*place], &dot(&field, weights, column))
        };
        let mut weights = Vec::with_capacity(self.pivots.len());
        for pivot in &self.pivots {
            weights.push(rest(&weights, pivot));
        }
        let mut residual = self.free.iter().map(|column| rest(&weights, column)).collect_vec();
        let pivot = residual.iter().enumerate().find_map(|(at, c)| Some((at, field.inverse(c)?)));
        let Some((at, inverse)) = pivot else { return Some(self.solve_lower(weights)) };
        residual.swap_remove(at);
        self.pivots.push(self.free.swap_remove(at));
        for ((_, column), value) in self.free.iter_mut().zip(residual) {
            column.push(field.mul(&value, &inverse));
        }
        self.lower.iter_mut().zip(weights).for_each(|((_, column), weight)| column.push(weight));
        self.lower.push((inverse, Vec::new()));
        None
    }

    /// Turns weights on the rows of `U` into weights on the vectors.
    fn solve_lower(&self, mut weights: Vec<Residue>) -> Vec<Residue> {
        let field = &self.field;
        for (index, (inverse, below)) in self.lower.iter().enumerate().rev() {
            let rest = field.sub(&weights[index], &dot(field, &weights[index + 1..], below));
            weights[index] = field.mul(&rest, inverse);
        }
        weights
    }
}
