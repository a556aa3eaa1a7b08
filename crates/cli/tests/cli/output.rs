//! Where results go: files, links, pipes and devices.

use std::fs;
use std::os::unix::fs::PermissionsExt;

use crate::{BASIS, Folder, SYSTEM};

#[test]
fn a_file_is_replaced_with_its_permissions_and_its_links_kept() {
    let folder = Folder::new();
    let script = "echo old > b; chmod 640 b; ln -s b link; sigbasis gb a.ms -o link; cat b";
    assert_eq!(folder.output(script), BASIS);
    assert!(folder.path("link").is_symlink());
    assert_eq!(fs::metadata(folder.path("b")).unwrap().permissions().mode() & 0o777, 0o640);
    assert_eq!(folder.output("ls -A"), "a.ms\nb\nlink\n");
}

#[test]
fn a_new_file_obeys_the_umask_and_may_be_the_target_of_a_link() {
    let folder = Folder::new();
    assert_eq!(folder.output("umask 022; ln -s b link; sigbasis gb a.ms -o link; cat b"), BASIS);
    assert_eq!(fs::metadata(folder.path("b")).unwrap().permissions().mode() & 0o777, 0o644);
}

#[test]
fn a_failure_leaves_the_old_file() {
    let folder = Folder::new();
    folder.run("echo nonsense | sigbasis gb - -o a.ms").assert_fails(2, "error");
    // A limit on the size of files makes a write fail midway, as a full disk does.
    let script = "trap '' XFSZ; ulimit -f 1; sigbasis system random-20 -o a.ms";
    folder.run(script).assert_fails(2, "cannot write a.ms");
    assert_eq!(folder.output("ls -A; cat a.ms"), format!("a.ms\n{SYSTEM}"));
}

#[test]
fn an_unwritable_path_is_found_before_the_input_is_read() {
    let folder = Folder::new();
    for path in ["nowhere/b", ".", "b/", "a.ms/b"] {
        folder.run(&format!("sigbasis gb missing.ms -o {path}")).assert_fails(2, "cannot write");
        folder
            .run(&format!("sigbasis gb missing.ms --stats {path}"))
            .assert_fails(2, "cannot write");
    }
}

#[test]
fn stats_overwrite_neither_the_input_nor_the_result() {
    let folder = Folder::new();
    folder.run("sigbasis gb a.ms --stats ./a.ms").assert_fails(2, "overwrite");
    folder.run("sigbasis gb a.ms --stats b -o ./b").assert_fails(2, "overwrite");
}

#[test]
fn devices_and_named_pipes_are_written_in_place() {
    let folder = Folder::new();
    assert_eq!(
        folder.output("mkfifo pipe; cat pipe & sigbasis gb a.ms -o pipe; wait; test -p pipe"),
        BASIS
    );
    assert_eq!(folder.output("sigbasis gb a.ms -o /dev/null"), "");
    let appended = folder.output("echo first > b; sigbasis gb a.ms -o /dev/stdout >> b; cat b");
    assert_eq!(appended, format!("first\n{BASIS}"));
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_device_is_an_error() {
    let folder = Folder::new();
    folder.run("sigbasis gb a.ms -o /dev/full").assert_fails(2, "cannot write /dev/full");
    folder.run("sigbasis gb a.ms > /dev/full").assert_fails(2, "cannot write standard output");
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let ran = Folder::new().run("{ sigbasis system random-40; echo $? >&2; } | head -c 2");
    assert_eq!((ran.out.as_str(), ran.err.as_str()), ("x0", "0\n"));
}
