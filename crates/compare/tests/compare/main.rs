//! Comparisons on catalogue systems.

use std::time::Duration;

use itertools::Itertools;
use sigbasis_compare::{Comparison, Error, Measure, ModuleOrder, Options, Run, Setting, compare};
use sigbasis_control::{Control, Reason};
use sigbasis_field::PrimeField;

fn compare_on(name: &str, options: &Options) -> Result<Comparison, Error> {
    compare(&sigbasis_systems::system(name, PrimeField::new(32003).unwrap()).unwrap(), options)
}

/// The counts come from a separate implementation, and round to tables 3, 4 and 6 of the paper.
#[test]
fn f_633_has_the_known_counts_under_rat() {
    let comparison = compare_on("f-633", &Options::new()).unwrap();
    let counts = |run: &Run| Measure::ALL[..8].iter().filter_map(|&it| run.count(it)).collect_vec();
    assert_eq!(
        comparison.runs()[3..].iter().map(counts).collect_vec(),
        [
            [725, 643, 1409, 4060, 3596, 8316, 46, 2],
            [711, 687, 731, 4428, 4260, 4661, 46, 2],
            [692, 668, 712, 4281, 4113, 4514, 46, 2],
        ]
    );
    assert_eq!(comparison.fewest(Measure::ReductionsRgbAll), Some(712));
    assert_eq!(comparison.fewest(Measure::MultiplicationsSgbAll), Some(4060));
}

#[test]
fn every_setting_finds_one_basis_under_each_module_order() {
    for &order in ModuleOrder::ALL {
        let comparison = compare_on("cyclic-5", &Options::new().with_module_order(order)).unwrap();
        assert!(comparison.runs().iter().map(Run::setting).eq(Setting::all(order)));
        assert!(comparison.bases_agree());
        for run in comparison.runs() {
            assert_eq!(run.outcome().unwrap().basis().polynomials().len(), 20);
        }
    }
}

#[test]
fn a_run_past_its_time_is_marked_and_wins_nothing() {
    let comparison = compare_on("cyclic-5", &Options::new().with_run_timeout(Duration::ZERO));
    let comparison = comparison.unwrap();
    let reasons = comparison.runs().iter().map(|run| run.outcome().unwrap_err().reason());
    assert_eq!(reasons.collect_vec(), [Reason::Timeout; 6]);
    assert_eq!((comparison.fewest(Measure::PairsSf), comparison.shortest()), (None, None));
}

#[test]
fn cancelling_ends_the_whole_comparison() {
    let control = Control::new();
    control.cancellation().cancel();
    let error = compare_on("cyclic-5", &Options::new().with_control(control)).unwrap_err();
    assert!(matches!(error, Error::Stopped(stopped) if stopped.reason() == Reason::Cancelled));
}
