//! Deciding when signatures have stopped paying, and the run should restart.
//!
//! The first restart gives up the syzygies that make signatures fast on a regular sequence, so it
//! needs good evidence. Later ones have little to lose.

use crate::counts::PairCounts;

/// Less work than this, a few milliseconds, is evidence of nothing. One of the first degrees of a
/// large regular system can look like a pile-up.
const NOISE: u64 = 8_000_000;
/// A streak of wasteful degrees is evidence sooner, after this much work.
const EARLY: u64 = NOISE / 4;
/// A degree is wasteful if it takes this many matrices, with a not-SF result for every five SF ones.
const WASTEFUL_MATRICES: usize = 4;
/// This many wasteful degrees in a row are a pile-up. Regular systems often start with fewer.
const STREAK: usize = 3;
/// So is one degree that takes this many matrices, and has more not-SF results than SF ones.
const MANY_MATRICES: usize = 8;
/// Falls that deepen by no more than this from one degree to the next are steady.
const STEADY: u32 = 2;

/// Why signatures have stopped paying. It serves sibling crates, and is no part of the
/// compatibility promise.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Struggle {
    /// Results that are not SF keep raising pairs, so matrix after matrix runs nearly empty.
    PileUp,
    /// A result has a lower degree than its signature.
    Fall,
    /// It is lower by so much that the computation may never come back to this degree.
    Collapse,
    /// It is linear, and so removes a variable.
    Linear,
}

/// What one matrix gave, or all the matrices of one degree.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Batch {
    pub(crate) degree: u32,
    pub(crate) pairs: PairCounts,
    /// By how much the lowest result is below `degree`.
    pub(crate) fall: u32,
}

#[derive(Clone, Copy, Debug, Default)]
struct Degree {
    total: Batch,
    matrices: usize,
}

impl Degree {
    fn rows(&self) -> u64 {
        let PairCounts { sf, not_sf, zero } = self.total.pairs;
        sf + not_sf + zero
    }

    fn is_wasteful(&self) -> bool {
        self.matrices >= WASTEFUL_MATRICES && 5 * self.total.pairs.not_sf >= self.total.pairs.sf
    }
}

#[derive(Debug, Default)]
pub(crate) struct Watch {
    /// Those of the present frame.
    degrees: Vec<Degree>,
    /// Over all of those.
    pairs: PairCounts,
    /// The reason for the latest restart.
    latest: Option<Struggle>,
    due: Option<(u32, Struggle)>,
}

impl Watch {
    pub(crate) fn latest_struggle(&self) -> Option<Struggle> {
        self.latest
    }

    /// The degree in hand and the reason, if a restart is due. The watch then begins a new frame.
    pub(crate) fn take_restart(&mut self) -> Option<(u32, Struggle)> {
        let due = self.due.take()?;
        *self = Self { latest: self.latest, ..Self::default() };
        Some(due)
    }

    /// Takes note of a matrix, after which the whole run has done `work`.
    pub(crate) fn record(&mut self, batch: Batch, work: u64) {
        let same = self.degrees.pop_if(|last| last.total.degree == batch.degree);
        let mut current = same.unwrap_or_default();
        current.matrices += 1;
        current.total.degree = batch.degree;
        current.total.pairs.add(batch.pairs);
        current.total.fall = current.total.fall.max(batch.fall);
        let previous = self.degrees.last().copied().unwrap_or_default();
        self.degrees.push(current);
        self.pairs.add(batch.pairs);

        let has_evidence = work > NOISE || self.latest.is_some();
        let piles_up =
            if has_evidence { self.piles_up(&current) } else { work > EARLY && self.has_streak() };
        let struggle = self
            .judge_fall(&previous, &current, has_evidence)
            .or(piles_up.then_some(Struggle::PileUp));
        self.due = struggle.map(|struggle| (batch.degree, struggle));
        self.latest = struggle.or(self.latest);
    }

    /// Signatures cope with falls that are steady, or that come when the batches are shrinking.
    fn judge_fall(
        &self,
        previous: &Degree,
        current: &Degree,
        has_evidence: bool,
    ) -> Option<Struggle> {
        let Batch { degree, fall, .. } = current.total;
        let is_sudden = previous.total.fall == 0 || fall > previous.total.fall + STEADY;
        let is_promising = has_evidence && is_sudden && current.rows() > previous.rows();
        if fall == 0 {
            None
        } else if degree - fall <= 1 {
            Some(Struggle::Linear)
        } else if is_promising || self.latest.is_some() {
            Some(if 2 * fall >= degree { Struggle::Collapse } else { Struggle::Fall })
        } else {
            None
        }
    }

