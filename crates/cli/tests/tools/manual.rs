//! Every `sh` block of the README and of `docs/` runs as written.

use std::{fs, path::Path};

use crate::shell::{Shell, checkout, have};

/// A block that names one of these is skipped where it is missing.
const OPTIONAL: [(&str, &str); 6] = [
    ("kissat", "kissat"),
    ("minisat", "minisat"),
    ("glucose", "glucose"),
    ("clasp", "clasp"),
    ("qqwing", "qqwing"),
    ("scale-out", "parallel"),
];

/// Runs the blocks of a page one after the other in one folder, and counts them.
fn run_page(page: &Path) -> usize {
    let (text, shell) = (fs::read_to_string(page).unwrap(), Shell::new());
    let blocks = text.split("\n```sh\n").skip(1).map(|rest| rest.split_once("```").unwrap().0);
    let blocks: Vec<&str> = blocks.collect();
    for block in &blocks {
        if OPTIONAL.iter().all(|(word, program)| !block.contains(word) || have(program)) {
            shell.run(block).exits(0);
        }
    }
    blocks.len()
}

#[test]
fn the_commands_in_the_readme_work() {
    assert!(run_page(&checkout().join("README.md")) > 0);
}

#[test]
fn the_commands_in_the_docs_work() {
    let files = fs::read_dir(checkout().join("docs")).unwrap().map(|file| file.unwrap().path());
    let pages = files.filter(|file| file.extension().is_some_and(|it| it == "md"));
    assert!(pages.map(|page| run_page(&page)).sum::<usize>() > 0);
}

#[test]
fn the_readme_shows_what_its_first_command_prints() {
    let readme = fs::read_to_string(checkout().join("README.md")).unwrap();
    let block = readme.split_once("```console\n$ ").unwrap().1.split_once("```").unwrap().0;
    let (command, shown) = block.split_once('\n').unwrap();
    let printed = Shell::new().run(command).exits(0).stdout;
    assert!(printed.split_whitespace().eq(shown.split_whitespace()), "{printed}");
}
