//! The paper's two claims, judged in each group of three runs that differ only in strategy.

use std::fmt;

use itertools::{Itertools, iproduct};
use sigbasis_compare::{Measure, NamedStrategy, RewriteOrder};

use super::paper::{self, Case};
use super::runs::Runs;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Claim {
    ReducedBasis,
    SignatureBasis,
}

impl Claim {
    pub(super) const ALL: [Self; 2] = [Self::ReducedBasis, Self::SignatureBasis];

    pub(super) fn name(self) -> &'static str {
        match self {
            Self::ReducedBasis => "Claim 1",
            Self::SignatureBasis => "Claim 2",
        }
    }

    pub(super) fn statement(self) -> &'static str {
        match self {
            Self::ReducedBasis => {
                "For the reduced basis, selective-full needs the fewest reductions."
            }
            Self::SignatureBasis => {
                "For the signature basis, selective-full is never the worst, and needs no more \
                 reductions than full."
            }
        }
    }

    /// The count that the claim is about.
    pub(super) fn reductions(self) -> Measure {
        match self {
            Self::ReducedBasis => Measure::ReductionsRgbAll,
            Self::SignatureBasis => Measure::ReductionsSgbAll,
        }
    }

    /// The same work, counted in multiplications.
    pub(super) fn multiplications(self) -> Measure {
        match self {
            Self::ReducedBasis => Measure::MultiplicationsRgbAll,
            Self::SignatureBasis => Measure::MultiplicationsSgbAll,
        }
    }

    /// The count that selective-full may not exceed. A tie never counts against it, so a strategy
    /// that needs no more than full is not the worst.
    fn bound(self, only_top: f64, full: f64) -> f64 {
        match self {
            Self::ReducedBasis => only_top.min(full),
            Self::SignatureBasis => full,
        }
    }

    /// Judges every group in which `count` knows all three strategies.
    pub(super) fn judge(
        self,
        count: impl Fn(Case, NamedStrategy, RewriteOrder) -> Option<f64>,
    ) -> Judgement {
        let groups = iproduct!(paper::cases(), RewriteOrder::ALL).filter_map(|(case, &rewrite)| {
            let of = |strategy| count(case, strategy, rewrite);
            let bound = self.bound(of(NamedStrategy::OnlyTop)?, of(NamedStrategy::Full)?);
            Some(Group { case, rewrite, ratio: of(NamedStrategy::SelectiveFull)? / bound })
        });
        Judgement { groups: groups.collect() }
    }

    pub(super) fn in_runs(self, runs: &Runs, measure: Measure) -> Judgement {
        self.judge(|case, strategy, rewrite| {
            Some(runs.record(case, strategy, rewrite)?.count(measure)? as f64)
        })
    }

    pub(super) fn in_print(self, measure: Measure) -> Judgement {
        self.judge(|case, strategy, rewrite| {
            paper::printed(case, strategy, rewrite, measure).map(f64::exp2)
        })
    }
}

#[derive(Debug)]
pub(super) struct Group {
    pub(super) case: Case,
    pub(super) rewrite: RewriteOrder,
    /// The count of selective-full over the most that the claim allows.
    pub(super) ratio: f64,
}

/// Displays as "42 of 44".
#[derive(Debug)]
pub(super) struct Judgement {
    groups: Vec<Group>,
}

impl Judgement {
    pub(super) fn exceptions(&self) -> Vec<&Group> {
        self.groups.iter().filter(|group| group.ratio > 1.0).collect_vec()
    }

    /// The answer, as the predicate of a sentence about the claim.
    pub(super) fn answer(&self) -> String {
        let ties = self.groups.iter().filter(|group| group.ratio == 1.0).count();
        let tied = if ties > 0 { format!(", {ties} of them by a tie") } else { String::new() };
        let worst = self.exceptions().into_iter().map(|group| group.ratio).reduce(f64::max);
        match (self.groups.len(), worst) {
            (0, _) => "is not judged, since no group has all three strategies".to_owned(),
            (_, None) => format!("holds in {self} groups{tied}"),
            (groups, Some(worst)) => format!(
                "fails in {} of {groups} groups, by a factor of up to {}",
                self.exceptions().len(),
                format_ratio(worst)
            ),
        }
    }
}

impl fmt::Display for Judgement {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} of {}", self.groups.len() - self.exceptions().len(), self.groups.len())
    }
}

/// A ratio above 1, with enough digits to show that it is.
pub(super) fn format_ratio(ratio: f64) -> String {
    match ratio {
        ..1.001 => "<1.001".to_owned(),
        ..1.0095 => format!("{ratio:.3}"),
        ..10.0 => format!("{ratio:.2}"),
        _ => format!("{ratio:.1}"),
    }
}
