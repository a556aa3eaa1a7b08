//! The lane sweep: one pass over the columns reduces a whole block of rows, one in each lane.

use sigbasis_control::Stopped;
use sigbasis_field::lanes::{Coefficient, LaneSet, Vector};
use sigbasis_monomial::packed::{Packed, PackedList};

use crate::block::Block;
use crate::matrix::Work;
use crate::mixing::{Mixing, Value};
use crate::panels::Panels;
use crate::reducers::{Line, Reducers};
use crate::{Column, Context, Row};

/// Says, from a row's number and its final leading monomial, whether its tail is to be reduced.
pub type TailRule<'a> = dyn Fn(usize, &Packed) -> bool + Sync + 'a;

/// How many vector operations pass between two checks of the limits.
const CHECK_INTERVAL: u64 = 1 << 18;

/// What a sweep that finds leading terms needs beyond the matrix.
pub(crate) struct Elimination<'s, 'a, C> {
    /// The results of earlier blocks.
    pub(crate) results: &'s Reducers<'a, C>,
    pub(crate) monomials: &'s PackedList,
    /// No column from here on leads.
    pub(crate) end_of_leads: Column,
    pub(crate) tails: Option<&'s TailRule<'s>>,
}

impl<C> Elimination<'_, '_, C> {
    fn reduces_tail(&self, row: usize, lead: Column) -> bool {
        self.tails.is_none_or(|rule| rule(row, &self.monomials[lead as usize]))
    }
}

/// One thread's share of the reduction of one matrix.
pub(crate) struct Sweeper<'s, 'a, C: Coefficient> {
    context: &'s Context<C>,
    pub(crate) block: &'s mut Block<C>,
    width: usize,
    reducer_panels: Panels<'a, C>,
    result_panels: Panels<'a, C>,
    /// The columns that the last sweep left non-zero.
    kept: Vec<Column>,
    /// The lanes that are non-zero in any of those.
    survivors: LaneSet,
    /// The inverse of each lane's leading coefficient, where a lead was found.
    scales: Vector<C>,
    visits: u64,
    next_check: u64,
}

impl<'s, 'a, C: Coefficient> Sweeper<'s, 'a, C> {
    pub(crate) fn new(
        context: &'s Context<C>,
        block: &'s mut Block<C>,
        width: usize,
    ) -> Result<Self, Stopped> {
        block.widen(width, &context.control)?;
        Ok(Self {
            context,
            block,
            width,
            reducer_panels: Panels::default(),
            result_panels: Panels::default(),
            kept: Vec::new(),
            survivors: LaneSet::EMPTY,
            scales: Vector::splat(C::ONE),
            visits: 0,
            next_check: 0,
        })
    }

    pub(crate) fn work(&self) -> Work {
        let mut work = Work { visits: self.visits, ..self.reducer_panels.work };
        work += self.result_panels.work;
        work
    }

