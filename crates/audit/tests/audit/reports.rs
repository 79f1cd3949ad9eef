//! What the audit says about the mistakes that people make.

use sudoku_audit::{Verdict, audit};
use sudoku_dimacs::{Amo, CnfFile, Lit};
use sudoku_puzzle::{
    Candidates, Puzzle, Reasoning,
    testing::{board, planted},
};
use sudoku_solvers::Stop;

use crate::support::*;

const DECIMAL: &str = "100*r+10*c+v";

fn empty(box_shape: &str) -> Puzzle {
    Puzzle::empty(board(box_shape, 1, "classic"))
}

#[track_caller]
fn assert_says(clauses: &Clauses, puzzle: Option<&Puzzle>, phrases: &[&str]) {
    let report = audited(clauses, &intent(puzzle, None)).to_string();
    assert!(report.starts_with(phrases[0]), "{report}");
    phrases.iter().for_each(|phrase| assert!(report.contains(phrase), "no {phrase:?} in {report}"));
}

#[test]
fn missing_clauses_are_grouped() {
    let mut clauses = encode(&empty("3x3"), DECIMAL, MINIMAL, Amo::Pairwise);
    clauses.truncate(clauses.len() - 6 * 9 * 36);
    assert_says(&clauses, None, &["loose\n", "boxes 4 to 9: nothing forbids a value twice"]);
    clauses.remove(0);
    assert_says(&clauses, None, &["loose\n", "r1c1: nothing demands a value", "which is 111 112 "]);
}

#[test]
fn a_box_may_follow_from_the_others() {
    let mut clauses = encode(&empty("4x4"), TEXTBOOK, MINIMAL, Amo::Pairwise);
    clauses.truncate(clauses.len() - 4 * 16 * 120);
    assert_says(&clauses, None, &["exact\n", "minimal encoding"]);
}

#[test]
fn a_clause_at_fault_is_spelt_with_its_line() {
    let mut clauses = encode(&empty("3x3"), DECIMAL, EXTENDED, Amo::Pairwise);
    clauses.insert(6, vec![!lit(114), !lit(254)]);
    assert_says(&clauses, None, &["tight\n", "line 7: not r1c1=4 or not r2c5=4\n"]);
}

#[test]
fn a_blocking_clause_is_called_that() {
    let (puzzle, solution) = planted(&board("3x3", 1, "classic"), 0.2, 1);
    let mut clauses = encode(&puzzle, DECIMAL, EXTENDED, Amo::Pairwise);
    let units = encode(solution.as_puzzle(), DECIMAL, [false; 4], Amo::Pairwise);
    clauses.push(units.iter().map(|unit| !unit[0]).collect());
    assert_says(&clauses, None, &["tight\n", "blocking clause"]);
}

#[test]
fn clues_can_hide_a_mistake() {
    let puzzle = planted(&board("3x3", 1, "classic"), 0.8, 1).0;
    let latin = Puzzle::new(board("3x3", 1, "latin"), puzzle.cells().to_vec());
    let clauses = encode(&latin, DECIMAL, EXTENDED, Amo::Pairwise);
    assert_says(&clauses, None, &["exact\n", "Without its clues it is loose", "boxes 1 to 9"]);
}

#[test]
fn what_the_clues_settle_may_be_left_out() {
    let puzzle = planted(&board("3x3", 1, "classic"), 0.3, 1).0;
    let left = Candidates::presolve(&puzzle, Reasoning::Clues).unwrap();
    let truth = |lit: &Lit| {
        let index = lit.var().number() as usize - 1;
        let (cell, value) =
            (puzzle.board().cells().nth(index / 9)?, puzzle.board().values().nth(index % 9)?);
        let is_possible = left.contains(cell, value);
        (!is_possible || puzzle.get(cell).is_some()).then_some(is_possible == lit.is_positive())
    };
    let mut clauses = encode(&puzzle, TEXTBOOK, EXTENDED, Amo::Pairwise);
    let units = clauses.split_off(11_988);
    clauses.retain(|clause| !clause.iter().any(|lit| truth(lit) == Some(true)));
    clauses.iter_mut().for_each(|clause| clause.retain(|lit| truth(lit).is_none()));
    assert_says(&clauses, Some(&puzzle), &["exact\n", "count as settled"]);
    assert_says(&[clauses, units].concat(), None, &["exact\n", "simplified by these clues"]);
}

#[test]
fn duplicate_and_redundant_clauses_are_counted() {
    let clauses = encode(&empty("3x3"), TEXTBOOK, EXTENDED, Amo::Pairwise);
    let kinds = audited(&clauses, &intent(None, None)).summary.kinds;
    let figures: Vec<_> =
        kinds.iter().map(|it| (it.clauses, it.duplicates, it.is_redundant)).collect();
    // Each value of a box has 18 pairs that its rows and columns have too.
    assert_eq!(figures, [(81, 0, false), (2916, 0, true), (243, 0, true), (8748, 81 * 18, false)]);
}

#[test]
fn helpers_may_be_shared_by_all_houses() {
    // Each cell has its value in binary, and two cells of a house differ in some bit.
    let puzzle = empty("2x2");
    let mut clauses = encode(&puzzle, TEXTBOOK, [true, false, false, false], Amo::Pairwise);
    let bit = |cell: usize, place| lit(65 + 2 * cell as u32 + place);
    for (index, place) in (0..64).flat_map(|index| [(index, 0), (index, 1)]) {
        let bit = bit(index as usize / 4, place);
        clauses.push(vec![!lit(index + 1), if index >> place & 1 == 1 { bit } else { !bit }]);
    }
    let mut fresh = (100..).map(lit);
    for cells in puzzle.board().houses().map(|house| puzzle.board().cells_of(house)) {
        for (a, b) in (0..4).flat_map(|a| (0..a).map(move |b| (cells[a].index(), cells[b].index())))
        {
            let differs: Vec<Lit> = fresh.by_ref().take(2).collect();
            for (&differs, place) in differs.iter().zip(0..) {
                clauses.push(vec![!differs, bit(a, place), bit(b, place)]);
                clauses.push(vec![!differs, !bit(a, place), !bit(b, place)]);
            }
            clauses.push(differs);
        }
    }
    assert_eq!(
        audited(&clauses, &intent(Some(&puzzle), Some(TEXTBOOK))).findings.verdict(),
        Verdict::Exact
    );
}

#[test]
fn out_of_time_nothing_is_claimed() {
    let cnf = CnfFile::from_iter(encode(&empty("3x3"), TEXTBOOK, EXTENDED, Amo::Sequential));
    let stop = Stop::new();
    stop.cancel();
    let findings = audit(&cnf, &intent(None, None), None, &stop).unwrap().findings;
    assert_eq!(
        (findings.verdict(), findings.is_loose(), findings.is_tight()),
        (Verdict::Unknown, None, None)
    );
}
