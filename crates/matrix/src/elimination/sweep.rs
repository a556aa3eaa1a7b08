//! The lane sweep: one pass over the columns reduces a whole block of rows, one in each lane.

use sigbasis_control::{Control, Stopped};
use sigbasis_field::lanes::{LaneArithmetic, LaneSet};

use super::block::Block;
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

/// What becomes of the entries that no pivot clears.
#[derive(Clone, Copy)]
enum Leftovers {
    Kept,
    Stay,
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
    /// The inverse of each lane's leading coefficient, if any lead was found.
    scales: Option<A::Vector>,
}

/// One thread's share of the reduction of one matrix.
pub(super) struct Sweeper<'s, 'a, A: LaneArithmetic> {
    pub(super) lanes: &'s A,
    control: &'s Control,
    pub(super) block: &'s mut Block<A>,
    reducer_panels: Panels<'a, A>,
    result_panels: Panels<'a, A>,
    /// The columns that a sweep ahead left non-zero.
    left: Vec<Column>,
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
            reducer_panels: Panels::new(),
            result_panels: Panels::new(),
            left: Vec::new(),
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

    /// Reduces the block, whose lane 0 is row `first_row` of the matrix, and empties it into rows.
    ///
    /// With an `elimination`, each lane is also reduced by earlier results and earlier lanes, and
    /// made monic. There is a row for each of `leads`, which may give it a monic leading term that
    /// was never loaded.
    pub(super) fn sweep(
        &mut self,
        reducers: &Pivots<'a, A::Entry>,
        first_row: usize,
        elimination: Option<Elimination<'_, 'a, A::Entry>>,
        leads: &[Option<Column>],
    ) -> Result<Vec<Row<A::Entry>>, Stopped> {
        self.pass(reducers, first_row, elimination, Leftovers::Kept)?;
        Ok(self.block.kept.take_rows(self.lanes, leads))
    }

    /// Reduces the block by the reducers alone, and leaves it for another sweep.
    pub(super) fn sweep_ahead(
        &mut self,
        reducers: &Pivots<'a, A::Entry>,
        first_row: usize,
    ) -> Result<(), Stopped> {
        self.pass(reducers, first_row, None, Leftovers::Stay)
    }

    /// Empties a block that was swept ahead in vain.
    pub(super) fn discard(&mut self) {
        self.left.drain(..).for_each(|column| self.block.sums[column as usize] = A::ZERO);
    }

    fn pass(
        &mut self,
        reducers: &Pivots<'a, A::Entry>,
        first_row: usize,
        elimination: Option<Elimination<'_, 'a, A::Entry>>,
        leftovers: Leftovers,
    ) -> Result<(), Stopped> {
        let results = elimination.as_ref().map(|elimination| elimination.results);
        let mut pass = self.begin(reducers, results, first_row);
        let mut value = Value::ZERO;
        let mut start = 0;
        while let Some(column) = self.block.touched.pop_first(start) {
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
            match leftovers {
                Leftovers::Kept => self.keep(&pass, column, &mut value),
                Leftovers::Stay => self.put_back(column, &value),
            }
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
        self.block.touched.extend(&self.left);
        self.left.clear();
        let transform = Transform::identity(self.lanes);
        Pass {
            first_row,
            transform,
            reducing: LaneSet::ALL,
            leaderless: LaneSet::ALL,
            scales: None,
        }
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
            reducers.prefetch_after(column);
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
        let scales = pass.scales.get_or_insert_with(|| self.lanes.splat(self.lanes.one()));
        self.lanes.set(scales, lane, inverse);
        pass.leaderless = pass.leaderless - LaneSet::only(lane);
        if elimination.reduces_tail.is_some_and(|rule| !rule(pass.first_row + lane, column)) {
            pass.reducing = pass.reducing - LaneSet::only(lane);
        }
    }

    #[inline]
    fn keep(&mut self, pass: &Pass<A>, column: Column, value: &mut Value<A>) {
        if let Some(scales) = &pass.scales {
            self.lanes.scale(&mut value.vector, scales);
        }
        self.block.kept.push(self.lanes, column, &value.vector, value.live);
    }

    #[inline]
    fn put_back(&mut self, column: Column, value: &Value<A>) {
        self.block.sums[column as usize] = value.vector;
        self.left.push(column);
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
}
