//! The lane sweep: one pass over the columns reduces a whole block of rows, one in each lane.

use sigbasis_control::Stopped;
use sigbasis_field::Field;
use sigbasis_field::lanes::{Coefficient, LaneSet, Lanes, Panel, Sums, Vector};
use sigbasis_monomial::packed::{Packed, PackedList};

use crate::matrix::Work;
use crate::mixing::Mixing;
use crate::reducers::{Line, Reducer, Reducers};
use crate::{Column, Context, Row};

/// Says, from a row's number and its final leading monomial, whether its tail is to be reduced.
pub type TailRule<'a> = dyn Fn(usize, &Packed) -> bool + Sync + 'a;

/// How many vector operations pass between two checks of the limits.
const CHECK_INTERVAL: u64 = 1 << 18;

/// A dense block of rows. It is all zero between uses.
#[derive(Debug, Default)]
pub(crate) struct Block<C: Coefficient> {
    sums: Sums<C>,
    /// For each column, whether it may be non-zero: 0 or 1, padded to a multiple of 32.
    touched: Vec<u8>,
}

impl<C: Coefficient> Block<C> {
    #[inline]
    fn touch(&mut self, columns: &[Column]) {
        let touched = self.touched.as_mut_slice();
        columns.iter().for_each(|&column| touched[column as usize] = 1);
    }

    /// Finds the first touched column, given that none lies before `start`, and clears its mark.
    #[inline]
    fn next_touched(&mut self, start: usize, end: usize) -> Option<Column> {
        let mut column = start;
        if *self.touched.get(start)? == 0 {
            let chunks =
                &self.touched[..end.next_multiple_of(32)].as_chunks::<32>().0[start / 32..];
            let index = chunks.iter().position(|chunk| *chunk != [0; 32])?;
            let marks = chunks[index].as_chunks().0.iter().rev();
            let marks = marks.fold(0, |marks, &bytes| {
                marks << 8 | u64::from_le_bytes(bytes).wrapping_mul(0x0102_0408_1020_4080) >> 56
            });
            column = (start / 32 + index) * 32 + marks.trailing_zeros() as usize;
        }
        self.touched[column] = 0;
        Some(column as Column)
    }
}

/// The panels of the groups that a sweep is in the middle of.
#[derive(Default)]
struct Panels<'a, C> {
    /// For each group, the place of its panel.
    open: Vec<Option<u32>>,
    panels: Vec<Panel<'a, C>>,
    free: Vec<u32>,
}

/// What a sweep that finds leading terms needs beyond the matrix.
pub(crate) struct Elimination<'s, 'a, C> {
    /// The results of earlier blocks.
    pub(crate) results: &'s Reducers<'a, C>,
    pub(crate) monomials: &'s PackedList,
    /// No column from here on leads.
    pub(crate) end_of_leads: Column,
    pub(crate) tails: Option<&'s TailRule<'s>>,
}

/// One thread's share of the reduction of one matrix.
pub(crate) struct Sweeper<'s, 'a, C: Coefficient> {
    context: &'s Context<C>,
    block: &'s mut Block<C>,
    width: usize,
    /// For the matrix's reducers, and for earlier results.
    panels: [Panels<'a, C>; 2],
    /// The columns that the last sweep left non-zero.
    kept: Vec<Column>,
    /// The lanes that are non-zero in any of those.
    survivors: LaneSet,
    /// The inverse of each lane's leading coefficient, where a lead was found.
    scales: Vector<C>,
    pub(crate) work: Work,
    next_check: u64,
}

impl<'s, 'a, C: Coefficient> Sweeper<'s, 'a, C> {
    pub(crate) fn new(
        context: &'s Context<C>,
        block: &'s mut Block<C>,
        width: usize,
    ) -> Result<Self, Stopped> {
        context
            .control
            .check_room(width.saturating_sub(block.touched.len()) * size_of::<Vector<C>>())?;
        block.sums.grow(width);
        block.touched.resize(width.next_multiple_of(32).max(block.touched.len()), 0);
        let (survivors, scales, work) = (LaneSet::EMPTY, Vector::splat(C::ONE), Work::default());
        Ok(Self {
            context,
            block,
            width,
            panels: Default::default(),
            kept: Vec::new(),
            survivors,
            scales,
            work,
            next_check: 0,
        })
    }

    /// Puts terms in a lane.
    pub(crate) fn load(&mut self, lane: usize, columns: &[Column], coefficients: &[C]) {
        self.block.touch(columns);
        columns
            .iter()
            .zip(coefficients)
            .for_each(|(&column, &coefficient)| self.block.sums[column].set(lane, coefficient));
    }

