//! Transposed Vandermonde systems, which split the values of a sum into those of its terms.

use itertools::{Itertools, izip};
use sigbasis_field::FiniteField;

use crate::dense::{Dense, invert_all};

/// The equations `Σ unknown[j] · node[j]^i = value[i]`, for as many `i` as there are nodes.
///
/// With `M` the product of all `t - node[j]`, and `Q` the polynomial part of
/// `M · Σ value[i] / t^(i + 1)`, partial fractions give `unknown[j] = Q(node[j]) / M'(node[j])`.
pub(super) struct Vandermonde<F: FiniteField> {
    nodes: Vec<F::Element>,
    master: Dense<F>,
    weights: Vec<F::Element>,
}

impl<F: FiniteField> Vandermonde<F> {
    /// The work of building and solving a system of this size.
    pub(super) fn cost(size: usize) -> u64 {
        (3 * size * size + 1000 * size) as u64
    }

    /// `None` if two nodes are equal.
    pub(super) fn new(nodes: Vec<F::Element>, field: &F) -> Option<Self> {
        let master = Dense::from_roots(&nodes, field);
        let weights = invert_all(&master.derivative(field).evaluate_all(&nodes, field), field)?;
        Some(Self { nodes, master, weights })
    }

    pub(super) fn solve(&self, values: &[F::Element], field: &F) -> Vec<F::Element> {
        let coefficient =
            |power: usize| field.dot(&self.master.coefficients()[power + 1..], values);
        let numerator = Dense::new((0..self.nodes.len()).map(coefficient).collect_vec(), field);
        let at_nodes = numerator.evaluate_all(&self.nodes, field);
        izip!(&at_nodes, &self.weights).map(|(a, b)| field.mul(a, b)).collect()
    }
}
