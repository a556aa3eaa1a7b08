use sigbasis_field::lanes::{Coefficient, Lanes, Panel, Vector};

use crate::block::Block;
use crate::matrix::Work;
use crate::reducers::{Reducer, Reducers};

/// The panels of the groups that a sweep is in the middle of.
#[derive(Default)]
pub(crate) struct Panels<'a, C> {
    /// For each group, the place of its panel.
    open: Vec<Option<u32>>,
    panels: Vec<Panel<'a, C>>,
    free: Vec<u32>,
    pub(crate) work: Work,
}

impl<'a, C: Coefficient> Panels<'a, C> {
    /// Makes room for the groups of `reducers`.
    pub(crate) fn cover(&mut self, reducers: &Reducers<'a, C>) {
        self.open.resize(self.open.len().max(reducers.groups()), None);
    }

    /// Adds `reducer` to its group's panel if it has `factors`, and subtracts the panel from its step.
    #[inline]
    pub(crate) fn subtract(
        &mut self,
        lanes: &Lanes<C>,
        block: &mut Block<C>,
        reducer: &Reducer<'a, C>,
        factors: Option<&Vector<C>>,
    ) {
        let open = &mut self.open[reducer.group as usize];
        if open.is_none() && factors.is_none() {
            return;
        }
        let place = *open.get_or_insert_with(|| {
            self.free.pop().unwrap_or_else(|| {
                self.panels.push(Panel::default());
                self.panels.len() as u32 - 1
            })
        });
        let panel = &mut self.panels[place as usize];
        if let Some(factors) = factors {
            panel.push(lanes, factors, reducer.tail);
            self.work.entries += reducer.tail.len() as u64;
        }
        if !reducer.step.is_empty() {
            panel.subtract_from(lanes, &mut block.sums, reducer.step, reducer.tail.len());
            block.touch(reducer.step);
            self.work.updates += reducer.step.len() as u64;
        }
        if let Some(next) = reducer.next {
            block.touch(&[next]);
        } else {
            panel.clear();
            self.free.extend(open.take());
        }
    }
}
