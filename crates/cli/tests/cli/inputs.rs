//! The files under `tests/inputs`.

use std::fs;

use sigbasis::Engine;

use crate::{Folder, files};

fn bare(text: &str) -> String {
    text.lines().filter(|line| !line.starts_with('#')).flat_map(str::split_whitespace).collect()
}

#[test]
fn accepted_files_give_their_basis_under_every_engine() {
    let folder = Folder::new();
    for path in files(&["tests/inputs/accept"], "ms") {
        let expected = bare(&fs::read_to_string(path.with_extension("gb")).unwrap());
        for engine in Engine::ALL {
            let script =
                format!("sigbasis gb '{}' --format msolve --engine {engine}", path.display());
            assert_eq!(bare(&folder.output(&script)), expected, "{script}");
        }
    }
}

#[test]
fn refused_files_name_their_line_and_cause() {
    let folder = Folder::new();
    let table = include_str!("../inputs/refuse/expected.tsv");
    for path in files(&["tests/inputs/refuse"], "ms") {
        let name = path.file_name().unwrap().to_str().unwrap();
        let row = table.lines().find_map(|row| row.strip_prefix(name)?.trim().split_once('\t'));
        let (line, cause) = row.unwrap();
        let ran = folder.run(&format!("sigbasis gb '{}'", path.display()));
        ran.assert_fails(2, cause);
        if line != "-" {
            ran.assert_fails(2, &format!("{name}:{line}:"));
            ran.assert_fails(2, &format!("\n {line} | "));
        }
    }
}

#[test]
fn an_unreadable_or_oversized_file_is_refused() {
    let folder = Folder::new();
    folder.run("sigbasis gb missing.ms").assert_fails(2, "cannot read missing.ms");
    folder.run("sigbasis gb .").assert_fails(2, "cannot read .");
    let sparse = fs::File::create(folder.path("huge.ms")).unwrap();
    sparse.set_len(sigbasis::text::limits::MAX_BYTES as u64 + 1).unwrap();
    folder.run("sigbasis gb huge.ms").assert_fails(2, "size limit");
}

#[test]
fn remarks_go_to_standard_error_unless_quiet() {
    let (folder, script) = (Folder::new(), "echo 'y - x[1,2]' | sigbasis gb - --characteristic 7");
    let ran = folder.run(script);
    assert_eq!(ran.out, "y,x[1,2]\n7\ny + 6*x[1,2]\n");
    assert!(ran.err.starts_with("note: <stdin>: the variables"), "{}", ran.err);
    assert_eq!(folder.run(&format!("{script} -q")).err, "");
    assert_eq!(
        folder.output(&format!("{script} --variables 'x[1,2], y'")),
        "x[1,2],y\n7\nx[1,2] + 6*y\n"
    );
}
