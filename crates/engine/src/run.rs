use itertools::Itertools;
use sigbasis_field::lanes::Entry;
use sigbasis_matrix::{Context, Halt, Rows};
use sigbasis_monomial::Monomial;
use sigbasis_signature::{ModuleOrder, Signature};
use tracing::Span;

use crate::counts::{Cost, Counts};
use crate::results::{Advance, Results};
use crate::settings::Settings;
use crate::step::Step;
use crate::watch::Struggle;

/// A run of the signature algorithm, which can be taken one batch of pairs at a time.
///
/// Inputs are ranked, stably, by increasing leading monomial. Under position over term each has a
/// step of its own, which starts from the reduced basis of those before it (F5C). Under the
/// Schreyer order there is one step.
pub struct Run<'a, C: Entry> {
    context: &'a Context<C>,
    settings: Settings<'a>,
    inputs: Rows<C>,
    /// The places in `inputs` of those that have had no step yet, by rank.
    waiting: std::vec::IntoIter<usize>,
    step: Option<(Step<'a, C>, Span)>,
    results: Results<C>,
}

impl<'a, C: Entry> Run<'a, C> {
    /// Prepares a run on `inputs`.
    pub fn new(context: &'a Context<C>, inputs: Rows<C>, settings: Settings<'a>) -> Self {
        let is_zero = |&place: &usize| {
            inputs.lead(&inputs.rows[place]).is_none_or(|lead| context.layout().position(lead) > 0)
        };
        let (zeros, mut waiting): (Vec<_>, Vec<_>) = (0..inputs.rows.len()).partition(is_zero);
        waiting.sort_by_key(|&place| std::cmp::Reverse(inputs.rows[place].lead()));
        let unit = |&place| Signature::new(Monomial::one(), place);
        let results = Results {
            reduced: Rows::new(context.layout()),
            counts: Counts::default(),
            elements: Vec::new(),
            signatures: Vec::new(),
            syzygy_signatures: zeros.iter().map(unit).collect(),
            syzygies: vec![inputs.select(&zeros)],
            koszul_pairs: Vec::new(),
        };
        Self { context, settings, inputs, waiting: waiting.into_iter(), step: None, results }
    }

    /// Reduces the next batch of pairs. Returns their degree, or `None` if the run is over.
    pub fn step(&mut self) -> Result<Option<u32>, Halt> {
        while let Some(advance) = self.advance()? {
            if let Advance::Reduction { degree } = advance {
                return Ok(Some(degree));
            }
        }
        Ok(None)
    }

    /// As [`step`](Self::step), but it also returns now and then during long work on pairs.
    #[doc(hidden)]
    pub fn advance(&mut self) -> Result<Option<Advance>, Halt> {
        while let Some((mut step, span)) = self.step.take().or_else(|| self.next_step()) {
            if let Some(advance) = span.in_scope(|| step.advance(&mut self.results.counts))? {
                self.step = Some((step, span));
                return Ok(Some(advance));
            }
            span.in_scope(|| step.finish(&mut self.results))?;
        }
        Ok(None)
    }

    /// The reason for the latest restart, which may still be due.
    #[doc(hidden)]
    pub fn struggle(&self) -> Option<Struggle> {
        self.step.as_ref().and_then(|(step, _)| step.struggle())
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
        let inputs = self.inputs.select(&origins);
        Some((Step::new(self.context, self.settings, previous, inputs, origins), span))
    }
}
