//! Noting each matrix of a run.

use hashbrown::HashMap;
use sigbasis_field::lanes::Entry;
use sigbasis_monomial::packed::PackedList;

use super::fingerprint::{Fingerprint, MonomialHashes};
use super::script::{Operation, Stage};
use crate::preprocessing::{GroupId, Product, Reducer, Shape};
use crate::row::{Column, Row};
use crate::storage::{BundleId, PolynomialId, Store, StoreId, Support};

/// The matrices of a run so far.
#[derive(Debug, Default)]
pub(crate) struct Recording {
    pub(super) matrices: Vec<Recorded>,
    pub(super) operands: Vec<Operand>,
    operand_ids: HashMap<(StoreId, PolynomialId), PolynomialId>,
    supports: HashMap<(StoreId, BundleId), MonomialHashes>,
}

#[derive(Debug)]
pub(super) struct Recorded {
    pub(super) stage: Stage,
    pub(super) store: StoreId,
    pub(super) monomials: PackedList,
    /// The columns that may lack a reducer, since they had only padding.
    pub(super) padding: Vec<Column>,
    /// The lead and the fingerprint of each result.
    pub(super) results: Vec<(Column, Fingerprint)>,
}

/// A stored polynomial that some matrix has a multiple of.
#[derive(Debug)]
pub(super) struct Operand {
    pub(super) fingerprint: Fingerprint,
    pub(super) store: StoreId,
    pub(super) bundle: BundleId,
    pub(super) support: Support,
    pub(super) length: usize,
    /// The number of the first such matrix.
    pub(super) first_use: usize,
}

impl Recording {
    /// Notes a matrix whose `useful` rows gave the `results` that are not zero.
    pub(crate) fn push<C: Entry>(
        &mut self,
        operation: Operation,
        store: &Store<C>,
        shape: &Shape<'_>,
        useful: &[usize],
        results: &[Row<C>],
    ) {
        let mut stage = reached_part(operation, shape, useful);
        let mut operands = vec![None; store.len()];
        let reducers = stage.reducers.iter_mut().map(|reducer| &mut reducer.product);
        for Product { polynomial, .. } in stage.rows.iter_mut().chain(reducers) {
            let known = &mut operands[polynomial.index()];
            *polynomial = *known.get_or_insert_with(|| self.operand(store, *polynomial));
        }
        let hashes = MonomialHashes::new(shape.monomials.iter());
        self.matrices.push(Recorded {
            stage,
            store: store.outline().id,
            monomials: shape.monomials.clone(),
            padding: shape.padding.clone(),
            results: results.iter().filter_map(|row| row.lead().zip(hashes.of_row(row))).collect(),
        });
    }

    /// The operand that a stored polynomial is.
    fn operand<C: Entry>(&mut self, store: &Store<C>, polynomial: PolynomialId) -> PolynomialId {
        let outline = store.outline();
        *self.operand_ids.entry((outline.id, polynomial)).or_insert_with(|| {
            let bundle = outline.placement(polynomial).bundle;
            let support = outline.support(bundle);
            let hashes = self
                .supports
                .entry((outline.id, bundle))
                .or_insert_with(|| MonomialHashes::new(support.iter()));
            let tail = &store.tails()[polynomial.index()];
            self.operands.push(Operand {
                fingerprint: hashes.of_dense(outline.lead(polynomial), tail),
                store: outline.id,
                bundle,
                support: support.clone(),
                length: tail.len(),
                first_use: self.matrices.len(),
            });
            PolynomialId::new(self.operands.len() - 1)
        })
    }
}

/// The `useful` rows of a matrix, and the reducers that they can meet.
fn reached_part(operation: Operation, shape: &Shape<'_>, useful: &[usize]) -> Stage {
    let mut reach = Reach {
        shape,
        is_reached: vec![false; shape.monomials.len()],
        new_ids: vec![None; shape.groups.len()],
        groups: Vec::new(),
    };
    let rows = useful.iter().map(|&row| reach.add(shape.rows[row])).collect();
    let mut reducers = Vec::new();
    for &Reducer { product, first_row } in &shape.reducers {
        let first_row = useful.partition_point(|&row| row < first_row as usize);
        if reach.is_reached[product.lead as usize] && first_row < useful.len() {
            reducers.push(Reducer { product: reach.add(product), first_row: first_row as u32 });
        }
    }
    Stage { operation, width: shape.monomials.len(), groups: reach.groups, rows, reducers }
}

/// The columns and groups that some products have.
struct Reach<'s> {
    shape: &'s Shape<'s>,
    is_reached: Vec<bool>,
    /// For each group of the shape, its place in `groups`.
    new_ids: Vec<Option<GroupId>>,
    groups: Vec<Box<[Column]>>,
}

impl Reach<'_> {
    fn add(&mut self, product: Product) -> Product {
        self.is_reached[product.lead as usize] = true;
        let group = *self.new_ids[product.group.index()].get_or_insert_with(|| {
            let columns = self.shape.groups[product.group.index()];
            columns.iter().for_each(|&column| self.is_reached[column as usize] = true);
            self.groups.push(columns.into());
            GroupId::new(self.groups.len() - 1)
        });
        Product { group, ..product }
    }
}
