use sigbasis_field::lanes::Entry;
use sigbasis_matrix::{Context, Halt, Rows};
use sigbasis_monomial::packed::PackedBuf;

use crate::basis::Basis;
use crate::counts::Counts;
use crate::criteria::Pair;
use crate::lanes::LaneReducer;
use crate::settings::Reduction;
use crate::stepwise::{self, Stepwise};
use crate::view::View;

/// Holds the polynomials of a step, and reduces its pairs.
pub(crate) enum Reducer<'a, C: Entry> {
    Stepwise(Box<dyn Stepwise<C> + 'a>),
    Lanes(Box<LaneReducer<'a, C>>),
}

impl<'a, C: Entry> Reducer<'a, C> {
    /// Stepwise reduction is for primes that fit a machine word. Other fields reduce in lanes.
    pub(crate) fn new(
        context: &'a Context<C>,
        reduction: Reduction,
        inputs: Rows<C>,
        previous: Rows<C>,
    ) -> Self {
        if reduction == Reduction::Stepwise
            && let Some(stepwise) = stepwise::new(context, &inputs, &previous)
        {
            return Self::Stepwise(stepwise);
        }
        Self::Lanes(Box::new(LaneReducer::new(context, inputs, previous)))
    }

    /// Regularly reduces `pairs`, which come by increasing signature, and returns the leading
    /// monomial of each result that is not zero. Those results become the next elements.
    pub(crate) fn reduce(
        &mut self,
        view: &View<'_>,
        pairs: &[Pair],
        counts: &mut Counts,
    ) -> Result<Vec<Option<PackedBuf>>, Halt> {
        match self {
            Self::Stepwise(stepwise) => stepwise.reduce(view, pairs, counts),
            Self::Lanes(lanes) => lanes.reduce(view, pairs),
        }
    }

    /// The step's own elements, in order.
    pub(crate) fn elements(&mut self, basis: &Basis<'_>) -> Result<Rows<C>, Halt> {
        match self {
            Self::Stepwise(stepwise) => stepwise.elements(basis),
            Self::Lanes(lanes) => lanes.elements(basis),
        }
    }

    /// The reduced basis of all the elements.
    pub(crate) fn interreduce(
        &mut self,
        basis: &Basis<'_>,
        counts: &mut Counts,
    ) -> Result<Rows<C>, Halt> {
        match self {
            Self::Stepwise(stepwise) => stepwise.interreduce(basis, counts),
            Self::Lanes(lanes) => lanes.interreduce(),
        }
    }

    pub(crate) fn lanes(&mut self) -> Option<&mut LaneReducer<'a, C>> {
        match self {
            Self::Stepwise(_) => None,
            Self::Lanes(lanes) => Some(lanes),
        }
    }

    /// The work on matrices so far, as their workspace weighs it.
    pub(crate) fn cost(&self) -> u64 {
        match self {
            Self::Stepwise(_) => 0,
            Self::Lanes(lanes) => lanes.cost(),
        }
    }
}
