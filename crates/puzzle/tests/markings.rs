//! Markings: their text, their rules on grids worked by hand, and their constraints and presolve
//! against brute force.

use sudoku_puzzle::{
    Board, Candidates, Marking, MarkingKind, Puzzle, Reasoning, Regions, Solution,
    testing::{board, brute_force, marked, puzzle},
};

/// A solved 6x6 with boxes of 2 rows by 3 columns.
const GRID: &str = "123456 456123 231564 564231 312645 645312";

fn with(board: &Board, lines: &[&str]) -> Board {
    let markings = lines.iter().map(|line| Marking::parse(line, board.shape()).unwrap());
    board.with_markings(markings.collect())
}

fn verify(board: &Board, cells: &str) -> Result<Solution, String> {
    let cells = puzzle(board, cells).cells().to_vec();
    Solution::verify(&Puzzle::empty(board.clone()), cells).map_err(|wrong| wrong.to_string())
}

fn meets_constraints(board: &Board, grid: &Solution) -> bool {
    board.constraints().iter().all(|it| it.constraint.is_met(|cell| grid.value(cell)))
}

#[test]
fn every_kind_has_the_rule_that_players_know() {
    let examples = [
        ("givenPencilMarks 1,4 r1c1", "givenPencilMarks 2,4 r1c1"),
        ("odd r1c1 r1c3", "odd r1c1 r1c2"),
        ("even r1c2", "even r1c1"),
        ("killercage 7 r1c1 r1c2 r2c1", "killercage 8 r1c4 r2c1"),
        ("extraregion r1c1 r2c1 r3c1", "extraregion r1c1 r2c4"),
        ("minimum r1c1 r1c2", "minimum r1c2"),
        ("maximum r2c3", "maximum r2c2"),
        ("difference r1c1 r1c2", "difference 2 r1c1 r2c1"),
        ("ratio 4 r1c1 r2c1", "ratio r1c2 r1c3"),
        ("xv V r1c1 r2c1", "xv X r1c1 r2c1"),
        ("clone r1c1 r1c2 / r2c4 r2c5", "clone r1c1 r1c2 / r2c5 r2c4"),
        ("quadruple 1,1,6 r2c3 r2c4 r3c3 r3c4", "quadruple 6,6 r2c3 r2c4 r3c3 r3c4"),
        ("rowindexer r1c1", "rowindexer r2c1"),
        ("columnindexer r2c1", "columnindexer r3c1"),
        ("boxindexer r1c4", "boxindexer r3c1"),
        ("littlekillersum 6 r1c2 r2c1", "littlekillersum 7 r1c2 r2c1"),
        ("sandwichsum 0 r2c0", "sandwichsum 13 r1c7"),
        ("xsum 16 r2c0", "xsum 16 r2c7"),
        ("skyscraper 3 r2c0", "skyscraper 3 r2c7"),
        ("arrow r2c4 r2c5 / r2c4 r2c3 r1c6", "arrow r1c3 r1c2 r2c5"),
        ("thermometer r1c1 r1c2 r2c2", "thermometer r1c4 r2c1"),
        ("slowthermometer r1c4 r2c1", "slowthermometer r1c2 r1c1"),
        ("palindrome r2c4 r2c3 r3c3", "palindrome r1c1 r1c2"),
        ("whispers r1c1 r2c1 r3c3", "whispers 4 r1c1 r2c1"),
        ("renban r3c1 r3c2 r3c3 r3c1", "renban r1c1 r1c2 r2c1"),
        ("nabner r1c1 r2c1 r2c3", "nabner r1c1 r2c1 r2c2"),
        ("regionsumline r1c1 r1c3 r1c4", "regionsumline r1c2 r1c3 r1c4"),
        ("betweenline r2c1 r3c1 r3c2 r3c3", "betweenline r1c1 r1c2 r3c1"),
        ("lockout r1c1 r2c2 r2c1", "lockout r1c1 r2c2 r1c3"),
        ("doublearrow r1c1 r1c2 r1c3 r1c4", "doublearrow r1c1 r1c2 r1c3"),
        ("zipperline r1c2 r2c2 r3c2", "zipperline r1c1 r1c2 r1c3"),
        ("entropicline r1c2 r1c3 r2c3 r2c4", "entropicline r1c1 r1c3 r1c4"),
        ("modularline r1c1 r1c2 r1c3 r1c4", "modularline r1c1 r1c2 r2c2"),
    ];
    let plain = board("2x3", 1, "classic");
    for (kind, (obeyed, broken)) in MarkingKind::all().zip(examples) {
        assert!(obeyed.starts_with(kind.key()) && broken.starts_with(kind.key()));
        assert!(verify(&with(&plain, &[obeyed]), GRID).is_ok(), "{obeyed}");
        assert!(verify(&with(&plain, &[broken]), GRID).unwrap_err().starts_with(broken));
    }
    assert_eq!(MarkingKind::all().len(), examples.len());
}

