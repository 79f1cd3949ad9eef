//! Certified answers are those of brute force, and false ones are never certified.

use std::{fs, ops::ControlFlow, path::Path, sync::Arc};

use sudoku_engine::{
    Engine, Error, Explanation, Puzzle, Solution, Verdict,
    dimacs::{Answer, Cnf},
    proof::{self, Claim},
    read,
    solvers::{Builtin, Outcome, Solver, SolverError, Stop},
};
use sudoku_puzzle::testing;

use crate::{puzzles, with_jobs};

fn all(engine: &Engine, puzzle: &Puzzle, limit: Option<u64>) -> Result<Vec<Solution>, Error> {
    let mut solutions = Vec::new();
    engine.for_each_solution_certified(puzzle, limit, |solution| {
        solutions.push(solution);
        ControlFlow::Continue(())
    })?;
    solutions.sort_by(|a, b| a.as_puzzle().cells().cmp(b.as_puzzle().cells()));
    Ok(solutions)
}

#[test]
fn certificates_claim_what_brute_force_finds() {
    let (engine, scratch) = (with_jobs(2), tempfile::tempdir().unwrap());
    for (number, puzzle) in puzzles().enumerate() {
        let (solutions, folder) =
            (testing::brute_force(&puzzle), scratch.path().join(number.to_string()));
        let verdict = engine.check(&puzzle).unwrap();
        let mut certification = engine.certify(&puzzle, &verdict, Some(&folder)).unwrap();
        let is_spare = |clue| testing::brute_force(&puzzle.without(&[clue])).len() == 1;
        let claim = match solutions.len() {
            0 => {
                let confirmed = certification.confirm(engine.explain(&puzzle).unwrap());
                assert!(!matches!(confirmed.unwrap(), Explanation::CutShort(_)));
                "none"
            }
            1 => {
                let spare: Vec<_> = puzzle.clues().filter(|&clue| is_spare(clue)).collect();
                assert_eq!(certification.redundant_clues().unwrap(), spare);
                if spare.is_empty() { "unique minimal" } else { "unique" }
            }
            _ => "multiple",
        };
        assert!(!folder.exists());
        let written = certification.finish().unwrap();
        assert_eq!(written.claim.to_string(), claim);
        assert_eq!(proof::verify(&folder, &|| false), Ok(written));
        assert_eq!(engine.solve_certified(&puzzle).unwrap().is_some(), !solutions.is_empty());
        assert_eq!(all(&engine, &puzzle, None).unwrap(), solutions);
    }
}

#[test]
fn many_solutions_are_proved_complete_in_parts() {
    let pairs = Puzzle::empty(testing::board("2x2", 2, "classic"));
    let mut solutions = all(&with_jobs(1), &pairs, None).unwrap();
    assert_eq!(solutions.len(), 7584);
    solutions.dedup();
    assert_eq!(solutions.len(), 7584);
    assert_eq!(all(&with_jobs(1), &pairs, Some(3000)).unwrap().len(), 3000);
}

#[test]
fn a_false_verdict_is_not_certified_and_leaves_no_files() {
    let (engine, two) = (Engine::default(), read(".....1..1.43.31.").unwrap());
    let first = engine.solve(&two).unwrap().unwrap();
    let scratch = tempfile::tempdir().unwrap();
    let twice = Verdict::Multiple(first.clone(), first.clone());
    for verdict in [Verdict::None, Verdict::Unique(first), twice] {
        let result = engine.certify(&two, &verdict, Some(&scratch.path().join("0001")));
        assert!(matches!(result, Err(Error::Unproved(_))), "{verdict:?}");
        assert_eq!(fs::read_dir(&scratch).unwrap().count(), 0);
    }
}

/// Says unsatisfiable of every formula, and tells the truth only when it has to prove something.
struct Hasty;

impl Solver for Hasty {
    fn name(&self) -> &str {
        "hasty"
    }

    fn solve(&self, _: &dyn Cnf, _: &Stop) -> Result<Outcome, SolverError> {
        Ok(Outcome { answer: Answer::Unsatisfiable, solver: self.name().to_owned() })
    }

    fn prove(&self, cnf: &dyn Cnf, proof: &Path, stop: &Stop) -> Result<Outcome, SolverError> {
        Builtin::default().prove(cnf, proof, stop)
    }
}

#[test]
fn every_kind_of_false_claim_is_caught() {
    let hasty = Engine::default().with_solver(Arc::new(Hasty));
    let two = read(".....1..1.43.31.").unwrap();
    assert!(matches!(hasty.solve_certified(&two), Err(Error::Unproved(_))));
    assert!(matches!(all(&hasty, &two, None), Err(Error::Unproved(_))));

    // The verdicts are true, but the spare clues and the conflict that go with them are not.
    let minimal = read("1.....2..3.....4").unwrap();
    let verdict = Engine::default().check(&minimal).unwrap();
    let mut certification = hasty.certify(&minimal, &verdict, None).unwrap();
    assert!(matches!(certification.redundant_clues(), Err(Error::Unproved(_))));
    assert!(matches!(certification.finish().unwrap().claim, Claim::Unique(_)));
    let unsolvable = read("12....3.......4.").unwrap();
    let none = hasty.certify(&unsolvable, &Verdict::None, None).unwrap();
    assert!(matches!(none.confirm(hasty.explain(&unsolvable).unwrap()), Err(Error::Unproved(_))));
}
