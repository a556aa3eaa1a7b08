use itertools::Itertools;
use sigbasis_control::Progress;
use sigbasis_field::PrimeField;
use sigbasis_field::lanes::Entry;
use sigbasis_matrix::{Chooser, Context, Halt, Matrix, PolynomialId, Rows, Script, Workspace};

use crate::basis::{Basis, Element};
use crate::hilbert::Deficit;
use crate::pairs::{Queue, Task};
use crate::reduction::Reduction;
use crate::selection::Selection;
use crate::tactics::{Knowledge, Tactics};

/// A run is drying up when a matrix has more than this many rows for each result.
const DRY: usize = 32;

/// The work on one candidate for a pair, for each word of a monomial, in about processor cycles.
const PAIR_COST: u64 = 400;

/// The work on a matrix however small, and on each reducer that it may choose from. It decides races
/// between runs of thousands of tiny matrices.
const STEP_COST: u64 = 20_000;
const REDUCER_COST: u64 = 600;

/// A run of F4, which can be taken one matrix at a time.
#[derive(Debug)]
pub struct F4<'a, C: Entry> {
    context: &'a Context<C>,
    tactics: Tactics,
    reduction: Reduction<'a, C>,
    basis: Basis,
    queue: Queue,
    deficit: Option<Deficit>,
    /// Inputs that are known to need no reduction but that of their tails.
    settled: Vec<PolynomialId>,
    /// Whether nearly all rows of the last matrix reduced to zero.
    is_drying_up: bool,
    pair_cost: u64,
}

impl<'a, C: Entry> F4<'a, C> {
    /// Prepares a run on `inputs`, which is meant for a graded order. With a `max_degree`, which
    /// suits homogeneous inputs only, nothing of a higher degree is reduced.
    pub fn new(context: &'a Context<C>, inputs: Rows<C>, max_degree: Option<u32>) -> Self {
        Self::with_tactics(context, inputs, Tactics { max_degree, ..Tactics::default() })
    }

    /// Prepares a run under any order.
    #[doc(hidden)]
    pub fn with_tactics(context: &'a Context<C>, inputs: Rows<C>, tactics: Tactics) -> Self {
        Self::start(context, inputs, tactics, Workspace::default())
    }

    fn start(
        context: &'a Context<C>,
        inputs: Rows<C>,
        tactics: Tactics,
        workspace: Workspace<C>,
    ) -> Self {
        let deficit = match (&tactics.knowledge, &tactics.sugar) {
            (Knowledge::Hilbert(whole), Some(grading)) => {
                Some(Deficit::new(whole, grading.clone()))
            }
            _ => None,
        };
        let mut f4 = Self {
            context,
            queue: Queue::new(tactics.max_degree),
            tactics,
            reduction: Reduction::new(context, workspace),
            basis: Basis::default(),
            deficit,
            settled: Vec::new(),
            is_drying_up: false,
            pair_cost: 0,
        };
        for input in f4.store(inputs, 0) {
            match f4.tactics.knowledge {
                Knowledge::IsBasis => f4.settled.push(input.polynomial),
                _ => f4.postpone(input),
            }
        }
        f4
    }

    /// Reduces all pairs of the lowest degree. Returns that degree, or `None` if the run is over.
    pub fn step(&mut self) -> Result<Option<u32>, Halt> {
        let pairs = self.queue.len();
        let Some((degree, selection)) = self.select() else { return Ok(None) };
        let _span = tracing::info_span!("step", degree).entered();
        let elements = self.basis.len();
        self.context.control().report(Progress::Pairs { degree, elements, pairs });
        if !selection.rows.is_empty() {
            let results = self.reduce(&selection)?;
            // Smaller results come first, since they may reduce the larger ones.
            for result in self.store(results, degree).into_iter().rev() {
                self.update(result)?;
            }
        }
        Ok(Some(degree.try_into().unwrap_or(u32::MAX)))
    }

    /// Runs to the end, and returns the reduced basis by increasing leading monomial.
    pub fn finish(mut self) -> Result<Rows<C>, Halt> {
        self.complete()
    }

    /// A whole run, and the script that repeats it modulo other primes.
    pub fn record(
        context: &'a Context<C>,
        inputs: &Rows<C>,
        max_degree: Option<u32>,
    ) -> Result<(Rows<C>, Script), Halt>
    where
        C: Entry<Field = PrimeField>,
    {
        let tactics = Tactics { max_degree, ..Tactics::default() };
        let mut f4 = Self::start(context, inputs.clone(), tactics, Workspace::recording());
        let reduced = f4.complete()?;
        let Reduction { store, workspace, .. } = f4.reduction;
        let script = Script::new(context, store, workspace, inputs, &reduced);
        Ok((reduced, script))
    }

    /// The work so far, in the units of [`Workspace::cost`].
    pub fn cost(&self) -> u64 {
        self.reduction.workspace.cost() + self.pair_cost
    }

    fn complete(&mut self) -> Result<Rows<C>, Halt> {
        while self.step()?.is_some() {}
        let is_wanted = |&polynomial: &PolynomialId| {
            self.tactics.is_wanted(self.context.layout(), self.reduction.store.lead(polynomial))
        };
        let all = self.basis.minimal_polynomials().into_iter().chain(self.settled.iter().copied());
        let wanted = all.filter(is_wanted).collect_vec();
        self.reduction.interreduce(wanted.into_iter())
    }

