//! What the tests share: an encoder of the kind that students write.

use sudoku_audit::{Audit, Intent, audit};
use sudoku_dimacs::{Amo, Cnf, CnfFile, Each, Helpers, Lit, Var};
use sudoku_encoding::Linear;
use sudoku_puzzle::{Clue, Puzzle};
use sudoku_solvers::Stop;

pub(crate) type Clauses = Vec<Vec<Lit>>;

pub(crate) const TEXTBOOK: &str = "N^3*(g-1) + N*N*(r-1) + N*(c-1) + v";

/// Which halves of "exactly one" are stated: at least and at most, for cells and for houses.
pub(crate) const EXTENDED: [bool; 4] = [true; 4];
pub(crate) const MINIMAL: [bool; 4] = [true, false, false, true];
pub(crate) const COVERAGE: [bool; 4] = [true, true, true, false];

pub(crate) fn encode(puzzle: &Puzzle, numbering: &str, halves: [bool; 4], amo: Amo) -> Clauses {
    let (board, linear) = (puzzle.board(), numbering.parse::<Linear>().unwrap());
    let numbering = linear.numbering(board.size(), board.shape().grids()).unwrap();
    let lit = |cell, value| numbering.variable(Clue { cell, value }).positive();
    let cells: Clauses =
        board.cells().map(|cell| board.values().map(|it| lit(cell, it)).collect()).collect();
    let places = |(house, value)| board.cells_of(house).iter().map(|&it| lit(it, value)).collect();
    let houses = board.houses().flat_map(|house| board.values().map(move |value| (house, value)));
    let houses: Clauses = houses.map(places).collect();

    let mut helpers = Helpers::after(cells.iter().flatten().max().unwrap().var().number());
    let mut clauses = Clauses::new();
    for (groups, halves) in [&cells, &houses].into_iter().zip(halves.chunks(2)) {
        for group in groups {
            clauses.extend(halves[0].then(|| group.clone()));
            let mut sink = Each(|clause: &[Lit]| {
                clauses.extend(halves[1].then(|| clause.to_vec()));
                Ok(())
            });
            amo.encode(group, &mut helpers, &mut sink).unwrap();
        }
    }
    for (a, b) in board.links() {
        clauses.extend(board.values().map(|value| vec![!lit(a, value), !lit(b, value)]));
    }
    clauses.extend(puzzle.clues().map(|clue| vec![lit(clue.cell, clue.value)]));
    clauses
}

pub(crate) fn clauses_of(cnf: &dyn Cnf) -> Clauses {
    let mut clauses = Clauses::new();
    let mut sink = Each(|clause: &[Lit]| {
        clauses.push(clause.to_vec());
        Ok(())
    });
    cnf.emit(&mut sink).unwrap();
    clauses
}

pub(crate) fn lit(number: u32) -> Lit {
    Var::new(number).positive()
}

pub(crate) fn intent(puzzle: Option<&Puzzle>, numbering: Option<&str>) -> Intent {
    let mut intent = Intent::default();
    intent.puzzle = puzzle.cloned();
    intent.hints.variables = numbering.map(|text| text.parse().unwrap());
    intent
}

#[track_caller]
pub(crate) fn audited(clauses: &Clauses, intent: &Intent) -> Audit {
    audit(&CnfFile::from_iter(clauses), intent, None, &Stop::never()).unwrap()
}
