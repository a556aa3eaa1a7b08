//! One step: from a reduced basis and some inputs to a signature basis of them all.

use sigbasis_control::Progress;
use sigbasis_field::lanes::Coefficient;
use sigbasis_matrix::{Context, Halt, Rows};
use sigbasis_monomial::packed::{DivisorIndex, PackedBuf};
use sigbasis_signature::PackedSignature;

use crate::basis::Basis;
use crate::criteria::{Criteria, Pair};
use crate::lanes::LaneReducer;
use crate::pairs::{Queue, Source};
use crate::reducer::{Reducer, View};
use crate::stepwise::StepwiseReducer;
use crate::{Cost, Counts, Goal, Reduction, Results, Settings};

pub(crate) struct Step<'a, C: Coefficient> {
    context: &'a Context<C>,
    settings: Settings<'a>,
    /// For each input, its place in the system.
    origins: Vec<usize>,
    basis: Basis<'a>,
    criteria: Criteria,
    queue: Queue<'a>,
    reducer: Box<dyn Reducer<C> + 'a>,
}

impl<'a, C: Coefficient> Step<'a, C> {
    /// No input may be zero.
    pub(crate) fn new(
        context: &'a Context<C>,
        settings: Settings<'a>,
        previous: Rows<C>,
        inputs: Rows<C>,
        origins: Vec<usize>,
    ) -> Self {
        let layout = context.layout();
        let basis = Basis::new(layout, previous.leads());
        let (mut queue, mut leads) = (Queue::new(layout), DivisorIndex::default());
        for (input, lead) in inputs.leads().enumerate() {
            queue.push(&PackedSignature { image: lead.into(), input }, Source::Input);
            leads.push(layout, lead);
        }
        let reducer: Box<dyn Reducer<C>> = match settings.reduction {
            Reduction::Stepwise => Box::new(StepwiseReducer::new(context, inputs, previous)),
            Reduction::Lanes => Box::new(LaneReducer::new(context, inputs, previous)),
        };
        Self {
            context,
            settings,
            origins,
            basis,
            criteria: Criteria::new(&settings, leads),
            queue,
            reducer,
        }
    }

    /// Reduces the next batch of pairs. Returns their degree, or `None` if there were none.
    pub(crate) fn advance(&mut self, counts: &mut Counts) -> Result<Option<u32>, Halt> {
        let pairs = self.select()?;
        let Some(first) = pairs.first() else { return Ok(None) };
        let (degree, elements) =
            (self.basis.layout.degree(&first.signature.image), self.basis.leads.len());
        self.context.control().report(Progress::Pairs {
            degree: degree.into(),
            elements,
            pairs: self.queue.len() + pairs.len(),
        });

        let view = View {
            basis: &self.basis,
            criteria: &self.criteria,
            strategy: self.settings.strategy,
            origins: &self.origins,
        };
        let leads = self.reducer.reduce(&view, &pairs, counts)?;
        for (pair, lead) in pairs.into_iter().zip(leads) {
            self.context.control().check()?;
            self.update(pair, lead, counts)?;
        }
        if self.settings.goal == Goal::ReducedBasis && self.basis.divides(&self.basis.layout.one())
        {
            self.queue.clear();
        }
        if self.settings.reduction == Reduction::Lanes {
            tracing::info!(
                degree,
                sf = counts.pairs.sf,
                not_sf = counts.pairs.not_sf,
                zero = counts.pairs.zero,
                cost = self.reducer.cost() + self.queue.cost,
                "reduced"
            );
        }
        Ok(Some(degree))
    }

    /// The next pairs that pass the criteria: for the lane sweep under a graded order, all of one
    /// degree; otherwise one.
    fn select(&mut self) -> Result<Vec<Pair>, Halt> {
        let layout = self.basis.layout;
        let by_degree = self.settings.reduction == Reduction::Lanes && layout.order().is_graded();
        let mut pairs: Vec<Pair> = Vec::new();
        while let Some(signature) = self.queue.peek() {
            let degree = layout.degree(&signature.image);
            if pairs
                .first()
                .is_some_and(|first| !by_degree || layout.degree(&first.signature.image) < degree)
            {
                break;
            }
            self.context.control().check()?;
            let sources = self.queue.pop();
            if self.settings.max_degree.is_none_or(|max_degree| degree <= max_degree) {
                pairs.extend(self.criteria.select(&self.basis, signature, &sources)?);
            }
        }
        Ok(pairs)
    }

    /// Takes in the result of a pair: a syzygy, or a new element with this lead.
    fn update(
        &mut self,
        pair: Pair,
        lead: Option<PackedBuf>,
        counts: &mut Counts,
    ) -> Result<(), Halt> {
        let counted = u64::from(pair.source != Source::Input);
        let Some(lead) = lead else {
            counts.pairs.zero += counted;
            self.criteria.syzygies.push(self.basis.layout, pair.signature);
            return Ok(());
        };
        *if self.basis.divides(&lead) { &mut counts.pairs.not_sf } else { &mut counts.pairs.sf } +=
            counted;
        let element = self.basis.push(pair.signature, &lead);
        Ok(self.queue.push_pairs(&self.basis, &self.criteria.syzygies, element)?)
    }

    pub(crate) fn cost(&self) -> Cost {
        Cost { matrices: self.reducer.cost(), pairs: self.queue.cost }
    }

    /// Adds what the finished step found to `results`, and replaces their reduced basis.
    pub(crate) fn finish(mut self, results: &mut Results<C>) -> Result<(), Halt> {
        let view = View {
            basis: &self.basis,
            criteria: &self.criteria,
            strategy: self.settings.strategy,
            origins: &self.origins,
        };
        if self.settings.goal == Goal::SignatureBasis {
            results
                .signatures
                .extend(self.basis.own_signatures().iter().map(|signature| view.unpack(signature)));
            results.elements.push(self.reducer.elements(&self.basis)?);
        }
        if self.settings.goal != Goal::ReducedBasis {
            results.syzygy_signatures.extend(
                self.criteria.syzygies.as_slice().iter().map(|signature| view.unpack(signature)),
            );
            results.syzygies.append(&mut self.reducer.syzygies());
        }
        results.reduced = self.reducer.interreduce(&self.basis, &mut results.counts)?;
        Ok(())
    }
}
