//! Every search against brute force and planted solutions.

use std::ops::ControlFlow;

use sudoku_puzzle::{Candidates, Puzzle, Reasoning, Solution, Value, testing};
use sudoku_search::{Belief, Bitboard, Cover, Instructions, Learner, Progress, Repair, Search};

type Cells = Vec<Option<Value>>;

fn brute_force(puzzle: &Puzzle) -> Vec<Cells> {
    testing::brute_force(puzzle).iter().map(|it| it.as_puzzle().cells().to_vec()).collect()
}

fn by_learning(puzzle: &Puzzle, seed: u64, prepare: impl Fn(&mut Learner<'_>)) -> Vec<Cells> {
    let Ok(candidates) = Candidates::presolve(puzzle, Reasoning::Clues) else { return Vec::new() };
    let cover = Cover::new(&candidates);
    let mut learner = Learner::new(&cover, seed);
    prepare(&mut learner);
    let mut found = Vec::new();
    loop {
        match learner.advance(500) {
            Progress::Found(cells) => found.push(cells),
            Progress::Paused => {}
            Progress::Exhausted => break,
        }
    }
    found.sort();
    found
}

fn on_bitboard(puzzle: &Puzzle, instructions: Instructions) -> Vec<Cells> {
    let mut found = Vec::new();
    let mut keep = |filled: &sudoku_search::Filled| {
        found.push(filled.cells());
        ControlFlow::Continue(())
    };
    assert!(Bitboard::new(puzzle).unwrap().search(instructions, &mut keep, &mut || false));
    found
}

#[test]
fn the_learner_lists_what_brute_force_does() {
    let kinds = [
        ("2x2", 1, "classic", 0.1),
        ("2x2", 2, "classic", 0.1),
        ("2x2", 3, "latin", 0.25),
        ("2x3", 1, "diagonal", 0.15),
        ("2x3", 1, "anti-king", 0.2),
        ("3x2", 2, "classic", 0.45),
        ("3x3", 1, "classic", 0.4),
    ];
    for (box_shape, grids, rules, share) in kinds {
        let board = testing::board(box_shape, grids, rules);
        for seed in 0..8 {
            for puzzle in
                [testing::planted(&board, share, seed).0, testing::spoiled(&board, share, seed)]
            {
                assert_eq!(by_learning(&puzzle, seed, |_| {}), brute_force(&puzzle), "{puzzle:?}");
            }
        }
    }
}

#[test]
fn the_learner_avoids_exactly_what_is_forbidden() {
    let board = testing::board("2x3", 1, "classic");
    for seed in 0..30 {
        let (puzzle, solution) = testing::planted(&board, 0.3, seed);
        let cells = board.cells().skip(seed as usize).take(1 + seed as usize % 4);
        let clues: Vec<_> = cells.map(|cell| solution.clue(cell)).collect();
        let mut expected = brute_force(&puzzle);
        expected
            .retain(|cells| clues.iter().any(|clue| cells[clue.cell.index()] != Some(clue.value)));
        let found = by_learning(&puzzle, seed, |learner| {
            learner.forbid(&clues);
            learner.stay_near(solution.as_puzzle().cells());
        });
        assert_eq!(found, expected);
    }
}

/// Long enough for restarts and for clauses to be forgotten while solutions are being listed.
#[test]
fn a_long_listing_has_the_published_count() {
    let puzzle =
        testing::puzzle(&testing::board("2x3", 1, "classic"), &format!("{:.<36}", "123456"));
    let mut found = by_learning(&puzzle, 1, |_| {});
    assert_eq!(found.len(), 39_168);
    found.dedup();
    assert_eq!(found.len(), 39_168);
}

#[test]
fn all_instructions_agree_with_each_other_and_with_the_learner() {
    let board = testing::board("3x3", 1, "classic");
    let mut solutions = 0;
    for seed in 0..60 {
        for puzzle in [testing::planted(&board, 0.45, seed).0, testing::spoiled(&board, 0.45, seed)]
        {
            let mut found = on_bitboard(&puzzle, Instructions::best());
            assert!(Instructions::available().all(|other| on_bitboard(&puzzle, other) == found));
            found.sort();
            assert_eq!(found, by_learning(&puzzle, seed, |_| {}), "{puzzle:?}");
            solutions += found.len();
        }
    }
    assert!(solutions > 200);
}

#[test]
fn the_9x9_search_refutes_any_two_clashing_clues() {
    let board = testing::board("3x3", 1, "classic");
    for house in board.houses() {
        let cells = board.cells_of(house);
        for (a, b) in (0..9).flat_map(|a| (0..a).map(move |b| (a, b))) {
            let mut puzzle = Puzzle::empty(board.clone());
            [a, b].into_iter().for_each(|at| puzzle.set(cells[at], Some(Value::from_index(a))));
            assert!(Instructions::available().all(|it| on_bitboard(&puzzle, it).is_empty()));
        }
    }
}

#[test]
fn repair_completes_loose_puzzles_of_any_kind() {
    let kinds = [
        ("4x4", 1, "classic"),
        ("5x5", 2, "classic"),
        ("3x4", 3, "classic"),
        ("1x13", 1, "classic"),
        ("2x3", 1, "diagonal"),
        ("3x3", 1, "anti-king"),
    ];
    for (box_shape, grids, rules) in kinds {
        let (puzzle, _) = testing::planted(&testing::board(box_shape, grids, rules), 0.15, 5);
        let candidates = Candidates::presolve(&puzzle, Reasoning::Clues).unwrap();
        let Progress::Found(cells) = Repair::new(&candidates, 1).advance(1 << 28) else {
            panic!("{puzzle:?}")
        };
        Solution::verify(&puzzle, cells).unwrap();
    }
}

fn by_belief(puzzle: &Puzzle, effort: u64) -> Progress {
    let Ok(candidates) = Candidates::presolve(puzzle, Reasoning::Clues) else {
        return Progress::Exhausted;
    };
    Belief::new(&candidates, &Cover::new(&candidates), 1).advance(effort)
}

#[test]
fn belief_completes_puzzles_of_any_kind() {
    let kinds = [
        ("2x2", 1, "classic", 1.0),
        ("5x5", 1, "classic", 0.45),
        ("6x6", 1, "classic", 0.5),
        ("4x4", 2, "classic", 0.4),
        ("3x4", 3, "classic", 0.4),
        ("1x13", 1, "classic", 0.4),
        ("2x3", 1, "diagonal", 0.3),
        ("3x3", 1, "anti-king", 0.3),
    ];
    for (box_shape, grids, rules, share) in kinds {
        let (puzzle, _) = testing::planted(&testing::board(box_shape, grids, rules), share, 5);
        let Progress::Found(cells) = by_belief(&puzzle, 1 << 28) else { panic!("{puzzle:?}") };
        Solution::verify(&puzzle, cells).unwrap();
    }
}

#[test]
fn belief_finds_only_what_brute_force_does() {
    let (mut solved, mut unsolvable) = (0, 0);
    for (box_shape, grids, share) in [("2x2", 2, 0.2), ("2x3", 1, 0.3)] {
        let board = testing::board(box_shape, grids, "classic");
        for puzzle in (0..30).map(|seed| testing::spoiled(&board, share, seed)) {
            let solutions = brute_force(&puzzle);
            if let Progress::Found(cells) = by_belief(&puzzle, 1 << 20) {
                assert!(solutions.contains(&cells), "{puzzle:?}");
                solved += 1;
            }
            unsolvable += usize::from(solutions.is_empty());
        }
    }
    assert!(solved >= 10 && unsolvable >= 10, "{solved} solved, {unsolvable} unsolvable");
}

#[test]
fn a_refutation_under_assumptions_names_clues_that_have_no_solution() {
    let board = testing::board("2x3", 1, "classic");
    let cover = Cover::new(&Candidates::all(&board));
    let mut learner = Learner::new(&cover, 0);
    let mut shortened = 0;
    for seed in 0..30 {
        let puzzle = testing::spoiled(&board, 0.4, seed);
        let clues: Vec<_> = puzzle.clues().collect();
        let used = learner.conflict_among(&clues, &|| false);
        assert_eq!(used.is_some(), brute_force(&puzzle).is_empty());
        let Some(used) = used else { continue };
        let unused: Vec<_> = clues.iter().copied().filter(|clue| !used.contains(clue)).collect();
        assert!(brute_force(&puzzle.without(&unused)).is_empty());
        shortened += usize::from(!unused.is_empty());
    }
    assert!(shortened > 10);
}
