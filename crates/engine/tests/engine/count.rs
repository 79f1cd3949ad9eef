//! The methods of counting against each other and against brute force, and estimates.

use sudoku_engine::{
    Approximation, Count, Counting, Effort, Error, Estimating, Method, Puzzle, Tally,
};
use sudoku_puzzle::{
    Marking, MarkingKind,
    testing::{board, brute_force, marked, planted, spoiled},
};

use crate::with_jobs;

fn count(puzzle: &Puzzle, method: Method) -> Result<Tally, Error> {
    let mut counting = Counting::default();
    counting.method = method;
    with_jobs(2).count(puzzle, &counting)
}

fn estimate(puzzle: &Puzzle, jobs: usize, samples: u64) -> Tally {
    let mut estimating = Estimating::default();
    estimating.effort = Effort::Samples(samples.try_into().unwrap());
    with_jobs(jobs).estimate(puzzle, &estimating).unwrap()
}

#[test]
fn all_methods_agree_on_classic_puzzles() {
    for (box_shape, share) in [("2x2", 0.1), ("2x3", 0.22), ("3x2", 0.22), ("3x3", 0.36)] {
        let board = board(box_shape, 1, "classic");
        for seed in 0..6 {
            for puzzle in [planted(&board, share, seed).0, spoiled(&board, share, seed)] {
                let listed = count(&puzzle, Method::Enumerate).unwrap().count;
                for method in [Method::Auto, Method::Diagram, Method::Bands] {
                    assert_eq!(
                        count(&puzzle, method).unwrap().count,
                        listed,
                        "{method} {puzzle:?}"
                    );
                }
            }
        }
    }
}

#[test]
fn all_methods_obey_every_kind_of_marking() {
    let plain = board("2x2", 1, "classic");
    for (kind, seed) in MarkingKind::all().zip(0..) {
        let puzzle = marked(&plain, kind, 0.0, seed);
        let expected = Count::Exact(brute_force(&puzzle).len().into());
        for method in [Method::Auto, Method::Diagram, Method::Enumerate] {
            assert_eq!(count(&puzzle, method).unwrap().count, expected, "{method} {puzzle:?}");
        }
        assert_eq!(estimate(&puzzle, 1, 100).count, expected);
        match count(&puzzle, Method::Bands) {
            Ok(tally) => assert_eq!(tally.count, expected),
            Err(error) => assert!(matches!(error, Error::Unsuited(_)), "{error}"),
        }
    }
}

#[test]
fn anti_king_anti_knight_and_non_consecutive_leave_72_grids() {
    let empty = Puzzle::empty(board("3x3", 1, "anti-king,anti-knight,non-consecutive"));
    assert_eq!(count(&empty, Method::Auto).unwrap().count, Count::Exact(72u8.into()));
}

#[test]
fn auto_takes_bands_for_a_classic_grid_and_the_diagram_for_a_pair() {
    let method = |box_shape, grids| {
        count(&Puzzle::empty(board(box_shape, grids, "classic")), Method::Auto).unwrap().method
    };
    assert_eq!(method("2x2", 1), Some(Method::Enumerate));
    assert_eq!(method("2x3", 1), Some(Method::Bands));
    assert_eq!(method("2x2", 2), Some(Method::Diagram));
}

#[test]
fn an_estimate_repeats_on_any_number_of_cores_and_is_no_count() {
    let pair = Puzzle::empty(board("2x4", 2, "classic"));
    let tally = estimate(&pair, 1, 500);
    assert!(matches!(tally.approximation, Some(Approximation::Sampled(it)) if it.samples == 500));
    assert!(matches!(tally.count, Count::Unknown(..)));
    assert_eq!(estimate(&pair, 3, 500).approximation, tally.approximation);
}

/// The search for these 72 grids is mostly dead ends, so the count is split.
#[test]
fn a_count_in_parts_equals_that_of_one_diagram() {
    let puzzle = Puzzle::empty(board("3x3", 1, "anti-king,anti-knight,non-consecutive"));
    let limits = sudoku_diagram::Limits { max_bytes: 1 << 30, should_stop: &|| false };
    let whole = sudoku_diagram::count(&puzzle, &limits).unwrap();
    let parts = count(&puzzle, Method::Diagram).unwrap();
    assert_eq!(whole.count, 72u8.into());
    assert_eq!(parts.count, Count::Exact(whole.count));
    assert_ne!(parts.nodes, whole.nodes, "it was not split");
}

/// More solutions than the trial lists, so that `auto` goes on by one method or the other.
#[test]
fn auto_finishes_a_marked_puzzle_after_its_trial() {
    let plain = board("2x3", 1, "classic");
    // Each of the 720 orders of a row is equally common, and one rises all the way.
    let rising = Marking::parse("thermometer r1c1 r1c2 r1c3 r1c4 r1c5 r1c6", plain.shape());
    let puzzle = Puzzle::empty(plain.with_markings(vec![rising.unwrap()]));
    let expected = Count::Exact((28_200_960u32 / 720).into());
    assert_eq!(count(&puzzle, Method::Auto).unwrap().count, expected);
}

#[test]
fn a_named_solver_lists_what_no_diagram_takes() {
    let puzzle = sudoku_engine::read(".Shape~2x3~3~Raw.ConnectedValues~~1_2").unwrap();
    let expected = brute_force(&puzzle).len();
    assert!(expected > 500, "`auto` lists that many in any case");
    let [.., named] = crate::engines();
    assert_eq!(
        named.count(&puzzle, &Counting::default()).unwrap().count,
        Count::Exact(expected.into())
    );
}
