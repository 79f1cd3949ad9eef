//! What changes on a terminal, which `script` from util-linux provides.
#![cfg(target_os = "linux")]

use crate::shell::{Outcome, Shell, have, run};

const ESCAPE: char = '\x1b';

/// Runs `line` on a terminal at which nothing is typed. Both its streams come out as stdout.
fn on_terminal(columns: u16, line: &str) -> Outcome {
    let shell = Shell::new();
    shell.write("line", format!("stty rows 50 cols {columns}; {line}"));
    shell.run("script --quiet --return --command 'bash line' /dev/null")
}

#[test]
fn a_tool_without_input_says_what_it_waits_for() {
    if !have("script") {
        return;
    }
    let of_puzzles = ["solve", "check", "count", "convert", "encode", "split"];
    let others = [("run", "a DIMACS CNF"), ("decode", "a solver's output")];
    for (tool, wanted) in of_puzzles.map(|tool| (tool, "a puzzle")).into_iter().chain(others) {
        on_terminal(80, &format!("sudoku-{tool}")).shows(&format!("waiting for {wanted} on stdin"));
    }
    assert!(!run("sudoku-solve").stderr.contains("waiting"));
}

#[test]
fn clues_stand_out_unless_colour_is_off() {
    if !have("script") {
        return;
    }
    let solve = "sudoku-solve --to pretty $CLASSIC";
    assert!(on_terminal(80, solve).exits(0).stdout.contains(ESCAPE));
    for plain in [format!("NO_COLOR=1 {solve}"), format!("{solve} | cat")] {
        assert!(!on_terminal(80, &plain).shows("┌").stdout.contains(ESCAPE), "{plain}");
    }
}

#[test]
fn a_pair_sits_side_by_side_if_it_fits() {
    if have("script") {
        let frame_tops = |columns| {
            let shown = on_terminal(columns, "sudoku-convert --to pretty $PAIR");
            shown.lines().iter().filter(|line| line.contains('┌')).count()
        };
        assert_eq!((frame_tops(80), frame_tops(40)), (1, 2));
    }
}

#[test]
fn a_long_generation_shows_progress_only_on_a_terminal() {
    let long = "sudoku-generate --seed 1 --attempts 4000000000 --timeout 1.5";
    if have("script") {
        on_terminal(80, long).exits(3).shows("clues left");
    }
    assert!(!run(long).exits(3).stderr.contains("clues left"));
}

#[test]
fn a_named_solver_with_nothing_to_do_is_mentioned() {
    let solve = "echo $ONE | sudoku-solve --solver builtin";
    if have("script") {
        on_terminal(80, solve).exits(0).shows("presolve left the solver nothing to do");
        assert!(
            !on_terminal(80, &format!("{solve} --presolve none")).stdout.contains("nothing to do")
        );
    }
    run(solve).exits(0).says_nothing();
}
