//! Constraints as ISS's givens, sums, tables of pairs and automata.

use sudoku_puzzle::{
    Automaton, Board, Body, Candidates, Constraint, Lowered, Marking, Problem, Sum, Value,
};

use super::{Items, Writer};
use crate::iss::codes;

/// The most steps to unroll one automaton.
const MAX_STEPS: usize = 1 << 22;

impl Writer<'_> {
    /// The items for a `marking` of `board`, which lowers to these constraints. ISS has no hidden
    /// variables, so a formula that needs some is written as its table, if it has few cells.
    pub(super) fn spelt_out(&self, marking: &Marking, board: &Board, lowered: &[Lowered]) -> Items {
        let as_table = || {
            let (Body::Formula(formula), cells) = (marking.body(), marking.cells()) else {
                return None;
            };
            let place = |cell| cells.iter().take_while(|&&other| other != cell).count();
            let is_true = |values: &[u32]| formula.is_true(&|cell| values[place(cell)].into());
            let board = board.with_markings(vec![Marking::table(self.shape, cells, is_true).ok()?]);
            let first = board.constraints().partition_point(|it| it.marking.is_none());
            self.constraints(&board, &board.constraints()[first..])
        };
        self.constraints(board, lowered).or_else(as_table).ok_or_else(|| {
            format!(
                "ISS cannot hold the marking {}",
                crate::error::quote(&marking.spell(self.shape))
            )
        })
    }

    pub(super) fn constraints(&self, board: &Board, lowered: &[Lowered]) -> Option<Vec<String>> {
        let (shape, mut items) = (self.shape, Vec::<String>::new());
        let mut line = None;
        for Lowered { constraint, .. } in lowered {
            let cells = constraint.cells();
            if cells.iter().any(|cell| cell.index() >= shape.cell_count()) {
                return None;
            }
            let item = match constraint {
                Constraint::Allowed { cell, values } => {
                    self.given(*cell, values.iter().map(|&it| shape.face(it)))
                }
                Constraint::Distinct(_) => self.item("AllDifferent", &[], cells),
                Constraint::Relation(relation) => {
                    let allows = |a, b| relation.allows(Value::from_index(a), Value::from_index(b));
                    let key = codes::write_pairs(shape.size(), &allows);
                    // Pairs with one table share an item, and go on as one line where they can.
                    match (line.replace((items.len(), key.clone(), cells[1])), items.len()) {
                        (Some((at, known, end)), count) if at + 1 == count && known == key => {
                            let more = if end == cells[0] {
                                self.item("", &[], &cells[1..])
                            } else {
                                self.item("", &[&""], cells)
                            };
                            line = Some((at, key, cells[1]));
                            items.pop()? + &more[1..]
                        }
                        _ => self.item("Pair", &[&key, &"_"], cells),
                    }
                }
                Constraint::Sum(sum) if cells.is_empty() && sum.total == 0 => continue,
                Constraint::Sum(sum) => self
                    .sum(sum)
                    .or_else(|| self.automaton(&sum.automaton(|_| shape.size()), board))?,
                Constraint::Automaton(automaton) => self.automaton(automaton, board)?,
                Constraint::Clause(clause) => {
                    let given = |(cell, value, holds)| {
                        let values = board.values().filter(|&it| (it == value) == holds);
                        self.given(cell, values.map(|it| shape.face(it)))
                    };
                    format!(".Or{}.End", clause.literals().map(given).collect::<String>())
                }
                Constraint::Connected(_) => return None,
            };
            items.push(item);
        }
        Some(items)
    }

    /// A sum counts with values from 1, and ISS with their faces.
    fn sum(&self, sum: &Sum) -> Option<String> {
        let total = sum.total + (self.shape.lowest() - 1) * sum.weights.iter().sum::<i64>();
        let argument = match &sum.weights[..] {
            [] => return Some(".Or.End".to_owned()),
            weights if weights.iter().any(|weight| weight.abs() > 100) => return None,
            weights if weights.iter().all(|&weight| weight == 1) => total.to_string(),
            weights => format!("{total}_=_{}", codes::listed(weights).replace(',', "_")),
        };
        Some(self.item("Sum", &[&argument], &sum.cells))
    }

    /// Each state of the unrolled automaton is a state of ISS's.
    fn automaton(&self, automaton: &Automaton, board: &Board) -> Option<String> {
        let everything: &Problem = &Candidates::all(&board.with_markings(Vec::new()));
        let unrolled = automaton.unroll(everything, MAX_STEPS)?;
        if automaton.cells().is_empty() {
            return Some(if unrolled.accepts_any { ".And.End" } else { ".Or.End" }.to_owned());
        }
        let (mut moves, mut first) = (Vec::new(), 0);
        for (index, layer) in unrolled.layers.iter().enumerate() {
            let next = first + unrolled.width(index) as u32;
            moves.extend(layer.iter().map(|it| (first + it.from, it.value.index(), next + it.to)));
            first = next;
        }
        let accepting = Vec::from_iter(unrolled.accepts_any.then_some(first));
        let code = codes::write_automaton(&[0], &accepting, &moves)?;
        Some(self.item("NFA", &[&code, &"_"], automaton.cells()))
    }
}
