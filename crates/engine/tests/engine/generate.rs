use std::collections::HashSet;

use sudoku_engine::{
    Activity, Engine, Error, Finish, Generated, Goal, Grade, Recipe, Symmetry,
    formats::Format,
    puzzle::{Cell, Clue, MarkingKind, Position},
    rate,
    solvers::Stop,
    write,
};
use sudoku_puzzle::testing::{self, brute_force};

use crate::{engines, with_jobs};

fn recipe(box_shape: &str, grids: usize, rules: &str) -> Recipe {
    Recipe::new(testing::board(box_shape, grids, rules).shape().clone(), 7)
}

fn make(recipe: &Recipe, index: u64) -> Generated {
    with_jobs(2).generate(recipe, index).unwrap()
}

#[test]
fn puzzles_are_unique_and_maximal_by_brute_force() {
    let kinds = [
        ("1x1", 1, "classic"),
        ("2x2", 1, "classic"),
        ("2x2", 2, "classic"),
        ("2x2", 4, "classic"),
        ("2x2", 2, "diagonal"),
        ("2x3", 1, "anti-knight"),
        ("1x5", 1, "latin"),
        ("2x3", 1, "non-consecutive"),
    ];
    for (box_shape, grids, rules) in kinds {
        for index in 0..4 {
            let Generated { puzzle, solution, finish, .. } =
                make(&recipe(box_shape, grids, rules), index);
            assert_eq!((brute_force(&puzzle), finish), (vec![solution], Finish::Maximal));
            assert!(puzzle.clues().all(|clue| brute_force(&puzzle.without(&[clue])).len() > 1));
        }
    }
}

#[test]
fn symmetric_puzzles_keep_whole_orbits_and_need_each() {
    type Image = fn(usize, usize) -> (usize, usize);
    let images: [(Symmetry, Image); 4] = [
        (Symmetry::Rotate180, |row, column| (3 - row, 3 - column)),
        (Symmetry::Rotate90, |row, column| (3 - column, row)),
        (Symmetry::Mirror, |row, column| (row, 3 - column)),
        (Symmetry::Diagonal, |row, column| (column, row)),
    ];
    for ((symmetry, image), index) in images.into_iter().cycle().zip(0..16) {
        let mut recipe = recipe("2x2", 2, "classic");
        recipe.symmetry = symmetry;
        let Generated { puzzle, solution, .. } = make(&recipe, index);
        let next = |clue: &Clue| {
            let at = recipe.board.position(clue.cell);
            let (row, column) = image(at.row, at.column);
            Some(solution.clue(recipe.board.cell_at(Position { row, column, ..at })))
        };
        assert_eq!(brute_force(&puzzle).len(), 1);
        for clue in puzzle.clues() {
            let orbit: Vec<Clue> = std::iter::successors(Some(clue), next).take(4).collect();
            assert!(orbit.iter().all(|clue| puzzle.get(clue.cell).is_some()));
            assert!(brute_force(&puzzle.without(&orbit)).len() > 1);
        }
    }
}

#[test]
fn all_288_grids_turn_up_and_pairs_are_no_shifts() {
    let (mut single, mut pair) = (recipe("2x2", 1, "classic"), recipe("3x3", 2, "classic"));
    (single.stop_after, pair.stop_after) = (Some(0), Some(0));
    let engine = with_jobs(1);
    let grids: HashSet<_> = (0..4000)
        .map(|index| engine.generate(&single, index).unwrap().puzzle.cells().to_vec())
        .collect();
    assert_eq!(grids.len(), 288);

    let full = make(&pair, 0).puzzle;
    let (first, second) = full.cells().split_at(81);
    assert!(first.iter().zip(second).collect::<HashSet<_>>().len() > 30);
}

