//! Counts, limits, variable numbers and annotations.

use sudoku_dimacs::Cnf;
use sudoku_encoding::{EncodeError, Formula, Options};
use sudoku_puzzle::{
    Clue, Position, Puzzle, Value,
    testing::{board, planted},
};

use crate::support::{Recording, combinations, formula, options};

fn empty(box_shape: &str, grids: usize) -> Puzzle {
    Puzzle::empty(board(box_shape, grids, "classic"))
}

#[test]
fn pairwise_formulas_have_the_textbook_sizes() {
    let table = [
        ("minimal", [8_829, 92_416, 563_125]),
        ("efficient", [11_745, 123_136, 750_625]),
        ("extended", [11_988, 123_904, 752_500]),
        ("coverage", [3_240, 31_744, 190_000]),
    ];
    for (encoding, counts) in table {
        for (k, clauses) in (3u64..).zip(counts) {
            let stats = |grids| {
                let names = format!("{encoding} pairwise none auto");
                formula(&empty(&format!("{k}x{k}"), grids), &names).stats()
            };
            assert_eq!((stats(1).variables, stats(1).clauses), (k.pow(6), clauses));
            assert_eq!((stats(2).helpers, stats(2).clauses), (0, 2 * clauses + k.pow(6)));
        }
    }
}

#[test]
fn efficient_with_sequential_counters_is_cubic() {
    for k in 2u64..=8 {
        let full = planted(&board(&format!("{k}x{k}"), 1, "classic"), 1.0, 0).0;
        let (n, stats) = (k * k, formula(&full, "efficient sequential none dense").stats());
        assert!(stats.clauses <= 12 * n.pow(3) - 7 * n.pow(2));
    }
}

#[test]
fn the_header_is_exact_for_long_and_ragged_groups() {
    let puzzle = planted(&board("4x5", 2, "classic"), 0.04, 1).0;
    for options in combinations(&["dense", "compact"]).into_iter().step_by(5) {
        let formula = Formula::new(&puzzle, options).unwrap();
        let (recording, stats) = (Recording::of(&formula), formula.stats());
        let by_kind: u64 = stats.constraints.iter().map(|tally| tally.clauses).sum();
        assert_eq!(by_kind, recording.clauses.len() as u64);
    }
}

#[test]
fn variables_have_the_documented_numbers() {
    let puzzle = empty("4x4", 2);
    let number = |names, grid| {
        let cell = puzzle.board().cell_at(Position { grid, row: 7, column: 13 });
        let clue = Clue { cell, value: Value::new(9).unwrap() };
        formula(&puzzle, names).literal(clue).unwrap().to_dimacs()
    };
    assert_eq!(number("extended auto full decimal", 0), 81_409);
    assert_eq!(number("extended auto full decimal", 1), 1_081_409);
    assert_eq!(number("extended auto full dense", 1), 4096 + 8 * 256 + 7 * 16 + 14);
}

#[test]
fn a_huge_formula_is_refused_but_still_measured() {
    let (puzzle, textbook) = (empty("20x20", 1), options("extended pairwise none auto"));
    assert!(matches!(Formula::new(&puzzle, textbook), Err(EncodeError::TooLarge { .. })));
    let clauses = Formula::predict(&puzzle, textbook).unwrap().clauses;
    assert_eq!(clauses, 4 * 400 * 400 * (1 + 400 * 399 / 2));
}

#[test]
fn decimal_numbering_ends_at_99() {
    let decimal = options("coverage auto none decimal");
    assert!(Formula::new(&empty("9x11", 1), decimal).is_ok());
    let refused = Formula::new(&empty("10x10", 1), decimal).unwrap_err();
    assert_eq!(refused, EncodeError::TooLargeForDecimal(100));
}

#[test]
fn automatic_numbering_turns_compact_above_64() {
    let variables = |box_shape| {
        let full = planted(&board(box_shape, 1, "classic"), 1.0, 0).0;
        Formula::new(&full, Options::default()).unwrap().header().variables
    };
    assert_eq!(variables("8x8"), 64 * 64 * 64);
    assert!(variables("5x13") < 65);
}

#[test]
fn stats_show_as_json_and_as_a_table() {
    let stats = formula(&empty("3x3", 1), "coverage pairwise none auto").stats();
    let json = serde_json::to_value(&stats).unwrap();
    for (key, value) in [("version", 1), ("variables", 729), ("helpers", 0), ("clauses", 3240)] {
        assert_eq!(json[key], value, "{key}");
    }
    assert_eq!(json["numbering"], "dense");
    assert_eq!(json["constraints"][1]["kind"], "cell-at-most-one");
    let row = ["cell-at-most-one", "81", "0", "2916"];
    assert!(stats.to_string().lines().any(|line| line.split_whitespace().eq(row)));
}

#[test]
fn annotations_name_each_group() {
    let comments = Recording::of(&formula(&empty("2x2", 2), "extended auto none dense")).comments;
    assert!(comments.iter().all(|comment| comment.starts_with("sudoku note: ")));
    assert_eq!(comments.len(), 2 * 4 * 16 * 2 + 16);
    for text in ["g1r2c3 has at least one value", "box 4 of grid 2 has at most one 3"] {
        assert!(comments.iter().any(|comment| comment.ends_with(text)), "{text}");
    }
}

#[test]
fn a_grid_far_past_the_limit_is_refused_before_presolve() {
    let empty = Puzzle::empty(board("25x25", 1, "classic"));
    let refusal = Formula::new(&empty, Options::default()).unwrap_err();
    assert_eq!(refusal, EncodeError::TooOpen(625usize.pow(3)));
}
