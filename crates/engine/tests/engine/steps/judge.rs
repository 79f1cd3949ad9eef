//! Asks CaDiCaL whether a step follows from what it cites. The clauses are the plainest ones, and
//! owe nothing to the techniques or to the encoder.

use std::collections::HashMap;

use sudoku_engine::{
    dimacs::{Answer, ClauseSink, Cnf, Halted, Header, Lit, Var},
    puzzle::{Automaton, Board, Cell, Clue, Constraint, Value},
    solvers::{Builtin, Solver, Stop},
    steps::Step,
};

#[derive(Default)]
struct Formula {
    clauses: Vec<Vec<Lit>>,
    variables: u32,
    /// The values that each cell and hidden variable may take, with their literals.
    options: Vec<Vec<(Value, Lit)>>,
}

impl Cnf for Formula {
    fn header(&self) -> Header {
        Header { variables: self.variables, clauses: self.clauses.len() as u64 }
    }

    fn emit(&self, sink: &mut dyn ClauseSink) -> Result<(), Halted> {
        self.clauses.iter().try_for_each(|clause| sink.clause(clause))
    }
}

impl Formula {
    fn fresh(&mut self) -> Lit {
        self.variables += 1;
        Var::new(self.variables).positive()
    }

    fn is(&self, cell: Cell, value: Value) -> Option<Lit> {
        self.options[cell.index()].iter().find(|it| it.0 == value).map(|it| it.1)
    }

    fn at_most_one(&mut self, lits: &[Lit]) {
        for (index, &a) in lits.iter().enumerate() {
            self.clauses.extend(lits[..index].iter().map(|&b| vec![!a, !b]));
        }
    }

    fn variable(&mut self, values: impl Iterator<Item = Value>) {
        let options: Vec<_> = values.map(|value| (value, self.fresh())).collect();
        let lits: Vec<Lit> = options.iter().map(|it| it.1).collect();
        self.at_most_one(&lits);
        self.clauses.push(lits);
        self.options.push(options);
    }

    fn differ(&mut self, cells: &[Cell], has_all: bool) {
        let values =
            cells.iter().flat_map(|cell| &self.options[cell.index()]).map(|it| it.0.index() + 1);
        for value in (0..values.max().unwrap_or(0)).map(Value::from_index) {
            let places: Vec<Lit> = cells.iter().filter_map(|&cell| self.is(cell, value)).collect();
            self.at_most_one(&places);
            self.clauses.extend(has_all.then_some(places));
        }
    }

    /// A literal for each state that can be reached, which the values before it imply.
    fn accept(&mut self, automaton: &Automaton) {
        let start = self.fresh();
        self.clauses.push(vec![start]);
        let mut states = vec![(Automaton::START, start)];
        for (index, cell) in automaton.cells().iter().enumerate() {
            let mut next = HashMap::new();
            for (state, reached) in states {
                for (value, is) in self.options[cell.index()].clone() {
                    let after = automaton.step(index, state, value);
                    let after = after.map(|it| *next.entry(it).or_insert_with(|| self.fresh()));
                    self.clauses.push([!reached, !is].into_iter().chain(after).collect());
                }
            }
            states = next.into_iter().collect();
            states.sort_by_key(|it| it.0);
        }
        self.clauses
            .extend(states.iter().filter(|it| !automaton.is_final(it.0)).map(|it| vec![!it.1]));
    }
}

/// Whether `step` follows from what it cites, where the cells have these `candidates`.
pub(super) fn follows(step: &Step, board: &Board, candidates: &[Vec<Value>]) -> bool {
    let mut formula = Formula::default();
    candidates.iter().for_each(|values| formula.variable(values.iter().copied()));
    board.hidden().iter().for_each(|&size| formula.variable((0..size).map(Value::from_index)));
    step.houses.iter().for_each(|&house| formula.differ(board.cells_of(house), true));
    step.links.iter().for_each(|&(a, b)| formula.differ(&[a, b], false));
    let constraints: Vec<_> = step.constraints.iter().map(|&it| &board.constraints()[it]).collect();
    for lowered in &constraints {
        assert!(lowered.marking.is_none_or(|it| step.markings.contains(&it)), "{step}");
        let size = |cell: Cell| {
            cell.index().checked_sub(candidates.len()).map_or(board.size(), |it| board.hidden()[it])
        };
        match &lowered.constraint {
            Constraint::Distinct(cells) => formula.differ(cells, false),
            Constraint::Sum(sum) => formula.accept(&sum.automaton(size)),
            Constraint::Automaton(automaton) => formula.accept(automaton),
            _ => {}
        }
    }
    let lit = |clue: &Clue| formula.is(clue.cell, clue.value);
    let guardians =
        (!step.guardians.is_empty()).then(|| step.guardians.iter().filter_map(lit).collect());
    let denial =
        step.placed.iter().filter_map(lit).map(|it| !it).chain(step.removed.iter().filter_map(lit));
    let denial = denial.collect();
    formula.clauses.extend(guardians.into_iter().chain([denial]));

    // The other constraints get a clause whenever a model breaks one.
    loop {
        let Answer::Satisfiable(model) =
            Builtin::default().solve(&formula, &Stop::never()).unwrap().answer
        else {
            return true;
        };
        let chosen = |cell: Cell| {
            *formula.options[cell.index()].iter().find(|it| model.satisfies(it.1)).unwrap()
        };
        let broken = constraints.iter().filter(|it| !it.constraint.is_met(|cell| chosen(cell).0));
        let clauses: Vec<Vec<Lit>> =
            broken.flat_map(|it| against(&it.constraint, &formula, &chosen)).collect();
        if clauses.is_empty() {
            return false;
        }
        formula.clauses.extend(clauses);
    }
}

/// Clauses that `constraint` implies, of which the `chosen` values break one.
fn against(
    constraint: &Constraint,
    formula: &Formula,
    chosen: &dyn Fn(Cell) -> (Value, Lit),
) -> Vec<Vec<Lit>> {
    let options = |cell: Cell| formula.options[cell.index()].iter().copied();
    match constraint {
        Constraint::Relation(relation) => {
            let pairs = options(relation.cells[0])
                .flat_map(|a| options(relation.cells[1]).map(move |b| (a, b)));
            pairs
                .filter(|(a, b)| !relation.allows(a.0, b.0))
                .map(|(a, b)| vec![!a.1, !b.1])
                .collect()
        }
        Constraint::Clause(clause) => {
            let meeting =
                |(cell, value, holds)| options(cell).filter(move |it| (it.0 == value) == holds);
            vec![clause.literals().flat_map(meeting).map(|it| it.1).collect()]
        }
        Constraint::Connected(area) => {
            let is_member = |value| area.values.contains(&value);
            let changes = |&cell: &Cell| {
                options(cell).filter(move |it| is_member(it.0) != is_member(chosen(cell).0))
            };
            vec![area.cells.iter().flat_map(changes).map(|it| it.1).collect()]
        }
        _ => vec![constraint.cells().iter().map(|&cell| !chosen(cell).1).collect()],
    }
}
