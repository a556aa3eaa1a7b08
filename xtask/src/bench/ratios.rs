//! The speed of one program as a multiple of another's.

use std::fmt;

use itertools::Itertools;

use super::results::{Results, Role, Row, Status};

/// The rival's time over the contender's.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Ratio {
    pub(super) value: f64,
    /// Whether the rival was stopped, so that the true ratio is larger.
    pub(super) is_lower_bound: bool,
}

impl fmt::Display for Ratio {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let bound = if self.is_lower_bound { "> " } else { "" };
        let decimals = if self.value < 10.0 { 2 } else { 1 };
        write!(f, "{bound}{:.decimals$}×", self.value)
    }
}

/// The quickest of some programs against the quickest in a role, on each system.
pub(super) struct Comparison<'a> {
    pub(super) name: &'a str,
    pub(super) ratios: Vec<(&'a str, Option<Ratio>)>,
}

impl<'a> Comparison<'a> {
    fn new(
        name: &'a str,
        results: &'a Results,
        is_contender: impl Fn(&Row) -> bool,
        rival: Role,
    ) -> Self {
        let ratio = |rows: &[Row]| {
            let ours = quickest(rows.iter().filter(|row| is_contender(row) && row.counts()))?;
            let rivals = rows.iter().filter(|row| row.role == rival);
            let theirs =
                quickest(rivals.filter(|row| row.counts() || row.status == Status::Stopped))?;
            Some(Ratio { value: theirs.seconds / ours.seconds, is_lower_bound: !theirs.counts() })
        };
        let ratios = results.by_system().map(|rows| (rows[0].system.as_str(), ratio(rows)));
        Self { name, ratios: ratios.collect() }
    }

    /// Each run of sigbasis against the baseline, the default first. Then the quicker of the two
    /// modes against it, and the default against another build.
    pub(super) fn all(results: &'a Results) -> Vec<Self> {
        let contenders = results.rows().iter().filter(|row| row.role != Role::Baseline);
        let names = contenders.map(|row| row.program.as_str()).unique();
        let of = |name| Self::new(name, results, |row| row.program == name, Role::Baseline);
        let mut all = names.filter(|_| results.has(Role::Baseline)).map(of).collect_vec();
        if results.has(Role::Probabilistic) && results.has(Role::Baseline) {
            let is_mode = |row: &Row| matches!(row.role, Role::Default | Role::Probabilistic);
            all.push(Self::new("quicker mode", results, is_mode, Role::Baseline));
        }
        if results.has(Role::OtherBuild) {
            let is_default = |row: &Row| row.role == Role::Default;
            all.push(Self::new("against the other build", results, is_default, Role::OtherBuild));
        }
        all
    }

    /// `None` unless every system has a ratio, since leaving out the slowest would flatter.
    pub(super) fn geometric_mean(&self) -> Option<Ratio> {
        let ratios: Vec<_> = self.ratios.iter().map(|(_, ratio)| *ratio).collect::<Option<_>>()?;
        let logarithms = ratios.iter().map(|ratio| ratio.value.ln());
        Some(Ratio {
            value: (logarithms.sum::<f64>() / ratios.len() as f64).exp(),
            is_lower_bound: ratios.iter().any(|ratio| ratio.is_lower_bound),
        })
    }
}

fn quickest<'a>(rows: impl Iterator<Item = &'a Row>) -> Option<&'a Row> {
    rows.min_by(|a, b| a.seconds.total_cmp(&b.seconds))
}
