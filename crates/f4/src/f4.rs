use itertools::Itertools;
use sigbasis_control::Progress;
use sigbasis_field::lanes::Coefficient;
use sigbasis_matrix::{
    Choice, Chooser, Context, Halt, Matrix, Multiple, PolynomialId, Rows, Script, Store, Workspace,
    interreduce,
};
use sigbasis_monomial::packed::{Interner, Packed};

use crate::basis::Basis;
use crate::pairs::{Queue, Task};

/// A run is drying up when a matrix has more than this many rows for each result.
const DRY: usize = 32;

/// A run of F4, which can be taken one matrix at a time. It is meant for graded orders.
#[derive(Debug)]
pub struct F4<'a, C: Coefficient> {
    context: &'a Context<C>,
    store: Store<C>,
    workspace: Workspace<C>,
    basis: Basis,
    queue: Queue,
    /// Whether nearly all rows of the last matrix reduced to zero.
    is_drying_up: bool,
}

/// The rows of a matrix, and the reducers that stand for the other sides of its pairs.
struct Selection {
    rows: Vec<Multiple>,
    lcms: Interner,
    /// For each lcm.
    reducers: Vec<PolynomialId>,
}

impl<'a, C: Coefficient> F4<'a, C> {
    /// Prepares a run on `inputs`. With a `max_degree`, which suits homogeneous inputs only, nothing
    /// of a higher degree is reduced.
    pub fn new(context: &'a Context<C>, inputs: Rows<C>, max_degree: Option<u32>) -> Self {
        let (mut store, mut queue) = (Store::new(context), Queue::new(max_degree));
        for input in store.insert(context, inputs).into_iter().flatten() {
            queue.push(context.layout().degree(store.lead(input)), Task::Polynomial(input));
        }
        Self {
            context,
            store,
            workspace: Workspace::default(),
            basis: Basis::default(),
            queue,
            is_drying_up: false,
        }
    }

    /// Reduces all pairs of the lowest degree. Returns that degree, or `None` if the run is over.
    pub fn step(&mut self) -> Result<Option<u32>, Halt> {
        let (layout, pairs) = (self.context.layout(), self.queue.len());
        let Some((degree, mut tasks)) = self.queue.pop(layout, &self.basis) else {
            return Ok(None);
        };
        let _span = tracing::info_span!("step", degree).entered();
        self.context.control().report(Progress::Pairs {
            degree: degree.into(),
            elements: self.basis.len(),
            pairs,
        });

        // The last few pairs would each pay for a whole matrix, most likely to reduce to zero.
        if self.is_drying_up {
            tasks.extend(self.queue.pop_stragglers(layout, &self.basis, degree));
        }
        let selection = self.select(tasks);
        if selection.rows.is_empty() {
            return Ok(Some(degree));
        }
        let store = &self.store;
        let chooser = Chooser::new(layout, store, self.basis.minimal_polynomials(), |_| ());
        let choose = |monomial: &Packed| {
            let paired = (layout.degree(monomial) >= degree)
                .then(|| selection.lcms.find(monomial))
                .flatten();
            paired
                .map(|lcm| selection.reducers[lcm as usize])
                .or_else(|| chooser.choose(monomial))
                .map(Choice::new)
        };
        let results =
            Matrix::new(self.context, store, &mut self.workspace, &selection.rows, choose)?
                .echelon()?;
        self.is_drying_up = DRY * results.rows.len() < selection.rows.len();
        tracing::info!(
            rows = selection.rows.len(),
            new = results.rows.len(),
            cost = self.cost(),
            "reduced"
        );
        for polynomial in self.store.insert(self.context, results).into_iter().flatten().rev() {
            self.admit(polynomial)?;
        }
        Ok(Some(degree))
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
    ) -> Result<(Rows<C>, Script), Halt> {
        let mut f4 = Self {
            workspace: Workspace::recording(),
            ..Self::new(context, inputs.clone(), max_degree)
        };
        let reduced = f4.complete()?;
        let script = Script::new(context, f4.store, f4.workspace, inputs, &reduced);
        Ok((reduced, script))
    }

    /// The work so far, in the units of [`Workspace::cost`].
    pub fn cost(&self) -> u64 {
        self.workspace.cost() + self.queue.cost
    }

    fn complete(&mut self) -> Result<Rows<C>, Halt> {
        while self.step()?.is_some() {}
        interreduce(
            self.context,
            &self.store,
            &mut self.workspace,
            self.basis.minimal_polynomials(),
        )
    }

    /// Of all the sides of the pairs with one lcm, one is the reducer and the others are rows.
    fn select(&self, tasks: Vec<Task>) -> Selection {
        let layout = self.context.layout();
        let (mut rows, mut sides, mut lcms) = (Vec::new(), Vec::new(), Interner::new(layout));
        for task in tasks {
            match task {
                Task::Polynomial(polynomial) => {
                    rows.push(Multiple { polynomial, lead: self.store.lead(polynomial).into() })
                }
                Task::Pair { older, newer, lcm } => {
                    let lcm = lcms.intern(&lcm) as usize;
                    sides.extend(
                        [older, newer].map(|element| (lcm, self.basis.polynomial(element))),
                    );
                }
            }
        }
        sides.sort_unstable_by_key(|&(lcm, polynomial)| {
            (lcm, self.store.length(polynomial), polynomial)
        });
        sides.dedup();
        let mut reducers = Vec::new();
        for sides in sides.chunk_by(|a, b| a.0 == b.0) {
            reducers.push(sides[0].1);
            rows.extend(
                sides[1..].iter().map(|&(lcm, polynomial)| Multiple {
                    polynomial,
                    lead: lcms.list()[lcm].into(),
                }),
            );
        }
        // Rows with near leads meet the same reducers, so they should share a block.
        let rows = rows.into_iter().sorted_by(|a, b| layout.compare(&a.lead, &b.lead)).collect();
        Selection { rows, lcms, reducers }
    }

    /// Adds a result to the basis, unless a smaller result of the same matrix can still reduce it.
    fn admit(&mut self, polynomial: PolynomialId) -> Result<(), Halt> {
        let (layout, lead) = (self.context.layout(), self.store.lead(polynomial));
        self.context.control().check()?;
        if self.basis.reducers(lead).next().is_some() {
            if self.basis.lowest_degree != Some(0) {
                self.queue.push(layout.degree(lead), Task::Polynomial(polynomial));
            }
            return Ok(());
        }
        if layout.degree(lead) == 0 {
            self.queue.clear();
        } else {
            self.queue.push_pairs(layout, &self.basis, lead)?;
        }
        self.basis.push(layout, polynomial, lead);
        Ok(())
    }
}
