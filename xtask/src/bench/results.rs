//! The timings of one group of systems, as its CSV file holds them.

use itertools::Itertools;
use serde::{Deserialize, Serialize};

use super::contest::Contest;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Row {
    pub(super) set: String,
    pub(super) contest: Contest,
    pub(super) system: String,
    pub(super) program: String,
    pub(super) seconds: f64,
    pub(super) peak_bytes: u64,
    pub(super) runs: u32,
    pub(super) status: Status,
    pub(super) version: String,
    pub(super) processor: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, strum::Display)]
#[serde(rename_all = "lowercase")]
#[strum(serialize_all = "lowercase")]
pub(super) enum Status {
    Baseline,
    Agrees,
    Unchecked,
    Differs,
    /// By the limit on time or on memory.
    Stopped,
    Failed,
}

impl Status {
    pub(super) fn comparing(expected: Option<&str>, answer: Option<&str>) -> Self {
        match expected.zip(answer) {
            Some((expected, answer)) if expected == answer => Self::Agrees,
            Some(_) => Self::Differs,
            None => Self::Unchecked,
        }
    }

    /// Whether the time is that of a whole computation, with no sign of a wrong answer.
    pub(super) fn counts(self) -> bool {
        matches!(self, Self::Baseline | Self::Agrees | Self::Unchecked)
    }
}

/// At least one row. They come system by system, each with its baseline first.
pub(super) struct Results(Vec<Row>);

impl Results {
    pub(super) fn new(rows: Vec<Row>) -> Option<Self> {
        (!rows.is_empty()).then_some(Self(rows))
    }

    pub(super) fn rows(&self) -> &[Row] {
        &self.0
    }

    /// The baseline's first row, for what all rows share.
    pub(super) fn first(&self) -> &Row {
        &self.0[0]
    }

    /// The stem of its files.
    pub(super) fn name(&self) -> String {
        let Row { set, contest, .. } = self.first();
        if *contest == Contest::Basis && !is_contest(set) || *set == contest.to_string() {
            set.clone()
        } else {
            format!("{contest}-{set}")
        }
    }

    pub(super) fn by_system(&self) -> impl Iterator<Item = &[Row]> {
        self.0.chunk_by(|a, b| a.system == b.system)
    }

    pub(super) fn programs(&self) -> impl Iterator<Item = &str> {
        self.0.iter().map(|row| row.program.as_str()).unique()
    }

    /// For each system, its name and the speed of the program as a multiple of the baseline's.
    pub(super) fn ratios(&self, program: &str) -> impl Iterator<Item = (&str, Option<f64>)> {
        self.by_system().map(move |rows| {
            let row = rows.iter().find(|row| row.program == program);
            (rows[0].system.as_str(), row.and_then(|row| row.ratio_to(&rows[0])))
        })
    }

    /// `None` unless every system has a ratio, since leaving out the slowest would flatter.
    pub(super) fn geometric_mean(&self, program: &str) -> Option<f64> {
        let logarithms: Option<Vec<_>> =
            self.ratios(program).map(|(_, ratio)| ratio.map(f64::ln)).collect();
        logarithms.map(|all| (all.iter().sum::<f64>() / all.len() as f64).exp())
    }

    pub(super) fn faults(&self) -> Vec<String> {
        let faulty =
            self.0.iter().filter(|row| matches!(row.status, Status::Differs | Status::Failed));
        faulty.map(|row| format!("{}, {}: {}", row.system, row.program, row.status)).collect()
    }
}

fn is_contest(name: &str) -> bool {
    <Contest as clap::ValueEnum>::from_str(name, false).is_ok()
}

impl Row {
    pub(super) fn ratio_to(&self, baseline: &Self) -> Option<f64> {
        (self.status.counts() && baseline.status.counts()).then(|| baseline.seconds / self.seconds)
    }
}

pub(super) fn format_ratio(ratio: f64) -> String {
    let decimals = if ratio < 10.0 { 2 } else { 1 };
    format!("{ratio:.decimals$}×")
}