    fn select(&mut self) -> Option<(u64, Selection)> {
        let layout = self.context.layout();
        if let Some(deficit) = &self.deficit {
            self.queue.drop_below(deficit.gap()?.degree);
        }
        let (degree, mut tasks) = self.queue.pop(layout, &self.basis)?;
        // The last few pairs would each pay for a whole matrix, most likely to reduce to zero.
        if self.is_drying_up && self.tactics.sugar.is_none() {
            tasks.extend(self.queue.pop_stragglers(layout, &self.basis, degree));
        }
        Some((degree, Selection::new(layout, &self.reduction.store, &self.basis, tasks)))
    }

    fn reduce(&mut self, selection: &Selection) -> Result<Rows<C>, Halt> {
        let layout = self.context.layout();
        let reducers = self.basis.minimal_polynomials();
        self.context.control().spend(STEP_COST + REDUCER_COST * reducers.len() as u64)?;
        let store = &self.reduction.store;
        // Unless the order is graded and the basis dense, the degree of a lead says little about its tail.
        let by_length =
            self.tactics.sugar.is_some() || self.reduction.workspace.prefers_short_reducers();
        let length = |reducer| by_length.then(|| store.length(reducer));
        let chooser = Chooser::new(layout, store, reducers.into_iter(), length);
        let paired = |monomial: &_| selection.reducer(layout, monomial);
        let gap = self.deficit.as_ref().and_then(Deficit::gap);
        let echelon = |matrix: Matrix<'_, C>| match gap {
            Some(gap) => matrix.echelon_of_rank(gap.missing),
            None => matrix.echelon(),
        };
        let results = self.reduction.matrix(&selection.rows, &chooser, &paired, &echelon)?;
        let rows = selection.rows.len();
        let new = results.rows.len();
        self.is_drying_up = DRY * new < rows;
        tracing::info!(rows, new, cost = self.cost(), "reduced");
        Ok(results)
    }

    /// Stores rows that arose from tasks of this `sugar`.
    fn store(&mut self, rows: Rows<C>, sugar: u64) -> Vec<Element> {
        let ecarts = self.ecarts(&rows, sugar);
        let polynomials = self.reduction.insert(rows).into_iter();
        polynomials.zip(ecarts).map(|(polynomial, ecart)| Element { polynomial, ecart }).collect()
    }

    /// For each row that is not zero.
    fn ecarts(&self, rows: &Rows<C>, sugar: u64) -> Vec<u64> {
        if self.tactics.sugar.is_none() || self.tactics.knowledge != Knowledge::Nothing {
            return vec![0; rows.rows.len()];
        }
        let degree = |monomial| self.tactics.degree(self.context.layout(), monomial);
        let degrees = rows.monomials.iter().map(degree).collect_vec();
        let ecarts = rows.rows.iter().filter_map(|row| {
            let highest = row.columns.iter().map(|&column| degrees[column as usize]).max()?;
            Some(highest.max(sugar) - degrees[row.lead()? as usize])
        });
        ecarts.collect()
    }

    /// Queues a polynomial to be reduced.
    fn postpone(&mut self, Element { polynomial, ecart }: Element) {
        let lead = self.reduction.store.lead(polynomial);
        let degree = self.tactics.degree(self.context.layout(), lead) + ecart;
        self.queue.push(degree, Task::Polynomial(polynomial));
    }

    /// Adds a result to the basis, unless a smaller result of the same matrix can still reduce it.
    ///
    /// Of its pairs, only one for each minimal lcm is needed, and none if a coprime pair has that lcm.
    fn update(&mut self, new: Element) -> Result<(), Halt> {
        let layout = self.context.layout();
        let lead = self.reduction.store.lead(new.polynomial);
        if self.basis.has_constant() {
            return Ok(());
        } else if self.basis.reduces(layout, lead) {
            self.postpone(new);
            return Ok(());
        }
        let colons = match &mut self.deficit {
            Some(deficit) => {
                let colons = self.basis.colons(layout, lead);
                let generators = colons.iter().map(|(_, colon)| layout.unpack(colon)).collect();
                deficit.admit(&layout.unpack(lead), generators, self.context.control())?;
                colons
            }
            None => self.basis.colons_of_neighbours(layout, lead),
        };
        let cost = PAIR_COST * (colons.len() * layout.words()) as u64;
        self.pair_cost += cost;
        self.context.control().spend(cost)?;
        for (older, multiplier) in colons {
            if !self.basis.reduces(layout, &multiplier) {
                let lcm = layout.product(lead, &multiplier)?;
                let ecart = new.ecart.max(self.basis.element(older).ecart);
                let sugar = self.tactics.degree(layout, &lcm) + ecart;
                self.queue.push(sugar, Task::Pair { ends: [older, self.basis.next_id()], lcm });
            }
        }
        self.basis.push(layout, new, lead);
        if self.basis.has_constant() {
            self.queue.clear();
        }
        Ok(())
    }
}
