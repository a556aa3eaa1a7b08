//! The reducer that puts many pairs in one matrix.

use itertools::Itertools;
use sigbasis_field::lanes::Entry;
use sigbasis_matrix::{
    Choice, Chooser, Context, Halt, Matrix, Multiple, PolynomialId, Rows, Store, TailRule,
    Workspace, interreduce,
};
use sigbasis_monomial::packed::{Packed, PackedBuf};

use crate::basis::{Basis, ElementId};
use crate::cofactors::Cofactors;
use crate::criteria::Pair;
use crate::queue::Source;
use crate::view::View;

pub(crate) struct LaneReducer<'a, C: Entry> {
    context: &'a Context<C>,
    store: Store<C>,
    workspace: Workspace<C>,
    inputs: Vec<PolynomialId>,
    elements: Vec<PolynomialId>,
    /// Present if the layout has positions.
    pub(crate) cofactors: Option<Cofactors<C>>,
}

/// Finds the reducer of a monomial.
struct Reducers {
    /// The multiple with the smallest signature is the one that the most pairs may use.
    by_signature: Chooser,
    /// Present if matrices are sparse.
    by_length: Option<Chooser>,
    /// For each polynomial of the store that may be chosen, its element.
    elements: Vec<ElementId>,
}

impl Reducers {
    #[inline]
    fn choose(&self, monomial: &Packed) -> Option<(PolynomialId, ElementId)> {
        let polynomial = self.by_signature.choose(monomial)?;
        Some((polynomial, self.elements[polynomial.index()]))
    }

    /// A regular reducer for as many of `pairs` as can have one.
    #[inline]
    fn choose_regular(
        &self,
        basis: &Basis<'_>,
        pairs: &[Pair],
        monomial: &Packed,
    ) -> Option<Choice> {
        if let Some(by_length) = &self.by_length {
            let shortest = by_length.choose(monomial)?;
            if basis.is_regular(self.elements[shortest.index()], monomial, &pairs[0].signature) {
                return Some(Choice::new(shortest));
            }
        }
        let (polynomial, element) = self.choose(monomial)?;
        Some(Choice::new(polynomial).from_row(first_regular(basis, pairs, element, monomial)?))
    }
}

impl<'a, C: Entry> LaneReducer<'a, C> {
    pub(crate) fn new(context: &'a Context<C>, inputs: Rows<C>, previous: Rows<C>) -> Self {
        let mut store = Store::new(context);
        let inputs = store.insert(context, inputs).into_iter().flatten().collect();
        let elements = store.insert(context, previous).into_iter().flatten().collect();
        let cofactors = context.layout().unit(1).is_ok().then(Cofactors::new);
        Self { context, store, workspace: Workspace::default(), inputs, elements, cofactors }
    }

    pub(crate) fn input(&self, input: usize) -> PolynomialId {
        self.inputs[input]
    }

    pub(crate) fn polynomial(&self, element: ElementId) -> PolynomialId {
        self.elements[element.0]
    }

    pub(crate) fn lead(&self, polynomial: PolynomialId) -> &Packed {
        self.store.lead(polynomial)
    }

    fn row(&self, pair: &Pair) -> Multiple {
        let polynomial = match pair.source {
            Source::Input => self.input(pair.signature.input),
            Source::Generator(element) => self.polynomial(element),
        };
        Multiple { polynomial, lead: pair.lead.clone() }
    }

    /// The row that is an element itself.
    fn whole(&self, element: ElementId) -> Multiple {
        let polynomial = self.polynomial(element);
        Multiple { polynomial, lead: self.lead(polynomial).into() }
    }

    /// Makes an input the next element, as it is.
    pub(crate) fn admit(&mut self, input: usize) {
        self.elements.push(self.inputs[input]);
    }

    /// Forgets the elements, and takes other polynomials of the store as the inputs.
    pub(crate) fn restart(&mut self, inputs: Vec<PolynomialId>) {
        self.inputs = inputs;
        self.elements.clear();
    }

