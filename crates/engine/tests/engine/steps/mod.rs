//! Steps against a SAT solver and brute force.

mod judge;
mod techniques;

use sudoku_engine::{
    Engine, Error, Goal, Puzzle, Recipe, Symmetry,
    puzzle::{Board, MarkingKind, Value},
    read,
    steps::{RatingRange, Step, Technique},
};
use sudoku_puzzle::testing;

/// Has each step of `puzzle` confirmed, and returns the steps and the candidates that they leave.
fn confirmed(puzzle: &Puzzle) -> Option<(Vec<Step>, Vec<Vec<Value>>)> {
    let (mut steps, mut taken) = (Engine::default().steps(puzzle).unwrap()?, Vec::new());
    loop {
        let before = steps.candidates();
        let Some(step) = steps.next().transpose().unwrap() else { return Some((taken, before)) };
        assert!(judge::follows(&step, puzzle.board(), &before), "{puzzle:?}: {step}");
        assert!(steps.is_unique() || !step.technique.needs_uniqueness(), "{puzzle:?}: {step}");
        let is_new = step
            .placed
            .iter()
            .chain(&step.removed)
            .all(|it| before[it.cell.index()].contains(&it.value));
        assert!(is_new && step.placed.len() + step.removed.len() > 0, "{puzzle:?}: {step}");
        assert!(step.rating >= step.technique.rating(), "{step}");
        taken.push(step);
    }
}

/// The steps of `puzzle` leave just the values that brute force finds in some solution.
fn assert_complete(puzzle: &Puzzle) {
    let solutions = testing::brute_force(puzzle);
    let used = |cell| {
        puzzle
            .board()
            .values()
            .filter(|&it| solutions.iter().any(|s| s.value(cell) == it))
            .collect()
    };
    let expected = (!solutions.is_empty()).then(|| puzzle.board().cells().map(used).collect());
    assert_eq!(confirmed(puzzle).map(|it| it.1), expected, "{puzzle:?}");
}

fn minimal(board: &Board, seed: u64) -> Puzzle {
    Engine::default()
        .generate(&Recipe::completing(&Puzzle::empty(board.clone()), seed), 0)
        .unwrap()
        .puzzle
}

#[test]
fn steps_leave_the_values_of_all_solutions() {
    for puzzle in crate::puzzles() {
        assert_complete(&puzzle);
    }
}

#[test]
fn every_kind_of_marking_is_explained() {
    for (kind, seed) in MarkingKind::all().flat_map(|kind| (0..4).map(move |seed| (kind, seed))) {
        let (box_shape, share) = if seed % 2 == 0 { ("2x2", 0.1) } else { ("2x3", 0.3) };
        assert_complete(&testing::marked(
            &testing::board(box_shape, 1, "classic"),
            kind,
            share,
            seed,
        ));
    }
}

#[test]
fn so_is_every_kind_on_other_canvases() {
    for puzzle in testing::of_every_kind(0) {
        assert_complete(&puzzle);
    }
}

#[test]
fn each_step_of_a_minimal_puzzle_follows_from_what_it_cites() {
    let kinds = [
        ("3x3", 1, "classic"),
        ("2x3", 2, "classic"),
        ("2x2", 3, "classic"),
        ("2x4", 1, "diagonal"),
        ("1x7", 1, "classic"),
        ("3x3", 1, "windoku"),
        ("2x3", 1, "anti-knight"),
        ("2x3", 1, "non-consecutive"),
    ];
    let canvases = [
        "box=2x2 overlap=samurai",
        "box=2x3 overlap=r1c1,r3c4",
        "shape=4x6 values=0-5",
        "shape=5x5 values=1-7",
    ];
    let on_canvas = |settings: &str| {
        let mut canvas = sudoku_engine::puzzle::Canvas::default();
        let settings: Vec<_> = settings.split(' ').filter_map(|it| it.split_once('=')).collect();
        settings
            .iter()
            .filter(|it| it.0 != "box")
            .for_each(|(key, text)| canvas.set(key, text).unwrap());
        let box_shape = settings.iter().find(|it| it.0 == "box").map(|it| it.1.parse().unwrap());
        Board::new(sudoku_engine::puzzle::Shape::on_canvas(canvas, box_shape).unwrap())
    };
    let boards = kinds.map(|(box_shape, grids, rules)| testing::board(box_shape, grids, rules));
    for board in boards.into_iter().chain(canvases.map(on_canvas)) {
        for seed in 0..3 {
            let (_, left) = confirmed(&minimal(&board, seed)).unwrap();
            assert!(left.iter().all(|values| values.len() == 1), "{board:?}");
        }
    }
}

#[test]
fn each_step_of_a_killer_follows_from_what_it_cites() {
    let mut recipe = Recipe::new(testing::board("2x3", 1, "classic").shape().clone(), 1);
    recipe.goal = Goal::Killer(3..=6);
    let killers = (0..8).map(|index| Engine::default().generate(&recipe, index).unwrap().puzzle);
    let steps: Vec<Step> = killers.flat_map(|killer| confirmed(&killer).unwrap().0).collect();
    for technique in Technique::ALL.iter().filter(|it| it.needs_markings()) {
        assert!(steps.iter().any(|step| step.technique == *technique), "{technique}");
    }
}

#[test]
fn a_cage_speaks_for_itself() {
    let cage = read(&format!("# sudoku killercage 7 r1c1 r1c2 r1c3\n{}", ".".repeat(81))).unwrap();
    let step = Engine::default().steps(&cage).unwrap().unwrap().next().unwrap().unwrap();
    let text =
        "the cage of 7 at r1c1 is 1, 2 and 4, so r1c1, r1c2 and r1c3 are not 3, 5, 6, 7, 8 or 9";
    assert_eq!((step.text.as_str(), step.markings), (text, vec![0]));
}

#[test]
fn an_equivalent_puzzle_has_the_same_rating_unless_it_needs_chains() {
    let (engine, board) = (Engine::default(), testing::board("3x3", 1, "classic"));
    for seed in 0..40 {
        let puzzle = minimal(&board, seed);
        let copy = sudoku_engine::Isomorphism::random(&board, seed, 0).unwrap().apply(&puzzle);
        let [a, b] = [puzzle, copy].map(|it| engine.ratings(&it).unwrap().unwrap().hardest);
        assert!(
            a == b || a.min(b) >= Technique::UniqueRectangle.rating(),
            "seed {seed}: {a} and {b}"
        );
    }
}

#[test]
fn puzzles_are_made_to_order() {
    let (engine, shape) = (Engine::default(), testing::board("3x3", 1, "classic").shape().clone());
    for (range, symmetry) in
        [("-1.2", Symmetry::None), ("1.0", Symmetry::Rotate180), ("4.0-5.0", Symmetry::None)]
    {
        let (mut recipe, range): (_, RatingRange) =
            (Recipe::new(shape.clone(), 3), range.parse().unwrap());
        (recipe.rating, recipe.symmetry) = (Some(range), symmetry);
        let made = engine.generate(&recipe, 0).unwrap();
        assert!(range.contains(engine.ratings(&made.puzzle).unwrap().unwrap().hardest));
        assert_eq!(crate::with_jobs(1).generate(&recipe, 0).unwrap(), made);
    }
    let mut recipe = Recipe::new(testing::board("2x2", 1, "classic").shape().clone(), 1);
    (recipe.techniques, recipe.effort) = (vec![Technique::Jellyfish], 0.001);
    assert!(matches!(engine.generate(&recipe, 0), Err(Error::Unmet(_))));
}
