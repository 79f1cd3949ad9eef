//! The models of the reference encoding are the solutions, no more and no fewer.

use sudoku_dimacs::{Answer, ClauseSink, Lit};
use sudoku_proof::{Error, Formula};
use sudoku_puzzle::{Marking, MarkingKind, Puzzle, Rule, Solution, Value, testing};
use sudoku_solvers::{Session, Stop};

/// The grids of all models, in ascending order.
fn models(puzzle: &Puzzle, formula: &Formula) -> Vec<Solution> {
    let (size, mut session, mut grids) = (puzzle.board().size(), Session::new(), Vec::new());
    session.load(formula, &Stop::never()).unwrap();
    while let Answer::Satisfiable(model) = session.solve(&[], &Stop::never()) {
        let choices = model.lits().take(puzzle.cells().len() * size);
        let chosen: Vec<Lit> = choices.filter(|lit| lit.is_positive()).collect();
        let value = |lit: &Lit| Some(Value::from_index((lit.var().number() as usize - 1) % size));
        grids.push(Solution::verify(puzzle, chosen.iter().map(value).collect()).unwrap());
        session.clause(&chosen.iter().map(|&lit| !lit).collect::<Vec<_>>()).unwrap();
    }
    grids.sort_by(|a, b| a.as_puzzle().cells().cmp(b.as_puzzle().cells()));
    grids
}

/// Tells how many solutions there are.
#[track_caller]
fn assert_exact(puzzle: &Puzzle) -> usize {
    let (formula, solutions) =
        (Formula::new(puzzle, Vec::new(), &|| false), testing::brute_force(puzzle));
    assert_eq!(models(puzzle, &formula.unwrap()), solutions, "{puzzle:?}");
    solutions.len()
}

#[test]
fn every_rule_is_encoded_exactly() {
    assert_eq!(assert_exact(&Puzzle::empty(testing::board("2x2", 1, "classic"))), 288);
    assert_eq!(assert_exact(&Puzzle::empty(testing::board("1x1", 1, "classic"))), 1);
    assert_eq!(assert_exact(&Puzzle::empty(testing::board("1x2", 3, "classic"))), 0);
    for rule in Rule::all() {
        assert_exact(&Puzzle::empty(testing::board("2x2", 1, rule.name())));
    }
    for seed in 0..10 {
        assert_exact(&testing::spoiled(&testing::board("2x2", 2, "classic"), 0.2, seed));
    }
}

#[test]
fn every_marking_is_encoded_exactly() {
    for kind in MarkingKind::all() {
        let mut solutions = 0;
        for (box_shape, grids, share) in [("2x2", 1, 0.1), ("2x2", 2, 0.35), ("2x3", 1, 0.4)] {
            let board = testing::board(box_shape, grids, "classic");
            solutions += (0..4)
                .map(|seed| assert_exact(&testing::marked(&board, kind, share, seed)))
                .sum::<usize>();
        }
        assert!(solutions > 0, "{kind:?}");
    }
}

#[test]
fn every_marking_is_encoded_exactly_on_canvases() {
    assert!(testing::of_every_kind(0).iter().map(assert_exact).sum::<usize>() > 0);
}

/// Beyond 25 values "at most one" has helper variables, and beyond 16 a cage is an automaton.
#[test]
fn large_grids_are_encoded_exactly() {
    let board = testing::board("3x9", 1, "classic");
    let (puzzle, solution) = testing::planted(&board, 0.8, 1);
    let sum: u16 = board.cells().take(4).map(|cell| solution.value(cell).number()).sum();
    for (sum, is_solvable) in [(sum, true), (sum + 1, false)] {
        let cage = Marking::parse(&format!("killercage {sum} r1c1 r1c2 r1c3 r1c4"), board.shape());
        let caged = Puzzle::new(board.with_markings(vec![cage.unwrap()]), puzzle.cells().to_vec());
        assert_eq!(assert_exact(&caged) > 0, is_solvable);
    }
}

#[test]
fn a_forbidden_solution_is_the_only_one_lost() {
    let puzzle = testing::puzzle(&testing::board("2x2", 1, "classic"), "12..34..........");
    let solutions = testing::brute_force(&puzzle);
    let formula =
        Formula::new(&puzzle, vec![solutions[0].as_puzzle().clues().collect()], &|| false);
    assert_eq!(models(&puzzle, &formula.unwrap()), solutions[1..]);
}

#[test]
fn a_formula_too_large_is_refused() {
    let puzzle = Puzzle::empty(testing::board("21x21", 1, "classic"));
    assert!(matches!(Formula::new(&puzzle, Vec::new(), &|| false), Err(Error::TooLarge(_))));
}