#[test]
fn as_many_grids_as_values_are_filled() {
    let mut recipe = recipe("3x3", 9, "classic");
    recipe.stop_after = Some(0);
    let full = make(&recipe, 0).puzzle;
    for position in 0..81 {
        let values: HashSet<_> = full.cells()[position..].iter().step_by(81).flatten().collect();
        assert_eq!(values.len(), 9);
    }
}

#[test]
fn the_seed_alone_decides_the_puzzle() {
    let mut stopping = recipe("3x3", 1, "classic");
    (stopping.stop_after, stopping.symmetry, stopping.omit_value) =
        (Some(5), Symmetry::Rotate180, true);
    for recipe in [recipe("2x3", 2, "classic"), recipe("3x3", 1, "windoku"), stopping] {
        let expected = make(&recipe, 3);
        assert!(engines().iter().all(|engine| engine.generate(&recipe, 3).unwrap() == expected));
    }
    // Long enough for other cores to test ahead.
    let long = recipe("4x4", 1, "classic");
    assert_eq!(with_jobs(1).generate(&long, 0).unwrap(), with_jobs(8).generate(&long, 0).unwrap());
}

/// People keep seeds. If this fails on a new machine or after a change, their puzzles have changed.
#[test]
fn seeds_keep_their_puzzles() {
    let line = |rules| write(&make(&recipe("3x3", 1, rules), 0).puzzle, Format::Line);
    assert_eq!(
        line("classic"),
        "..7........58.63.....54.6..2......8..5.62.9...91..8...936.82........4.3......7...\n"
    );
    assert_eq!(
        line("anti-knight,diagonal"),
        "# sudoku box=3x3 rules=diagonal,anti-knight\n\
         ...........7...............1.2....6...........8.......5....3.................4...\n"
    );
}

#[test]
fn requests_are_met() {
    for index in 0..4 {
        let plain = recipe("3x3", 1, "classic");
        let changed = |change: &dyn Fn(&mut Recipe)| {
            let mut recipe = plain.clone();
            change(&mut recipe);
            make(&recipe, index).puzzle
        };
        for grade in [Grade::Easy, Grade::Medium, Grade::Hard, Grade::Expert] {
            assert_eq!(rate(&changed(&|it| it.difficulty = Some(grade))), grade);
        }
        assert_eq!(changed(&|it| it.clues = Some(23)).clues().count(), 23);
        assert_eq!(
            changed(&|it| (it.clues, it.symmetry) = (Some(33), Symmetry::Rotate90)).clues().count(),
            33
        );
        assert!(changed(&|it| it.attempts = 6).clues().count() <= changed(&|_| {}).clues().count());
        assert!(
            changed(&|it| it.stop_after = Some(1)).clues().count()
                > changed(&|_| {}).clues().count()
        );
        assert_eq!(
            changed(&|it| it.omit_value = true)
                .clues()
                .map(|it| it.value)
                .collect::<HashSet<_>>()
                .len(),
            8
        );
    }
}

#[test]
fn impossible_requests_end() {
    let (mut sparse, mut expert) = (recipe("2x2", 1, "classic"), recipe("1x2", 1, "classic"));
    (sparse.clues, expert.difficulty) = (Some(3), Some(Grade::Expert));
    for recipe in [sparse, expert, recipe("2x2", 5, "classic"), recipe("2x2", 1, "anti-king")] {
        assert!(
            matches!(Engine::default().generate(&recipe, 0), Err(Error::Unmet(_))),
            "{recipe:?}"
        );
    }
}

#[test]
fn a_stopped_run_gives_a_unique_puzzle() {
    let stop = Stop::new();
    let engine = with_jobs(2).with_stop(stop.clone());
    let made =
        engine.generate_watched(&recipe("3x3", 1, "classic"), 0, &|_| stop.cancel()).unwrap();
    assert_eq!((made.finish, brute_force(&made.puzzle)), (Finish::Unproven, vec![made.solution]));
}

fn with_goal(mut recipe: Recipe, goal: Goal, effort: f64) -> Recipe {
    (recipe.goal, recipe.effort) = (goal, effort);
    recipe
}

