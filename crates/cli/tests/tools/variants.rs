//! What the tools say to those who set puzzles with markings.

use crate::shell::run;

/// A command that prints the 4x4 puzzle `cells` with one comment line for each of `markings`.
fn marked(markings: &[&str], cells: &str) -> String {
    let comments: String = markings.iter().map(|it| format!("# sudoku {it}\\n")).collect();
    format!("printf '{comments}%s\\n' {cells}")
}

#[test]
fn none_names_the_clues_and_markings_that_conflict() {
    let puzzle = marked(&["odd r4c4", "killercage 3 r1c1 r1c2"], "..1......3......");
    run(&format!("{puzzle} | sudoku-check")).exits(1).prints(
        "none - these clues and markings cannot hold together: r1c3=1; killercage 3 r1c1 r1c2\n",
    );
    let record = run(&format!("{puzzle} | sudoku-check --json --certify")).exits(1).json();
    assert_eq!(record["conflict"], serde_json::json!(["r1c3"]));
    assert_eq!(record["conflict_markings"], serde_json::json!(["killercage 3 r1c1 r1c2"]));

    let alone = marked(&["odd r1c1", "even r1c1"], "................");
    run(&format!("{alone} | sudoku-check --minimal-conflict"))
        .prints("none - these markings cannot hold together: odd r1c1; even r1c1\n");
}

#[test]
fn a_wrong_answer_names_the_marking_that_it_breaks() {
    let puzzle = marked(&["thermometer r1c3 r1c4"], "$ONE");
    run(&format!("{puzzle} > p; echo $ONE | sudoku-solve | sudoku-check p --solution -"))
        .exits(1)
        .shows("wrong - thermometer r1c3 r1c4 is broken by 4 3");
}

#[test]
fn minimal_lists_the_markings_that_could_go() {
    for flags in ["", "--certify"] {
        run(&format!("{} | sudoku-check --minimal {flags}", marked(&["odd r1c1"], "$ONE")))
            .exits(1)
            .shows("not minimal - any one of these can go: ")
            .shows("odd r1c1\n");
    }
}

#[test]
fn candidates_are_pencil_marks_with_the_same_solutions() {
    run("echo $SIX | sudoku-check --candidates > marks; sudoku-count marks; tr -d '\\n' < marks | wc -c")
        .prints("6\n729\n");
    run("echo $SIX | sudoku-check --candidates --to grid | sudoku-count").prints("6\n");
    run("echo $NONE | sudoku-check --candidates").exits(1).prints("none\n");
}

#[test]
fn the_parts_of_a_split_keep_the_markings() {
    // Of the 288 grids, one in six has 1 and 2 in some order in its first two cells.
    let puzzle = marked(&["killercage 3 r1c1 r1c2"], "................");
    run(&format!(
        "{puzzle} | sudoku-split --parts 5 | sudoku-count | awk '{{ n += $1 }} END {{ print n }}'"
    ))
    .prints("48\n");
}

#[test]
fn a_pair_saved_as_two_puzzles_gets_a_hint() {
    let halves = "sudoku-generate --pair -k 3 --seed 1 --to line 2>/dev/null | grep -v '^#' | tr -d ' ' | fold -w 81";
    run(&format!("{halves} | sudoku-check")).exits(1).prints("multiple\nmultiple\n").says("--pair");
    run("printf '%s\\n' $TWO $TWO | sudoku-check").exits(1).says_nothing();
}
