//! Recording the useful part of a run, so that it can be replayed modulo other primes.

use hashbrown::HashMap;
use sigbasis_field::lanes::Coefficient;
use sigbasis_monomial::packed::{Layout, Packed, PackedList};

use crate::symbolic::{Entry, Shape};
use crate::{Column, Context, PolynomialId, Rows, Store, Workspace};

/// The structure of a run's matrices, without their coefficients or the rows that vanished.
#[derive(Debug)]
pub struct Script {
    pub(crate) layout: Layout,
    /// Its results are the inputs that are not zero.
    pub(crate) inputs: Stage,
    pub(crate) input_monomials: PackedList,
    pub(crate) stages: Vec<Stage>,
    /// The columns of the last stage, whose results are the outputs.
    pub(crate) output_monomials: PackedList,
}

/// One matrix. Its results are the next polynomials of the store.
#[derive(Debug, Default)]
pub(crate) struct Stage {
    pub(crate) width: usize,
    /// The columns of each group.
    pub(crate) groups: Vec<Box<[Column]>>,
    pub(crate) reducers: Vec<Entry>,
    pub(crate) rows: Vec<Entry>,
    pub(crate) results: Vec<Entry>,
    /// For each result, the length of its stored tail.
    pub(crate) lengths: Vec<usize>,
}

/// The matrices of a run that is being recorded, each with its monomials.
pub(crate) type Recording = Vec<(Stage, PackedList)>;

impl Stage {
    /// The stage that reduces these rows of a matrix.
    pub(crate) fn new<C>(shape: &Shape<'_, C>, rows: impl Iterator<Item = usize>) -> Self {
        let rows: Vec<Entry> = rows.map(|row| shape.row_entries[row]).collect();
        let mut reached = vec![false; shape.monomials.len()];
        let mut groups = vec![Box::default(); shape.groups.len()];
        let mut reach = |entry: &Entry, reached: &mut [bool]| {
            let (own, columns) =
                (&mut groups[entry.group as usize], shape.groups[entry.group as usize]);
            if <[Column]>::is_empty(own) {
                *own = Box::from(columns);
                columns.iter().for_each(|&column| reached[column as usize] = true);
            }
            reached[entry.lead as usize] = true;
        };
        rows.iter().for_each(|row| reach(row, &mut reached));
        let mut reducers = shape.reducer_entries.clone();
        reducers.retain(|reducer| {
            reached[reducer.lead as usize].then(|| reach(reducer, &mut reached)).is_some()
        });
        Self { width: reached.len(), groups, reducers, rows, ..Self::default() }
    }

    /// Notes how the polynomials with these numbers lie in the columns.
    fn locate<C: Coefficient>(
        &mut self,
        layout: &Layout,
        monomials: &PackedList,
        store: &Store<C>,
        results: impl Iterator<Item = usize>,
    ) {
        let column = |monomial: &Packed| {
            monomials.partition_point(|other| layout.compare(other, monomial).is_gt()) as Column
        };
        let mut groups = HashMap::new();
        for polynomial in results.map(PolynomialId::new) {
            let group = *groups.entry(store.bundle(polynomial)).or_insert_with_key(|&bundle| {
                self.groups.push(store.support(bundle).iter().map(column).collect());
                self.groups.len() as u32 - 1
            });
            self.results.push(Entry { lead: column(store.lead(polynomial)), polynomial, group });
            self.lengths.push(store.length(polynomial));
        }
    }
}

impl Script {
    /// The script of a run in a [recording](Workspace::recording) workspace.
    ///
    /// The run must have stored `inputs`, then the results of each [`echelon`](crate::Matrix::echelon)
    /// in turn, and have ended by [interreducing](crate::interreduce) to `outputs`.
    pub fn new<C: Coefficient>(
        context: &Context<C>,
        mut store: Store<C>,
        workspace: Workspace<C>,
        inputs: &Rows<C>,
        outputs: &Rows<C>,
    ) -> Self {
        let layout = context.layout();
        store.insert(context, outputs.clone());
        let mut numbers = 0..store.len();
        let mut first = Stage { width: inputs.monomials.len(), ..Stage::default() };
        first.locate(
            layout,
            &inputs.monomials,
            &store,
            numbers.by_ref().take(inputs.leads().count()),
        );

        let (mut stages, mut output_monomials) = (Vec::new(), PackedList::new(layout));
        for (mut stage, monomials) in workspace.recording.into_iter().flatten() {
            stage.locate(layout, &monomials, &store, numbers.by_ref().take(stage.rows.len()));
            stages.push(stage);
            output_monomials = monomials;
        }
        Self {
            layout: layout.clone(),
            inputs: first,
            input_monomials: inputs.monomials.clone(),
            stages,
            output_monomials,
        }
    }
}
