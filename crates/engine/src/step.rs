//! One step: from a reduced basis and some inputs to a signature basis of them all.

use sigbasis_control::Progress;
use sigbasis_field::lanes::Entry;
use sigbasis_matrix::{Context, Halt, Rows};

use crate::basis::Basis;
use crate::counts::{Cost, Counts, PairCounts};
use crate::criteria::Pair;
use crate::frame::{Frame, Standing};
use crate::reducer::Reducer;
use crate::restart::restart;
use crate::results::{Advance, Results};
use crate::settings::{Goal, Reduction, Settings};
use crate::view::View;
use crate::watch::{Batch, Struggle, Watch};

/// After this much work on pairs, about a millisecond, the caller gets a turn.
const SLICE: u64 = 3_000_000;

pub(crate) struct Step<'a, C: Entry> {
    context: &'a Context<C>,
    settings: Settings<'a>,
    /// For each input of the first frame, its place in the system.
    origins: Vec<usize>,
    frame: Frame<'a>,
    /// The work on pairs in earlier frames.
    earlier_cost: u64,
    reducer: Reducer<'a, C>,
    /// Present if the step may restart.
    watch: Option<Watch>,
}

impl<'a, C: Entry> Step<'a, C> {
    /// No input may be zero.
    pub(crate) fn new(
        context: &'a Context<C>,
        settings: Settings<'a>,
        previous: Rows<C>,
        inputs: Rows<C>,
        origins: Vec<usize>,
    ) -> Self {
        let basis = Basis::new(context.layout(), previous.leads());
        let frame = Frame::new(&settings, basis, inputs.leads().map(|lead| (lead, Standing::Raw)));
        let reducer = Reducer::new(context, settings.reduction, inputs, previous);
        let watch = settings.allows_restarts(context.layout().order()).then(Watch::default);
        Self { context, settings, origins, frame, earlier_cost: 0, reducer, watch }
    }

    /// Does the next piece of work, or returns `None` if there is none.
    pub(crate) fn advance(&mut self, counts: &mut Counts) -> Result<Option<Advance>, Halt> {
        let basis = &self.frame.basis;
        let found_a_constant = basis.len() > basis.previous && basis.divides(&basis.layout.one());
        if self.settings.goal == Goal::ReducedBasis && found_a_constant {
            return Ok(None);
        }
        if let Some((degree, struggle)) = self.watch.as_mut().and_then(Watch::take_restart) {
            self.restart(degree, struggle)?;
            return Ok(Some(Advance::Pairs));
        }
        if !self.frame.is_paired() {
            self.queue_pairs()?;
            return Ok(Some(Advance::Pairs));
        }
        let Some(degree) = self.frame.queue.degree() else { return Ok(None) };
        let pairs = self.select(degree)?;
        if pairs.is_empty() {
            return Ok(Some(Advance::Pairs));
        }
        self.context.control().report(Progress::Pairs {
            degree: degree.into(),
            elements: self.frame.basis.len(),
            pairs: self.frame.queue.len() + pairs.len(),
        });
        self.reduce(degree, pairs, counts)?;
        Ok(Some(Advance::Reduction { degree }))
    }

    pub(crate) fn cost(&self) -> Cost {
        Cost { matrices: self.reducer.cost(), pairs: self.earlier_cost + self.frame.cost() }
    }

    pub(crate) fn struggle(&self) -> Option<Struggle> {
        self.watch.as_ref()?.latest_struggle()
    }

    /// Adds what the finished step found to `results`, and replaces their reduced basis.
    pub(crate) fn finish(mut self, results: &mut Results<C>) -> Result<(), Halt> {
        let Frame { basis, criteria, .. } = &self.frame;
        let view =
            View { basis, criteria, strategy: self.settings.strategy, origins: &self.origins };
        let unpack = |signature| view.unpack(signature);
        if self.settings.goal == Goal::SignatureBasis {
            results.signatures.extend(basis.own_signatures().iter().map(unpack));
            results.elements.push(self.reducer.elements(basis)?);
        }
        if self.settings.goal != Goal::ReducedBasis {
            results.syzygy_signatures.extend(criteria.syzygies.as_slice().iter().map(unpack));
            if let Some(mut cofactors) = self.reducer.lanes().and_then(|it| it.cofactors.take()) {
                results.syzygies.append(&mut cofactors.syzygies);
                let used = criteria.koszul.as_deref().unwrap_or_default();
                results.koszul_pairs.extend(cofactors.koszul_pairs(used, &self.origins));
            }
        }
        results.reduced = self.reducer.interreduce(basis, &mut results.counts)?;
        Ok(())
    }

    fn queue_pairs(&mut self) -> Result<(), Halt> {
        let start = self.frame.cost();
        while !self.frame.is_paired() && self.frame.cost() < start + SLICE {
            let before = self.frame.cost();
            self.frame.pair_next()?;
            self.context.control().spend(self.frame.cost() - before)?;
        }
        Ok(())
    }

    /// The next pairs that pass the criteria: for the lane sweep under a graded order, all of
    /// `degree`; otherwise one at most.
    fn select(&mut self, degree: u32) -> Result<Vec<Pair>, Halt> {
        let is_batched = self.settings.reduction == Reduction::Lanes
            && self.context.layout().order().is_graded();
        let is_wanted = self.settings.max_degree.is_none_or(|max_degree| degree <= max_degree);
        let mut pairs = Vec::new();
        while self.frame.queue.degree() == Some(degree) && (is_batched || pairs.is_empty()) {
            if !is_wanted {
                self.frame.queue.pop();
                continue;
            }
            let Some(pair) = self.frame.select_next(self.context.control())? else { continue };
            match self.reducer.lanes() {
                Some(lanes) if self.frame.is_settled(&pair) => {
                    lanes.admit(pair.signature.input);
                    self.frame.admit(pair);
                }
                _ => pairs.push(pair),
            }
        }
        Ok(pairs)
    }

    fn reduce(&mut self, degree: u32, pairs: Vec<Pair>, counts: &mut Counts) -> Result<(), Halt> {
        let Frame { basis, criteria, .. } = &self.frame;
        let view =
            View { basis, criteria, strategy: self.settings.strategy, origins: &self.origins };
        let leads = self.reducer.reduce(&view, &pairs, counts)?;
        let layout = self.context.layout();
        let lowest = leads.iter().flatten().map(|lead| layout.degree(lead)).min();
        let fall = lowest.map_or(0, |lowest| degree.saturating_sub(lowest));
        let mut batch = Batch { degree, fall, ..Batch::default() };
        for (pair, lead) in pairs.into_iter().zip(leads) {
            self.context.control().check()?;
            self.frame.update(pair, lead, &mut batch.pairs);
        }
        counts.pairs.add(batch.pairs);

        let Cost { matrices, pairs } = self.cost();
        if let Some(watch) = &mut self.watch {
            watch.record(batch, matrices + pairs);
        }
        if self.settings.reduction == Reduction::Lanes {
            let PairCounts { sf, not_sf, zero } = counts.pairs;
            tracing::info!(degree, sf, not_sf, zero, matrices, pairs, "reduced");
        }
        Ok(())
    }

    fn restart(&mut self, degree: u32, struggle: Struggle) -> Result<(), Halt> {
        let lanes = self.reducer.lanes().expect("only runs in lanes are watched");
        let next = restart(&self.frame, lanes, &self.settings, degree, struggle)?;
        self.earlier_cost += std::mem::replace(&mut self.frame, next).cost();
        tracing::info!(degree, ?struggle, inputs = self.frame.standings.len(), "restarted");
        Ok(())
    }
}
