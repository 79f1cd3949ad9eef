use std::{collections::HashSet, ops::ControlFlow, time::Duration};

use sudoku_engine::{
    Count, Counting, Engine, Error, Explanation, Grade, Method, Puzzle, Recipe, Solution,
    Undecided, Verdict, rate, read,
};
use sudoku_puzzle::testing::{self, brute_force};

use crate::{engines, puzzles, with_jobs};

fn count(engine: &Engine, puzzle: &Puzzle, method: Method, limit: Option<u32>) -> Count {
    let mut counting = Counting::default();
    (counting.method, counting.limit) = (method, limit.map(Into::into));
    engine.count(puzzle, &counting).unwrap().count
}

fn listed(engine: &Engine, puzzle: &Puzzle) -> Vec<Solution> {
    let mut all = Vec::new();
    let keep = |solution| {
        all.push(solution);
        ControlFlow::Continue(())
    };
    engine.for_each_solution(puzzle, keep).unwrap();
    all.sort_by(|a, b| a.as_puzzle().cells().cmp(b.as_puzzle().cells()));
    all
}

#[test]
fn verdicts_lists_and_counts_equal_brute_force() {
    for puzzle in puzzles() {
        let all = brute_force(&puzzle);
        for engine in engines() {
            match engine.check(&puzzle).unwrap() {
                Verdict::None => assert_eq!(all, []),
                Verdict::Unique(only) => assert_eq!(all, [only]),
                Verdict::Multiple(a, b) => assert!(a != b && all.contains(&a) && all.contains(&b)),
            }
            assert_eq!(listed(&engine, &puzzle), all);
        }
        for method in [Method::Auto, Method::Diagram, Method::Enumerate] {
            let limited = if all.len() < 2 {
                Count::Exact(all.len().into())
            } else {
                Count::AtLeast(2u8.into())
            };
            assert_eq!(count(&with_jobs(2), &puzzle, method, None), Count::Exact(all.len().into()));
            assert_eq!(count(&with_jobs(2), &puzzle, method, Some(2)), limited);
        }
    }
}

#[test]
fn blocking_clauses_list_more_solutions_than_one_formula_blocks() {
    let empty = Puzzle::empty(testing::board("2x2", 1, "classic"));
    assert_eq!(listed(&engines()[3], &empty), brute_force(&empty));
}

#[test]
fn explanations_are_minimal_and_redundant_clues_are_exact() {
    let (mut explained, mut unique) = (0, 0);
    for (puzzle, engine) in
        puzzles().filter(|it| it.board().size() <= 4).zip(engines().iter().cycle().step_by(3))
    {
        match &brute_force(&puzzle)[..] {
            [] => {
                let Explanation::Minimal(clues) = engine.explain(&puzzle).unwrap() else {
                    panic!("{puzzle:?}")
                };
                let core = clues
                    .iter()
                    .fold(Puzzle::empty(puzzle.board().clone()), |core, &clue| core.with(clue));
                assert!(clues.iter().all(|clue| puzzle.get(clue.cell) == Some(clue.value)));
                assert_eq!(brute_force(&core), []);
                assert!(clues.iter().all(|&clue| !brute_force(&core.without(&[clue])).is_empty()));
                explained += 1;
            }
            [only] => {
                let expected: Vec<_> = puzzle
                    .clues()
                    .filter(|&it| brute_force(&puzzle.without(&[it])).len() == 1)
                    .collect();
                assert_eq!(engine.redundant_clues(&puzzle, only).unwrap(), expected);
                unique += 1;
            }
            _ => {}
        }
    }
    assert!(explained > 5 && unique > 5);
}

#[test]
fn parts_partition_the_solutions() {
    for puzzle in puzzles() {
        for parts in [1, 5, 40] {
            let parts = Engine::default().split(&puzzle, parts).unwrap();
            let cells = |solution: Solution| solution.as_puzzle().cells().to_vec();
            let mut found: Vec<_> = parts.iter().flat_map(brute_force).map(cells).collect();
            found.sort();
            assert_eq!(found, brute_force(&puzzle).into_iter().map(cells).collect::<Vec<_>>());
        }
    }
}

#[test]
fn large_planted_puzzles_are_solved_and_told_apart() {
    for (box_shape, grids, share) in [("5x5", 2, 0.2), ("6x6", 1, 0.0), ("4x5", 1, 0.4)] {
        let (puzzle, _) = testing::planted(&testing::board(box_shape, grids, "classic"), share, 3);
        assert!(matches!(with_jobs(2).check(&puzzle).unwrap(), Verdict::Multiple(a, b) if a != b));
    }
}

#[test]
fn more_grids_than_values_have_no_solution_at_once() {
    let puzzle = Puzzle::empty(testing::board("4x4", 17, "classic"));
    assert!(engines().iter().all(|engine| engine.solve(&puzzle).unwrap().is_none()));
}

#[test]
fn running_out_is_never_an_answer() {
    let unsolvable = read("12....3........4").unwrap();
    for engine in engines().map(|engine| engine.with_timeout(Duration::ZERO)) {
        assert!(matches!(engine.solve(&unsolvable), Err(Error::Undecided(Undecided::Stopped))));
        assert!(
            matches!(engine.explain(&unsolvable), Ok(Explanation::CutShort(clues)) if clues.len() == 4)
        );
    }
    let mut counting = Counting::default();
    counting.max_memory = Some(1 << 20);
    let tally = with_jobs(2).count(&read(&".".repeat(81)).unwrap(), &counting).unwrap();
    assert!(matches!(tally.count, Count::Unknown(_, Undecided::Memory)));
}

#[test]
fn every_grade_occurs_and_clues_never_raise_it() {
    let recipe = Recipe::new(testing::board("3x3", 1, "classic").shape().clone(), 1);
    let mut grades = HashSet::new();
    for index in 0..60 {
        let made = Engine::default().generate(&recipe, index).unwrap();
        let cell =
            made.puzzle.board().cells().find(|&cell| made.puzzle.get(cell).is_none()).unwrap();
        assert!(rate(&made.puzzle.with(made.solution.clue(cell))) <= rate(&made.puzzle));
        grades.insert(rate(&made.puzzle));
    }
    assert_eq!(grades, [Grade::Easy, Grade::Medium, Grade::Hard, Grade::Expert].into());
}

/// Here the clause learner is far into its proof when the first solution turns up, so the same race
/// goes on to look for the second.
#[test]
fn a_long_race_goes_on_past_its_first_solution() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../../fixtures/puzzles/long-proof.txt");
    let minimal = read(&std::fs::read_to_string(path).unwrap()).unwrap();
    assert!(matches!(with_jobs(2).check(&minimal).unwrap(), Verdict::Unique(_)));

    let clue = minimal.clues().find(|it| minimal.board().cell_name(it.cell) == "r14c21");
    let verdict = with_jobs(1).check(&minimal.without(&[clue.unwrap()])).unwrap();
    assert!(matches!(verdict, Verdict::Multiple(first, second) if first != second));
}
