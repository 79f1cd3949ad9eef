//! Every question about puzzles with markings, against brute force.

use std::ops::ControlFlow;

use sudoku_engine::{
    Count, Counting, Engine, Method, Puzzle, Verdict,
    puzzle::{Board, Canvas, Cell, Clue, Marking, MarkingKind, Regions, Shape, Value, testing},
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
fn searches_clauses_and_counters_obey_every_kind_on_every_canvas() {
    // The 15th value from the end is 1, which no small deterministic automaton can tell.
    let mut canvas = Canvas::default();
    (canvas.shape, canvas.values) = (Some((2, 8)), Some(1..=2));
    let shape = Shape::on_canvas(canvas, None).unwrap().with_rules("raw".parse().unwrap());
    let raw = testing::puzzle(&Board::new(shape), ".....121 12121...");
    let chain: String = (1..15).map(|state| format!(" {state}:1,2>{}", state + 1)).collect();
    let text = format!("automaton start=0 accept=15 0:1,2>0 0:1>1{chain} r1c1-r1c8 r2c1-r2c8");
    let guessing = vec![Marking::parse(&text, raw.board().shape()).unwrap()];
    let guessing = Puzzle::new(raw.board().with_markings(guessing), raw.cells().to_vec());

    let engines = crate::engines();
    let puzzles = testing::of_every_kind(1).into_iter().chain([guessing]);
    for (puzzle, turn) in puzzles.zip(0..) {
        let expected = testing::brute_force(&puzzle).len();
        // A solver is called once for each solution, so long lists are left to the search.
        let turn = if expected > 100 { 0 } else { turn };
        let key = puzzle.board().markings()[0].kind().key();
        let methods: &[Method] = match key {
            // Its automata tie every line to every other, which only the search takes quickly.
            "norankties" => &[Method::Auto],
            // The diagram gives up on areas.
            _ if key == "connected" || key == "chaos" => &[Method::Auto, Method::Enumerate],
            _ => &[Method::Auto, Method::Diagram, Method::Enumerate],
        };
        for &method in methods {
            let engine = &engines[if method == Method::Enumerate { turn % 4 } else { 0 }];
            let mut counting = Counting::default();
            counting.method = method;
            let count = engine.count(&puzzle, &counting).map(|tally| tally.count);
            assert_eq!(count.unwrap(), Count::Exact(expected.into()), "{method} {puzzle:?}");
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

/// Puzzles with markings of several kinds, and jigsaws, that have few solutions or none.
fn small_puzzles() -> impl Iterator<Item = Puzzle> {
    let board = testing::board("2x2", 1, "classic");
    let kinds = MarkingKind::all().flat_map(|kind| [(kind, 0), (kind, 3)]);
    let marked = kinds.map(move |(kind, seed)| testing::marked(&board, kind, 0.25, seed));
    let regions = Regions::from_labels(b"aaabbaacbbdcccbddceeddeee").unwrap();
    let shape = testing::board("1x5", 1, "classic").shape().clone().with_regions(regions);
    let jigsaw = Board::new(shape.unwrap());
    marked.chain((0..8).flat_map(move |seed| {
        [testing::planted(&jigsaw, 0.2, seed).0, testing::spoiled(&jigsaw, 0.3, seed)]
    }))
}

fn only(puzzle: &Puzzle, clues: &[Clue], markings: &[usize]) -> Puzzle {
    let markings = markings.iter().map(|&index| puzzle.board().markings()[index].clone());
    let empty = Puzzle::empty(puzzle.board().with_markings(markings.collect()));
    clues.iter().fold(empty, |puzzle, &clue| puzzle.with(clue))
}

fn each_without_one<T: Copy>(items: &[T]) -> impl Iterator<Item = Vec<T>> {
    (0..items.len()).map(|index| [&items[..index], &items[index + 1..]].concat())
}

#[test]
fn a_conflict_is_a_minimal_set_of_clues_and_markings() {
    let mut with_markings = 0;
    for puzzle in small_puzzles().filter(|puzzle| testing::brute_force(puzzle).is_empty()) {
        let conflict = Engine::default().explain(&puzzle).unwrap().conflict().unwrap();
        let is_solvable = |clues: &[Clue], markings: &[usize]| {
            !testing::brute_force(&only(&puzzle, clues, markings)).is_empty()
        };
        let (clues, markings) = (&conflict.clues, &conflict.markings);
        assert!(conflict.is_minimal && !is_solvable(clues, markings), "{puzzle:?}");
        assert!(each_without_one(clues).all(|fewer| is_solvable(&fewer, markings)));
        assert!(each_without_one(markings).all(|fewer| is_solvable(clues, &fewer)));
        with_markings += usize::from(!markings.is_empty());
    }
    assert!(with_markings > 10);
}

#[test]
fn true_candidates_and_spare_markings_are_those_of_brute_force() {
    let engine = Engine::default();
    for puzzle in small_puzzles() {
        let solutions = testing::brute_force(&puzzle);
        let values_of = |cell: Cell| -> Vec<Value> {
            let is_taken = |&value: &Value| solutions.iter().any(|it| it.value(cell) == value);
            puzzle.board().values().filter(is_taken).collect()
        };
        let expected =
            (!solutions.is_empty()).then(|| puzzle.board().cells().map(values_of).collect());
        assert_eq!(engine.true_candidates(&puzzle).unwrap(), expected);

        let [solution] = &solutions[..] else { continue };
        let (clues, all): (Vec<_>, Vec<_>) =
            (puzzle.clues().collect(), (0..puzzle.board().markings().len()).collect());
        let is_spare =
            |fewer: &[usize]| match &testing::brute_force(&only(&puzzle, &clues, fewer))[..] {
                [only] => only.as_puzzle().cells() == solution.as_puzzle().cells(),
                _ => false,
            };
        let spare = each_without_one(&all).enumerate().filter(|(_, fewer)| is_spare(fewer));
        let expected: Vec<usize> = spare.map(|(index, _)| index).collect();
        assert_eq!(engine.redundant_markings(&puzzle, solution).unwrap(), expected);
    }
}

#[test]
fn as_many_linked_grids_as_values_are_filled() {
    let board = testing::board("4x4", 16, "classic");
    let clue =
        |index, value| Clue { cell: Cell::from_index(index), value: Value::from_index(value) };
    let sparse =
        Puzzle::empty(board.clone()).with(clue(0, 3)).with(clue(700, 3)).with(clue(4095, 9));
    for puzzle in [Puzzle::empty(board), sparse] {
        assert!(matches!(Engine::default().check(&puzzle).unwrap(), Verdict::Multiple(..)));
    }
}

#[test]
fn a_large_empty_pair_with_a_few_markings_is_filled() {
    let board = testing::board("6x6", 2, "classic");
    let markings = [
        "killercage 100 r1c1 r1c2 r1c3",
        "thermometer g2r1c1 g2r2c2 g2r9c9",
        "sandwichsum 0 r0c7",
        "arrow r5c5 g2r5c5 g2r5c6",
    ];
    let markings = markings.map(|it| Marking::parse(it, board.shape()).unwrap());
    let puzzle = Puzzle::empty(board.with_markings(markings.to_vec()));
    assert!(matches!(Engine::default().check(&puzzle).unwrap(), Verdict::Multiple(..)));
}
