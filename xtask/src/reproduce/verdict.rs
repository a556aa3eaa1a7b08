//! Each printed figure beside its measured count.

use std::fmt;

use serde::Serialize;
use sigbasis_compare::{ModuleOrder, NamedStrategy};

use super::paper::{FIGURES, Figure};
use super::runs::Runs;

/// In log2. The paper rounds to three decimals, and its random coefficients are unknown.
const TOLERANCE: f64 = 0.001;

/// The kinds of figure.
#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::Display, strum::VariantArray)]
pub(super) enum Kind {
    #[strum(to_string = "pair counts")]
    Pairs,
    #[strum(to_string = "log2 figures")]
    Logarithms,
}

impl Kind {
    fn of(figure: &Figure) -> Self {
        if figure.strategy.is_none() { Self::Pairs } else { Self::Logarithms }
    }

    /// On the scale of the figure.
    pub(super) fn tolerance(self) -> f64 {
        if self == Self::Pairs { 0.0 } else { TOLERANCE }
    }

    /// With one decimal more than the paper, so that a difference can be held against the tolerance.
    pub(super) fn format_difference(self, difference: f64) -> String {
        let decimals = if self == Self::Pairs { 0 } else { 4 };
        format!("{difference:.decimals$}")
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub(super) enum Verdict {
    Match,
    OutOfTolerance,
    Misprint,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Judged {
    pub(super) figure: &'static Figure,
    pub(super) count: u64,
}

/// The figures that these runs measure, in the paper's order.
pub(super) fn judge(runs: &Runs) -> Vec<Judged> {
    let judged = |figure: &'static Figure| {
        let strategies = figure.strategy.as_ref().map_or(NamedStrategy::ALL, std::slice::from_ref);
        let counts = strategies.iter().filter_map(|&strategy| {
            runs.record(figure.case, strategy, figure.rewrite)?.count(figure.measure)
        });
        // A figure that stands for every strategy is only as good as the worst of them.
        let candidates = counts.map(|count| Judged { figure, count });
        candidates.max_by(|a, b| a.difference().abs().total_cmp(&b.difference().abs()))
    };
    FIGURES.iter().filter(|_| runs.order == ModuleOrder::Pot).filter_map(judged).collect()
}

impl Judged {
    pub(super) fn kind(&self) -> Kind {
        Kind::of(self.figure)
    }

    pub(super) fn printed(&self) -> String {
        self.figure.format(self.figure.value)
    }

    pub(super) fn measured(&self) -> String {
        self.figure.format(self.figure.scale(self.count))
    }

    /// Measured less printed.
    pub(super) fn difference(&self) -> f64 {
        self.figure.scale(self.count) - self.figure.value
    }

    pub(super) fn verdict(&self) -> Verdict {
        if self.figure.is_misprint() {
            Verdict::Misprint
        } else if self.difference().abs() <= self.kind().tolerance() {
            Verdict::Match
        } else {
            Verdict::OutOfTolerance
        }
    }

    /// Its row of `results.csv`.
    pub(super) fn row(&self) -> impl Serialize {
        #[derive(Serialize)]
        struct Row {
            system: &'static str,
            variant: String,
            strategy: String,
            rewrite: String,
            quantity: &'static str,
            column: &'static str,
            count: u64,
            printed: String,
            difference: String,
            verdict: Verdict,
        }
        let figure = self.figure;
        Row {
            system: &figure.case.system,
            variant: figure.case.variant.to_string(),
            strategy: figure.strategy_name(),
            rewrite: figure.rewrite.to_string(),
            quantity: figure.measure.quantity(),
            column: figure.measure.column(),
            count: self.count,
            printed: self.printed(),
            difference: self.kind().format_difference(self.difference()),
            verdict: self.verdict(),
        }
    }
}

impl fmt::Display for Judged {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Figure { case, rewrite, measure, .. } = self.figure;
        let strategy = self.figure.strategy_name();
        let printed = self.printed();
        write!(f, "{case}, {strategy}, {rewrite}, {measure}: ")?;
        write!(f, "printed {printed}, measured {}", self.measured())
    }
}