#[test]
fn constraints_and_presolve_agree_with_the_rule_of_every_kind() {
    let boards = [(board("2x2", 1, "classic"), 0.0), (board("2x3", 1, "classic"), 0.25)];
    for (plain, share) in boards.into_iter().chain([(board("2x2", 2, "classic"), 0.15)]) {
        for (kind, seed) in MarkingKind::all().flat_map(|kind| (0..4).map(move |seed| (kind, seed)))
        {
            let puzzle = marked(&plain, kind, share, seed);
            let board = puzzle.board();
            assert!(!board.markings().is_empty(), "{kind}");
            let presolved = Candidates::presolve(&puzzle, Reasoning::AllDifferent);
            for grid in brute_force(&Puzzle::new(plain.clone(), puzzle.cells().to_vec())) {
                let holds = Solution::verify(&puzzle, grid.as_puzzle().cells().to_vec()).is_ok();
                assert_eq!(meets_constraints(board, &grid), holds, "{board:?} on {grid:?}");
                let is_kept = |open: &Candidates| {
                    board.cells().all(|cell| open.contains(cell, grid.value(cell)))
                };
                assert!(!holds || presolved.as_ref().is_ok_and(is_kept), "{board:?}");
                let full = Puzzle::new(board.clone(), grid.as_puzzle().cells().to_vec());
                assert_eq!(Candidates::presolve(&full, Reasoning::Clues).is_ok(), holds);
            }
            for marking in board.markings() {
                let text = marking.spell(board.shape());
                assert_eq!(Marking::parse(&text, board.shape()).as_ref(), Ok(marking), "{text}");
            }
        }
    }
}

#[test]
fn other_spellings_read_as_the_usual_one() {
    let board = board("3x3", 1, "classic");
    for (typed, usual) in [
        ("KillerCage 15 R1C1, R1C2", "killercage 15 r1c1 r1c2"),
        ("quadruple 137 r1c1 r1c2 r2c1 r2c2", "quadruple 1,3,7 r1c1 r1c2 r2c1 r2c2"),
        ("clone r1c1 r1c2 r5c5 r5c6", "clone r1c1 r1c2 / r5c5 r5c6"),
        ("arrow r1c2 r1c1/r2c3 r3c3", "arrow r1c1 r1c2 / r1c2 r2c3 r3c3"),
        ("littlekillersum 11 r0c3 dl", "littlekillersum 11 r1c2 r2c1"),
        ("littlekillersum 11 r0c3 r1c2 r2c1", "littlekillersum 11 r1c2 r2c1"),
        ("xsum 9 r9c1 r8c1 r7c1 r6c1 r5c1 r4c1 r3c1 r2c1 r1c1", "xsum 9 r10c1"),
        ("xv x g1r1c1 r1c2", "xv X r1c1 r1c2"),
    ] {
        assert_eq!(with(&board, &[typed]).markings()[0].spell(board.shape()), usual);
    }
}