    /// Puts a whole row in each lane.
    pub(crate) fn load_lines(&mut self, lines: &[Line<'_, C>]) {
        for (lane, line) in lines.iter().enumerate() {
            self.block.load(lane, &[line.lead], &[C::ONE]);
            self.block.load(lane, line.columns, line.tail);
        }
    }

    /// Reduces the block, whose first lane is row `first_row` of the matrix.
    ///
    /// With an `elimination`, each lane is also reduced by earlier results and earlier lanes.
    pub(crate) fn sweep(
        &mut self,
        reducers: &Reducers<'a, C>,
        first_row: usize,
        elimination: Option<Elimination<'_, 'a, C>>,
    ) -> Result<(), Stopped> {
        let lanes = &self.context.lanes;
        let results = elimination.as_ref().map(|elimination| elimination.results);
        self.reducer_panels.cover(reducers);
        results.inspect(|results| self.result_panels.cover(results));
        self.block.touch(&self.kept);
        self.kept.clear();
        self.survivors = LaneSet::EMPTY;
        let mut mixing = Mixing::new();
        let (mut reducing, mut leaderless) = (LaneSet::ALL, LaneSet::ALL);

        let mut start = 0;
        while let Some(column) = self.block.next_touched(start, self.width) {
            start = column as usize + 1;
            self.count_visit()?;
            let mut value =
                Value::new(lanes, std::mem::replace(&mut self.block.sums[column], Vector::ZERO));

            // The matrix's reducer takes the lanes that it may, and an earlier result takes the rest.
            let mut allowed = LaneSet::EMPTY;
            if let Some(reducer) = reducers.at(column) {
                allowed =
                    LaneSet::starting_at((reducer.first_row as usize).saturating_sub(first_row));
                let subtract = |factors: Option<&_>| {
                    self.reducer_panels.subtract(lanes, self.block, reducer, factors)
                };
                mixing.take(lanes, &mut value, reducing & allowed, subtract);
            }
            if let Some(result) = results.and_then(|results| results.at(column)) {
                let subtract = |factors: Option<&_>| {
                    self.result_panels.subtract(lanes, self.block, result, factors)
                };
                mixing.take(lanes, &mut value, reducing - allowed, subtract);
            }
            if value.live.is_empty() {
                continue;
            }

            mixing.make_true(lanes, &mut value);
            let leading =
                elimination.as_ref().filter(|elimination| column < elimination.end_of_leads);
            if let Some((elimination, pivot)) = leading.zip((value.live & leaderless).first()) {
                self.scales.set(pivot, mixing.eliminate(lanes, &mut value, pivot, reducing));
                leaderless = leaderless - LaneSet::only(pivot);
                if !elimination.reduces_tail(first_row + pivot, column) {
                    reducing = reducing - LaneSet::only(pivot);
                }
            }
            self.block.sums[column] = value.vector;
            self.kept.push(column);
            self.survivors = self.survivors | value.live;
        }
        Ok(())
    }

    #[inline]
    fn count_visit(&mut self) -> Result<(), Stopped> {
        self.visits += 1;
        let done = self.visits + self.reducer_panels.work.entries + self.result_panels.work.entries;
        if done >= self.next_check {
            self.next_check = done + CHECK_INTERVAL;
            self.context.control.check()?;
        }
        Ok(())
    }

    /// Takes a row out of the swept block for each of `leads`, which may give it a monic leading
    /// term that was never loaded. Rows whose lead the sweep found are made monic.
    pub(crate) fn unload(&mut self, leads: impl Iterator<Item = Option<Column>>) -> Vec<Row<C>> {
        let (lanes, kept) = (&self.context.lanes, self.kept.len());
        let is_scaled = self.scales.values().any(|scale| scale != C::ONE);
        let mut values = Vec::with_capacity(kept * C::LANES);
        for &column in &self.kept {
            let value = std::mem::replace(&mut self.block.sums[column], Vector::ZERO);
            values.extend(
                if is_scaled {
                    lanes.multiply_add(Vector::ZERO, &value, &self.scales)
                } else {
                    value
                }
                .values(),
            );
        }
        let (mut columns, mut coefficients) = (vec![0; kept + 1], vec![C::default(); kept + 1]);
        let row = |(lane, lead): (usize, Option<Column>)| {
            (columns[0], coefficients[0]) = (lead.unwrap_or_default(), C::ONE);
            let mut length = usize::from(lead.is_some());
            if !(self.survivors & LaneSet::only(lane)).is_empty() {
                for (&column, values) in self.kept.iter().zip(values.chunks_exact(C::LANES)) {
                    (columns[length], coefficients[length]) = (column, values[lane]);
                    length += usize::from(values[lane] != C::default());
                }
            }
            Row {
                columns: columns[..length].to_vec(),
                coefficients: coefficients[..length].to_vec(),
            }
        };
        let rows = leads.enumerate().map(row).collect();
        self.kept.clear();
        self.scales = Vector::splat(C::ONE);
        rows
    }
}
