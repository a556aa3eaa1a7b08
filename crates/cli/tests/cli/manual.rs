//! Runs the `console` blocks of the README and the manual, and compares what they print.
//!
//! Each page has a folder of its own. A `cat` of a file that is not there yet writes that file.

use std::fs;

use crate::{Folder, files};

/// Each command of a page, with the text shown under it.
fn examples(page: &str) -> Vec<(&str, String)> {
    let blocks = page.split("```console\n").skip(1).filter_map(|rest| rest.split("```").next());
    let mut examples: Vec<(&str, String)> = Vec::new();
    for line in blocks.flat_map(str::lines) {
        match line.strip_prefix("$ ") {
            Some(command) => examples.push((command, String::new())),
            None => {
                examples.last_mut().expect("a block starts with a command").1 +=
                    &format!("{line}\n")
            }
        }
    }
    examples
}

#[test]
fn the_manual_shows_what_the_commands_print() {
    let mut differences = String::new();
    for path in files(&["../..", "../../docs"], "md") {
        let (page, folder) = (fs::read_to_string(&path).unwrap(), Folder::new());
        fs::remove_file(folder.path("a.ms")).unwrap();
        for (command, shown) in examples(&page) {
            if let Some(name) =
                command.strip_prefix("cat ").filter(|name| !folder.path(name).exists())
            {
                fs::write(folder.path(name), &shown).unwrap();
            }
            let printed = folder.run(&format!("exec 2>&1; {command}")).out;
            if printed != shown {
                differences +=
                    &format!("{}\n$ {command}\n{shown}but it prints\n{printed}\n", path.display());
            }
        }
    }
    assert!(differences.is_empty(), "{differences}");
}
