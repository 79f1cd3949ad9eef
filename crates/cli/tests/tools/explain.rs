//! `sudoku-explain`, and the flags of `sudoku-generate` that rest on it.

use crate::shell::{Shell, run};

/// A puzzle that `sudoku-generate` made, and whose fifth step is an X-wing.
const X_WING: &str =
    "echo .145.2.3.8..1....9.......4..7.....134..7......2...8....3..5..96..5.87..11..9.....";

#[test]
fn steps_are_numbered_sentences() {
    let steps = run(&format!("{X_WING} | sudoku-explain")).exits(0).says_nothing();
    assert!(steps.lines()[4].starts_with("5. X-wing (3.2): in "), "{}", steps.stdout);
    run(&format!("{X_WING} | sudoku-explain --next"))
        .exits(0)
        .prints(&format!("{}\n", steps.lines()[0]));
}

#[test]
fn the_placed_values_of_json_make_up_the_solution() {
    for (make, prefix) in [("--size 6", "r"), ("--size 4 --pair", "g"), ("--size 4 --killer", "r")]
    {
        let shell = Shell::new();
        let made = shell
            .run(&format!("sudoku-generate {make} --seed 1 --json | tee made"))
            .exits(0)
            .json();
        let explained = shell.run("sudoku-explain --json made").exits(0).json();
        let mut grids = made["grids"].clone();
        for placed in explained["steps"]
            .as_array()
            .unwrap()
            .iter()
            .flat_map(|it| it["placed"].as_array().unwrap())
        {
            let placed = placed.as_str().unwrap();
            assert!(placed.starts_with(prefix));
            let numbers: Vec<usize> =
                placed.split(['g', 'r', 'c', '=']).flat_map(str::parse).collect();
            let [ref grid @ .., row, column, value] = numbers[..] else { panic!("{placed}") };
            grids[grid.first().map_or(0, |it| it - 1)][row - 1][column - 1] = value.into();
        }
        assert_eq!(grids, made["solution"]);
    }
}

#[test]
fn a_hint_starts_from_the_pencil_marks() {
    let marks = "# sudoku givenPencilMarks 1 2 r1c1\\n# sudoku givenPencilMarks 1 2 r1c5";
    let hint = run(&format!("printf '{marks}\\n%081d\\n' 0 | sudoku-explain --next")).exits(1);
    hint.shows("1. Naked pair (3.0): in row 1, r1c1 and r1c5 share the values 1 and 2, so r1c2, ");
}

#[test]
fn a_puzzle_that_is_not_unique_has_no_rating() {
    let several = run("echo .....1..1.43.31. | sudoku-explain").exits(1).says("several solutions");
    assert_eq!(several.lines().len(), 6);
    run("echo $NONE | sudoku-explain").exits(1).prints("none\n");
    run("printf '%s\\n' .....1..1.43.31. 1.....2..3.....4 11.............. | sudoku-explain --rating")
        .exits(1)
        .prints("multiple\n1.2/1.2/1.2\nnone\n");
}

#[test]
fn each_step_has_a_picture() {
    let svg = run("echo 1.....2..3.....4 | sudoku-explain --to svg").exits(0);
    assert_eq!(
        svg.stdout.matches("Hidden single (").count() + svg.stdout.matches("Full house (").count(),
        12
    );
    run("echo 1.....2..3.....4 | sudoku-explain -o steps.pdf && grep -ac '(Step 12)' steps.pdf")
        .prints("1\n");
    run("echo 1.....2..3.....4 | sudoku-explain --rating --to svg").exits(2).says("lines of text");
}

#[test]
fn a_book_rises_through_its_ranges() {
    let book = run("sudoku-generate --seed 1 -n 4 --rating 1.0-1.5,2.6-3.0 --json").exits(0);
    for (line, range) in book.lines().iter().zip([1.0..=1.5, 1.0..=1.5, 2.6..=3.0, 2.6..=3.0]) {
        let object: serde_json::Value = serde_json::from_str(line).unwrap();
        assert!(range.contains(&object["rating"].as_f64().unwrap()), "{line}");
        assert!(object["grade"].is_string() && object["solution"].is_array(), "{line}");
    }
    assert_eq!(book.lines().len(), 4);
}

#[test]
fn a_rating_changes_no_seeded_puzzle() {
    let plain = run("sudoku-generate --seed 1 --to line").exits(0);
    let rated = run("sudoku-generate --seed 1 --to line --rated | sudoku-convert --to json")
        .exits(0)
        .json();
    let rating = run(&format!("echo {} | sudoku-explain --rating", plain.stdout.trim())).exits(0);
    assert!(rated["title"].as_str().unwrap().ends_with(rating.stdout.split('/').next().unwrap()));
    run("sudoku-generate --seed 1 --to line --rated").shows(plain.stdout.trim());
}

#[test]
fn techniques_and_killers_are_made_to_order() {
    run("sudoku-generate --seed 1 --technique X-Wing | sudoku-explain")
        .exits(0)
        .shows("X-wing (3.2)");
    run("sudoku-generate --seed 1 --size 6 --killer --rating 2.4 | sudoku-explain --rating")
        .shows("2.4/");
}

#[test]
fn an_order_that_cannot_be_met_is_refused() {
    run("sudoku-generate --rating 5-4").exits(2).says("rising range");
    run("sudoku-generate --rating 4.25").exits(2).says("not a rating");
    run("sudoku-generate --technique wing").exits(2).says("x-wing, hidden-pair");
    run("sudoku-generate --technique swordfish --rating 1-3").exits(2).says("at least 3.8");
    run("sudoku-generate --technique innies-and-outies").exits(2).says("markings");
    run("sudoku-generate --rating 2,3 -n 1").exits(2).says("raise -n");
}
