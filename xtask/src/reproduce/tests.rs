use clap::Parser;
use itertools::Itertools;
use sigbasis_compare::{Counts, Measure, ModuleOrder, NamedStrategy, RewriteOrder};

use super::claims::Claim;
use super::paper::{self, FIGURES};
use super::runs::{Found, Job, Record, Runs};
use super::verdict::{Verdict, judge};
use super::{report, summary};
use crate::Task;

/// The runs that would give the printed figures, after `adjust` has had each count.
fn as_printed(adjust: impl Fn(Job, Measure, f64) -> f64) -> Runs {
    let mut runs = Runs::new(ModuleOrder::Pot);
    for job in Job::all(ModuleOrder::Pot) {
        let figures = FIGURES.iter().filter(|figure| {
            (figure.case, figure.rewrite) == (job.case, job.setting.rewrite)
                && figure.strategy.is_none_or(|strategy| strategy == job.setting.strategy)
        });
        let figures = figures.collect_vec();
        let counts = Counts::from_fn(|measure| {
            let figure = figures.iter().find(|figure| figure.measure == measure);
            let count = figure.map_or(0.0, |it| it.strategy.map_or(it.value, |_| it.value.exp2()));
            adjust(job, measure, count).round() as u64
        });
        runs.insert(job, record(Some(Found { counts, sha256: job.case.sha256.clone() })));
    }
    runs
}

fn record(found: Option<Found>) -> Record {
    Record { seconds: 1.5, processor: "a, b".to_owned(), found }
}

fn first_job() -> Job {
    Job::all(ModuleOrder::Pot).next().unwrap()
}

fn count(runs: &Runs, verdict: Verdict) -> usize {
    judge(runs).iter().filter(|figure| figure.verdict() == verdict).count()
}

#[test]
fn the_printed_figures_match_themselves_except_for_the_misprints() {
    let runs = as_printed(|_, _, count| count);
    assert_eq!((count(&runs, Verdict::Match), count(&runs, Verdict::Misprint)), (855, 25));
    assert_eq!(summary::failures(&runs), [""; 0]);
}

#[test]
fn both_rewrite_orders_have_one_tolerance_on_both_sides() {
    let add = RewriteOrder::Add;
    let rat = RewriteOrder::Rat;
    let cases = [(rat, 0.0009, 0), (rat, 0.0011, 3), (add, 0.0009, 0), (add, 0.0011, 3)];
    for ((rewrite, shift, failures), sign) in cases.into_iter().cartesian_product([1.0, -1.0]) {
        let runs = as_printed(|job, measure, count| {
            let target = (first_job().case, rewrite, Measure::ReductionsRgbAll);
            let is_target = (job.case, job.setting.rewrite, measure) == target;
            if is_target { count * f64::exp2(sign * shift) } else { count }
        });
        assert_eq!(summary::failures(&runs).len(), failures, "{rewrite} {shift}");
    }
}

#[test]
fn a_pair_count_that_is_off_by_one_under_one_strategy_fails() {
    let runs = as_printed(|job, measure, count| {
        count + f64::from(job == first_job() && measure == Measure::PairsSf)
    });
    let failure = "homogeneous cyclic-7, any, add, pairs-sf: printed 477, measured 478";
    assert_eq!(summary::failures(&runs), [failure]);
}

#[test]
fn a_different_basis_or_a_stopped_run_fails() {
    let mut runs = as_printed(|_, _, count| count);
    let found = runs.get(&first_job()).unwrap().found.clone().unwrap();
    runs.insert(first_job(), record(Some(Found { sha256: "0".to_owned(), ..found })));
    let failure = "homogeneous cyclic-7, only-top, add, pot: the reduced basis is wrong";
    assert_eq!(summary::failures(&runs), [failure]);

    runs.insert(first_job(), record(None));
    assert_eq!(summary::failures(&runs), ["the time limit stopped 1 of the runs"]);
    let judgement = Claim::ReducedBasis.in_runs(&runs, Measure::ReductionsRgbAll);
    assert_eq!(judgement.to_string(), "41 of 43");
}

#[test]
fn in_print_the_claims_fail_only_on_misprinted_rows() {
    for claim in Claim::ALL {
        let judgement = claim.in_print(claim.reductions());
        let exceptions = judgement.exceptions().into_iter().map(|group| group.case.to_string());
        assert_eq!(exceptions.collect_vec(), ["inhomogeneous noon-8", "inhomogeneous noon-9"]);
        assert_eq!(judgement.to_string(), "42 of 44");
    }
}

#[test]
fn claims_follow_the_ranking_of_the_strategies() {
    // The counts of only-top, full and selective-full, and whether each claim holds.
    for (counts, expected) in [
        ([3.0, 2.0, 1.0], [true, true]),
        ([3.0, 2.0, 2.0], [true, true]),
        ([1.0, 3.0, 2.0], [false, true]),
        ([3.0, 1.0, 2.0], [false, false]),
        ([1.0, 2.0, 3.0], [false, false]),
    ] {
        let count = |_, strategy, _| {
            NamedStrategy::ALL.iter().position(|&it| it == strategy).map(|place| counts[place])
        };
        assert_eq!(Claim::ALL.map(|claim| claim.judge(count).exceptions().is_empty()), expected);
    }
}

#[test]
fn a_folder_keeps_the_runs_of_each_module_order() {
    let folder = tempfile::tempdir().unwrap();
    let pot = as_printed(|_, _, count| count);
    let mut schreyer = Runs::new(ModuleOrder::Schreyer);
    schreyer.insert(Job::all(ModuleOrder::Schreyer).next().unwrap(), record(None));
    report::write(folder.path(), &pot).unwrap();
    let report = std::fs::read_to_string(report::write(folder.path(), &schreyer).unwrap()).unwrap();

    for runs in [pot, schreyer] {
        assert_eq!(Runs::read(folder.path(), runs.order).unwrap(), runs);
    }
    assert_eq!(report.matches("\n### Table ").count(), 6);
    assert!(report.contains("- Under `pot` it fails in 2 of 44 groups"));
    assert!(report.contains("- Under `schreyer` it is not judged"));
}

#[test]
fn a_narrowed_run_reproduces_its_figures() {
    let folder = tempfile::tempdir().unwrap();
    let out = folder.path().to_str().unwrap();
    let run = |more: &[&str]| {
        let args = ["xtask", "reproduce", "--system", "f-633", "--out", out];
        let Task::Reproduce(args) = Task::parse_from(args.iter().chain(more)) else {
            unreachable!()
        };
        super::run(&args).unwrap();
        std::fs::read_to_string(folder.path().join("results.csv")).unwrap()
    };
    let results = run(&["--variant", "inhomogeneous", "--rewrite", "rat", "--strategy", "full"]);
    assert_eq!(results.lines().count(), 1 + 8);
    assert!(results.starts_with(
        "system,variant,strategy,rewrite,quantity,column,count,printed,difference,verdict\n\
         f-633,inhomogeneous,full,rat,reductions,sgb-all,711,9.474,"
    ));
    let resumed = run(&["--variant", "homogeneous", "--resume"]);
    assert_eq!(resumed.matches(",match\n").count(), 8 + 880 / paper::cases().count());
}
