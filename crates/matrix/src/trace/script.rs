use std::sync::Arc;

use hashbrown::HashMap;
use sigbasis_field::PrimeField;
use sigbasis_monomial::Monomial;
use sigbasis_poly::MonomialList;

use crate::preprocessing::{Product, Reducer};
use crate::row::Column;
use crate::storage::PolynomialId;

/// The trace of a run: its useful matrices, without their coefficients or the rows that vanished.
///
/// Its *operands* are the polynomials that those matrices have multiples of.
#[derive(Debug)]
pub struct Script {
    /// The column of each monomial of the inputs.
    pub(super) input_columns: HashMap<Monomial, Column>,
    pub(super) inputs: Results,
    pub(super) stages: Vec<(Stage, Results)>,
    /// For each operand, the place of the last stage that has it.
    pub(super) last_uses: Vec<usize>,
    /// Without them, the run did something that cannot be replayed.
    pub(super) outputs: Option<Outputs>,
}

/// How a matrix is reduced.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operation {
    Eliminate,
    Echelon,
    ReduceTails,
}

/// One matrix. Its polynomials are operands.
#[derive(Debug)]
pub(super) struct Stage {
    pub(super) operation: Operation,
    pub(super) width: usize,
    pub(super) groups: Vec<Box<[Column]>>,
    pub(super) rows: Vec<Product>,
    pub(super) reducers: Vec<Reducer>,
}

impl Stage {
    /// The operand of each row and each reducer.
    pub(super) fn operands(&self) -> impl Iterator<Item = PolynomialId> {
        let reducers = self.reducers.iter().map(|reducer| &reducer.product);
        self.rows.iter().chain(reducers).map(|product| product.polynomial)
    }
}

/// What the inputs or a stage must come to, and where that goes.
#[derive(Debug, Default)]
pub(super) struct Results {
    /// `None` for an input that is zero.
    pub(super) leads: Vec<Option<Column>>,
    pub(super) deliveries: Vec<Delivery>,
}

/// A result that becomes an operand.
#[derive(Debug)]
pub(super) struct Delivery {
    pub(super) result: usize,
    pub(super) operand: PolynomialId,
    /// The column of each monomial of the operand's bundle, if the result's matrix has one.
    pub(super) support: Arc<[Option<Column>]>,
    /// The operand's tail takes this many of the last of them.
    pub(super) length: usize,
}

/// The results of the last stage that the run returned.
#[derive(Debug)]
pub(super) struct Outputs {
    pub(super) results: Vec<usize>,
    pub(super) monomials: MonomialList<PrimeField>,
    /// For each column of the stage, its position in `monomials`, unless a reducer clears it.
    pub(super) positions: Vec<Option<u32>>,
}
