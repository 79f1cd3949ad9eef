//! Our own formulas are exact, without their comments.

use strum::VariantNames;
use sudoku_audit::Verdict;
use sudoku_encoding::{Amo, Encoding, Formula, Numbering, Options, Presolve};
use sudoku_puzzle::{
    Puzzle,
    testing::{board, planted},
};

use crate::support::*;

fn combinations() -> Vec<Options> {
    let mut all = Vec::new();
    for (encoding, amo) in
        Encoding::VARIANTS.iter().flat_map(|a| Amo::VARIANTS.iter().map(move |b| (a, b)))
    {
        for (numbering, presolve) in Numbering::VARIANTS[1..]
            .iter()
            .flat_map(|a| Presolve::VARIANTS.iter().map(move |b| (a, b)))
        {
            let mut options = Options::default();
            (options.encoding, options.amo) = (encoding.parse().unwrap(), amo.parse().unwrap());
            (options.numbering, options.presolve) =
                (numbering.parse().unwrap(), presolve.parse().unwrap());
            all.push(options);
        }
    }
    all
}

fn assert_exact(puzzle: &Puzzle, options: Options) {
    let clauses = clauses_of(&Formula::new(puzzle, options).unwrap());
    let with_puzzle = audited(&clauses, &intent(Some(puzzle), None));
    assert_eq!(with_puzzle.findings.verdict(), Verdict::Exact, "{options:?} {with_puzzle}");
    // Only its puzzle gives the variables of a presolved compact formula a meaning.
    if options.numbering == Numbering::Compact && options.presolve != Presolve::None {
        return;
    }
    let alone = audited(&clauses, &intent(None, None));
    assert_eq!(alone.findings.verdict(), Verdict::Exact, "{options:?} {alone}");
    assert_eq!(alone.variables, with_puzzle.variables, "{options:?}");
    if options.presolve == Presolve::None {
        assert_eq!(alone.without_clues.unwrap().verdict(), Verdict::Exact, "{options:?}");
        assert_eq!((&alone.puzzle, alone.summary.encoding), (puzzle, Some(options.encoding)));
    }
}

#[test]
fn every_combination_on_a_4x4_and_some_on_a_pair() {
    for (options, seed) in combinations().into_iter().zip(0..) {
        assert_exact(&planted(&board("2x2", 1, "classic"), 0.3, seed).0, options);
        if seed % 5 == 0 {
            assert_exact(&planted(&board("2x3", 2, "classic"), 0.3, seed).0, options);
        }
    }
}

#[test]
fn some_combinations_on_a_9x9() {
    for (options, seed) in combinations().into_iter().step_by(7).zip(0..) {
        let share = [0.3, 0.45, 0.7, 0.2][seed as usize % 4];
        assert_exact(&planted(&board("3x3", 1, "classic"), share, seed).0, options);
    }
}
