//! The complete searches against brute force, on markings of every kind and on jigsaws.

use rand::SeedableRng;
use sudoku_puzzle::{
    Board, Candidates, Marking, MarkingKind, Puzzle, Reasoning, Regions, Solution, Value, testing,
};
use sudoku_search::{Backtracker, Belief, Cover, Learner, Progress, Repair, Search};

type Cells = Vec<Option<Value>>;

fn all_of(mut search: impl Search) -> Vec<Cells> {
    let mut found = Vec::new();
    loop {
        match search.advance(500) {
            Progress::Found(cells) => found.push(cells),
            Progress::Paused => {}
            Progress::Exhausted => break,
        }
    }
    found.sort();
    found
}

/// Compares both searches with brute force, and says whether backtracking took part.
fn compare(puzzle: &Puzzle) -> bool {
    let solutions = testing::brute_force(puzzle);
    let expected: Vec<Cells> = solutions.iter().map(|it| it.as_puzzle().cells().to_vec()).collect();
    let mut has_backtracked = false;
    for reasoning in [Reasoning::Clues, Reasoning::AllDifferent] {
        let Ok(candidates) = Candidates::presolve(puzzle, reasoning) else {
            assert!(expected.is_empty(), "{puzzle:?}");
            continue;
        };
        assert_eq!(all_of(Learner::new(&Cover::new(&candidates), 1)), expected, "{puzzle:?}");
        if let Some(backtracker) = Backtracker::new(&candidates) {
            assert_eq!(all_of(backtracker), expected, "{puzzle:?}");
            has_backtracked = true;
        }
    }
    has_backtracked
}

fn jigsaw(labels: &str) -> Board {
    let labels: Vec<_> =
        labels.chars().filter(|&c| c != ' ').map(|c| (c != '.').then_some(c)).collect();
    let shape = testing::board("1x5", 1, "classic").shape().clone();
    Board::new(shape.with_regions(Regions::from_partial(&labels).unwrap()).unwrap())
}

#[test]
fn every_kind_of_marking_has_the_solutions_of_brute_force() {
    for (box_shape, grids, share) in [("2x2", 1, 0.05), ("2x3", 1, 0.25), ("2x2", 2, 0.15)] {
        let board = testing::board(box_shape, grids, "classic");
        for kind in MarkingKind::all() {
            (0..4).for_each(|seed| _ = compare(&testing::marked(&board, kind, share, seed)));
        }
    }
}

#[test]
fn every_kind_of_marking_on_a_canvas_has_the_solutions_of_brute_force() {
    let puzzles: Vec<Puzzle> = (0..4).flat_map(testing::of_every_kind).collect();
    let backtracked = puzzles.iter().filter(|puzzle| compare(puzzle)).count();
    assert!(4 * backtracked > 3 * puzzles.len(), "{backtracked} of {}", puzzles.len());
}

/// Solutions that take several restarts to list must still come once each.
#[test]
fn backtracking_through_restarts_lists_what_the_learner_does() {
    let (board, mut solutions) = (testing::board("3x3", 1, "classic"), 0);
    for (key, seed) in ["littlekillersum", "sandwichsum", "renban"].into_iter().zip(0..) {
        let kind = MarkingKind::from_key(key).unwrap();
        let (clues, solution) = testing::planted(&board, 0.18, seed);
        let mut rng = rand_chacha::ChaCha8Rng::seed_from_u64(seed);
        let drawn = (0..).filter_map(|_| testing::random_marking(board.shape(), kind, &mut rng));
        let markings = drawn.filter(|it| testing::obeys(&solution, it)).take(14).collect();
        let puzzle = Puzzle::new(board.with_markings(markings), clues.cells().to_vec());
        let candidates = Candidates::presolve(&puzzle, Reasoning::Clues).unwrap();
        let found = all_of(Backtracker::new(&candidates).unwrap());
        assert!(found == all_of(Learner::new(&Cover::new(&candidates), 0)), "{puzzle:?}");
        assert!(found.iter().any(|cells| cells == solution.as_puzzle().cells()));
        solutions += found.len();
    }
    assert!(solutions > 100, "{solutions}");
}

