use sudoku_puzzle::{
    Canvas, MarkingKind, Puzzle, Regions, Shape, Solution,
    testing::{self, brute_force},
};

use super::*;

const ALL: Limit = Limit { solutions: u32::MAX, leaves: u32::MAX };

/// Both solvers count what brute force counts, with the same tree and in the same steps.
fn agrees_with_brute_force(puzzle: &Puzzle) {
    let (board, expected) = (puzzle.board(), brute_force(puzzle));
    let clues: Vec<Clue> = puzzle.clues().collect();
    let (loaded, more) = clues.split_at(clues.len() / 2);
    let searches = [solver(board), portable_solver(board)].map(|solver| {
        let mut solver = solver.unwrap();
        let tree = solver.load(loaded).then(|| solver.explore(more, ALL));
        assert_eq!(tree.map_or(0, |tree| tree.solutions as usize), expected.len(), "{puzzle:?}");
        if !expected.is_empty() {
            Solution::verify(puzzle, solver.first_solution()).unwrap();
        }
        (tree, solver.steps())
    });
    assert_eq!(searches[0], searches[1]);
}

fn overlapping(name: &str, boxes: &str, grids: usize) -> Board {
    let mut canvas = Canvas::default();
    canvas.set("overlap", name).unwrap();
    Board::new(Shape::on_canvas(canvas, boxes.parse().ok()).unwrap().with_grids(grids).unwrap())
}

#[test]
fn houses_and_links_are_obeyed() {
    let jigsaw = testing::board("2x2", 2, "classic").shape().clone();
    let regions = Regions::from_labels(&b"aaabcabbccdbcddd".map(char::from)).unwrap();
    let boards = [
        (testing::board("1x1", 1, "classic"), 0.5),
        (testing::board("2x2", 3, "classic"), 0.2),
        (testing::board("1x5", 1, "latin"), 0.3),
        (testing::board("3x2", 2, "classic"), 0.4),
        (testing::board("2x3", 1, "anti-knight"), 0.15),
        (testing::board("2x3", 1, "diagonal"), 0.2),
        (testing::board("2x3", 1, "windoku"), 0.3),
        (testing::board("2x3", 1, "non-consecutive"), 0.1),
        (testing::board("3x3", 1, "classic"), 0.42),
        (testing::board("4x4", 1, "classic"), 0.65),
        (testing::board("4x5", 1, "classic"), 0.75),
        (overlapping("twodoku", "2x2", 2), 0.3),
        (overlapping("r1c1,r1c3,r3c1,r2c2", "2x2", 1), 0.05),
        (overlapping("samurai", "3x3", 1), 0.55),
        (Board::new(jigsaw.with_regions(regions).unwrap()), 0.2),
    ];
    for (board, share) in boards {
        for seed in 0..4 {
            agrees_with_brute_force(&testing::planted(&board, share, seed).0);
            agrees_with_brute_force(&testing::spoiled(&board, share, seed));
        }
    }
}

#[test]
fn markings_are_obeyed_or_refused() {
    let (board, mut obeyed) = (testing::board("2x2", 2, "classic"), 0);
    for (kind, seed) in MarkingKind::all().flat_map(|kind| [(kind, 0), (kind, 1)]) {
        let puzzle = testing::marked(&board, kind, 0.15, seed);
        if solver(puzzle.board()).is_some() {
            agrees_with_brute_force(&puzzle);
            obeyed += 1;
        }
    }
    assert!(obeyed >= 10);
}

#[test]
fn the_widest_grid_fits_and_a_wider_one_is_refused() {
    let (puzzle, _) = testing::planted(&testing::board("4x8", 1, "classic"), 0.7, 0);
    let mut widest = solver(puzzle.board()).unwrap();
    assert!(widest.load(&puzzle.clues().collect::<Vec<_>>()));
    assert!(widest.explore(&[], Limit { solutions: 1, ..ALL }).solutions == 1);
    Solution::verify(&puzzle, widest.first_solution()).unwrap();
    assert!(solver(&testing::board("6x6", 1, "classic")).is_none());
}
