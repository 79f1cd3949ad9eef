//! The linear relaxation drops only candidates that no solution uses.

use rand::{SeedableRng, seq::SliceRandom};
use rand_chacha::ChaCha8Rng;
use sudoku_puzzle::{Candidates, Cell, Marking, Puzzle, Reasoning, testing};
use sudoku_search::out_of_reach;

#[test]
fn no_solution_uses_what_it_drops() {
    let (board, mut dropped) = (testing::board("2x2", 1, "classic"), 0);
    for seed in 0..200 {
        let ((clues, solution), mut rng) =
            (testing::planted(&board, 0.1, seed), ChaCha8Rng::seed_from_u64(seed));
        let mut cells: Vec<Cell> = board.cells().collect();
        let mut sum = |_| {
            let terms = &*cells.partial_shuffle(&mut rng, 5).0;
            let total: u16 = terms.iter().map(|&cell| solution.value(cell).number()).sum();
            let names: Vec<String> = terms.iter().map(|&cell| board.cell_name(cell)).collect();
            Marking::parse(&format!("rule {} = {total}", names.join(" + ")), board.shape()).unwrap()
        };
        let puzzle =
            Puzzle::new(board.with_markings((0..5).map(&mut sum).collect()), clues.cells().into());
        let useless = out_of_reach(&Candidates::presolve(&puzzle, Reasoning::Clues).unwrap());
        for solution in testing::brute_force(&puzzle) {
            assert!(
                useless.iter().all(|clue| solution.value(clue.cell) != clue.value),
                "{puzzle:?}"
            );
        }
        dropped += useless.len();
    }
    assert!(dropped > 200, "only {dropped} candidates were dropped");
}