    pub(crate) fn reduce(
        &mut self,
        view: &View<'_>,
        pairs: &[Pair],
    ) -> Result<Vec<Option<PackedBuf>>, Halt> {
        let rows = pairs.iter().map(|pair| self.row(pair)).collect_vec();
        let mut reducers = self.reducers(view.basis, (0..view.basis.len()).map(ElementId));
        reducers.by_length = self.workspace.prefers_short_reducers().then(|| self.by_length());
        let choose = |monomial: &Packed| reducers.choose_regular(view.basis, pairs, monomial);
        let tails: &TailRule<'_> = &|row, lead| view.reduces_tail(&pairs[row].signature, lead);
        let tails = (!view.strategy.reduces_every_tail()).then_some(tails);
        let matrix = Matrix::new(self.context, &self.store, &mut self.workspace, &rows, choose)?;
        let results = matrix.eliminate(tails)?;

        let polynomials = self.store_results(results);
        self.elements.extend(polynomials.iter().flatten());
        Ok(polynomials.into_iter().map(|result| Some(self.lead(result?).into())).collect())
    }

    /// Reduces `rows` by each other, and by the multiples of `elements` whose sugar is at most
    /// `degree`, regularly or not. Returns the results that are not zero.
    pub(crate) fn reduce_freely(
        &mut self,
        basis: &Basis<'_>,
        elements: impl Iterator<Item = ElementId>,
        rows: &[ElementId],
        degree: u32,
    ) -> Result<Vec<PolynomialId>, Halt> {
        let layout = basis.layout;
        let mut rows = rows.iter().map(|&element| self.whole(element)).collect_vec();
        // Rows with near leads meet the same reducers, so they should share a block.
        rows.sort_by(|a, b| layout.compare(&a.lead, &b.lead));
        let reducers = self.reducers(basis, elements);
        let choose = |monomial: &Packed| {
            let (polynomial, element) = reducers.choose(monomial)?;
            let sugar = layout.degree(monomial) + basis.fall(element);
            (sugar <= degree).then(|| Choice::new(polynomial))
        };
        let matrix = Matrix::new(self.context, &self.store, &mut self.workspace, &rows, choose)?;
        let results =
            if self.cofactors.is_some() { matrix.eliminate(None)? } else { matrix.echelon()? };
        Ok(self.store_results(results).into_iter().flatten().collect())
    }

    pub(crate) fn elements(&mut self, basis: &Basis<'_>) -> Result<Rows<C>, Halt> {
        let rows = basis.own().map(|element| self.whole(element)).collect_vec();
        let matrix = Matrix::new(self.context, &self.store, &mut self.workspace, &rows, |_| None)?;
        Ok(matrix.reduce()?)
    }

    pub(crate) fn interreduce(&mut self) -> Result<Rows<C>, Halt> {
        // Of elements with one leading monomial, the newest is likely to be the most reduced.
        let newest_first = self.elements.iter().rev().copied();
        interreduce(self.context, &self.store, &mut self.workspace, newest_first)
    }

    pub(crate) fn cost(&self) -> u64 {
        self.workspace.cost()
    }

    fn reducers(&self, basis: &Basis<'_>, among: impl Iterator<Item = ElementId>) -> Reducers {
        let mut elements = vec![ElementId(0); self.store.len()];
        for (place, polynomial) in self.elements.iter().enumerate() {
            elements[polynomial.index()] = ElementId(place);
        }
        let polynomials = among.map(|element| self.polynomial(element));
        let rank = |polynomial: PolynomialId| basis.rank(elements[polynomial.index()]);
        let by_signature = Chooser::new(basis.layout, &self.store, polynomials, rank);
        Reducers { by_signature, by_length: None, elements }
    }

    fn by_length(&self) -> Chooser {
        let newest_first = self.elements.iter().rev().copied();
        Chooser::by_length(self.context.layout(), &self.store, newest_first)
    }

    fn store_results(&mut self, mut results: Rows<C>) -> Vec<Option<PolynomialId>> {
        if let Some(cofactors) = &mut self.cofactors {
            cofactors.take(self.context.layout(), &mut results);
        }
        self.store.insert(self.context, results)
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
    // Most reducers suit every pair, which one test shows.
    let first = if is_irregular(&pairs[0]) { pairs.partition_point(is_irregular) } else { 0 };
    (first < pairs.len()).then_some(first)
}