#[test]
fn the_fewest_clues_are_minimal_and_no_more_than_one_pass_leaves() {
    let kinds = [
        ("1x1", 1, "classic"),
        ("2x2", 3, "classic"),
        ("2x3", 1, "diagonal"),
        ("2x3", 1, "anti-knight"),
        ("2x3", 1, "non-consecutive"),
        ("1x5", 1, "latin"),
    ];
    for (box_shape, grids, rules) in kinds {
        let plain = recipe(box_shape, grids, rules);
        let Generated { puzzle, solution, finish, .. } =
            make(&with_goal(plain.clone(), Goal::Fewest, 0.01), 0);
        assert_eq!((brute_force(&puzzle), finish), (vec![solution], Finish::Maximal));
        assert!(puzzle.clues().all(|clue| brute_force(&puzzle.without(&[clue])).len() > 1));
        assert!(puzzle.clues().count() <= make(&plain, 0).puzzle.clues().count(), "{rules}");
    }
}

#[test]
fn an_endless_search_ends_at_a_proven_bound() {
    for (box_shape, grids, bound) in [("2x2", 1, 4), ("2x2", 2, 4), ("2x3", 1, 8), ("3x2", 1, 8)] {
        let recipe = with_goal(recipe(box_shape, grids, "classic"), Goal::Fewest, f64::INFINITY);
        let puzzle = make(&recipe, 0).puzzle;
        assert_eq!((puzzle.clues().count(), brute_force(&puzzle).len()), (bound, 1));
    }
}

#[test]
fn three_clues_are_too_few_for_any_4x4_or_4x4_pair() {
    for grids in [1, 2] {
        let board = testing::board("2x2", grids, "classic");
        let (cells, all) = (16 * grids, brute_force(&sudoku_engine::Puzzle::empty(board)));
        let values = |full: &sudoku_engine::Solution| -> Vec<usize> {
            full.as_puzzle().clues().map(|clue| clue.value.index()).collect()
        };
        let all: Vec<Vec<usize>> = all.iter().map(values).collect();
        for (a, b) in (0..cells).flat_map(|a| (0..a).map(move |b| (a, b))) {
            for c in 0..b {
                let mut solutions = [0; 64];
                all.iter().for_each(|it| solutions[it[a] * 16 + it[b] * 4 + it[c]] += 1);
                assert!(!solutions.contains(&1));
            }
        }
    }
}

#[test]
fn the_seed_alone_decides_the_puzzle_of_every_goal() {
    let scattered = (0..72).step_by(5).chain([1, 38]).map(Cell::from_index).collect();
    let marked = testing::marked(&testing::board("2x3", 1, "classic"), thermometer(), 0.05, 1);
    let mut symmetric = with_goal(recipe("3x3", 1, "classic"), Goal::Fewest, 0.05);
    symmetric.symmetry = Symmetry::Mirror;
    let recipes = [
        symmetric,
        with_goal(recipe("2x3", 2, "classic"), Goal::Template(scattered), 1.0),
        with_goal(recipe("2x3", 1, "classic"), Goal::Killer(2..=5), 1.0),
        Recipe::completing(&marked, 7),
    ];
    for recipe in recipes {
        let expected = make(&recipe, 3);
        assert!(engines().iter().all(|engine| engine.generate(&recipe, 3).unwrap() == expected));
    }
}

#[test]
fn a_stopped_search_keeps_its_record() {
    let stop = Stop::new();
    let recipe = with_goal(recipe("2x3", 2, "classic"), Goal::Fewest, f64::INFINITY);
    let shown = std::sync::Mutex::new(usize::MAX);
    let made = with_jobs(2).with_stop(stop.clone()).generate_watched(&recipe, 0, &|status| {
        if status.activity == Activity::Exchanging && status.tested == 3 {
            *shown.lock().unwrap() = status.clues;
            stop.cancel();
        }
    });
    let Generated { puzzle, solution, finish, .. } = made.unwrap();
    assert_eq!((finish, brute_force(&puzzle)), (Finish::Maximal, vec![solution]));
    // The last record may be a little ahead of the last proof.
    assert!(puzzle.clues().count() <= shown.into_inner().unwrap() + 2);
}

