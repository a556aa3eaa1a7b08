//! The lane sweep: one pass over the columns reduces a whole block of rows, one in each lane.

use sigbasis_control::{Control, Stopped};
use sigbasis_field::lanes::{LaneArithmetic, LaneSet};

use super::block::Block;
use super::kept::Kept;
use super::panels::Panels;
use super::pivots::{DenseRow, Pivots};
use super::transform::{Transform, Value};
use crate::row::{Column, Row};
use crate::work::Work;

/// The limits are checked after this many visits, or this many entries of pivots.
const CHECK_INTERVAL: u64 = 1 << 16;

/// Says, from a row's number and its final lead, whether its tail is to be reduced.
pub(super) type ReducesTail<'a> = dyn Fn(usize, Column) -> bool + Sync + 'a;

/// What a sweep that finds leads needs beyond the reducers.
pub(super) struct Elimination<'s, 'a, E> {
    /// The results of earlier blocks.
    pub(super) results: &'s Pivots<'a, E>,
    /// No column from here on leads.
    pub(super) end_of_leads: Column,
    /// Without it, every tail is reduced.
    pub(super) reduces_tail: Option<&'s ReducesTail<'s>>,
}

/// The state of one pass over the columns.
struct Pass<A: LaneArithmetic> {
    /// The number of the row in lane 0.
    first_row: usize,
    transform: Transform<A>,
    /// The lanes whose terms are still reduced.
    reducing: LaneSet,
    /// The lanes that have no lead yet.
    leaderless: LaneSet,
}

/// One thread's share of the reduction of one matrix.
pub(super) struct Sweeper<'s, 'a, A: LaneArithmetic> {
    pub(super) lanes: &'s A,
    control: &'s Control,
    pub(super) block: &'s mut Block<A>,
    width: usize,
    reducer_panels: Panels<'a, A>,
    result_panels: Panels<'a, A>,
    /// The columns that the last sweep left non-zero.
    kept: Kept,
    /// The inverse of each lane's leading coefficient, if any lead was found.
    scales: Option<A::Vector>,
    visits: u64,
    next_check: u64,
    /// The cycles that `control` has been told of.
    spent: u64,
}

impl<'s, 'a, A: LaneArithmetic> Sweeper<'s, 'a, A> {
    pub(super) fn new(
        lanes: &'s A,
        control: &'s Control,
        block: &'s mut Block<A>,
        width: usize,
    ) -> Result<Self, Stopped> {
        block.widen(width, control)?;
        Ok(Self {
            lanes,
            control,
            block,
            width,
            reducer_panels: Panels::new(),
            result_panels: Panels::new(),
            kept: Kept::default(),
            scales: None,
            visits: 0,
            next_check: CHECK_INTERVAL,
            spent: 0,
        })
    }

    pub(super) fn work(&self) -> Work {
        let mut work = Work { visits: self.visits, ..self.reducer_panels.work };
        work += self.result_panels.work;
        work
    }

    /// The entries of reducers subtracted so far.
    pub(super) fn reducer_entries(&self) -> u64 {
        self.reducer_panels.work.entries
    }