    fn piles_up(&self, current: &Degree) -> bool {
        let PairCounts { sf, not_sf, .. } = current.total.pairs;
        let is_swamped = self.pairs.not_sf > 2 * self.pairs.sf;
        if self.latest.is_some() {
            return is_swamped || current.matrices >= WASTEFUL_MATRICES;
        }
        is_swamped || self.has_streak() || (current.matrices >= MANY_MATRICES && not_sf > sf)
    }

    fn has_streak(&self) -> bool {
        self.degrees.iter().rev().take_while(|degree| degree.is_wasteful()).count() >= STREAK
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn batch(degree: u32, sf: u64, not_sf: u64, fall: u32) -> Batch {
        Batch { degree, pairs: PairCounts { sf, not_sf, zero: 0 }, fall }
    }

    /// The first restart, if the work is noise during the first batch alone.
    fn verdict(batches: &[Batch]) -> Option<(u32, Struggle)> {
        let mut watch = Watch::default();
        batches.iter().zip(0..).find_map(|(&batch, place)| {
            watch.record(batch, place * 2 * NOISE);
            watch.take_restart()
        })
    }

    #[test]
    fn steady_and_late_falls_are_borne() {
        assert_eq!(verdict(&[batch(3, 5, 0, 1), batch(4, 20, 0, 2), batch(5, 80, 0, 3)]), None);
        assert_eq!(verdict(&[batch(15, 50, 0, 0), batch(16, 7, 0, 2)]), None);
    }

    #[test]
    fn sudden_and_linear_falls_restart() {
        let after_none = |fall| verdict(&[batch(7, 50, 0, 0), batch(8, 90, 0, fall)]);
        assert_eq!(after_none(1), Some((8, Struggle::Fall)));
        assert_eq!(after_none(4), Some((8, Struggle::Collapse)));
        assert_eq!(verdict(&[batch(2, 1, 0, 1)]), Some((2, Struggle::Linear)));
    }

    #[test]
    fn it_takes_a_streak_of_wasteful_degrees() {
        let wasteful = |degree| [batch(degree, 5, 1, 0); WASTEFUL_MATRICES];
        assert_eq!(verdict(&[3, 4].map(wasteful).concat()), None);
        assert_eq!(verdict(&[3, 4, 5].map(wasteful).concat()), Some((5, Struggle::PileUp)));
    }

    #[test]
    fn early_on_a_streak_is_evidence_and_one_swamped_degree_is_not() {
        let restarts = |batches: &[Batch], work| {
            let mut watch = Watch::default();
            batches.iter().for_each(|&batch| watch.record(batch, work));
            watch.take_restart().is_some()
        };
        let streak = [3, 4, 5].map(|degree| [batch(degree, 5, 1, 0); WASTEFUL_MATRICES]).concat();
        assert_eq!([EARLY, EARLY + 1].map(|work| restarts(&streak, work)), [false, true]);
        let swamped = [batch(3, 1, 3, 0); MANY_MATRICES];
        assert_eq!([NOISE, NOISE + 1].map(|work| restarts(&swamped, work)), [false, true]);
    }

    #[test]
    fn results_that_are_not_sf_must_be_many_beside_the_others() {
        let in_all = |not_sf| verdict(&[batch(3, 10, 0, 0), batch(4, 0, not_sf, 0)]);
        assert_eq!([20, 21].map(in_all), [None, Some((4, Struggle::PileUp))]);
        let in_one_degree = |not_sf| verdict(&[batch(3, 4, not_sf, 0); MANY_MATRICES]);
        assert_eq!([4, 5].map(in_one_degree), [None, Some((3, Struggle::PileUp))]);
        let thrifty = |degree| [batch(degree, 6, 1, 0); WASTEFUL_MATRICES];
        assert_eq!(verdict(&[3, 4, 5].map(thrifty).concat()), None);
    }

    #[test]
    fn after_one_restart_a_degree_of_several_matrices_brings_another() {
        let mut watch = Watch { latest: Some(Struggle::Fall), ..Watch::default() };
        let restarts = [batch(5, 9, 0, 0); WASTEFUL_MATRICES].map(|batch| {
            watch.record(batch, 0);
            watch.take_restart()
        });
        assert_eq!(restarts, [None, None, None, Some((5, Struggle::PileUp))]);
    }

    #[test]
    fn after_one_restart_any_fall_brings_another() {
        let mut watch = Watch::default();
        watch.record(batch(3, 1, 0, 2), 0);
        assert_eq!(watch.take_restart(), Some((3, Struggle::Linear)));
        assert_eq!(watch.take_restart(), None);
        watch.record(batch(9, 1, 0, 1), 0);
        assert_eq!(watch.take_restart(), Some((9, Struggle::Fall)));
        assert_eq!(watch.latest_struggle(), Some(Struggle::Fall));
    }
}
