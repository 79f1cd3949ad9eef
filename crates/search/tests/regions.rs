//! Regions that are to be found, against every tiling laid over every filling of the grid.

use std::collections::BTreeSet;

use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use sudoku_puzzle::{
    Board, Candidates, Canvas, Marking, Puzzle, Reasoning, Shape, Solution, Value, testing,
};
use sudoku_search::{Cover, Learner, Pace, Progress, Search};

type Cells = Vec<Option<Value>>;

fn latin(settings: &[(&str, String)]) -> Board {
    let mut canvas = Canvas::default();
    settings.iter().for_each(|(key, text)| canvas.set(key, text).unwrap());
    Board::new(Shape::on_canvas(canvas, None).unwrap().with_rules("latin".parse().unwrap()))
}

/// Every way to finish `labels` with regions of `size` cells, numbered by their first cells.
fn tilings(labels: Cells, columns: usize, size: usize) -> Vec<Cells> {
    let Some(first) = labels.iter().position(Option::is_none) else { return vec![labels] };
    let label = Some(Value::from_index(labels.iter().flatten().count() / size));
    let touch = |a: usize, b: usize| {
        (a / columns).abs_diff(b / columns) + (a % columns).abs_diff(b % columns) == 1
    };
    let grown = |region: &BTreeSet<usize>| -> Vec<BTreeSet<usize>> {
        let free = (0..labels.len()).filter(|it| labels[*it].is_none() && !region.contains(it));
        let beside = free.filter(|&cell| region.iter().any(|&it| touch(it, cell)));
        beside.map(|cell| region | &BTreeSet::from([cell])).collect()
    };
    let start = BTreeSet::from([BTreeSet::from([first])]);
    let regions = (1..size).fold(start, |regions, _| regions.iter().flat_map(grown).collect());
    let finish = |region: BTreeSet<usize>| {
        let mut labels = labels.clone();
        region.into_iter().for_each(|cell| labels[cell] = label);
        tilings(labels, columns, size)
    };
    regions.into_iter().flat_map(finish).collect()
}

/// A marking that speaks of the regions around some cell.
fn random_clue(rows: usize, columns: usize, rng: &mut ChaCha8Rng) -> String {
    let cell = format!("r{}c{}", rng.random_range(1..=rows), rng.random_range(1..=columns));
    let [a, b, c] = [(); 3].map(|()| rng.random_range(1..=rows * columns));
    match rng.random_range(0..5) {
        0 => format!("chaosarrow {cell}"),
        1 => format!("chaoscount {cell}"),
        2 => format!("countdistinct {cell} CC{a} CC{b} CC{c}"),
        3 => format!("samevalues CC{a} / CC{}", a % (rows * columns) + 1),
        _ => format!("rule CC{a} != CC{b}"),
    }
}

#[test]
fn the_learner_finds_each_tiling_that_fits_once() {
    // The published numbers of tilings by tetrominoes and pentominoes check the oracle.
    for (rows, columns, values, count, share) in
        [(4, 4, 4, 117, 0.15), (3, 4, 5, 23, 0.5), (5, 5, 5, 4006, 0.5)]
    {
        let tilings = tilings(vec![None; rows * columns], columns, columns);
        assert_eq!(tilings.len(), count);
        let mut settings =
            vec![("shape", format!("{rows}x{columns}")), ("values", values.to_string())];
        let plain = latin(&settings);
        settings.push(("helpers", format!("CC:{}", rows * columns)));
        let (labelled, mut solutions) = (latin(&settings), 0);
        for seed in 0..12 {
            let mut rng = ChaCha8Rng::seed_from_u64(seed);
            let mut texts = vec!["chaos".to_owned()];
            texts.extend((0..seed % 3).map(|_| random_clue(rows, columns, &mut rng)));
            let parse = |text: &String| Marking::parse(text, labelled.shape()).unwrap();
            let board = labelled.with_markings(texts.iter().map(parse).collect());
            let clues = testing::planted(&plain, share, seed).0;
            let puzzle = Puzzle::new(board, [clues.cells(), &vec![None; rows * columns]].concat());

            let mut expected = Vec::new();
            for grid in testing::brute_force(&clues) {
                let both = tilings.iter().map(|it| [grid.as_puzzle().cells(), it].concat());
                expected.extend(both.filter(|it| Solution::verify(&puzzle, it.clone()).is_ok()));
            }
            expected.sort();
            solutions += expected.len();
            for pace in [Pace::USUAL, Pace::HECTIC] {
                assert!(by_learning(&puzzle, pace) == expected, "{puzzle:?}");
            }
        }
        assert!(solutions > 50, "only {solutions} solutions");
    }
}

fn by_learning(puzzle: &Puzzle, pace: Pace) -> Vec<Cells> {
    let Ok(candidates) = Candidates::presolve(puzzle, Reasoning::Clues) else { return Vec::new() };
    let cover = Cover::new(&candidates);
    assert!(cover.partition.is_some());
    let (mut learner, mut found) = (Learner::new(&cover, 0).at_pace(pace), Vec::new());
    while let Progress::Found(cells) = learner.advance(u64::MAX) {
        found.push(cells);
    }
    found.sort();
    found
}