    /// Puts a whole row in each lane.
    pub(super) fn load(&mut self, rows: &[DenseRow<'_, A::Entry>]) {
        for (lane, row) in rows.iter().enumerate() {
            self.block.load(self.lanes, lane, &[row.lead], &[self.lanes.one()]);
            self.block.load(self.lanes, lane, row.columns, row.tail);
        }
    }

    /// Reduces the block, whose lane 0 is row `first_row` of the matrix.
    ///
    /// With an `elimination`, each lane is also reduced by earlier results and earlier lanes.
    pub(super) fn sweep(
        &mut self,
        reducers: &Pivots<'a, A::Entry>,
        first_row: usize,
        elimination: Option<Elimination<'_, 'a, A::Entry>>,
    ) -> Result<(), Stopped> {
        let results = elimination.as_ref().map(|elimination| elimination.results);
        let mut pass = self.begin(reducers, results, first_row);
        let mut value = Value::ZERO;
        let mut start = 0;
        while let Some(column) = self.block.touched.pop_first(start, self.width) {
            start = column as usize + 1;
            self.count_visit()?;
            value.take_from(self.lanes, &mut self.block.sums[column as usize]);
            self.subtract_pivots(&pass, column, &mut value, reducers, results);
            if value.live.is_empty() {
                continue;
            }
            pass.transform.make_true(self.lanes, &mut value);
            if let Some(elimination) = &elimination {
                self.find_lead(&mut pass, column, &mut value, elimination);
            }
            self.keep(column, &value);
        }
        self.spend()
    }

    fn begin(
        &mut self,
        reducers: &Pivots<'a, A::Entry>,
        results: Option<&Pivots<'a, A::Entry>>,
        first_row: usize,
    ) -> Pass<A> {
        self.reducer_panels.cover(reducers.groups());
        self.result_panels.cover(results.map_or(0, Pivots::groups));
        self.block.touched.extend(self.kept.columns());
        self.kept.clear();
        let transform = Transform::identity(self.lanes);
        Pass { first_row, transform, reducing: LaneSet::ALL, leaderless: LaneSet::ALL }
    }

    /// The column's reducer takes the lanes that it may, and an earlier result takes the rest.
    #[inline]
    fn subtract_pivots(
        &mut self,
        pass: &Pass<A>,
        column: Column,
        value: &mut Value<A>,
        reducers: &Pivots<'a, A::Entry>,
        results: Option<&Pivots<'a, A::Entry>>,
    ) {
        let mut rest = pass.reducing;
        if let Some(reducer) = reducers.at(column) {
            let first_lane = (reducer.first_row as usize).saturating_sub(pass.first_row);
            let taken = rest & LaneSet::starting_at(first_lane);
            pass.transform.take(self.lanes, value, taken, |factors| {
                self.reducer_panels.subtract(self.lanes, self.block, reducer, factors);
            });
            rest = rest - taken;
        }
        if let Some(result) = results.and_then(|results| results.at(column)) {
            pass.transform.take(self.lanes, value, rest, |factors| {
                self.result_panels.subtract(self.lanes, self.block, result, factors);
            });
        }
    }

    /// The first live lane that has no lead yet leads here, and reduces the later lanes.
    #[inline]
    fn find_lead(
        &mut self,
        pass: &mut Pass<A>,
        column: Column,
        value: &mut Value<A>,
        elimination: &Elimination<'_, 'a, A::Entry>,
    ) {
        let Some(lane) = (value.live & pass.leaderless).first() else { return };
        if column >= elimination.end_of_leads {
            return;
        }
        let inverse = pass.transform.eliminate(self.lanes, value, lane, pass.reducing);
        let scales = self.scales.get_or_insert_with(|| self.lanes.splat(self.lanes.one()));
        self.lanes.set(scales, lane, inverse);
        pass.leaderless = pass.leaderless - LaneSet::only(lane);
        if elimination.reduces_tail.is_some_and(|rule| !rule(pass.first_row + lane, column)) {
            pass.reducing = pass.reducing - LaneSet::only(lane);
        }
    }

    #[inline]
    fn keep(&mut self, column: Column, value: &Value<A>) {
        self.block.sums[column as usize] = value.vector;
        self.kept.push(column, value.live);
    }

    #[inline]
    fn count_visit(&mut self) -> Result<(), Stopped> {
        self.visits += 1;
        let done = self.visits + self.reducer_panels.work.entries + self.result_panels.work.entries;
        if done < self.next_check {
            return Ok(());
        }
        self.next_check = done + CHECK_INTERVAL;
        self.spend()
    }

    fn spend(&mut self) -> Result<(), Stopped> {
        let cycles = self.work().cycles();
        self.control.spend(cycles - std::mem::replace(&mut self.spent, cycles))
    }

    /// Takes a row out of the swept block for each of `leads`, which may give it a monic leading
    /// term that was never loaded. Rows whose lead the sweep found are made monic.
    pub(super) fn unload(&mut self, leads: &[Option<Column>]) -> Vec<Row<A::Entry>> {
        let Self { lanes, block, kept, scales, .. } = self;
        let scales = scales.take();
        kept.take_rows(*lanes, leads, |column| match &scales {
            Some(scales) => lanes.multiply_add(A::ZERO, &block.take(column), scales),
            None => block.take(column),
        })
    }
}
