//! Counts against brute force and published figures.

use num_bigint::BigUint;
use sudoku_diagram::{Limits, count};
use sudoku_puzzle::{
    Board, Candidates, Clue, Marking, MarkingKind, Puzzle, Reasoning, Regions, Solution, Value,
    testing::{board, brute_force, marked, planted, puzzle, spoiled},
};

fn solutions(puzzle: &Puzzle) -> BigUint {
    count(puzzle, &Limits { max_bytes: 1 << 30, should_stop: &|| false }).unwrap().count
}

#[test]
fn random_puzzles_agree_with_brute_force() {
    let kinds = [
        ("1x1", 1, "classic", 0.5),
        ("2x2", 1, "classic", 0.15),
        ("2x2", 2, "classic", 0.15),
        ("2x2", 3, "classic", 0.3),
        ("2x2", 1, "diagonal", 0.1),
        ("1x5", 1, "latin", 0.25),
        ("2x3", 1, "classic", 0.25),
        ("3x2", 2, "classic", 0.5),
        ("2x3", 1, "anti-king", 0.3),
        ("2x3", 1, "anti-knight", 0.25),
        ("3x3", 1, "classic", 0.45),
    ];
    for (box_shape, grids, rules, share) in kinds {
        let board = board(box_shape, grids, rules);
        for seed in 0..12 {
            for puzzle in [planted(&board, share, seed).0, spoiled(&board, share, seed)] {
                assert_eq!(solutions(&puzzle), brute_force(&puzzle).len().into(), "{puzzle:?}");
            }
        }
    }
}

#[test]
fn every_kind_of_marking_agrees_with_brute_force() {
    for (box_shape, grids, share) in [("2x2", 1, 0.0), ("2x2", 2, 0.25), ("2x3", 1, 0.33)] {
        let board = board(box_shape, grids, "classic");
        for (kind, seed) in MarkingKind::all().flat_map(|kind| (0..4).map(move |it| (kind, it))) {
            let puzzle = marked(&board, kind, share, seed);
            assert_eq!(solutions(&puzzle), brute_force(&puzzle).len().into(), "{puzzle:?}");
        }
    }
}

#[test]
fn rules_that_tell_values_apart_agree_with_brute_force() {
    for (box_shape, rules) in [
        ("2x3", "non-consecutive"),
        ("1x5", "latin,non-consecutive"),
        ("1x5", "latin,negative-xv"),
        ("1x5", "latin,negative-ratio"),
    ] {
        let empty = Puzzle::empty(board(box_shape, 1, rules));
        assert_eq!(solutions(&empty), brute_force(&empty).len().into(), "{rules}");
    }
}

#[test]
fn jigsaws_agree_with_brute_force() {
    let whole = "aaabbb aacbbb accddd ecccdd eefffd eeefff";
    for (map, share) in [(whole, 0.12), (&whole.replacen(['a', 'd', 'f'], ".", 9), 0.3)] {
        let labels: Vec<_> =
            map.replace(' ', "").chars().map(|label| (label != '.').then_some(label)).collect();
        let shape = board("2x3", 1, "classic").shape().clone();
        let board =
            Board::new(shape.with_regions(Regions::from_partial(&labels).unwrap()).unwrap());
        for seed in 0..8 {
            for puzzle in [planted(&board, share, seed).0, spoiled(&board, share, seed)] {
                assert_eq!(solutions(&puzzle), brute_force(&puzzle).len().into(), "{puzzle:?}");
            }
        }
    }
}

/// By symmetry, each order of the values is equally common along a row of the empty grid.
#[test]
fn markings_on_an_empty_grid_keep_their_share_of_it() {
    let plain = board("2x3", 1, "classic");
    for (text, orders) in [
        ("thermometer r1c1 r1c2 r1c3", 120u32),
        ("killercage 7 r1c1 r1c4", 144),
        ("skyscraper 2 r1c0", 274),
    ] {
        let marking = Marking::parse(text, plain.shape()).unwrap();
        let puzzle = Puzzle::empty(plain.with_markings(vec![marking]));
        assert_eq!(solutions(&puzzle), (28_200_960 / 720 * orders).into(), "{text}");
    }
}

