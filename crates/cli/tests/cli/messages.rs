//! The exact words of errors and warnings about input.

use std::fs;

use itertools::Itertools;

use crate::{Folder, files};

#[test]
fn refused_files() {
    let folder = Folder::new();
    let message = |path: std::path::PathBuf| {
        let name = path.file_name().unwrap().to_str().unwrap();
        fs::copy(&path, folder.path(name)).unwrap();
        folder.run(&format!("sigbasis gb {name}")).err
    };
    insta::assert_snapshot!(
        files(&["tests/inputs/refuse"], "ms").into_iter().sorted().map(message).join("\n")
    );
}

#[test]
fn fields_scripts_and_notations() {
    let cases = [
        ("x\nGF(256)\nx", ""),
        ("x\n2^128 + 1\nx", ""),
        ("x\nGF(2)[a]/(a^4 + a^2 + 1)\nx", ""),
        ("x, a\nGF(2)[a]/(a^2 + a + 1)\nx", ""),
        ("x\nQ(a)\nx/(a - a)", ""),
        ("x\n0\nx - sqrt(2)", ""),
        ("x", "--field 'GF(9)'"),
        (
            "Galois Field : GF(7)\nNumber of variables (n) : 1\nNumber of polynomials (m) : 1\n***\n1 2 ;",
            "",
        ),
        ("ring r = 0, x, dp;\nideal I = 3x^2 - 1;", ""),
        ("ring r = 0, x, dp;\nideal I = x;\nradical(I);", ""),
        ("R = QQ[x, y, MonomialOrder => Eliminate 1]\nideal(x)", ""),
        ("3\n-x;\ny;", "--characteristic 0"),
        ("x, -- y\n-y", "--characteristic 0"),
        ("[x - I, y - pi]", "--characteristic 0"),
    ];
    let folder = Folder::new();
    let message = |(text, flags): &(&str, &str)| {
        fs::write(folder.path("a.ms"), text).unwrap();
        folder.run(&format!("sigbasis gb a.ms {flags}")).err
    };
    insta::assert_snapshot!(cases.iter().map(message).join("\n"));
}
