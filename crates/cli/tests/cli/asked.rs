//! The files under `tests/inputs/asked` that are about reading. Their results are worked out by hand.

use crate::{Folder, Ran};

/// Runs a command on one of the files.
fn run(command: &str, name: &str) -> Ran {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/inputs/asked");
    Folder::new().run(&format!("sigbasis {command} '{folder}/{name}.txt'"))
}

#[test]
fn pasted_text_gives_its_basis() {
    let without_field = "gb --characteristic 0";
    let cases = [
        (without_field, "sympy-fraction", "u,v\n0\nv^2 - 15/8*u,\nu*v - 5/2,\nu^2 - 4/3*v\n"),
        (without_field, "macaulay2-comment", "s,t\n0\ns - 3*t,\nt^2 - 1\n"),
        ("gb", "magma-script", "u,v\n0\nv^2 - 3*u,\nu*v - 9,\nu^2 - 3*v\n"),
        ("gb", "singular-script", "p,q\n0\nq^2 - 2/5*p,\np*q - 2,\np^2 - 5*q\n"),
        ("gb", "macaulay2-script", "s,t\n0\nt^2 - 3/7*s,\ns*t - 3,\ns^2 - 7*t\n"),
    ];
    for (command, name, basis) in cases {
        let ran = run(command, name);
        assert_eq!(ran.out, basis, "{name}: {}", ran.err);
    }
}

#[test]
fn singular_s_power_is_refused_with_both_readings() {
    run("gb", "singular-power").assert_fails(2, "3*x^2, or as Singular takes it, (3*x)^2");
}

#[test]
fn a_quotient_points_to_saturate() {
    run("gb --characteristic 0", "quotients").assert_fails(2, "saturate");
}

#[test]
fn a_result_with_parameters_is_said_to_be_generic() {
    let ran = run("gb --characteristic 0 --parameters m", "parameter");
    assert_eq!(ran.out, "u,v\nQ(m)\nv - 1/(m + 2),\nu - 2/(m + 2)\n");
    assert!(ran.err.contains("generic values of m"), "{}", ran.err);
}
