//! Markings that presolve uses up leave a plain problem, and so shut out no fast path.

use sudoku_engine::{
    BigUint, Count, Counting, Engine, Method, Puzzle,
    puzzle::{Candidates, Marking, Reasoning, testing},
};

fn marked(puzzle: &Puzzle, markings: &[&str]) -> Puzzle {
    let board = puzzle.board();
    let markings = markings.iter().map(|text| Marking::parse(text, board.shape()).unwrap());
    Puzzle::new(board.with_markings(markings.collect()), puzzle.cells().to_vec())
}

#[test]
fn only_a_marking_that_can_still_be_broken_is_live() {
    let puzzle = testing::puzzle(&testing::board("2x2", 1, "classic"), "12.. .... .... ....");
    let is_plain = |marking| {
        Candidates::presolve(&marked(&puzzle, &[marking]), Reasoning::Singles).unwrap().is_plain()
    };
    let used_up = [
        "odd r1c1",
        "even r4c4",
        "killercage 3 r1c1 r1c2",
        "killercage 10 r4c1 r4c2 r4c3 r4c4",
        "extraregion r3c1 r3c4",
        "thermometer r1c2 r2c2",
    ];
    used_up.into_iter().for_each(|marking| assert!(is_plain(marking), "{marking}"));
    let live = ["killercage 5 r3c3 r3c4", "extraregion r3c3 r4c2", "thermometer r4c3 r4c4"];
    live.into_iter().for_each(|marking| assert!(!is_plain(marking), "{marking}"));
}

#[test]
fn bands_and_the_diagram_count_restricted_cells_as_brute_force_does() {
    let board = testing::board("2x3", 1, "classic");
    let markings = ["odd r1c1 r2c5 r4c4", "even r6c1", "givenPencilMarks 1,2,6 r5c3"];
    for seed in 0..6 {
        let puzzle = marked(&testing::planted(&board, 0.3, seed).0, &markings);
        let expected = Count::Exact(testing::brute_force(&puzzle).len().into());
        for method in [Method::Bands, Method::Diagram] {
            let mut counting = Counting::default();
            counting.method = method;
            assert_eq!(Engine::default().count(&puzzle, &counting).unwrap().count, expected);
        }
    }
}

#[test]
fn bands_count_a_few_odd_cells_in_an_empty_grid_as_listing_does() {
    let markings = [
        "odd r1c1 r3c3",
        "odd r1c1 r2c3 r4c2",
        "even r1c2 r2c3 r3c1 r4c4",
        "odd r1c1 r1c3 r3c2 r3c4 r2c2",
    ];
    for (boxes, rules) in [("2x2", "classic"), ("2x2", "latin")] {
        for marking in markings {
            let puzzle = marked(&Puzzle::empty(testing::board(boxes, 1, rules)), &[marking]);
            let mut counting = Counting::default();
            counting.method = Method::Bands;
            let count = Engine::default().count(&puzzle, &counting).unwrap().count;
            assert_eq!(count, Count::Exact(testing::brute_force(&puzzle).len().into()));
        }
    }
}

#[test]
fn three_odd_cells_in_a_row_are_in_five_grids_of_42() {
    let puzzle =
        marked(&Puzzle::empty(testing::board("3x3", 1, "classic")), &["odd r1c1 r1c5 r1c9"]);
    let all: BigUint = "6670903752021072936960".parse().unwrap();
    let tally = Engine::default().count(&puzzle, &Counting::default()).unwrap();
    assert_eq!(tally.count, Count::Exact(all * 5_u8 / 42_u8));
}
