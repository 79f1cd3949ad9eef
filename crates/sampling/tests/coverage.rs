//! The intervals hold the exact count as often as they claim. All seeds are fixed.

use std::thread;

use sudoku_puzzle::{
    Board, Candidates, Marking, MarkingKind, Puzzle, Reasoning, Regions,
    testing::{board, brute_force, marked, planted},
};
use sudoku_sampling::{Estimate, Sampler, Survey, Target};

fn survey(puzzle: &Puzzle, seed: u64, target: Target) -> Option<Survey> {
    let candidates = Candidates::presolve(puzzle, Reasoning::AllDifferent).ok()?;
    Some(Survey::new(Sampler::new(&candidates, 1 << 30, &|| false).unwrap(), seed, target))
}

fn estimate(puzzle: &Puzzle, seed: u64, target: Target) -> Option<Estimate> {
    let survey = survey(puzzle, seed, target)?;
    while survey.step(&|| false).is_continue() {}
    survey.estimate()
}

fn holds(estimate: &Estimate, count: f64) -> bool {
    (estimate.low.to_f64()..=estimate.high.to_f64()).contains(&count)
}

fn exact(puzzle: &Puzzle) -> f64 {
    let limits = sudoku_diagram::Limits { max_bytes: 1 << 30, should_stop: &|| false };
    sudoku_diagram::count(puzzle, &limits).unwrap().count.to_string().parse().unwrap()
}

fn with(board: &Board, markings: &[&str]) -> Puzzle {
    let markings = markings.iter().map(|text| Marking::parse(text, board.shape()).unwrap());
    Puzzle::empty(board.with_markings(markings.collect()))
}

/// Few samples are the hard case, since they have not met the tail. Some of these kinds are on the
/// edge of getting no interval at all.
#[test]
fn intervals_miss_about_once_in_a_hundred() {
    let six = board("2x3", 1, "classic");
    let labels: Vec<_> = "aaabbbaacbbbaccdddecccddeefffdeeefff".chars().map(Some).collect();
    let jigsaw = six.shape().clone().with_regions(Regions::from_partial(&labels).unwrap());
    let kinds = [
        Puzzle::empty(board("2x2", 2, "classic")),
        Puzzle::empty(board("2x3", 1, "anti-knight")),
        Puzzle::empty(Board::new(jigsaw.unwrap())),
        planted(&six, 0.1, 1).0,
        planted(&board("2x3", 2, "classic"), 0.25, 1).0,
        planted(&board("3x3", 1, "classic"), 0.3, 1).0,
        with(&six, &["killercage 9 r1c1 r2c1 r3c1", "thermometer r6c6 r5c5 r4c4 r4c3"]),
    ];
    let (mut intervals, mut misses) = (0, 0);
    for puzzle in kinds {
        let count = exact(&puzzle);
        let given = (0..80).filter_map(|seed| estimate(&puzzle, seed, Target::Samples(600)));
        let held: Vec<bool> = given.map(|estimate| holds(&estimate, count)).collect();
        let missed = held.iter().filter(|&&held| !held).count();
        assert!(held.len() >= 20 && missed <= 3, "{missed} of {} on {puzzle:?}", held.len());
        (intervals, misses) = (intervals + held.len(), misses + missed);
    }
    assert!(100 * misses <= intervals, "{misses} of {intervals}");
}

#[test]
fn every_kind_of_marking_is_estimated_near_brute_force() {
    let plain = board("2x2", 1, "classic");
    for (kind, seed) in MarkingKind::all().zip(0..) {
        let puzzle = marked(&plain, kind, 0.0, 4 * seed);
        let count = brute_force(&puzzle).len() as f64;
        match estimate(&puzzle, 0, Target::Samples(2000)) {
            Some(it) => assert!((it.value.to_f64() / count - 1.0).abs() < 0.1, "{kind}: {it}"),
            None => assert_eq!(count, 0.0, "{kind}"),
        }
    }
}

#[test]
fn published_counts_are_inside() {
    for (box_shape, samples, count) in [("3x3", 3000, 6.6709e21), ("4x4", 600, 5.9584e98)] {
        let empty = Puzzle::empty(board(box_shape, 1, "classic"));
        let estimate = estimate(&empty, 0, Target::Samples(samples)).unwrap();
        assert!(holds(&estimate, count) && estimate.samples == samples, "{estimate}");
    }
}

#[test]
fn it_goes_on_until_the_interval_is_narrow_enough() {
    let empty = Puzzle::empty(board("2x3", 1, "classic"));
    let estimate = estimate(&empty, 0, Target::Within(0.03)).unwrap();
    let [low, value, high] = [estimate.low, estimate.value, estimate.high].map(|it| it.to_f64());
    assert!(holds(&estimate, 28_200_960.0), "{estimate}");
    assert!(high / value <= 1.03 && value / low <= 1.03 && high / low > 1.03, "{estimate}");
}

#[test]
fn threads_do_not_change_the_estimate_and_seeds_do() {
    let empty = Puzzle::empty(board("2x3", 1, "classic"));
    for target in [Target::Samples(1000), Target::Within(0.05)] {
        let shared = survey(&empty, 7, target).unwrap();
        thread::scope(|scope| {
            for _ in 0..3 {
                scope.spawn(|| while shared.step(&|| false).is_continue() {});
            }
        });
        assert_eq!(shared.estimate(), estimate(&empty, 7, target));
        assert_ne!(shared.estimate(), estimate(&empty, 8, target));
    }
}

#[test]
fn without_enough_successes_there_is_no_estimate() {
    let nine = Puzzle::empty(board("3x3", 1, "classic"));
    assert_eq!(estimate(&nine, 0, Target::Samples(10)), None);
    // Presolve does not see that this has no solution, and every sample dies.
    let impossible = Puzzle::empty(board("2x2", 1, "anti-king"));
    assert!(brute_force(&impossible).is_empty());
    let survey = survey(&impossible, 0, Target::Samples(500)).unwrap();
    while survey.step(&|| false).is_continue() {}
    assert!(survey.estimate().is_none() && !survey.is_promising());
}
