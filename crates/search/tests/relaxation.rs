//! The linear relaxation refutes only what has no solution.

use sudoku_puzzle::{Candidates, Marking, MarkingKind, Puzzle, Reasoning, testing};
use sudoku_search::{Progress, Relaxation, Search};

fn is_refuted(puzzle: &Puzzle) -> bool {
    let left = Candidates::presolve(puzzle, Reasoning::Clues);
    let relaxation = left.ok().and_then(|left| Relaxation::new(&left));
    relaxation.is_some_and(|mut it| it.advance(1 << 18) == Progress::Exhausted)
}

#[test]
fn what_it_refutes_brute_force_cannot_solve() {
    let (board, mut refuted) = (testing::board("2x2", 1, "classic"), 0);
    for key in ["killercage", "littlekillersum", "arrow", "zipperline"] {
        for seed in 0..60 {
            let puzzle = testing::marked(&board, MarkingKind::from_key(key).unwrap(), 0.1, seed);
            if is_refuted(&puzzle) {
                assert_eq!(testing::brute_force(&puzzle), []);
                refuted += 1;
            }
        }
    }
    assert!(refuted > 5, "only {refuted} were refuted");
}

#[test]
fn it_adds_up_sums_that_are_each_possible() {
    let board = testing::board("3x3", 1, "classic");
    let with_sums = |second: u32| {
        let texts = [
            "killercage 24 r1c1 r1c2 r1c3".to_owned(),
            format!("killercage {second} r2c1 r2c2 r2c3"),
        ];
        let cages = texts.iter().map(|text| Marking::parse(text, board.shape()).unwrap());
        Puzzle::empty(board.with_markings(cages.collect()))
    };
    assert!(is_refuted(&with_sums(16)) && !is_refuted(&with_sums(15)));
}