#[test]
fn many_overlapping_sums_have_the_solutions_of_brute_force() {
    let board = testing::board("2x3", 1, "classic");
    let keys = ["killercage", "killercage", "arrow", "regionsumline", "littlekillersum"];
    let mut backtracked = 0;
    for seed in 0..20 {
        let (puzzle, solution) = testing::planted(&board, 0.3, seed);
        let mut rng = rand_chacha::ChaCha8Rng::seed_from_u64(seed);
        let is_obeyed = |marking: &Marking| testing::obeys(&solution, marking);
        let kinds = keys.iter().cycle().map(|key| MarkingKind::from_key(key).unwrap());
        let drawn = kinds.filter_map(|kind| testing::random_marking(board.shape(), kind, &mut rng));
        let markings = drawn.filter(is_obeyed).take(4 + seed as usize).collect();
        backtracked += usize::from(compare(&Puzzle::new(
            board.with_markings(markings),
            puzzle.cells().to_vec(),
        )));
    }
    assert_eq!(backtracked, 20);
}

#[test]
fn jigsaws_have_the_solutions_of_brute_force() {
    for labels in ["aaabb aacbb dcccb ddcee ddeee", "aaabb aac.b .cccb ddc.. dd..."] {
        for seed in 0..6 {
            assert!(compare(&testing::planted(&jigsaw(labels), 0.2, seed).0));
        }
    }
}

#[test]
fn the_incomplete_searches_fill_a_jigsaw() {
    let empty = Puzzle::empty(jigsaw("aaabb aacbb dcccb ddcee ddeee"));
    let candidates = Candidates::all(empty.board());
    let cover = Cover::new(&candidates);
    let repaired = Repair::new(&candidates, 0).advance(1 << 26);
    for progress in [repaired, Belief::new(&candidates, &cover, 0).advance(1 << 26)] {
        let Progress::Found(cells) = progress else { panic!("no grid was found") };
        Solution::verify(&empty, cells).unwrap();
    }
}

/// The solutions of `search` and of all the parts that it gives away in its first turns.
fn all_in_parts<S: Search>(search: S, split_off: fn(&mut S) -> Option<S>) -> (Vec<Cells>, usize) {
    let (mut waiting, mut found, mut parts) = (vec![search], Vec::new(), 1);
    while let Some(mut search) = waiting.pop() {
        for turn in 0.. {
            match search.advance(200) {
                Progress::Found(cells) => found.push(cells),
                Progress::Exhausted => break,
                Progress::Paused => {}
            }
            if turn % 2 == 1
                && turn < 8
                && parts < 30
                && let Some(part) = split_off(&mut search)
            {
                waiting.push(part);
                parts += 1;
            }
        }
    }
    found.sort();
    (found, parts)
}

#[test]
fn the_parts_of_a_divided_search_share_out_its_solutions() {
    let (board, cage) =
        (testing::board("2x3", 1, "classic"), MarkingKind::from_key("killercage").unwrap());
    let mut parts = [0, 0];
    for seed in 0..8 {
        let candidates =
            Candidates::presolve(&testing::marked(&board, cage, 0.2, 4 * seed), Reasoning::Singles)
                .unwrap();
        let (cover, backtracker) =
            (Cover::new(&candidates), Backtracker::new(&candidates).unwrap());
        let expected = all_of(backtracker.clone());
        let divided = [
            all_in_parts(Learner::new(&cover, seed), Learner::split_off),
            all_in_parts(backtracker, Backtracker::split_off),
        ];
        for (total, (found, count)) in parts.iter_mut().zip(divided) {
            assert_eq!(found, expected);
            *total += count;
        }
    }
    assert!(parts[0] > 50 && parts[1] > 50, "{parts:?}");
}
