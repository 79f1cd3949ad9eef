//! Canonical forms against brute force, and shuffles against the rules.

use std::collections::HashSet;

use sudoku_canonical::{Isomorphism, NotClassic, canonical};
use sudoku_puzzle::{
    MarkingKind, Puzzle, Solution, Value,
    testing::{board, brute_force, marked, planted, spoiled},
};

fn numbers(puzzle: &Puzzle) -> Vec<u16> {
    puzzle.cells().iter().map(|cell| cell.map_or(0, Value::number)).collect()
}

/// Every order of `size` lines in which each `group` of them stays together.
fn orders(size: usize, group: usize) -> Vec<Vec<usize>> {
    (0..size).fold(vec![Vec::new()], |orders, place| {
        let longer = |order: &Vec<usize>| {
            let stays =
                |line: usize| place % group == 0 || line / group == order[place - 1] / group;
            let lines = (0..size).filter(|&line| !order.contains(&line) && stays(line));
            lines.map(|line| [&order[..], &[line]].concat()).collect::<Vec<_>>()
        };
        orders.iter().flat_map(longer).collect()
    })
}

/// The least of all rearrangements, each labelled in the order in which its values appear.
fn least_by_brute_force(puzzle: &Puzzle, band: usize, stack: usize) -> Vec<u16> {
    let (size, cells) = (puzzle.board().size(), numbers(puzzle));
    let (mut least, column_orders) = (vec![u16::MAX], orders(size, stack));
    for &(down, across) in &[(size, 1), (1, size)][..1 + usize::from(band == stack)] {
        for rows in orders(size, band) {
            for columns in &column_orders {
                let mut seen = vec![0];
                let labelled = (0..cells.len()).map(|at| {
                    let (grid, row, column) = (at / size / size, at / size % size, at % size);
                    let value =
                        cells[grid * size * size + rows[row] * down + columns[column] * across];
                    seen.extend((!seen.contains(&value)).then_some(value));
                    seen.iter().position(|&known| known == value).unwrap() as u16
                });
                least = least.min(labelled.collect());
            }
        }
    }
    least
}

#[test]
fn the_canonical_form_is_the_least_of_all_rearrangements() {
    let kinds = [
        ("2x2", 1, "classic", (2, 2), 200),
        ("2x2", 2, "classic", (2, 2), 100),
        ("2x2", 1, "latin", (4, 4), 30),
        ("2x3", 1, "classic", (2, 3), 30),
        ("3x2", 1, "classic", (3, 2), 20),
        ("2x3", 2, "classic", (2, 3), 10),
    ];
    for (box_shape, grids, rules, (band, stack), seeds) in kinds {
        let board = board(box_shape, grids, rules);
        for seed in 0..seeds {
            let share = [0.05, 0.15, 0.3, 0.6, 1.0][seed as usize % 5];
            let mut clashing = spoiled(&board, share, seed);
            board.cells().take(2).for_each(|cell| clashing.set(cell, Value::new(3)));
            for puzzle in [planted(&board, share, seed).0, clashing] {
                let least = least_by_brute_force(&puzzle, band, stack);
                assert_eq!(numbers(&canonical(&puzzle).unwrap()), least, "{puzzle:?}");
            }
        }
    }
}

#[test]
fn the_288_small_grids_are_two_classes() {
    let grids = brute_force(&Puzzle::empty(board("2x2", 1, "classic")));
    let class = |grid: &Solution| numbers(&canonical(grid.as_puzzle()).unwrap());
    assert_eq!((grids.len(), grids.iter().map(class).collect::<HashSet<_>>().len()), (288, 2));
}

#[test]
fn every_shuffle_has_the_same_canonical_form() {
    for (box_shape, grids) in [("3x3", 1), ("3x3", 2), ("2x4", 1), ("4x2", 1), ("1x5", 1)] {
        for (seed, share) in (0..).zip([0.0, 0.03, 0.1, 0.2, 0.3, 0.5, 1.0]) {
            let (puzzle, _) = planted(&board(box_shape, grids, "classic"), share, seed);
            for index in 0..8 {
                let shuffle = Isomorphism::random(puzzle.board(), seed, index).unwrap();
                assert_eq!(canonical(&shuffle.apply(&puzzle)), canonical(&puzzle));
            }
        }
    }
}

#[test]
fn a_shuffled_solution_solves_the_shuffled_puzzle() {
    for (box_shape, grids) in [("3x3", 2), ("2x3", 1), ("4x3", 1), ("1x7", 1)] {
        let (puzzle, solution) = planted(&board(box_shape, grids, "classic"), 0.4, 1);
        let shuffled = (0..20).map(|index| {
            let shuffle = Isomorphism::random(puzzle.board(), 7, index).unwrap();
            let (puzzle, solution) = (shuffle.apply(&puzzle), shuffle.apply(solution.as_puzzle()));
            Solution::verify(&puzzle, solution.cells().to_vec()).unwrap();
            numbers(&puzzle)
        });
        assert_eq!(shuffled.collect::<HashSet<_>>().len(), 20);
    }
}

#[test]
fn what_would_break_is_refused_by_name() {
    let cage = MarkingKind::from_key("killercage").unwrap();
    let killer = marked(&board("2x2", 1, "classic"), cage, 0.5, 1);
    let diagonal = Puzzle::empty(board("2x2", 1, "diagonal"));
    for (puzzle, name) in [(killer, "killercage"), (diagonal, "diagonal")] {
        assert!(canonical(&puzzle).unwrap_err().to_string().contains(name));
        assert!(Isomorphism::random(puzzle.board(), 1, 0).is_err());
    }
    let large = Puzzle::empty(board("4x4", 1, "classic"));
    assert_eq!(canonical(&large), Err(NotClassic::TooLarge(16)));
}
