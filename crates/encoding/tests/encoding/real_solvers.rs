//! Every known solver takes our text, and what it prints decodes.

use std::fs;

use sudoku_dimacs::{Answer, Model, read_answer};
use sudoku_encoding::{Formula, Hints, Metadata, decode_bare};
use sudoku_puzzle::testing::{board, planted, puzzle};
use sudoku_solvers::{External, Solver, Stop, testing};

use crate::support::formula;

/// The model as the solver printed it, with its gaps, or nothing if there is none.
fn printed_model(solver: &str, formula: &Formula) -> Option<Model> {
    let kept = tempfile::tempdir().unwrap();
    let solver = External::resolve(solver, Some(kept.path())).unwrap();
    if solver.solve(formula, &Stop::never()).unwrap().answer == Answer::Unsatisfiable {
        return None;
    }
    let mut files = fs::read_dir(kept.path()).unwrap().map(|it| fs::read(it.unwrap().path()));
    let model =
        files.find_map(|text| match read_answer(text.ok()?.as_slice(), None).ok()?.answer {
            Answer::Satisfiable(model) => Some(model),
            _ => None,
        });
    Some(model.expect("one kept file holds the model"))
}

#[test]
fn models_decode_with_and_without_comments() {
    let pair = board("2x3", 2, "classic");
    let (open, finished) = (planted(&pair, 0.2, 1).0, planted(&pair, 0.9, 1).0);
    let single = planted(&board("2x2", 1, "classic"), 0.2, 1).0;
    let cases = [
        (&open, "extended sequential full dense"),
        (&open, "minimal bimander clues compact"),
        (&single, "coverage pairwise full decimal"),
        (&finished, "extended auto full dense"),
        (&finished, "extended auto full compact"),
    ];
    for solver in testing::known().filter(|solver| testing::have(solver)) {
        for (puzzle, names) in cases {
            let formula = formula(puzzle, names);
            let model = printed_model(solver, &formula).unwrap();
            let metadata = Metadata::from_comments(&formula.preamble("", None)).unwrap().unwrap();
            let solution =
                metadata.decode(&model).unwrap_or_else(|it| panic!("{solver} {names}: {it}"));
            let expected = (!names.ends_with("compact")).then_some(solution);
            assert_eq!(decode_bare(&model, &Hints::default()).ok(), expected, "{solver} {names}");
        }
    }
}

#[test]
fn clashing_clues_are_unsatisfiable() {
    let clash = puzzle(&board("2x2", 1, "classic"), "11.. .... .... ....");
    for solver in testing::known().filter(|solver| testing::have(solver)) {
        for names in ["extended auto full dense", "coverage product none compact"] {
            assert_eq!(printed_model(solver, &formula(&clash, names)), None, "{solver} {names}");
        }
    }
}
