//! The JSON and the exit statuses of the commands about an ideal. The manual shows their text.

use serde_json::{Value, json};

use crate::Folder;

/// The exit status and the JSON of a command whose standard input is `input`.
fn answer(input: &str, command: &str) -> (i32, Value) {
    let ran = Folder::new().run(&format!("printf '{input}' | sigbasis {command} --format json"));
    (ran.status.unwrap(), serde_json::from_str(&ran.out).expect(&ran.err))
}

#[test]
fn reduce_gives_a_cofactor_for_each_polynomial_of_the_file() {
    let result = json!({ "remainder": "1", "cofactors": ["0", "-x"] });
    let found = answer(r"x,y\n0\n0, x", "reduce - '-x^2 + 1' --cofactors");
    assert_eq!(found, (0, json!({ "results": [result] })));
    Folder::new().run("sigbasis reduce a.ms x z").assert_fails(2, "<polynomial 2>:1:1");
}

#[test]
fn eliminate_prints_a_system() {
    let folder = Folder::new();
    assert_eq!(folder.output("sigbasis eliminate a.ms --remove x"), "y\n7\ny^3 + 6\n");
    let all = folder.output("sigbasis eliminate a.ms --remove x --remove y | sigbasis info -");
    assert!(all.starts_with("dimension: 0\ndegree: 1\n"), "{all}");
    folder.run("sigbasis eliminate a.ms --remove z").assert_fails(2, "no variable `z`");
}

#[test]
fn info_writes_integers_of_any_length() {
    let (status, unit) = answer(r"x\n7\n3", "info -");
    assert_eq!((status, &unit["dimension"], &unit["degree"]), (0, &json!(-1), &json!(0)));
    let script = "echo 'x^10000000, y^10000000, z^10000000' | sigbasis info - --characteristic 2 --format json";
    assert!(Folder::new().output(script).contains("\"degree\": 1000000000000000000000,"));
}

#[test]
fn solve_lists_points_decimals_and_intervals() {
    let (status, modular) = answer("", "solve a.ms");
    assert_eq!((status, &modular["solutions"]), (0, &json!([["1", "1"], ["2", "4"], ["4", "2"]])));
    let expected = json!({
        "variables": ["x", "y"],
        "dimension": 0,
        "distinct": 3,
        "with_multiplicity": 6,
        "solutions": [["0.3", "1.3"]],
        "intervals": [[["1/3", "1/3"], ["5/4", "63/50"]]],
    });
    assert_eq!(answer(r"x,y\n0\n(3*x - 1)^2, y^3 - 2", "solve - --digits 1"), (0, expected));
}

#[test]
fn solve_says_when_it_cannot_list_the_solutions() {
    assert_eq!(answer(r"x,y\n0\nx*y", "solve -"), (1, json!({ "dimension": 1 })));
    let ran = Folder::new().run("echo 'x^5000000' | sigbasis solve - --characteristic 7");
    ran.assert_fails(3, "5000000 solutions");
}

#[test]
fn syzygies_have_an_entry_for_each_polynomial_of_the_file() {
    assert_eq!(answer(r"x\n7\nx, 0", "syzygies -"), (0, json!({ "syzygies": [["0", "1"]] })));
}

#[test]
fn check_gives_a_witness() {
    let witness = |input| {
        let (status, report) = answer(input, "check a.ms --basis -");
        assert_eq!((status, &report["is_basis"]), (1, &json!(false)));
        report["witness"].clone()
    };
    assert_eq!(witness(r"x,y\n7\nx^2 - y, x*y - 1")["elements"], json!([1, 2]));
    assert_eq!(witness(r"x,y\n7\nx^2 - y")["generator"], json!(2));
    assert_eq!(witness(r"x,y\n7\n1"), json!({ "kind": "foreign", "element": 1, "remainder": "1" }));
}

#[test]
fn check_takes_the_order_but_not_the_field_from_the_basis() {
    let check = |flags| {
        Folder::new().run(&format!("sigbasis gb a.ms {flags} | sigbasis check a.ms --basis -"))
    };
    assert_eq!(
        check("--order lex --variables y,x").out,
        "a Gröbner basis of the ideal under lex\n"
    );
    check("--characteristic 11").assert_fails(2, "differ in characteristic");
}