/// An arrow through an empty band, and past open 1s and 9s, has more partial sums than a need has room for.
#[test]
fn a_sum_with_many_states_agrees_with_brute_force() {
    let plain = board("3x3", 1, "classic");
    let digits =
        |grid: &Solution| -> Vec<u16> { plain.cells().map(|it| grid.value(it).number()).collect() };
    let grid = (0..)
        .map(|seed| planted(&plain, 0.0, seed).1)
        .find(|it| digits(it)[..2] == [3, 4])
        .unwrap();
    let (digits, mut cells) = (digits(&grid), grid.as_puzzle().cells().to_vec());
    (0..81).filter(|&it| it < 27 || [1, 9].contains(&digits[it])).for_each(|it| cells[it] = None);
    // The line takes the rest of the band, and then whatever makes up the circle's number.
    let mut missing = 100 * digits[0] + 10 * digits[1] + digits[2];
    let mut line = Vec::new();
    for cell in plain.cells().skip(3) {
        if let Some(less) = missing.checked_sub(digits[cell.index()]) {
            missing = less;
            line.push(plain.cell_name(cell));
        }
    }
    let text = format!("arrow r1c1 r1c2 r1c3 / {}", line.join(" "));
    let marking = Marking::parse(&text, plain.shape()).unwrap();
    let puzzle = Puzzle::new(plain.with_markings(vec![marking]), cells);
    let count = brute_force(&puzzle).len();
    assert!(count > 0 && solutions(&puzzle) == count.into(), "{count}");

    let candidates = Candidates::presolve(&puzzle, Reasoning::AllDifferent).unwrap();
    let open: Vec<_> = candidates.open_cells().collect();
    let cover = sudoku_cover::Cover::exact(&candidates, &open, usize::MAX, &|| false).unwrap();
    assert_eq!(cover.members.iter().map(<[u32]>::len).max(), Some(63));
}

#[test]
fn empty_boards_have_their_published_counts() {
    let published = [
        ("2x2", 1, "classic", 288u64),
        ("2x2", 1, "diagonal", 48),
        ("2x2", 2, "classic", 7_584),
        ("2x2", 5, "classic", 0),
        ("2x3", 1, "classic", 28_200_960),
        ("1x4", 1, "latin", 576),
        ("1x5", 1, "latin", 161_280),
        ("1x6", 1, "latin", 812_851_200),
    ];
    for (box_shape, grids, rules, expected) in published {
        let empty = Puzzle::empty(board(box_shape, grids, rules));
        assert_eq!(solutions(&empty), expected.into(), "{box_shape} {grids} {rules}");
    }
}

#[test]
fn clashing_clues_leave_no_solution() {
    let clash = puzzle(&board("3x3", 1, "classic"), &format!("11{}", ".".repeat(79)));
    assert_eq!(solutions(&clash), BigUint::ZERO);
}

/// No outside figure is needed: the solutions are partitioned by the value of any one cell.
#[test]
fn counts_beyond_brute_force_add_up() {
    for (box_shape, grids, share) in [("3x3", 1, 0.28), ("2x3", 2, 0.16), ("4x4", 1, 0.48)] {
        let board = board(box_shape, grids, "classic");
        let whole = planted(&board, share, 1).0;
        let cell = board.cells().filter(|&cell| whole.get(cell).is_none()).last().unwrap();
        let cases = board.values().map(|value| solutions(&whole.with(Clue { cell, value })));
        assert_eq!(cases.sum::<BigUint>(), solutions(&whole));
    }
}

#[test]
fn independent_parts_multiply_beyond_a_word() {
    let board = board("2x64", 1, "classic");
    let value = |cell| {
        let at = board.position(cell);
        (at.row >= 4).then(|| Value::from_index(at.column ^ (at.row / 2) ^ (at.row % 2 * 64)))
    };
    let two_bands_empty = Puzzle::new(board.clone(), board.cells().map(value).collect());
    // Each of the 32 sets of four columns is a 4x4 Sudoku of its own.
    assert_eq!(solutions(&two_bands_empty), BigUint::from(288u32).pow(32));
}
