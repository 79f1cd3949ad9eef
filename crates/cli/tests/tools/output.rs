//! Where output goes, and when.

use std::{
    io::{BufRead, BufReader, Write},
    process::Stdio,
};

use crate::{
    oracle::solves_the_pair,
    shell::{Shell, run},
};

#[test]
fn a_file_gets_what_stdout_would() {
    let tools = ["solve $PAIR", "check $PAIR", "count $PAIR", "encode $PAIR", "convert $PAIR"];
    let others = ["split $PAIR", "generate --seed 1", "run fixtures/cnf/satisfiable.cnf"];
    for tool in tools.into_iter().chain(others) {
        run(&format!("sudoku-{tool} -o file; sudoku-{tool} | cmp - file")).exits(0).prints("");
    }
}

#[test]
fn a_file_is_replaced_whole_or_not_at_all() {
    let shell = Shell::new();
    shell.run("mkdir out; cp $PAIR out/file; chmod 600 out/file").exits(0);
    for failing in ["solve missing", "solve - <<< junk", "encode missing", "generate --clues 3"] {
        shell.run(&format!("sudoku-{failing} -o out/file")).exits(2);
        shell.run("cmp $PAIR out/file; ls -A out").exits(0).prints("file\n");
    }
    shell.run("sudoku-solve out/file -o out/file; find out -perm 600").prints("out/file\n");
    assert!(solves_the_pair(&shell.read("out/file")));
}

#[test]
fn a_part_of_all_solutions_replaces_no_file() {
    run("echo old > file; printf %081d 0 | sudoku-solve --all --timeout 0.1 -o file || echo $?
        cat file")
    .prints("3\nold\n");
}

#[test]
fn the_suffix_of_a_file_chooses_a_picture() {
    run("sudoku-generate --seed 1 --per-page 2 -o book.PDF --solutions s.txt
        sudoku-solve $CLASSIC -o a.svg.gz; sudoku-solve $CLASSIC --to line -o b.svg
        head -c 4 book.PDF; gzip -dc a.svg.gz | head -c 4; wc -c < b.svg; grep -c . s.txt")
    .prints("%PDF<svg82\n9\n");
}

#[test]
fn output_that_cannot_be_written_is_an_error() {
    run("sudoku-solve $PAIR -o missing/file").exits(2).says("cannot write missing/file");
    if cfg!(target_os = "linux") {
        run("sudoku-solve $PAIR > /dev/full").exits(2).says("cannot write stdout");
    }
}

#[test]
fn a_closed_stdout_ends_a_tool_quietly() {
    let endless = [
        "yes $SIX | sudoku-solve",
        "yes $SIX | sudoku-count",
        "printf %081d 0 | sudoku-solve --all",
        "printf %0625d 0 | sudoku-encode",
        "sudoku-generate --seed 1 -n 1000000000",
    ];
    for pipe in endless {
        run(&format!("{pipe} | head -n 1; exit ${{PIPESTATUS[-2]}}")).exits(0).says_nothing();
    }
}

#[test]
fn each_answer_comes_before_the_next_puzzle_is_sent() {
    let shell = Shell::new();
    let puzzle = shell.run("echo $SIX").stdout;
    for (tool, length) in [("sudoku-solve", 81), ("sudoku-check", 8), ("sudoku-count", 1)] {
        let mut command = shell.command(&format!("timeout 60 {tool}"));
        let mut tool = command.stdin(Stdio::piped()).spawn().unwrap();
        let mut answers = BufReader::new(tool.stdout.take().unwrap()).lines();
        for _ in 0..3 {
            tool.stdin.as_ref().unwrap().write_all(puzzle.as_bytes()).unwrap();
            assert_eq!(answers.next().unwrap().unwrap().len(), length);
        }
        tool.wait().unwrap();
    }
}
