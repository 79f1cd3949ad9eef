//! Puts the rules that a formula lacks into words.

use std::collections::{BTreeMap, BTreeSet};

use sudoku_dimacs::Lit;
use sudoku_puzzle::{Board, Cell, Clue, HouseKind, Value, Violation};

use crate::{
    judge::Case,
    rules::{Half, Kind, Rule, Subject},
    statement::{abridged, candidate},
};

/// A rule that some model breaks, and the clause that this model falsifies.
pub(crate) struct Gap {
    pub(crate) rule: Rule,
    pub(crate) clause: Vec<Lit>,
}

/// What the gaps of one line share: their kind and, of houses, their grid and their kind of house.
type Sort = (Kind, Option<(usize, HouseKind)>);

/// How a model that falsifies this `clause` of `rule` breaks it, and the cells to look at.
pub(crate) fn breach(case: &Case, rule: Rule, clause: &[Lit]) -> (String, Vec<Cell>) {
    let board = case.puzzle.board();
    let clues: Vec<Clue> = clause.iter().map(|&lit| candidate(board, lit)).collect();
    let (first, last) = (clues[0], clues[clues.len() - 1]);
    let [a, b] = [first, last].map(|clue| board.cell_name(clue.cell));
    let words = match (case.rules.subject(rule), rule.1) {
        (Subject::Cell(_), Half::AtLeast) => format!("{a} has no value"),
        (Subject::Cell(_), Half::AtMost) => {
            format!("{a} has both {} and {}", first.value, last.value)
        }
        (Subject::House(house, value), half) => {
            let house = board.house_name(house);
            let house = format!("{house}{}", of_grid(board, house.grid));
            match half {
                Half::AtLeast => format!("{house} has no {value}"),
                Half::AtMost => format!("{house} has {value} twice, at {a} and {b}"),
            }
        }
        (Subject::Link(_, value), _) => {
            format!("{a} and {b} both have {value}, and have to differ")
        }
        (Subject::Clue(clue), _) => format!("{a} lacks its clue {}", clue.value),
    };
    (words, clues.iter().map(|clue| clue.cell).collect())
}

/// A line for each kind of gap, such as "boxes 4 to 9: nothing forbids a value twice", with one of
/// the missing clauses.
pub(crate) fn grouped(case: &Case, gaps: &[Gap]) -> Vec<String> {
    let board = case.puzzle.board();
    let mut groups: BTreeMap<Sort, Vec<&Gap>> = BTreeMap::new();
    for gap in gaps {
        let house = match case.rules.subject(gap.rule) {
            Subject::House(house, _) => Some(board.house_name(house)),
            _ => None,
        };
        let key = (case.rules.kind(gap.rule), house.map(|it| (it.grid, it.kind)));
        groups.entry(key).or_default().push(gap);
    }
    let line = |((kind, houses), gaps): (Sort, Vec<&Gap>)| {
        let (mut cells, mut numbers, mut values) =
            <(BTreeSet<_>, BTreeSet<_>, BTreeSet<Value>)>::default();
        for gap in &gaps {
            match case.rules.subject(gap.rule) {
                Subject::Cell(cell)
                | Subject::Clue(Clue { cell, .. })
                | Subject::Link([cell, _], _) => {
                    cells.insert(cell);
                }
                Subject::House(house, value) => {
                    numbers.insert(board.house_name(house).index + 1);
                    values.insert(value);
                }
            }
        }
        let place = houses.map_or_else(
            || some_cells(board, &cells),
            |(grid, kind)| format!("{}{}", some_houses(kind, &numbers), of_grid(board, grid)),
        );
        let only = values.first().filter(|_| values.len() == 1).map(Value::to_string);
        let lack = match (kind, only) {
            (Kind::Cell(Half::AtLeast), _) => "nothing demands a value".to_owned(),
            (Kind::Cell(Half::AtMost), _) => "nothing forbids two values at once".to_owned(),
            (Kind::House(Half::AtLeast), only) => {
                format!("nothing demands that {} occurs", only.as_deref().unwrap_or("each value"))
            }
            (Kind::House(Half::AtMost), only) => {
                format!("nothing forbids {} twice", only.as_deref().unwrap_or("a value"))
            }
            (Kind::Link, _) => "nothing forbids the value of a cell that has to differ".to_owned(),
            _ => "nothing states the clue".to_owned(),
        };
        format!("{place}: {lack}\n  one such clause: {}", example(case, &gaps[0].clause))
    };
    groups.into_iter().map(line).collect()
}

/// A line for each marking, or rule of its kind, that one of `violations` breaks.
pub(crate) fn markings<'a>(
    board: &Board,
    violations: impl Iterator<Item = &'a Violation>,
) -> Vec<String> {
    let mut lines = Vec::new();
    for violation in violations {
        let line = match violation.marking() {
            Some(it) => {
                format!("{}: nothing makes sure that {}", it.spell(board.shape()), it.kind().rule())
            }
            None => format!("nothing forbids that {violation}"),
        };
        lines.extend((!lines.contains(&line)).then_some(line));
    }
    lines
}

/// `clause` in words, and as a line of the file.
fn example(case: &Case, clause: &[Lit]) -> String {
    let original = |&lit: &Lit| Some(case.statement.original(lit)?.to_string());
    let numbers: Option<Vec<String>> = clause.iter().map(original).collect();
    let numbers = numbers.map_or(String::new(), |it| format!(", which is {} 0", abridged(it, " ")));
    format!("{}{numbers}", case.statement.spell(clause))
}

fn of_grid(board: &Board, grid: usize) -> String {
    if board.shape().grids() > 1 { format!(" of grid {}", grid + 1) } else { String::new() }
}

fn some_cells(board: &Board, cells: &BTreeSet<Cell>) -> String {
    let names = abridged(cells.iter().map(|&cell| board.cell_name(cell)).collect(), ", ");
    match cells.len() {
        all if all == board.cells().len() => "every cell".to_owned(),
        count if names.contains("...") => format!("{count} cells ({names})"),
        _ => names,
    }
}

/// As in "box 4", or "rows 1, 2 and 5 to 9".
fn some_houses(kind: HouseKind, numbers: &BTreeSet<usize>) -> String {
    let numbers: Vec<usize> = numbers.iter().copied().collect();
    let mut words: Vec<String> = Vec::new();
    for run in numbers.chunk_by(|a, b| a + 1 == *b) {
        match run {
            [first, _, .., last] => words.push(format!("{first} to {last}")),
            short => words.extend(short.iter().map(usize::to_string)),
        }
    }
    let last = words.pop().unwrap_or_default();
    let list = if words.is_empty() { last } else { format!("{} and {last}", words.join(", ")) };
    match (numbers.len(), kind) {
        (1, _) => format!("{kind} {list}"),
        (_, HouseKind::Box) => format!("boxes {list}"),
        _ => format!("{kind}s {list}"),
    }
}
