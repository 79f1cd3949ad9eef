//! The rare paths of a long search, made to happen within a few conflicts: cubes, restarts,
//! reductions and the hand-over between cores. A mistake in one of them would be a false `unique`.

use sudoku_engine::{
    Count, Counting, Method, Puzzle, Verdict,
    encoding::{Options, Presolve},
    puzzle::{MarkingKind, testing},
};

use crate::with_jobs;

/// Puzzles with few solutions or none, whose clues presolve is not allowed to finish.
fn puzzles() -> impl Iterator<Item = Puzzle> {
    let kinds = [("2x3", "classic", 11), ("2x3", "anti-knight", 4), ("3x3", "classic", 32)];
    let plain = kinds.into_iter().flat_map(|(boxes, rules, clues)| {
        let board = testing::board(boxes, 1, rules);
        let share = clues as f64 / board.cells().len() as f64;
        let puzzles = (0..30).flat_map(move |seed| {
            [testing::planted(&board, share, seed).0, testing::spoiled(&board, share, seed)]
        });
        puzzles.filter(move |puzzle| puzzle.clues().count() >= clues)
    });
    let board = testing::board("2x3", 1, "classic");
    plain.chain(MarkingKind::all().map(move |kind| testing::marked(&board, kind, 0.3, 3)))
}

#[test]
fn verdicts_and_counts_are_those_of_brute_force() {
    let (mut options, mut listing) = (Options::default(), Counting::default());
    (options.presolve, listing.method) = (Presolve::Clues, Method::Enumerate);
    for puzzle in puzzles() {
        let expected = testing::brute_force(&puzzle);
        for engine in [1, 4].map(|jobs| with_jobs(jobs).with_options(options).hectic()) {
            match engine.check(&puzzle).unwrap() {
                Verdict::None => assert_eq!(expected, []),
                Verdict::Unique(only) => assert_eq!(expected, [only]),
                Verdict::Multiple(a, b) => {
                    assert!(a != b && expected.contains(&a) && expected.contains(&b));
                }
            }
            let count = engine.count(&puzzle, &listing).unwrap().count;
            assert_eq!(count, Count::Exact(expected.len().into()));
        }
    }
}
