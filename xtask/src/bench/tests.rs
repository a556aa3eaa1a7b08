use super::answer::Answer;
use super::contest::Contest;
use super::inputs::groups;
use super::report;
use super::results::{Results, Row, Status};

fn read(answer: Answer, output: &str) -> Option<String> {
    answer.read(output.as_bytes()).unwrap()
}

/// Two systems on which the baseline takes 8 s, and `ours` as given.
fn results(set: &str, ours: [(f64, Status); 2]) -> Results {
    let row = |system: &str, program: &str, (seconds, status)| Row {
        set: set.to_owned(),
        contest: Contest::Basis,
        system: system.to_owned(),
        program: program.to_owned(),
        seconds,
        peak_bytes: 3 << 20,
        runs: 1,
        status,
        version: "1".to_owned(),
        processor: "any".to_owned(),
    };
    let rows = ["a", "b"].into_iter().zip(ours).flat_map(|(system, ours)| {
        [row(system, "theirs", (8.0, Status::Baseline)), row(system, "ours", ours)]
    });
    Results::new(rows.collect()).unwrap()
}

#[test]
fn bases_are_compared_without_comments_and_white_space() {
    let basis = read(Answer::Basis, "#length: 2\n[1*y^1,\n1*x^2+3]:\n");
    assert_eq!(basis, read(Answer::Basis, "[1*y^1, 1*x^2+3]:"));
    assert_ne!(basis, read(Answer::Basis, "[1*y^1, 1*x^2+4]:"));
}

#[test]
fn leading_monomials_are_compared_across_formats() {
    let leads = read(Answer::Leads, "#order: x, y\n[1*y^11+2,\n1*x^1*y^2+5*x^1]:\n");
    assert_eq!(leads, read(Answer::Leads, "x*y^2,y^11\n"));
    assert_ne!(leads, read(Answer::Leads, "x*y^2,y\n"));
}

#[test]
fn only_a_parametrisation_gives_a_number_of_solutions() {
    let count = read(Answer::MsolveCount, "[0, [32003,\n2,\n4,\n['x', 'y'],\n[0, 1],");
    assert_eq!(count.as_deref(), Some("4"));
    assert_eq!(read(Answer::MsolveCount, "[0, [1,\n[[[1, 1], [2, 2]]]\n]]:"), None);
}

#[test]
fn the_mean_is_geometric() {
    let results = results("set", [(4.0, Status::Agrees), (1.0, Status::Agrees)]);
    assert_eq!(results.geometric_mean("ours").map(f64::round), Some(4.0));
    assert!(report::tables(&results).contains("| b              |  8.000 | 1.000 (8.00×) |"));
    assert!(results.faults().is_empty());
}

#[test]
fn a_wrong_or_stopped_run_has_no_ratio_and_leaves_no_mean() {
    for (status, faults) in [(Status::Differs, 1), (Status::Failed, 1), (Status::Stopped, 0)] {
        let results = results("set", [(4.0, Status::Agrees), (1.0, status)]);
        assert_eq!(Vec::from_iter(results.ratios("ours")), [("a", Some(2.0)), ("b", None)]);
        assert_eq!((results.geometric_mean("ours"), results.faults().len()), (None, faults));
    }
}

#[test]
fn the_overall_chart_has_every_set_of_the_folder() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("other.csv"), "x,y\n1,2\n").unwrap();
    for (set, seconds) in [("first", 4.0), ("second", 2.0)] {
        report::write(folder.path(), &results(set, [(seconds, Status::Agrees); 2])).unwrap();
    }
    let chart = std::fs::read_to_string(folder.path().join("overall.svg")).unwrap();
    assert!(chart.contains("first: geometric mean 2.00×"));
    assert!(chart.contains("second: geometric mean 4.00×"));
}

#[test]
fn sets_are_kept_and_loose_systems_are_not() {
    let found = groups(&["katsura-4", "speed", "eco-5"].map(String::from), None).unwrap();
    let found = found.iter().map(|group| (&*group.name, group.is_kept, group.inputs.len()));
    assert_eq!(Vec::from_iter(found), [("speed", true, 6), ("systems", false, 2)]);
    assert!(groups(&["sped".to_owned()], None).is_err());
}