    /// Puts a whole row in each lane.
    pub(crate) fn load_lines(&mut self, lines: &[Line<'_, C>]) {
        for (lane, line) in lines.iter().enumerate() {
            self.load(lane, &[line.lead], &[C::ONE]);
            self.load(lane, line.columns, line.tail);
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
        for (panels, reducers) in self.panels.iter_mut().zip([Some(reducers), results]) {
            panels.open.resize(panels.open.len().max(reducers.map_or(0, Reducers::groups)), None);
        }
        self.block.touch(&self.kept);
        self.kept.clear();
        self.survivors = LaneSet::EMPTY;
        let mut mixing = Mixing::new();
        let (mut reducing, mut leaderless) = (LaneSet::ALL, LaneSet::ALL);

        let mut start = 0;
        while let Some(column) = self.block.next_touched(start, self.width) {
            start = column as usize + 1;
            self.count_visit()?;
            let mut value = std::mem::replace(&mut self.block.sums[column], Vector::ZERO);
            let mut live = lanes.settle(&mut value);

            // The matrix's reducer takes the lanes that it may, and an earlier result takes the rest.
            let own = reducers.at(column);
            let allowed = own.map_or(LaneSet::EMPTY, |own| {
                LaneSet::starting_at((own.first_row as usize).saturating_sub(first_row))
            });
            let mut is_stored = true;
            let found = results.and_then(|results| results.at(column));
            for (layer, reducer, takes) in
                [(0, own, reducing & allowed), (1, found, reducing - allowed)]
            {
                let Some(reducer) = reducer else { continue };
                // Mixing only moves values to later lanes, so it cannot matter if all or none of those are taken.
                let reach = live.first().map_or(LaneSet::EMPTY, LaneSet::starting_at);
                if (reach & takes).is_empty() || is_stored && (reach - takes).is_empty() {
                    self.subtract(layer, reducer, (!(live & takes).is_empty()).then_some(&value));
                } else {
                    if std::mem::take(&mut is_stored) {
                        live = mixing.to_true(lanes, &mut value, live);
                    }
                    let mut factors = lanes.split(&mut value, takes);
                    mixing.to_stored(lanes, &mut factors, live & takes);
                    self.subtract(layer, reducer, (!(live & takes).is_empty()).then_some(&factors));
                }
                live = live - takes;
            }
            if live.is_empty() {
                continue;
            } else if is_stored {
                live = mixing.to_true(lanes, &mut value, live);
            }

            let leading =
                elimination.as_ref().filter(|elimination| column < elimination.end_of_leads);
            if let Some((elimination, pivot)) = leading.zip((live & leaderless).first()) {
                let later = live & reducing & LaneSet::starting_at(pivot + 1);
                self.lead(&mut mixing, &mut value, pivot, later);
                (live, leaderless) = (live - later, leaderless - LaneSet::only(pivot));
                if elimination.tails.is_some_and(|reduces_tail| {
                    !reduces_tail(first_row + pivot, &elimination.monomials[column as usize])
                }) {
                    reducing = reducing - LaneSet::only(pivot);
                }
            }
            self.block.sums[column] = value;
            self.kept.push(column);
            self.survivors = self.survivors | live;
        }
        Ok(())
    }

    /// Makes this column the lead of lane `pivot`, and clears it in the `later` lanes.
    fn lead(
        &mut self,
        mixing: &mut Mixing<C>,
        value: &mut Vector<C>,
        pivot: usize,
        later: LaneSet,
    ) {
        let lanes = &self.context.lanes;
        let inverse = lanes
            .field()
            .inverse(&lanes.residue(value.get(pivot)))
            .expect("a live lane is not zero");
        self.scales.set(pivot, lanes.coefficient(inverse));
        if !later.is_empty() {
            let factors = lanes.multiply_add(
                Vector::ZERO,
                &lanes.split(value, later),
                &Vector::splat(self.scales.get(pivot)),
            );
            mixing.record(lanes, pivot, &factors);
        }
    }

    /// Adds `reducer` to its group's panel if it has `factors`, and subtracts the panel from its step.
    #[inline]
    fn subtract(&mut self, layer: usize, reducer: &Reducer<'a, C>, factors: Option<&Vector<C>>) {
        let lanes: &Lanes<C> = &self.context.lanes;
        let Panels { open, panels, free } = &mut self.panels[layer];
        let open = &mut open[reducer.group as usize];
        if open.is_none() && factors.is_none() {
            return;
        }
        let place = *open.get_or_insert_with(|| {
            free.pop().unwrap_or_else(|| {
                panels.push(Panel::default());
                panels.len() as u32 - 1
            })
        });
        let panel = &mut panels[place as usize];
        if let Some(factors) = factors {
            panel.push(lanes, factors, reducer.tail);
            self.work.entries += reducer.tail.len() as u64;
        }
        if !reducer.step.is_empty() {
            panel.subtract_from(lanes, &mut self.block.sums, reducer.step, reducer.tail.len());
            self.block.touch(reducer.step);
            self.work.updates += reducer.step.len() as u64;
        }
        if let Some(next) = reducer.next {
            self.block.touch(&[next]);
        } else {
            panel.clear();
            free.extend(open.take());
        }
    }

    #[inline]
    fn count_visit(&mut self) -> Result<(), Stopped> {
        self.work.visits += 1;
        if self.work.visits + self.work.entries >= self.next_check {
            self.next_check = self.work.visits + self.work.entries + CHECK_INTERVAL;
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
