//! Every question about puzzles with markings, against brute force.

use std::ops::ControlFlow;

use sudoku_engine::{
    Engine, Puzzle, Verdict,
    puzzle::{MarkingKind, testing},
};

#[test]
fn verdicts_and_solutions_are_those_of_brute_force() {
    let (engine, board) = (Engine::default(), testing::board("2x3", 1, "classic"));
    for (kind, seed) in MarkingKind::all().flat_map(|kind| (1..4).map(move |seed| (kind, seed))) {
        let puzzle = testing::marked(&board, kind, 0.3, seed);
        let expected = testing::brute_force(&puzzle);
        match engine.check(&puzzle).unwrap() {
            Verdict::None => assert_eq!(expected, []),
            Verdict::Unique(only) => assert_eq!(expected, [only]),
            Verdict::Multiple(a, b) => {
                assert!(a != b && expected.contains(&a) && expected.contains(&b))
            }
        }
    }
}

#[test]
fn the_miracle_rules_leave_72_grids() {
    let empty = Puzzle::empty(testing::board("3x3", 1, "anti-king,anti-knight,non-consecutive"));
    let mut count = 0;
    let visit = |_| {
        count += 1;
        ControlFlow::Continue(())
    };
    Engine::default().for_each_solution(&empty, visit).unwrap();
    assert_eq!(count, 72);
}
