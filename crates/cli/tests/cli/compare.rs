//! `sigbasis compare`. The counts of f-633 round to those that the paper prints.

use itertools::Itertools;
use serde_json::{Value, json};

use crate::Folder;

fn compare_f_633(flags: &str) -> String {
    Folder::new().output(&format!("sigbasis system f-633 | sigbasis compare - {flags}"))
}

#[test]
fn the_table_marks_the_best_of_a_row() {
    let table = compare_f_633("");
    let row = table.lines().find(|line| line.starts_with("reductions rgb-all")).unwrap();
    assert_eq!(row.split_whitespace().tail(3).collect_vec(), ["1409", "731", "712*"]);
    assert_eq!(row.matches('*').count(), 1);
}

#[test]
fn csv_and_json_hold_the_same_counts() {
    let csv = compare_f_633("--format csv");
    let last = csv.lines().last().unwrap();
    assert_eq!(csv.lines().map(|line| line.split(',').count()).collect_vec(), [14; 7]);
    assert!(last.starts_with("selective-full,rat,pot,finished,"));
    assert!(last.contains(",692,668,712,4281,4113,4514,46,2,"));

    let json: Value = serde_json::from_str(&compare_f_633("--format json")).unwrap();
    let reductions = json!({ "sgb_all": 692, "sgb_s_red": 668, "rgb_all": 712 });
    assert_eq!((&json["bases_agree"], &json["runs"][5]["reductions"]), (&json!(true), &reductions));
}

#[test]
fn every_run_past_the_timeout_is_marked() {
    let script = "sigbasis system cyclic-12 | sigbasis compare - --timeout 0.01 --format csv";
    let ran = Folder::new().run(script);
    assert_eq!((ran.status, ran.out.matches(",timeout,").count()), (Some(3), 6));
}

#[test]
fn what_cannot_be_compared_is_refused() {
    let folder = Folder::new();
    folder.run("sigbasis compare a.ms --characteristic 0").assert_fails(2, "prime field");
    folder.run("sigbasis compare a.ms --format msolve").assert_fails(2, "csv or json");
}
