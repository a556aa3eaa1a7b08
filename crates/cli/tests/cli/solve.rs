//! What people ask of `solve`.

use serde_json::{Value, json};

use crate::Folder;

fn command(text: &str, flags: &str) -> String {
    format!("printf '%b\\n' '{text}' | sigbasis solve - {flags}")
}

fn answer(text: &str, flags: &str) -> Value {
    serde_json::from_str(&Folder::new().output(&command(text, &format!("--format json {flags}"))))
        .unwrap()
}

fn over_q(text: &str, digits: u16) -> Value {
    answer(text, &format!("--characteristic 0 --digits {digits}"))["solutions"].take()
}

#[test]
fn close_roots_are_sorted_by_their_true_values() {
    let points = over_q(r"x,y\n0\n(x-1.414213562371)*(x^2-2),\ny-10^15*x", 0);
    let expected = ["-1414213562373095", "1414213562371000", "1414213562373095"];
    assert_eq!([0, 1, 2].map(|point| points[point][1].clone()), expected);
}

#[test]
fn quotients_leave_out_the_points_where_a_denominator_vanishes() {
    assert_eq!(
        over_q("[3/u + 4/v - 3, u + v - 5]", 2),
        json!([["1.67", "3.33"], ["3.00", "2.00"]])
    );
    assert_eq!(over_q("[(u^2 - 1)/(u - 1)]", 0), json!([["-1"]]));
    assert_eq!(answer("[(u^2 - 1)/(u - 1)]", "--characteristic 7")["solutions"], json!([["6"]]));
}

#[test]
fn square_roots_are_principal() {
    let found = answer("[u**2 + v**2 - 6, v - sqrt(2)*u]", "--characteristic 0 --digits 2");
    assert_eq!(found["solutions"], json!([["-1.41", "-2.00"], ["1.41", "2.00"]]));
    assert_eq!((&found["variables"], &found["distinct"]), (&json!(["u", "v"]), &json!(2)));

    let text = "[u - sqrt(-1)]";
    Folder::new().run(&command(text, "--characteristic 0")).assert_fails(2, "--complex");
    let found = answer(text, "--characteristic 0 --complex --digits 0");
    assert_eq!(found["solutions"], json!([[["0", "1"]]]));
}

#[test]
fn complex_solutions_are_pairs_and_real_ones_are_marked() {
    let found = answer("[u**2 + v**2 + 8, u - v]", "--characteristic 0 --complex --digits 0");
    assert_eq!(found["solutions"], json!([[["0", "-2"], ["0", "-2"]], [["0", "2"], ["0", "2"]]]));
    let found = answer("x^3 - 1", "--characteristic 0 --complex --digits 1");
    assert_eq!(found["real"], json!([false, false, true]));
    assert_eq!(found["intervals"][1], json!([[["-1/2", "-1/2"], ["43/50", "87/100"]]]));
}

#[test]
fn the_parametrisation_is_exact() {
    let found = answer(r"x,y\n0\nx - y^2, y^3 - 2", "--parametrisation");
    assert_eq!(
        [&found["form"], &found["eliminant"], &found["denominator"]],
        ["y", "T^3 - 2", "3*T^2"]
    );
    assert_eq!(found["numerators"], json!(["6*T", "6"]));
}

#[test]
fn the_field_equations_are_suggested_and_added() {
    let ran = Folder::new().run(&command(r"x,y\n2\nx*y + x", ""));
    assert!(ran.status == Some(1) && ran.out.contains("--field-equations"), "{}", ran.out);
    let found = answer(r"x,y\n2\nx*y + x", "--field-equations");
    assert_eq!(found["solutions"], json!([["0", "0"], ["0", "1"], ["1", "1"]]));
}

#[test]
fn points_are_listed_over_large_and_extension_fields() {
    let found = answer(r"x\nGF(2)[a]/(a^2 + a + 1)\nx^2 + x + 1", "");
    assert_eq!(found["solutions"], json!([["a"], ["(a + 1)"]]));
    let found = answer(r"x\n2^127 - 1\nx^2 - 1", "");
    assert_eq!(found["solutions"], json!([["1"], [(i128::MAX - 1).to_string()]]));
}

#[test]
fn flags_for_another_field_are_refused() {
    let folder = Folder::new();
    folder.run("sigbasis solve a.ms --complex").assert_fails(2, "rational coefficients");
    folder.run(&command(r"x\n0\nx", "--field-equations")).assert_fails(2, "finite field");
}

#[test]
fn parameters_give_a_count_and_a_triangular_system() {
    // Multiplied through, the second equation would also allow y = 0.
    let found = answer("[x - m*y, (y^3 - y)/y]", "--characteristic 0 --parameters m");
    assert_eq!(found["with_multiplicity"], 2);
    assert_eq!(found["basis"], json!(["y^2 - 1", "x - m*y"]));
}
