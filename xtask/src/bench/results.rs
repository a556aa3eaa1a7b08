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
    pub(super) role: Role,
    pub(super) seconds: f64,
    pub(super) peak_bytes: u64,
    pub(super) runs: u32,
    pub(super) status: Status,
    pub(super) version: String,
    pub(super) processor: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(super) enum Role {
    /// The quickest of these on a system is what the others are measured against.
    Baseline,
    Default,
    Probabilistic,
    OtherBuild,
    /// Another kernel or engine.
    Extra,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, strum::Display)]
#[serde(rename_all = "lowercase")]
#[strum(serialize_all = "lowercase")]
pub(super) enum Status {
    Agrees,
    Unchecked,
    Differs,
    /// By the limit on time or on memory.
    Stopped,
    /// The program does not take the field.
    Unsupported,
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
}

/// At least one row. They come system by system.
pub(super) struct Results(Vec<Row>);

impl Results {
    pub(super) fn new(rows: Vec<Row>) -> Option<Self> {
        (!rows.is_empty()).then_some(Self(rows))
    }

    pub(super) fn rows(&self) -> &[Row] {
        &self.0
    }

    /// The first row, for what all rows share.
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

    pub(super) fn has(&self, role: Role) -> bool {
        self.0.iter().any(|row| row.role == role)
    }

    /// Such as "the quicker of grobx and msolve".
    pub(super) fn baseline(&self) -> String {
        let rows = self.0.iter().filter(|row| row.role == Role::Baseline);
        match rows.map(|row| &row.program).unique().collect_vec()[..] {
            [] => "the other build".to_owned(),
            [only] => only.clone(),
            ref several => format!("the quicker of {}", several.iter().join(" and ")),
        }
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
    /// Whether the time is that of a whole computation, with no sign of a wrong answer. A
    /// parametrisation is as much work as a lex basis only if it is one.
    pub(super) fn counts(&self) -> bool {
        self.status == Status::Agrees
            || (self.status == Status::Unchecked && self.contest != Contest::Lex)
    }
}
