use itertools::Itertools;
use sigbasis_control::Stopped;
use sigbasis_field::lanes::{Entry, LaneArithmetic};
use sigbasis_monomial::packed::Packed;

use crate::elimination::{Block, Echelon, Macaulay, Randomness, Shortcuts, Workers, Yield};
use crate::preprocessing::{Memory, Shape, Sharing, preprocess};
use crate::steps::{Method, Step};
use crate::trace::{Operation, Recording};
use crate::work::Work;
use crate::{Choice, Column, Context, Halt, Multiple, Row, Rows, Store};

/// Says, from a row's number and its final leading monomial, whether its tail is to be reduced.
pub type TailRule<'a> = dyn Fn(usize, &Packed) -> bool + Sync + 'a;

/// Memory that one matrix after another uses, and the total of their work.
#[derive(Debug)]
pub struct Workspace<C: Entry> {
    memory: Memory,
    blocks: Vec<Block<C::Arithmetic>>,
    work: Work,
    sharing: Sharing,
    /// Of the last echelon form of more than one block.
    last_yield: Yield,
    /// It takes the place of the context's.
    pub(crate) recording: Option<Recording>,
}

impl<C: Entry> Default for Workspace<C> {
    fn default() -> Self {
        Self {
            memory: Memory::default(),
            blocks: Vec::new(),
            work: Work::default(),
            sharing: Sharing::default(),
            last_yield: Yield::default(),
            recording: None,
        }
    }
}

impl<C: Entry> Workspace<C> {
    /// The work so far, weighed by roughly the processor cycles that each part takes.
    pub fn cost(&self) -> u64 {
        self.work.cycles()
    }

    /// Whether groups have had so few rows that a short reducer is worth more than one that shares
    /// its columns. It serves sibling crates, and is no part of the promise.
    #[doc(hidden)]
    pub fn prefers_short_reducers(&self) -> bool {
        self.sharing.is_poor()
    }
}

/// Rows to reduce, with a reducer for each reducible monomial that can arise on the way.
pub struct Matrix<'a, C: Entry> {
    context: &'a Context<C>,
    store: &'a Store<C>,
    shape: Shape<'a>,
    workers: Workers<'a, C::Arithmetic>,
    last_yield: &'a mut Yield,
    recording: Option<&'a mut Recording>,
    _span: tracing::span::EnteredSpan,
}

impl<'a, C: Entry> Matrix<'a, C> {
    /// Builds the matrix of `rows` by symbolic preprocessing. `choose` is asked once about each monomial.
    pub fn new(
        context: &'a Context<C>,
        store: &'a Store<C>,
        workspace: &'a mut Workspace<C>,
        rows: &[Multiple],
        choose: impl Fn(&Packed) -> Option<Choice> + Sync,
    ) -> Result<Self, Halt> {
        let span = tracing::debug_span!("matrix", rows = rows.len()).entered();
        let layout = context.layout();
        let control = context.control();
        let Workspace { memory, blocks, work, sharing, last_yield, recording } = workspace;
        let shape = preprocess(layout, control, store.outline(), memory, rows, &choose)?;

        let products = shape.products();
        sharing.add(&shape, products, store.outline());
        let columns = shape.monomials.len();
        tracing::debug!(columns, groups = shape.groups.len(), products, "built");
        work.products += (products * layout.words()) as u64;
        work.columns += ((columns + store.len()) * layout.words()) as u64;

        let workers = Workers { lanes: context.lanes(), control, blocks, work };
        let recording = recording.as_mut();
        Ok(Self { context, store, shape, workers, last_yield, recording, _span: span })
    }

    /// Reduces each row by the reducers that it may use, and by the results of all earlier rows.
    ///
    /// The results come in the rows' order, monic, with distinct leads. A row with nothing left at
    /// position 0 has no lead, reduces no other and is not made monic. Without a rule for `tails`,
    /// all are reduced, and threads share the work.
    pub fn eliminate(mut self, tails: Option<&TailRule<'_>>) -> Result<Rows<C>, Stopped> {
        let monomials = &self.shape.monomials;
        let reduces_tail =
            tails.map(|rule| move |row, lead: Column| rule(row, &monomials[lead as usize]));
        let matrix = filled(&self.shape, self.store, self.context);
        let rows = self.workers.eliminate(&matrix, reduces_tail.as_ref().map(|rule| rule as _))?;

        let useful = rows.iter().positions(|row| row.lead().is_some()).collect_vec();
        self.note_step(Method::InOrder, useful.len());
        if tails.is_none() {
            self.record(Operation::Eliminate, &useful, &rows);
        }
        Ok(Rows { monomials: self.shape.monomials, rows })
    }

