//! What a set of runs comes to: its summary, and the reasons for which it fails.

use std::time::Duration;

use itertools::{Itertools, chain};
use sigbasis_compare::ModuleOrder;
use strum::VariantArray;

use super::claims::Claim;
use super::runs::{Job, Runs};
use super::verdict::{Judged, Kind, Verdict, judge};
use crate::table::Table;

/// The text for the terminal.
pub(super) fn summary(runs: &Runs, elapsed: Duration) -> String {
    let count = runs.len();
    let order = runs.order;
    let seconds = elapsed.as_secs_f64();
    let all = Job::all(order).count();
    let mut text =
        format!("{count} of {all} runs under {order}, in {seconds:.1} s. {}\n", bases(runs));
    let agreement = agreement(&judge(runs));
    if !agreement.is_empty() {
        text += &format!("\n{agreement}\n");
    }
    for claim in Claim::ALL {
        let answer = claim.in_runs(runs, claim.reductions()).answer();
        text += &format!("{} {answer}.\n", claim.name());
    }
    text
}

/// The figures by kind and verdict.
pub(super) fn agreement(judged: &[Judged]) -> Table {
    let columns = ["Tolerance", "Largest difference", "Match", "Out of tolerance", "Misprints"];
    let mut table = Table::new(&["Figures"], columns);
    for &kind in Kind::VARIANTS {
        let figures = judged.iter().filter(|figure| figure.kind() == kind).collect_vec();
        let sound = figures.iter().filter(|figure| figure.verdict() != Verdict::Misprint);
        let largest = sound.map(|figure| figure.difference().abs()).fold(0.0, f64::max);
        let counts = [Verdict::Match, Verdict::OutOfTolerance, Verdict::Misprint].map(|verdict| {
            figures.iter().filter(|figure| figure.verdict() == verdict).count().to_string()
        });
        if !figures.is_empty() {
            let margins = [kind.tolerance().to_string(), kind.format_difference(largest)];
            table.push(&[&kind], chain(margins, counts));
        }
    }
    table
}

/// How the runs ended, in a sentence or two.
pub(super) fn bases(runs: &Runs) -> String {
    let stopped = match runs.stopped() {
        0 => String::new(),
        stopped => format!("The time limit stopped {stopped}. "),
    };
    match wrong_bases(runs).len() {
        0 if runs.stopped() == runs.len() => stopped,
        0 => stopped + "Every finished run gives the reduced basis that msolve gives.",
        wrong => format!("{stopped}The reduced basis is wrong in {wrong}."),
    }
}

/// Under the paper's module order a stopped run leaves figures unchecked.
pub(super) fn is_conclusive(runs: &Runs) -> bool {
    runs.order != ModuleOrder::Pot || runs.stopped() == 0
}

pub(super) fn failures(runs: &Runs) -> Vec<String> {
    let figures = judge(runs).into_iter().filter(|it| it.verdict() == Verdict::OutOfTolerance);
    let stopped = format!("the time limit stopped {} of the runs", runs.stopped());
    chain!(
        wrong_bases(runs),
        figures.map(|figure| figure.to_string()),
        (!is_conclusive(runs)).then_some(stopped)
    )
    .collect()
}

/// Runs that disagree with each other cannot both have the known digest.
fn wrong_bases(runs: &Runs) -> Vec<String> {
    runs.iter()
        .filter(|(job, record)| {
            record.found.as_ref().is_some_and(|it| it.sha256 != job.case.sha256)
        })
        .map(|(job, _)| format!("{}, {}: the reduced basis is wrong", job.case, job.setting))
        .collect()
}
