//! The reducer that puts many pairs in one matrix.

use itertools::Itertools;
use sigbasis_field::lanes::Coefficient;
use sigbasis_matrix::{
    Choice, Chooser, Context, Halt, Matrix, Multiple, PolynomialId, Row, Rows, Store, TailRule,
    Workspace, interreduce,
};
use sigbasis_monomial::packed::{Packed, PackedBuf};

use crate::Counts;
use crate::basis::{Basis, ElementId};
use crate::criteria::Pair;
use crate::pairs::Source;
use crate::reducer::{Reducer, View};

pub(crate) struct LaneReducer<'a, C: Coefficient> {
    context: &'a Context<C>,
    /// The inputs, then the elements.
    store: Store<C>,
    inputs: usize,
    workspace: Workspace<C>,
    syzygies: Vec<Rows<C>>,
}

impl<'a, C: Coefficient> LaneReducer<'a, C> {
    pub(crate) fn new(context: &'a Context<C>, inputs: Rows<C>, previous: Rows<C>) -> Self {
        let mut store = Store::new(context);
        let inputs = store.insert(context, inputs).len();
        store.insert(context, previous);
        Self { context, store, inputs, workspace: Workspace::default(), syzygies: Vec::new() }
    }

    fn polynomial(&self, element: ElementId) -> PolynomialId {
        PolynomialId::new(self.inputs + element.0)
    }

    fn row(&self, pair: &Pair) -> Multiple {
        let polynomial = match pair.source {
            Source::Input => PolynomialId::new(pair.signature.input),
            Source::Generator(element) => self.polynomial(element),
        };
        Multiple { polynomial, lead: pair.lead.clone() }
    }
}

/// The first pair that the multiple of `element` with this leading monomial reduces regularly.
fn first_regular(
    basis: &Basis<'_>,
    pairs: &[Pair],
    element: ElementId,
    monomial: &Packed,
) -> Option<usize> {
    let is_irregular = |pair: &Pair| !basis.is_regular(element, monomial, &pair.signature);
    let first = if is_irregular(&pairs[0]) { pairs.partition_point(is_irregular) } else { 0 };
    (first < pairs.len()).then_some(first)
}

impl<C: Coefficient> Reducer<C> for LaneReducer<'_, C> {
    fn reduce(
        &mut self,
        view: &View<'_>,
        pairs: &[Pair],
        _: &mut Counts,
    ) -> Result<Vec<Option<PackedBuf>>, Halt> {
        let (rows, inputs) = (pairs.iter().map(|pair| self.row(pair)).collect_vec(), self.inputs);
        let element = |polynomial: PolynomialId| ElementId(polynomial.index() - inputs);
        // The multiple with the smallest signature is the one that the most pairs may use.
        let elements = (inputs..self.store.len()).map(PolynomialId::new);
        let chooser = Chooser::new(view.basis.layout, &self.store, elements, |polynomial| {
            view.basis.rank(element(polynomial))
        });
        let matrix =
            Matrix::new(self.context, &self.store, &mut self.workspace, &rows, |monomial| {
                let polynomial = chooser.choose(monomial)?;
                Some(Choice::new(polynomial).from_row(first_regular(
                    view.basis,
                    pairs,
                    element(polynomial),
                    monomial,
                )?))
            })?;
        let tails: &TailRule<'_> = &|row, lead| view.reduces_tail(&pairs[row].signature, lead);
        let mut results =
            matrix.eliminate((!view.strategy.reduces_every_tail()).then_some(tails))?;

        let is_syzygy = |row: &Row<C>| {
            row.lead().is_some_and(|lead| {
                view.basis.layout.position(&results.monomials[lead as usize]) > 0
            })
        };
        let syzygies =
            results.rows.iter_mut().filter(|row| is_syzygy(row)).map(std::mem::take).collect_vec();
        if !syzygies.is_empty() {
            self.syzygies
                .push(Rows { monomials: results.monomials.clone(), rows: syzygies }.compacted());
        }
        Ok(self
            .store
            .insert(self.context, results)
            .into_iter()
            .map(|id| Some(self.store.lead(id?).into()))
            .collect())
    }

    fn elements(&mut self, basis: &Basis<'_>) -> Result<Rows<C>, Halt> {
        let own = (basis.previous..basis.leads.len()).map(ElementId);
        let rows = own
            .map(|element| Multiple {
                polynomial: self.polynomial(element),
                lead: basis.lead(element).into(),
            })
            .collect_vec();
        Ok(Matrix::new(self.context, &self.store, &mut self.workspace, &rows, |_| None)?
            .reduce()?)
    }

    fn interreduce(&mut self, _: &Basis<'_>, _: &mut Counts) -> Result<Rows<C>, Halt> {
        let elements = (self.inputs..self.store.len()).rev().map(PolynomialId::new);
        interreduce(self.context, &self.store, &mut self.workspace, elements)
    }

    fn syzygies(&mut self) -> Vec<Rows<C>> {
        std::mem::take(&mut self.syzygies)
    }

    fn cost(&self) -> u64 {
        self.workspace.cost()
    }
}
