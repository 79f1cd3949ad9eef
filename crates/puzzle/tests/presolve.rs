//! Presolve against brute force and planted solutions.

use sudoku_puzzle::{Board, Candidates, Cell, Clue, Puzzle, Reasoning, Regions, Value, testing};

const LEVELS: [Reasoning; 4] =
    [Reasoning::Clues, Reasoning::Singles, Reasoning::LockedCandidates, Reasoning::AllDifferent];

fn jigsaw() -> Board {
    let labels: Vec<char> = "aaababbbcccdcddd".chars().collect();
    let shape = testing::board("2x2", 1, "classic").shape().clone();
    Board::new(shape.with_regions(Regions::from_labels(&labels).unwrap()).unwrap())
}

#[test]
fn keeps_every_candidate_that_brute_force_uses() {
    let boards = [
        testing::board("2x2", 1, "classic"),
        testing::board("2x2", 2, "classic"),
        testing::board("2x2", 1, "diagonal"),
        testing::board("2x2", 1, "windoku"),
        testing::board("2x2", 1, "anti-knight"),
        testing::board("1x5", 1, "latin,anti-king"),
        testing::board("2x3", 1, "classic"),
        jigsaw(),
    ];
    for (board, seed) in boards.iter().flat_map(|board| (0..40).map(move |seed| (board, seed))) {
        for puzzle in [testing::planted(board, 0.3, seed).0, testing::spoiled(board, 0.3, seed)] {
            let solutions = testing::brute_force(&puzzle);
            for level in LEVELS {
                match Candidates::presolve(&puzzle, level) {
                    Err(_) => assert_eq!(solutions, [], "{puzzle:?}"),
                    Ok(left) => assert!(
                        solutions
                            .iter()
                            .all(|s| board.cells().all(|c| left.contains(c, s.value(c)))),
                        "{puzzle:?}"
                    ),
                }
            }
        }
    }
}

#[test]
fn a_planted_solution_survives_at_any_shape() {
    for box_shape in ["1x1", "1x7", "3x2", "3x3", "3x4", "5x5", "8x9"] {
        for (grids, seed) in [(1, 1), (1, 2), (2, 3), (2, 4)] {
            let board = testing::board(box_shape, grids, "classic");
            if board.is_overfull() {
                continue;
            }
            let (puzzle, solution) = testing::planted(&board, 0.3 + 0.08 * seed as f64, seed);
            let left = Candidates::presolve(&puzzle, Reasoning::AllDifferent).unwrap();
            assert!(board.cells().all(|cell| left.contains(cell, solution.value(cell))));
        }
    }
}

/// Whether the cells can take different candidates that are not in `used`.
fn can_fill(left: &Candidates, cells: &[Cell], used: u32) -> bool {
    let Some((&cell, rest)) = cells.split_first() else { return true };
    let mut free = left.of(cell).map(|value| 1 << value.index()).filter(|bit| used & bit == 0);
    free.any(|bit| can_fill(left, rest, used | bit))
}

#[test]
fn full_reasoning_leaves_no_step_undone() {
    let board = testing::board("3x3", 1, "diagonal");
    for seed in 0..30 {
        let (puzzle, _) = testing::planted(&board, 0.28, seed);
        let left = Candidates::presolve(&puzzle, Reasoning::AllDifferent).unwrap();
        for (house, value) in board.houses().flat_map(|h| board.values().map(move |v| (h, v))) {
            let places = |house| -> Vec<Cell> {
                board.cells_of(house).iter().copied().filter(|&c| left.contains(c, value)).collect()
            };
            for cell in places(house) {
                let mut rest = board.cells_of(house).to_vec();
                rest.retain(|&other| other != cell);
                assert!(can_fill(&left, &rest, 1 << value.index()), "seed {seed}");
            }
            for other in board.houses() {
                if places(house).iter().all(|cell| board.cells_of(other).contains(cell)) {
                    assert_eq!(places(house), places(other), "seed {seed}");
                }
            }
        }
    }
}

#[test]
fn singles_cross_links() {
    let board = testing::board("1x2", 2, "classic");
    let left = Candidates::presolve(&testing::puzzle(&board, "1... ...."), Reasoning::Singles);
    assert_eq!(left.unwrap().fixed_cells(), testing::puzzle(&board, "1221 2112").cells());
}

#[test]
fn forbidding_a_candidate_propagates() {
    let board = testing::board("1x2", 1, "classic");
    let all = Candidates::presolve(&Puzzle::empty(board.clone()), Reasoning::Singles).unwrap();
    let clue = Clue { cell: Cell::from_index(0), value: Value::from_index(0) };
    let left = all.narrow(&[clue], Reasoning::Singles).unwrap();
    assert_eq!(left.fixed_cells(), testing::puzzle(&board, "2112").cells());
}

#[test]
fn finds_a_subset_that_spans_the_words_of_a_set() {
    for size in [64, 70, 260] {
        let board = testing::board(&format!("1x{size}"), 1, "latin");
        let triple = [0, size / 2, size - 1].map(Value::from_index);
        let others = |cell| board.values().map(move |value| Clue { cell, value });
        let mut forbidden: Vec<Clue> = board.cells().take(3).flat_map(others).collect();
        forbidden.retain(|clue| !triple.contains(&clue.value));
        let empty = Puzzle::empty(board.clone());
        let left =
            Candidates::presolve_without(&empty, &forbidden, Reasoning::AllDifferent).unwrap();
        let counts: Vec<usize> =
            board.cells().take(size + 1).map(|cell| left.count(cell)).collect();
        assert_eq!(counts, [vec![3; 3], vec![size - 3; size - 3], vec![size]].concat());
    }
}

#[test]
fn presolve_that_is_stopped_keeps_the_solution() {
    let (puzzle, solution) = testing::planted(&testing::board("4x4", 1, "classic"), 0.7, 1);
    let mut left = Vec::new();
    for polls in [0, 2, usize::MAX] {
        let asked = std::cell::Cell::new(0);
        let should_stop = || asked.replace(asked.get() + 1) >= polls;
        let open = Candidates::presolve_until(&puzzle, &[], Reasoning::AllDifferent, &should_stop)
            .unwrap();
        assert!(puzzle.board().cells().all(|cell| open.contains(cell, solution.value(cell))));
        left.push(open.open_count());
    }
    assert_eq!(Some(left[0]), puzzle.open_candidates());
    assert!(left[0] > left[1] && left[1] > left[2], "{left:?}");
}
