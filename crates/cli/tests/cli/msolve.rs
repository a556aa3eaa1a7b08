//! `sigbasis msolve`. Each `.out` file holds what msolve 0.10.1 prints for the commands in it.

use std::fs;

use crate::{Folder, files};

#[test]
fn the_output_is_msolves_byte_for_byte() {
    let folder = Folder::new();
    for path in files(&["tests/msolve"], "ms") {
        fs::copy(&path, folder.path("a.ms")).unwrap();
        let transcript = fs::read_to_string(path.with_extension("out")).unwrap();
        for case in transcript.split("$ ").skip(1) {
            let (command, expected) = case.split_once('\n').unwrap();
            let printed = folder.output(&format!("sigbasis {command} -f a.ms"));
            assert_eq!(printed, expected, "{}: {command}", path.display());
        }
    }
}

#[test]
fn under_its_name_it_answers_as_sage_and_macaulay2_expect() {
    let folder = Folder::new();
    folder.output("ln -s \"$(command -v sigbasis)\" msolve");
    let help = folder.output("./msolve -h");
    assert!(help.starts_with("\nmsolve library for polynomial system solving"));
    assert!(help.lines().nth(2).unwrap().contains("sigbasis"));
    assert_eq!(folder.output("./msolve -V"), "0.10.1\n");
    let tuned = "./msolve -g2 -t 2 -v 0 -l 44 -s 18 --random-seed -1 -f a.ms -o b; cat b";
    assert_eq!(folder.output(tuned), folder.output("sigbasis msolve -g 2 -f a.ms"));
}

#[test]
fn what_is_not_implemented_is_refused_by_name() {
    let folder = Folder::new();
    for (flags, words) in [
        ("-C", "-C"),
        ("-I 1", "-I"),
        ("-F b", "-F"),
        ("-Z", "-Z"),
        ("-e 2", "-e 2"),
        ("-n 3", "-n"),
    ] {
        folder.run(&format!("sigbasis msolve -f a.ms {flags}")).assert_fails(2, words);
    }
    folder.run("sigbasis msolve -g 2").assert_fails(2, "-f");
}

/// `a / 2^k`, or an integer.
fn dyadic(text: &str) -> f64 {
    let (numerator, exponent) = text.split_once(" / 2^").unwrap_or((text, "0"));
    numerator.trim().parse::<f64>().unwrap() / 2f64.powi(exponent.parse().unwrap())
}

#[test]
fn a_box_holds_its_solution_to_the_precision_however_small_it_is() {
    let script = "printf 'x,y\n0\nx^2-2,\n10^30*y-x' | sigbasis msolve -f - -p 20";
    let printed = Folder::new().output(script);
    let boxes = printed.lines().nth(1).unwrap().replace(['[', ']'], "");
    let bounds = Vec::from_iter(boxes.split(", ").map(dyadic));
    let expected = [-1.0, -1e-30, 1.0, 1e-30].map(|scale| scale * 2f64.sqrt());
    assert_eq!(bounds.len(), 2 * expected.len());
    for (interval, value) in bounds.chunks(2).zip(expected) {
        // An interval may be narrower than the rounding of a float.
        assert!(interval[0] <= value.next_up() && value.next_down() <= interval[1], "{printed}");
        assert!(interval[1] - interval[0] <= value.abs().min(1.0) / 2f64.powi(20), "{printed}");
    }
}

#[test]
fn a_variable_is_added_where_the_last_does_not_separate() {
    let folder = Folder::new();
    let printed = folder.output("printf 'x,y\n0\nx^2-1,\ny^2-4' | sigbasis msolve -f - -P 1");
    assert!(printed.starts_with("[0, [0, \n3, \n4, \n['x', 'y', 'A'],\n"), "{printed}");
    let boxes = "[[-1, -1], [-2, -2]], [[-1, -1], [2, 2]], [[1, 1], [-2, -2]], [[1, 1], [2, 2]]";
    assert!(printed.ends_with(&format!("],[1,\n[{boxes}]\n]]:\n")), "{printed}");
}
