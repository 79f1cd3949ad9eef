//! DIMACS CNF where a puzzle is expected. Courses hand out clues as unit clauses, and those are
//! read; any other formula is refused in one line.

use std::io::Read;

use super::{
    MAX_CELLS,
    raw_puzzle::RawPuzzle,
    source::{MAX_LINE, Source},
    text::raw_of_clues,
};
use crate::{error::Refusal, settings::Settings};

const REFUSAL: &str = "this is a DIMACS CNF, not a puzzle; sudoku-run solves it, and sudoku-audit \
    checks what it means";
/// The bases in which a variable has its row, column and value as digits: for grids up to 9x9,
/// 16x16 and 25x25.
const BASES: [i32; 3] = [10, 17, 26];

/// Whether the input is a CNF: after its comments, it has a `p cnf` line, a unit clause of three
/// digits or more, or clauses up to one with a negative literal. In a grid, -1 is an empty cell.
pub(super) fn starts<R: Read>(source: &mut Source<R>) -> bool {
    let mut at = 0;
    while at < MAX_LINE && source.peek(at).is_some_and(|it| b"cp-123456789 \n".contains(&it)) {
        let bytes = (at..MAX_LINE).map_while(|at| source.peek(at)).take_while(|&it| it != b'\n');
        let line: String = bytes.map(char::from).collect();
        at += line.len() + 1;
        match clause(&line).as_deref() {
            _ if is_header(&line) => return true,
            _ if is_comment(&line) => {}
            Some(&[unit]) if unit >= 100 => return true,
            Some(literals) if literals.iter().any(|&literal| literal < -1) => return true,
            Some([_, ..]) => {}
            _ => break,
        }
    }
    false
}

/// The puzzle whose clues are the rest of the input, or why there is none.
pub(super) fn read<R: Read>(source: &mut Source<R>, flags: &Settings) -> RawPuzzle {
    let mut units = Vec::new();
    let is_clues = loop {
        let Some((number, line)) = source.next_line() else { break !units.is_empty() };
        match clause(&line).as_deref() {
            _ if is_header(&line) || is_comment(&line) => {}
            Some(&[variable]) if variable > 0 && units.len() < MAX_CELLS => {
                units.push((number, variable))
            }
            _ => break false,
        }
    };
    let in_base = |base: i32| {
        let clue = |&(line, variable): &(usize, i32)| {
            let digits = [variable / base / base, variable / base % base, variable % base];
            digits
                .iter()
                .all(|digit| (1..base).contains(digit))
                .then(|| (line, digits.map(|it| it as u16)))
        };
        units.iter().map(clue).collect::<Option<Vec<_>>>()
    };
    let clues = BASES.into_iter().find_map(in_base).filter(|_| is_clues);
    let failure = source.failure.take();
    source.restart(String::new());
    match (failure, clues) {
        (None, Some(clues)) => raw_of_clues(&clues, flags),
        (failure, _) => RawPuzzle::refused(failure.unwrap_or(Refusal::new(1, REFUSAL))),
    }
}

fn is_header(line: &str) -> bool {
    line.split_whitespace().take(2).eq(["p", "cnf"])
}

fn is_comment(line: &str) -> bool {
    line.split_whitespace().next().is_none_or(|word| word == "c")
}

/// The literals of `line`, if it is one clause.
fn clause(line: &str) -> Option<Vec<i32>> {
    let mut words = line.split_whitespace();
    (words.next_back()? == "0").then_some(())?;
    words
        .map(|word| word.parse().ok().filter(|&literal| literal != 0 && !word.starts_with('0')))
        .collect()
}