#[test]
fn walks_keep_to_a_grade() {
    let pattern = make(&recipe("3x3", 1, "classic"), 0).puzzle.clues().map(|it| it.cell).collect();
    for goal in [Goal::Fewest, Goal::Template(pattern)] {
        for grade in [Grade::Easy, Grade::Medium, Grade::Hard, Grade::Expert] {
            let mut recipe = with_goal(recipe("3x3", 1, "classic"), goal.clone(), 0.04);
            recipe.difficulty = Some(grade);
            assert_eq!(rate(&make(&recipe, 0).puzzle), grade, "{goal:?}");
        }
    }
}

#[test]
fn killers_have_connected_cages_over_all_cells_and_one_solution() {
    let kinds = [("1x1", 1, 1..=5), ("2x2", 1, 2..=5), ("2x2", 2, 2..=3), ("2x2", 1, 2..=2)];
    for ((box_shape, grids, sizes), index) in kinds.into_iter().cycle().zip(0..16) {
        let recipe = recipe(box_shape, grids, "classic");
        let made = make(&with_goal(recipe, Goal::Killer(sizes.clone()), 1.0), index);
        let board = made.puzzle.board();
        assert_eq!(
            (made.puzzle.clues().count(), brute_force(&made.puzzle)),
            (0, vec![made.solution])
        );

        let mut covered: Vec<Cell> = Vec::new();
        for cage in board.markings().iter().map(|cage| cage.cells()) {
            let touch = |a: Cell, b: Cell| {
                let (a, b) = (board.position(a), board.position(b));
                a.grid == b.grid && a.row.abs_diff(b.row) + a.column.abs_diff(b.column) == 1
            };
            let mut reached = vec![cage[0]];
            let is_next =
                |it: &Cell, to: &[Cell]| !to.contains(it) && to.iter().any(|&b| touch(*it, b));
            while let Some(&next) = cage.iter().find(|cell| is_next(cell, &reached)) {
                reached.push(next);
            }
            assert!(reached.len() == cage.len() && cage.len() <= *sizes.end());
            covered.extend(cage);
        }
        covered.sort();
        assert_eq!(covered, board.cells().collect::<Vec<_>>());
    }
}

fn thermometer() -> MarkingKind {
    MarkingKind::from_key("thermometer").unwrap()
}

#[test]
fn completing_keeps_what_is_given_and_adds_only_what_is_needed() {
    let board = testing::board("2x2", 2, "classic");
    let marked = MarkingKind::all().map(|kind| testing::marked(&board, kind, 0.05, 1));
    let starts = marked.chain((0..4).map(|seed| testing::planted(&board, 0.1, seed).0));
    for (start, goal) in starts.flat_map(|it| [(it.clone(), Goal::Minimal), (it, Goal::Fewest)]) {
        let made = with_jobs(1).generate(&with_goal(Recipe::completing(&start, 7), goal, 0.001), 0);
        if brute_force(&start).is_empty() {
            assert!(matches!(made, Err(Error::Unmet(_))));
            continue;
        }
        let Generated { puzzle, solution, .. } = made.unwrap();
        assert_eq!(puzzle.board().markings(), start.board().markings());
        assert_eq!(brute_force(&puzzle), [solution]);
        assert!(start.clues().all(|clue| puzzle.get(clue.cell) == Some(clue.value)));
        let mut added = puzzle.clues().filter(|clue| start.get(clue.cell).is_none());
        assert!(added.all(|clue| brute_force(&puzzle.without(&[clue])).len() > 1));
    }
}
