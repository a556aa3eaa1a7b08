use std::ops::AddAssign;

use bumpalo::Bump;
use sigbasis_field::lanes::Coefficient;
use sigbasis_monomial::packed::{Packed, PackedBuf};

use crate::archive::Archive;
use crate::block::Block;
use crate::crew::Crew;
use crate::groups::Groups;
use crate::script::{Recording, Stage};
use crate::symbolic::{Preprocessor, Shape};
use crate::{Context, Halt, PolynomialId, Store};

/// A stored polynomial times a monomial.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Multiple {
    /// The polynomial.
    pub polynomial: PolynomialId,
    /// The leading monomial of the product.
    pub lead: PackedBuf,
}

/// The reducer that an engine chooses for a monomial.
#[derive(Clone, Copy, Debug)]
pub struct Choice {
    pub(crate) polynomial: PolynomialId,
    pub(crate) first_row: u32,
}

impl Choice {
    /// A multiple of `polynomial`, whose leading monomial must divide the monomial, for every row.
    #[inline]
    pub fn new(polynomial: PolynomialId) -> Self {
        Self { polynomial, first_row: 0 }
    }

    /// Keeps the reducer from the rows before this one.
    #[inline]
    #[must_use]
    pub fn from_row(self, first_row: usize) -> Self {
        Self { first_row: first_row as u32, ..self }
    }
}

/// A measure of the work on matrices.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Work {
    /// Words of monomials multiplied and looked up.
    pub(crate) products: u64,
    /// Words of monomials that were given a column, or were offered as leads of reducers.
    pub(crate) columns: u64,
    /// Columns at which a sweep stopped.
    pub(crate) visits: u64,
    /// Vectors loaded and stored to subtract a panel.
    pub(crate) updates: u64,
    /// Entries of reducers subtracted from a block.
    pub(crate) entries: u64,
}

impl AddAssign for Work {
    fn add_assign(&mut self, other: Self) {
        self.products += other.products;
        self.columns += other.columns;
        self.visits += other.visits;
        self.updates += other.updates;
        self.entries += other.entries;
    }
}

/// Memory that one matrix after another uses, and the total of their work.
#[derive(Debug, Default)]
pub struct Workspace<C: Coefficient> {
    arena: Bump,
    archive: Archive,
    blocks: Vec<Block<C>>,
    work: Work,
    pub(crate) recording: Option<Recording>,
}

impl<C: Coefficient> Workspace<C> {
    /// A workspace that keeps what a [`Script`](crate::Script) is made from.
    pub fn recording() -> Self {
        Self { recording: Some(Recording::new()), ..Self::default() }
    }

    /// The work so far, weighed by roughly the processor cycles that each part takes.
    pub fn cost(&self) -> u64 {
        let Work { products, columns, visits, updates, entries } = self.work;
        12 * products + 400 * columns + 100 * visits + 6 * updates + 2 * entries
    }
}

/// Rows to reduce, with a reducer for each reducible monomial that can arise on the way.
pub struct Matrix<'a, C: Coefficient> {
    pub(crate) shape: Shape<'a, C>,
    pub(crate) crew: Crew<'a, C>,
    recording: Option<&'a mut Recording>,
    _span: tracing::span::EnteredSpan,
}

impl<'a, C: Coefficient> Matrix<'a, C> {
    /// Builds the matrix of `rows` by symbolic preprocessing. `choose` is asked once about each monomial.
    pub fn new(
        context: &'a Context<C>,
        store: &'a Store<C>,
        workspace: &'a mut Workspace<C>,
        rows: &[Multiple],
        choose: impl Fn(&Packed) -> Option<Choice> + Sync,
    ) -> Result<Self, Halt> {
        let span = tracing::debug_span!("matrix", rows = rows.len()).entered();
        let Workspace { arena, archive, blocks, work, recording } = workspace;
        arena.reset();
        let groups = Groups::new(context, store, arena, archive);
        let shape = Preprocessor::new(context, store, groups).run(rows, &choose)?;
        let products: u64 = shape.groups.iter().map(|group| group.len() as u64).sum();
        tracing::debug!(
            columns = shape.monomials.len(),
            groups = shape.reducers.groups(),
            products,
            "built"
        );
        let (words, columns) =
            (context.layout.words() as u64, (shape.monomials.len() + store.len()) as u64);
        *work += Work { products: products * words, columns: columns * words, ..Work::default() };
        let crew = Crew { context, blocks, work, width: shape.monomials.len() };
        Ok(Self { shape, crew, recording: recording.as_mut(), _span: span })
    }

    /// Notes, if the workspace is recording, that these rows are the useful ones.
    pub(crate) fn record(&mut self, rows: impl Iterator<Item = usize>) {
        if let Some(recording) = &mut self.recording {
            recording.push((Stage::new(&self.shape, rows), self.shape.monomials.clone()));
        }
    }
}
