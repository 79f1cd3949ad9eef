//! What the tools make of inputs that they have to understand or refuse.

use crate::shell::run;

#[test]
fn a_rule_after_a_space_holds() {
    let count = |comment| run(&format!("(echo '{comment}'; printf %016d 0) | sudoku-count"));
    count("# sudoku box=2x2 rules=classic, diagonal").exits(0).prints("48\n");
    count("# sudoku box=2x2 rule=diagonal").exits(2).says("did you mean rules?");
}

#[test]
fn one_bad_puzzle_is_one_error_line() {
    let script = "(cat $CLASSIC; echo; sed 5s/./oops/ $CLASSIC; echo; cat $CLASSIC) | sudoku-check";
    run(script).exits(2).prints("unique\nerror\nunique\n");
}

#[test]
fn the_stored_version_2_keeps_its_markings() {
    run("sudoku-convert fixtures/formats/json-v2/cage.json --to line")
        .exits(0)
        .shows("partial-regions=1122112233..33..")
        .shows("# sudoku killercage 3 r1c1 r1c2\n");
}

#[test]
fn pictures_are_not_offered_as_input() {
    let refusal = run("sudoku-solve --from svg $CLASSIC").exits(2).says("pretty, json");
    assert_eq!(refusal.stderr.matches("svg").count(), 1);
    assert!(!refusal.stderr.contains("pdf"));
}
