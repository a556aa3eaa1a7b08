use super::answer::Answer;
use super::contest::Contest;
use super::inputs::{Folder, Header};
use super::ratios::Comparison;
use super::report;
use super::results::{Results, Role, Row, Status};

fn read(answer: Answer, output: &str) -> Option<String> {
    answer.read(output.as_bytes(), &Header::of("x, y\n7\n")).unwrap()
}

fn read_over_q(answer: Answer, output: &str) -> Option<String> {
    answer.read(output.as_bytes(), &Header::of("x, y\n0\n")).unwrap()
}

fn row(
    set: &str,
    system: &str,
    program: &str,
    role: Role,
    (seconds, status): (f64, Status),
) -> Row {
    Row {
        set: set.to_owned(),
        contest: Contest::Basis,
        system: system.to_owned(),
        program: program.to_owned(),
        role,
        seconds,
        peak_bytes: 3 << 20,
        runs: 1,
        status,
        version: "1".to_owned(),
        processor: "any".to_owned(),
    }
}

/// For each comparison, its ratios and then their mean.
fn ratios(results: &Results) -> Vec<Vec<String>> {
    let line = |comparison: Comparison<'_>| {
        let ratios = comparison.ratios.iter().map(|it| it.1).chain([comparison.geometric_mean()]);
        ratios.map(|ratio| ratio.map(|it| it.to_string()).unwrap_or_default()).collect()
    };
    Comparison::all(results).into_iter().map(line).collect()
}

/// Two systems on which the baseline takes 8 s, and `ours` as given.
fn results(set: &str, ours: [(f64, Status); 2]) -> Results {
    let rows = ["a", "b"].into_iter().zip(ours).flat_map(|(system, ours)| {
        let theirs = row(set, system, "theirs", Role::Baseline, (8.0, Status::Agrees));
        [theirs, row(set, system, "ours", Role::Default, ours)]
    });
    Results::new(rows.collect()).unwrap()
}

#[test]
fn bases_are_compared_without_comments_and_white_space() {
    let basis = read(Answer::Basis, "#length: 2\n[1*y^1,\n1*x^2+3]:\n");
    assert_eq!(basis, read(Answer::Basis, "[1*y^1, 1*x^2+3]:"));
    assert_ne!(basis, read(Answer::Basis, "[1*y^1, 1*x^2+4]:"));
    assert_eq!(basis, read(Answer::TerseBasis, "[y,\nx^2+3]:"));
    assert_eq!(
        read(Answer::Basis, "[1*x1^1*y^2+2*y^1]:"),
        read(Answer::TerseBasis, "[x1*y^2+2*y]:")
    );
}

#[test]
fn leading_monomials_are_compared_across_formats() {
    let leads = read(Answer::Leads, "#order: x, y\n[1*y^11+2,\n1*x^1*y^2+5*x^1]:\n");
    assert_eq!(leads, read(Answer::Leads, "x*y^2,y^11\n"));
    assert_ne!(leads, read(Answer::Leads, "x*y^2,y\n"));
}

#[test]
fn a_parametrisation_gives_a_count_and_a_lex_basis() {
    let output = "[0, [7, 2, 4, ['x', 'y'], [0, 1],\n\
                  [1, [[4, [3, 0, 3, 0, 1]], [0, [1]], [[[3, [0, 4, 0, 6]]]]]]]]:";
    assert_eq!(read(Answer::MsolveSolutions, output).as_deref(), Some("4"));
    let basis = read(Answer::Basis, "[1*y^4+3*y^2+3,\n1*x^1+6*y^3+4*y^1]:");
    assert_eq!(read(Answer::MsolveLex, output), basis);
    assert_eq!(read(Answer::MsolveLex, &output.replace("'x', 'y'", "'y', 'x'")), None);
    assert_eq!(read(Answer::MsolveSolutions, "[1, 2, -1, []]:"), None);
}

#[test]
fn real_solutions_are_compared_in_any_order() {
    let output = "[0, [1,\n[[[3 / 2^1, 2], [-1 / 2^128, 0]], [[-1 / 2^2, 0], [5, 5]]]\n]]:";
    let theirs = read_over_q(Answer::MsolveSolutions, output);
    let ours = r#"{"solutions": [["-0.25", "5"], ["1.5000000000001", "0"]]}"#;
    assert!(theirs.is_some());
    assert_eq!(theirs, read_over_q(Answer::JsonSolutions, ours));
    assert_ne!(theirs, read_over_q(Answer::JsonSolutions, &ours.replace("-0.25", "0.25")));
}

#[test]
fn the_mean_is_geometric() {
    let results = results("set", [(4.0, Status::Agrees), (1.0, Status::Agrees)]);
    assert_eq!(ratios(&results), [["2.00×", "8.00×", "4.00×"]]);
    assert!(report::tables(&results).contains("| b              | 8.00× |"));
    assert!(results.faults().is_empty());
}

#[test]
fn a_wrong_or_stopped_run_has_no_ratio_and_leaves_no_mean() {
    for (status, faults) in [(Status::Differs, 1), (Status::Failed, 1), (Status::Stopped, 0)] {
        let results = results("set", [(4.0, Status::Agrees), (1.0, status)]);
        assert_eq!(ratios(&results), [["2.00×", "", ""]]);
        assert_eq!(results.faults().len(), faults);
    }
}

#[test]
fn ratios_are_to_the_best_peer_and_a_stopped_one_gives_a_bound() {
    let first_ratios = |second_peer| {
        let runs = [
            ("first", Role::Baseline, (6.0, Status::Agrees)),
            ("second", Role::Baseline, second_peer),
            ("default", Role::Default, (2.0, Status::Agrees)),
            ("random", Role::Probabilistic, (1.0, Status::Agrees)),
            ("old", Role::OtherBuild, (3.0, Status::Agrees)),
        ];
        let rows = runs.map(|(program, role, run)| row("set", "a", program, role, run));
        Vec::from_iter(ratios(&Results::new(rows.into()).unwrap()).iter().map(|it| it[0].clone()))
    };
    for loser in [(7.0, Status::Stopped), (0.0, Status::Unsupported), (1.0, Status::Differs)] {
        assert_eq!(first_ratios(loser), ["3.00×", "6.00×", "2.00×", "6.00×", "1.50×"]);
    }
    assert_eq!(first_ratios((4.0, Status::Stopped))[0], "> 2.00×");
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
    let folder = tempfile::tempdir().unwrap();
    let table = "system\tsets\tsha256\na\tmine,speed\t0\nb\tyours\t1\n";
    std::fs::write(folder.path().join("expected.tsv"), table).unwrap();
    let folder = Folder::read(folder.path()).unwrap();
    let targets = ["katsura-4", "speed", "eco-5", "mine"].map(String::from);
    let found = folder.groups(&targets, None).unwrap();
    assert_eq!(found[1].inputs[0].digest.as_deref(), Some("0"));
    let found = found.iter().map(|group| (&*group.name, group.is_kept, group.inputs.len()));
    assert_eq!(
        Vec::from_iter(found),
        [("speed", true, 6), ("mine", true, 1), ("systems", false, 2)]
    );
    assert!(folder.groups(&["sped".to_owned()], None).is_err());
}