#[test]
fn a_malformed_marking_is_refused_with_its_cause() {
    let board = board("3x3", 1, "latin");
    for (typed, cause) in [
        ("cage 5 r1c1", "not a known marking"),
        ("killercage 1.5 r1c1", "\"1.5\""),
        ("killercage 5 r1c1 r1c1", "r1c1 twice"),
        ("killercage 5 r1c1 6", "\"6\" where a cell"),
        ("killercage 5", "at least one cell"),
        ("odd r10c1", "outside the 9x9 grid"),
        ("odd g2r1c1", "no grid 2"),
        ("thermometer 3 r1c1 r1c2", "takes no value"),
        ("sandwichsum r0c1", "needs one value"),
        ("sandwichsum 5 r1c1", "a cell of the margin"),
        ("littlekillersum 5 r1c3 r2c2", "whole diagonal"),
        ("xv 7 r1c1 r1c2", "X or V"),
        ("quadruple 0 r1c1 r1c2 r2c1 r2c2", "values are 1 to 9"),
        ("clone r1c1 r1c2 r1c3", "of one length"),
        ("regionsumline r1c1 r1c2", "in no region"),
    ] {
        let message = Marking::parse(typed, board.shape()).unwrap_err().to_string();
        assert!(message.contains(cause), "{typed}: {message}");
    }
}

#[test]
fn dots_and_letters_lift_the_negative_rules() {
    let all = brute_force(&Puzzle::empty(board("2x2", 1, "classic")));
    let lifts = ["difference r1c1 r1c2", "ratio r3c3 r4c3", "xv V r2c2 r2c3"];
    for (rules, forbids, exempt) in [
        ("non-consecutive", (|a, b| b == a + 1) as fn(u16, u16) -> bool, &lifts[..2]),
        ("negative-ratio", |a, b| b == 2 * a, &lifts[..2]),
        ("negative-xv", |a, b| a + b == 5, &lifts[2..]),
    ] {
        let marked = with(&board("2x2", 1, rules), &lifts);
        let (board, shape) = (marked.keeping_markings(&[]), marked.shape());
        let exempt = with(&board, exempt);
        for grid in &all {
            let mut sides =
                board.cells().flat_map(|a| shape.side_neighbours(a).map(move |b| [a, b]));
            let expected = sides.all(|[a, b]| {
                let is_lifted = |it: &Marking| it.cells() == [a, b] || it.cells() == [b, a];
                exempt.markings().iter().any(is_lifted)
                    || !forbids(grid.value(a).number(), grid.value(b).number())
            });
            let cells = grid.as_puzzle().cells().to_vec();
            assert_eq!(Solution::verify(&Puzzle::empty(board.clone()), cells).is_ok(), expected);
            assert_eq!(meets_constraints(&board, grid), expected);
        }
    }
}

#[test]
fn the_rules_that_add_houses_have_their_known_counts() {
    let count = |rules| brute_force(&Puzzle::empty(board("2x2", 1, rules))).len();
    assert_eq!([count("disjointgroups"), count("diagonal+,diagonal-")], [168, 48]);
    assert_eq!(count("diagonal+"), count("diagonal-"));
    assert_eq!(board("2x2", 1, "diagonal-,diagonal+"), board("2x2", 1, "diagonal"));
}

#[test]
fn a_small_region_forbids_repeats_and_a_cell_without_one_is_free() {
    let labels: Vec<_> = "a...\n.a..\n....\n....".replace('\n', "").chars().collect();
    let labels: Vec<_> = labels.into_iter().map(|c| (c != '.').then_some(c)).collect();
    let regions = Regions::from_partial(&labels).unwrap();
    let shape = board("2x2", 1, "classic").shape().clone().with_regions(regions).unwrap();
    let board = Board::new(shape);
    // In a third of the 576 Latin squares, r2c2 repeats r1c1.
    assert_eq!(brute_force(&Puzzle::empty(board.clone())).len(), 384);
    assert_eq!(board.constraints().len(), 1);
}
