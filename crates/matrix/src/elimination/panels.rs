use sigbasis_field::lanes::seam::Stretch;
use sigbasis_field::lanes::{LaneArithmetic, LaneSet};

use super::block::Block;
use super::pivots::Pivot;
use crate::row::Column;
use crate::work::Work;

/// Dense rows that end in the same column, each with a factor for every lane.
pub(super) struct Panel<'a, A: LaneArithmetic> {
    rows: Vec<&'a [A::Entry]>,
    factors: A::Factors,
    /// The lanes in which some factor is not zero.
    live: LaneSet,
}

/// What a row is multiplied by in each lane.
pub(super) struct Factors<'v, A: LaneArithmetic> {
    pub(super) vector: &'v A::Vector,
    /// The lanes that are not zero.
    pub(super) live: LaneSet,
}

impl<'a, A: LaneArithmetic> Panel<'a, A> {
    pub(super) fn new() -> Self {
        Self { rows: Vec::new(), factors: A::Factors::default(), live: LaneSet::EMPTY }
    }

    #[inline]
    pub(super) fn push(&mut self, lanes: &A, factors: &Factors<'_, A>, row: &'a [A::Entry]) {
        lanes.set_factor(&mut self.factors, self.rows.len(), factors.vector);
        self.live = self.live | factors.live;
        self.rows.push(row);
    }

    #[inline]
    pub(super) fn clear(&mut self) {
        self.rows.clear();
        self.live = LaneSet::EMPTY;
    }

    /// Subtracts the rows from `columns`, which start `remaining` entries before the rows end.
    #[inline]
    pub(super) fn subtract(
        &self,
        lanes: &A,
        block: &mut Block<A>,
        columns: &[Column],
        remaining: usize,
    ) {
        if !columns.is_empty() {
            let stretch = Stretch { rows: &self.rows, remaining, live: self.live };
            lanes.subtract(&mut block.sums, columns, &self.factors, stretch, &mut block.scratch);
            block.touched.extend(columns);
        }
    }
}

#[derive(Clone, Copy)]
struct PanelId(u32);

/// The panels of the groups that a sweep is in the middle of.
pub(super) struct Panels<'a, A: LaneArithmetic> {
    by_group: Vec<Option<PanelId>>,
    panels: Vec<Panel<'a, A>>,
    free: Vec<PanelId>,
    pub(super) work: Work,
}

impl<'a, A: LaneArithmetic> Panels<'a, A> {
    pub(super) fn new() -> Self {
        Self { by_group: Vec::new(), panels: Vec::new(), free: Vec::new(), work: Work::default() }
    }

    /// Makes room for this many groups.
    pub(super) fn cover(&mut self, groups: usize) {
        debug_assert_eq!(self.free.len(), self.panels.len(), "a sweep finishes every panel");
        self.by_group.resize(self.by_group.len().max(groups), None);
    }

    /// Adds `pivot` to its group's panel if it has `factors`, and subtracts the panel from its step.
    #[inline]
    pub(super) fn subtract(
        &mut self,
        lanes: &A,
        block: &mut Block<A>,
        pivot: &Pivot<'a, A::Entry>,
        factors: Option<Factors<'_, A>>,
    ) {
        let id = match self.by_group[pivot.group.index()].take() {
            Some(id) => id,
            None if factors.is_some() => self.open(),
            None => return,
        };
        let panel = &mut self.panels[id.0 as usize];
        if let Some(factors) = factors {
            panel.push(lanes, &factors, pivot.tail);
            self.work.entries += pivot.tail.len() as u64;
        }
        panel.subtract(lanes, block, pivot.step, pivot.tail.len());
        self.work.updates += pivot.step.len() as u64;

        if let Some(next) = pivot.next {
            // The sweep must stop there to go on with this panel, even if that column is zero.
            block.touched.extend(&[next]);
            self.by_group[pivot.group.index()] = Some(id);
        } else {
            panel.clear();
            self.free.push(id);
        }
    }

    #[inline]
    fn open(&mut self) -> PanelId {
        self.free.pop().unwrap_or_else(|| {
            self.panels.push(Panel::new());
            PanelId(self.panels.len() as u32 - 1)
        })
    }
}
