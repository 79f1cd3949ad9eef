//! Counts against brute force and published figures, and the ways of giving up.

use std::{ops::ControlFlow, thread};

use num_bigint::BigUint;
use sudoku_bands::{Cause, Host, Limits, Plan, Unsuited};
use sudoku_puzzle::{
    Clue, Marking, Puzzle,
    testing::{board, brute_force, planted, puzzle, spoiled},
};

const AMPLE: Limits = Limits { max_bytes: 1 << 30, max_steps: u64::MAX, host: &|| false };

fn solutions(puzzle: &Puzzle) -> BigUint {
    Plan::new(puzzle).unwrap().count(&AMPLE).unwrap()
}

fn nine(start: &str) -> Puzzle {
    puzzle(&board("3x3", 1, "classic"), &format!("{start:.<81}"))
}

#[test]
fn random_puzzles_agree_with_brute_force() {
    let kinds = [
        ("1x1", "classic", 0.5),
        ("1x2", "classic", 0.1),
        ("2x2", "classic", 0.15),
        ("1x5", "classic", 0.25),
        ("2x3", "latin", 0.4),
        ("2x3", "classic", 0.25),
        ("3x2", "classic", 0.25),
        ("2x4", "classic", 0.42),
        ("3x3", "classic", 0.42),
        ("3x4", "classic", 0.55),
        ("6x2", "classic", 0.6),
        ("4x4", "classic", 0.65),
    ];
    for (box_shape, rules, share) in kinds {
        let board = board(box_shape, 1, rules);
        for seed in 0..8 {
            for puzzle in [planted(&board, share, seed).0, spoiled(&board, share, seed)] {
                assert_eq!(solutions(&puzzle), brute_force(&puzzle).len().into(), "{puzzle:?}");
            }
        }
    }
}

#[test]
fn empty_grids_have_their_published_counts() {
    for (box_shape, count) in [
        ("2x2", 288u128),
        ("2x3", 28_200_960),
        ("2x4", 29_136_487_207_403_520),
        ("3x3", 6_670_903_752_021_072_936_960),
        ("1x6", 812_851_200),
        ("1x7", 61_479_419_904_000),
    ] {
        assert_eq!(solutions(&Puzzle::empty(board(box_shape, 1, "classic"))), count.into());
    }
}

#[test]
fn a_full_band_or_stack_has_its_published_count() {
    for (band, count) in [
        ("123456789456789123789123456", 7_802_998_272u64),
        ("123456789457189236698327415", 7_018_350_912),
    ] {
        let top = nine(band);
        let right = (0..81).map(|cell| top.cells()[(8 - cell % 9) * 9 + cell / 9]).collect();
        // Counting across the full band takes several times these steps.
        let limits = Limits { max_steps: 100_000_000, ..AMPLE };
        for puzzle in [Puzzle::new(top.board().clone(), right), top] {
            assert_eq!(Plan::new(&puzzle).unwrap().count(&limits), Ok(count.into()));
        }
    }
}

/// The solutions are partitioned by the value of any one cell, while the symmetry and the order of
/// the bands change from case to case.
#[test]
fn counts_beyond_brute_force_add_up() {
    for (box_shape, share) in [("2x3", 0.04), ("2x3", 0.1), ("2x4", 0.25), ("3x3", 0.25)] {
        let board = board(box_shape, 1, "classic");
        for seed in 0..3 {
            let whole = planted(&board, share, seed).0;
            let cell = board.cells().filter(|&cell| whole.get(cell).is_none()).last().unwrap();
            let cases = board.values().map(|value| solutions(&whole.with(Clue { cell, value })));
            assert_eq!(cases.sum::<BigUint>(), solutions(&whole), "{whole:?}");
        }
    }
}

#[test]
fn threads_reach_the_same_count() {
    struct ThreeThreads;
    impl Host for ThreeThreads {
        fn should_stop(&self) -> bool {
            false
        }

        fn share(&self, most: usize, step: &(dyn Fn() -> ControlFlow<()> + Sync)) {
            thread::scope(|scope| {
                for _ in 0..most.min(3) {
                    scope.spawn(|| while step().is_continue() {});
                }
            });
        }
    }
    for (box_shape, share) in [("2x3", 0.0), ("3x3", 0.22)] {
        let puzzle = planted(&board(box_shape, 1, "classic"), share, 1).0;
        let count = Plan::new(&puzzle).unwrap().count(&Limits { host: &ThreeThreads, ..AMPLE });
        assert_eq!(count, Ok(solutions(&puzzle)));
    }
}

#[test]
fn any_limit_gives_the_count_or_a_lower_bound() {
    let six = planted(&board("2x3", 1, "classic"), 0.1, 2).0;
    let (plan, count) = (Plan::new(&six).unwrap(), solutions(&six));
    let mut outcomes = Vec::new();
    for power in 0..26 {
        for (limits, cause) in [
            (Limits { max_bytes: 1 << power, ..AMPLE }, Cause::Memory),
            (Limits { max_steps: 1 << power, ..AMPLE }, Cause::Stopped),
        ] {
            let outcome = plan.count(&limits);
            match &outcome {
                Ok(counted) => assert_eq!(*counted, count),
                Err(gave_up) => assert!(gave_up.cause == cause && gave_up.at_least <= count),
            }
            outcomes.push(outcome.is_ok());
        }
    }
    assert!(outcomes.starts_with(&[false, false]) && outcomes.ends_with(&[true, true]));
    assert_eq!(plan.count(&Limits { host: &|| true, ..AMPLE }).unwrap_err().cause, Cause::Stopped);
}

#[test]
fn large_empty_grids_run_out_of_memory() {
    for box_shape in ["3x4", "2x7", "4x4", "1x16"] {
        let plan = Plan::new(&Puzzle::empty(board(box_shape, 1, "classic"))).unwrap();
        let gave_up = plan.count(&Limits { max_bytes: 4 << 20, ..AMPLE }).unwrap_err();
        assert_eq!(gave_up.cause, Cause::Memory);
    }
}

#[test]
fn other_puzzles_are_refused() {
    let empty = |box_shape, grids, rules| Puzzle::empty(board(box_shape, grids, rules));
    let plain = board("2x3", 1, "classic");
    let thermometer = Marking::parse("thermometer r1c1 r2c2", plain.shape()).unwrap();
    let line = Puzzle::empty(plain.with_markings(vec![thermometer]));
    for puzzle in [
        empty("2x2", 2, "classic"),
        empty("2x2", 1, "diagonal"),
        empty("2x3", 1, "non-consecutive"),
        line,
    ] {
        assert_eq!(Plan::new(&puzzle).err(), Some(Unsuited::NotClassic));
    }
    assert_eq!(Plan::new(&empty("5x5", 1, "classic")).err(), Some(Unsuited::TooLarge(25)));
}
