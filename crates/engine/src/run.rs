use itertools::Itertools;
use sigbasis_field::lanes::Coefficient;
use sigbasis_matrix::{Context, Halt, Rows};
use sigbasis_monomial::Monomial;
use sigbasis_signature::{ModuleOrder, Signature};
use tracing::Span;

use crate::step::Step;
use crate::{Cost, Counts, Settings};

/// What a run found. The parts that its [`Goal`](crate::Goal) does not need are left out.
#[derive(Debug)]
#[non_exhaustive]
pub struct Results<C> {
    /// The reduced basis, by increasing leading monomial.
    pub reduced: Rows<C>,
    /// The counts.
    pub counts: Counts,
    /// The elements of the signature basis, step by step.
    pub elements: Vec<Rows<C>>,
    /// The signature of each of those.
    pub signatures: Vec<Signature>,
    /// The minimal signatures of syzygies.
    pub syzygy_signatures: Vec<Signature>,
    /// If the inputs have terms past position 0 and the reduction is in lanes: what was left there
    /// of each pair that reduced to zero at position 0.
    pub syzygies: Vec<Rows<C>>,
}

/// A run of the signature algorithm, which can be taken one batch of pairs at a time.
///
/// Inputs are ranked, stably, by increasing leading monomial. Under position over term each has a
/// step of its own, which starts from the reduced basis of those before it (F5C). Under the
/// Schreyer order there is one step.
pub struct Run<'a, C: Coefficient> {
    context: &'a Context<C>,
    settings: Settings<'a>,
    inputs: Rows<C>,
    /// The places in `inputs` of those that have had no step yet, by rank.
    waiting: std::vec::IntoIter<usize>,
    step: Option<(Step<'a, C>, Span)>,
    results: Results<C>,
}

impl<'a, C: Coefficient> Run<'a, C> {
    /// Prepares a run on `inputs`.
    pub fn new(context: &'a Context<C>, inputs: Rows<C>, settings: Settings<'a>) -> Self {
        let is_zero = |&place: &usize| {
            inputs.lead(&inputs.rows[place]).is_none_or(|lead| context.layout().position(lead) > 0)
        };
        let (zeros, mut waiting): (Vec<_>, Vec<_>) = (0..inputs.rows.len()).partition(is_zero);
        waiting.sort_by_key(|&place| std::cmp::Reverse(inputs.rows[place].lead()));
        let results = Results {
            reduced: Rows::new(context.layout()),
            counts: Counts::default(),
            elements: Vec::new(),
            signatures: Vec::new(),
            syzygy_signatures: zeros
                .iter()
                .map(|&place| Signature::new(Monomial::one(), place))
                .collect(),
            syzygies: vec![inputs.select(&zeros)],
        };
        Self { context, settings, inputs, waiting: waiting.into_iter(), step: None, results }
    }

    /// Reduces the next batch of pairs. Returns their degree, or `None` if the run is over.
    pub fn step(&mut self) -> Result<Option<u32>, Halt> {
        while let Some((mut step, span)) = self.step.take().or_else(|| self.next_step()) {
            if let Some(degree) = span.in_scope(|| step.advance(&mut self.results.counts))? {
                self.step = Some((step, span));
                return Ok(Some(degree));
            }
            span.in_scope(|| step.finish(&mut self.results))?;
        }
        Ok(None)
    }

    /// Runs to the end.
    pub fn finish(mut self) -> Result<Results<C>, Halt> {
        while self.step()?.is_some() {}
        Ok(self.results)
    }

    /// The counts so far.
    pub fn counts(&self) -> Counts {
        self.results.counts
    }

    /// The work of the current step.
    pub fn cost(&self) -> Cost {
        self.step.as_ref().map_or_else(Cost::default, |(step, _)| step.cost())
    }

    fn next_step(&mut self) -> Option<(Step<'a, C>, Span)> {
        let count = if self.settings.module_order == ModuleOrder::Pot { 1 } else { usize::MAX };
        let origins = self.waiting.by_ref().take(count).collect_vec();
        let input = *origins.last()?;
        let span = tracing::info_span!("step", input);
        self.results.counts.begin_step();
        let previous =
            std::mem::replace(&mut self.results.reduced, Rows::new(self.context.layout()));
        Some((
            Step::new(self.context, self.settings, previous, self.inputs.select(&origins), origins),
            span,
        ))
    }
}