    /// The reduced row echelon form of what is left of the rows, by decreasing lead and without zeros.
    pub fn echelon(self) -> Result<Rows<C>, Stopped> {
        self.echelon_up_to(None)
    }

    /// As [`echelon`](Self::echelon), given that it has at most `rank` rows: once those are found,
    /// no other row is reduced. It serves sibling crates, and is no part of the promise.
    #[doc(hidden)]
    pub fn echelon_of_rank(self, rank: usize) -> Result<Rows<C>, Stopped> {
        self.echelon_up_to(Some(rank))
    }

    fn echelon_up_to(mut self, rank: Option<usize>) -> Result<Rows<C>, Stopped> {
        let seed = self.context.seed().filter(|_| self.recording.is_none());
        let height = self.shape.rows.len();
        let randomness = seed.map(|seed| {
            Randomness::new(self.context.lanes(), seed).expecting(height, *self.last_yield)
        });
        let matrix = filled(&self.shape, self.store, self.context);
        let Echelon { rows, useful } =
            self.workers.echelon(&matrix, &Shortcuts { rank, randomness })?;
        if height > C::Arithmetic::LANES {
            *self.last_yield = Yield { rows: height, results: rows.len() };
        }
        self.note_step(Method::Echelon, rows.len());
        self.record(Operation::Echelon, &useful, &rows);
        Ok(Rows { monomials: self.shape.monomials, rows })
    }

    /// Reduces each row on its own.
    pub fn reduce(mut self) -> Result<Rows<C>, Stopped> {
        let rows = self.workers.reduce(&filled(&self.shape, self.store, self.context))?;
        Ok(Rows { monomials: self.shape.monomials, rows })
    }

    /// Reduces the tail of each row on its own.
    pub fn reduce_tails(mut self) -> Result<Rows<C>, Stopped> {
        let rows = self.workers.reduce_tails(&filled(&self.shape, self.store, self.context))?;
        self.record(Operation::ReduceTails, &Vec::from_iter(0..rows.len()), &rows);
        Ok(Rows { monomials: self.shape.monomials, rows })
    }

    fn note_step(&self, method: Method, new_elements: usize) {
        tracing::debug!(new_elements, work = ?self.workers.work, "eliminated");
        let Shape { monomials, rows, reducers, .. } = &self.shape;
        if let Some(steps) = &mut self.context.journal().steps {
            let leads = rows.iter().map(|row| &monomials[row.lead as usize]);
            steps.push(Step {
                method,
                degree: leads.map(|lead| self.context.layout().degree(lead)).max().unwrap_or(0),
                rows: rows.len() + reducers.len(),
                columns: monomials.len(),
                new_elements,
                zero_reductions: rows.len() - new_elements,
            });
        }
    }

    /// Notes, if there is a recording, that the `useful` rows gave the `results` that are not zero.
    fn record(&mut self, operation: Operation, useful: &[usize], results: &[Row<C>]) {
        let mut journal = self.context.journal();
        if let Some(recording) = self.recording.as_deref_mut().or(journal.recording.as_mut()) {
            recording.push(operation, self.store, &self.shape, useful, results);
        }
    }
}

/// A shape with the coefficients of its polynomials.
fn filled<'s, C: Entry>(
    shape: &'s Shape<'_>,
    store: &'s Store<C>,
    context: &Context<C>,
) -> Macaulay<'s, C> {
    let Shape { monomials, groups, rows, reducers, .. } = shape;
    let end_of_leads =
        monomials.partition_point(|monomial| context.layout().position(monomial) == 0);
    Macaulay::new(monomials.len(), groups, store.tails(), rows, reducers)
        .with_end_of_leads(end_of_leads as Column)
}
