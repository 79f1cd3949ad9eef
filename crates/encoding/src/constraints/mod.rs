//! Clauses for the kinds of [`Constraint`] that markings lower to.
//!
//! Every helper variable made here is fully defined: the grid determines its value. So these
//! clauses never change the number of models, and a counter needs no projection for them. They
//! rely on each cell having exactly one value, which every encoding states or implies.

mod adder;
mod area;
mod builder;
mod diagram;
mod direct;
mod value_sets;

use std::fmt;

use sudoku_dimacs::{ClauseSink, Cost, Each, Halted, Helpers, Lit};
use sudoku_puzzle::{
    Board, Candidates, Cell, Clause, Connected, Constraint, Lowered, Problem, Relation, Sum, Value,
};

use self::{
    builder::{Builder, Term},
    diagram::Diagram,
    value_sets::ValueSets,
};
use crate::{EncodeError, MAX_CLAUSES, Options, Stats, Sums, variables::Variables};

/// The most steps spent on unrolling all sums of a puzzle. They share it evenly, and one whose
/// diagram needs more than its share becomes an adder, which is small but propagates poorly.
const STEPS_FOR_SUMS: usize = 4_000_000;
/// The same for the automata, which have no smaller encoding. It keeps the memory below a gigabyte.
const STEPS_FOR_AUTOMATA: usize = 30_000_000;
/// Looking at the clock costs more than counting a clause.
const CLAUSES_PER_LOOK: u64 = 1 << 12;

/// How each constraint is encoded, the entailed ones too: they cost few clauses or none, and a
/// formula then shows every marking of its puzzle. A formula is streamed several times, so the
/// diagrams and value sets are worked out once and kept here.
#[derive(Clone, Debug, Default)]
pub(crate) struct Encoders(Vec<Encoder>);

#[derive(Clone, Debug)]
enum Encoder {
    Allowed(Cell, Vec<Value>),
    Distinct(Vec<Cell>),
    Relation(Relation),
    ValueSets(ValueSets),
    Diagram(Diagram),
    Adder(Sum),
    Clause(Clause),
    Area(Connected),
}

impl Encoders {
    pub(crate) fn new(
        candidates: &Candidates,
        sums: Sums,
        should_stop: &dyn Fn() -> bool,
    ) -> Result<Self, EncodeError> {
        let board = candidates.board();
        let steps_per_sum = STEPS_FOR_SUMS / count_sums(board).max(1);
        let mut steps_left = STEPS_FOR_AUTOMATA;
        let mut encoders = Vec::new();
        for lowered in board.constraints() {
            encoders.push(match &lowered.constraint {
                Constraint::Allowed { cell, values } => Encoder::Allowed(*cell, values.clone()),
                Constraint::Distinct(cells) => Encoder::Distinct(cells.clone()),
                Constraint::Relation(relation) => Encoder::Relation(relation.clone()),
                Constraint::Sum(sum) => {
                    // A cage's sum follows its `Distinct`, which saves searching the board for it.
                    let all_differ = || match encoders.last() {
                        Some(Encoder::Distinct(cells)) if contains_all(cells, &sum.cells) => true,
                        _ => candidates.all_differ(&sum.cells),
                    };
                    Encoder::for_sum(sum, all_differ, candidates, sums, steps_per_sum, should_stop)
                }
                Constraint::Clause(clause) => Encoder::Clause(clause.clone()),
                Constraint::Connected(area) => Encoder::Area(area.clone()),
                Constraint::Automaton(automaton) => {
                    let diagram = Diagram::new(automaton, candidates, steps_left, should_stop)
                        .ok_or_else(|| too_large(board, lowered))?;
                    steps_left -= diagram.transitions();
                    Encoder::Diagram(diagram)
                }
            });
        }
        Ok(Self(encoders))
    }

    /// Streams the clauses, with a note before those of each constraint.
    pub(crate) fn emit(
        &self,
        variables: &Variables,
        options: Options,
        helpers: &mut Helpers,
        sink: &mut dyn ClauseSink,
    ) -> Result<(), Halted> {
        let (board, note) = (variables.candidates.board(), &"each hidden variable has one value");
        let hidden = Builder::new(variables, &[], options, helpers, sink, note).declare_hidden()?;
        for (lowered, encoder) in board.constraints().iter().zip(&self.0) {
            let note = Note { board, lowered, encoder };
            encoder.emit(&mut Builder::new(variables, &hidden, options, helpers, sink, &note))?;
        }
        Ok(())
    }

    /// Adds the size of the clauses to `stats`, by streaming them into a sink that only counts.
    pub(crate) fn measure(
        &self,
        variables: &Variables,
        options: Options,
        stats: &mut Stats,
        should_stop: &dyn Fn() -> bool,
    ) -> Result<(), EncodeError> {
        let board = variables.candidates.board();
        let (mut helpers, clauses) =
            (Helpers::after(variables.last() as u32), std::cell::Cell::new(0));
        let (mut room, mut last) = (MAX_CLAUSES.saturating_sub(stats.clauses), helpers.last());
        let mut sink = Each(|_: &[Lit]| {
            clauses.set(clauses.get() + 1);
            room = room.checked_sub(1).ok_or(Halted)?;
            if room % CLAUSES_PER_LOOK == 0 && should_stop() { Err(Halted) } else { Ok(()) }
        });
        let mut cost_since = |helpers: &Helpers| {
            let first = std::mem::replace(&mut last, helpers.last());
            Cost { helpers: (helpers.last() - first).into(), clauses: clauses.take() }
        };
        let hidden = Builder::new(variables, &[], options, &mut helpers, &mut sink, &"")
            .declare_hidden()
            .map_err(|Halted| EncodeError::MarkingTooLarge("the hidden variables".to_owned()))?;
        if !hidden.is_empty() {
            stats.add_marking("hidden variable", hidden.len() as u64, cost_since(&helpers));
        }
        let mut last_counted = None;
        for (lowered, encoder) in board.constraints().iter().zip(&self.0) {
            encoder
                .emit(&mut Builder::new(variables, &hidden, options, &mut helpers, &mut sink, &""))
                .map_err(|Halted| too_large(board, lowered))?;
            let cost = cost_since(&helpers);
            if cost.clauses > 0 {
                // A marking counts once, however many constraints it lowers to.
                let is_new = lowered.marking.is_none() || lowered.marking != last_counted;
                last_counted = lowered.marking;
                stats.add_marking(lowered.source, is_new.into(), cost);
            }
        }
        Ok(())
    }
}

impl Encoder {
    /// The encoding that `sums` asks for, or the next smaller one if that does not fit.
    fn for_sum(
        sum: &Sum,
        all_differ: impl Fn() -> bool,
        problem: &Problem,
        sums: Sums,
        steps: usize,
        should_stop: &dyn Fn() -> bool,
    ) -> Self {
        let sets = || ValueSets::new(sum, all_differ, problem).map(Self::ValueSets);
        let automaton = || sum.automaton(|cell| problem.width(cell));
        let diagram = || Diagram::new(&automaton(), problem, steps, should_stop).map(Self::Diagram);
        let chosen = match sums {
            Sums::Sets => sets().or_else(diagram),
            Sums::Diagram => diagram(),
            Sums::Adder => None,
        };
        chosen.unwrap_or_else(|| Self::Adder(sum.clone()))
    }

    fn emit(&self, out: &mut Builder<'_>) -> Result<(), Halted> {
        match self {
            Self::Allowed(cell, values) => direct::allowed(*cell, values, out),
            Self::Distinct(cells) => direct::distinct(cells, out),
            Self::Relation(relation) => direct::relation(relation, out),
            Self::ValueSets(sets) => sets.emit(out),
            Self::Diagram(diagram) => diagram.emit(out),
            Self::Adder(sum) => adder::emit(sum, out),
            Self::Clause(clause) => {
                let term = |(cell, value, holds): (_, _, bool)| {
                    if holds { out.holds(cell, value) } else { !out.holds(cell, value) }
                };
                out.clause(clause.literals().map(term).collect::<Vec<Term>>())
            }
            Self::Area(area) => area::emit(area, out),
        }
    }
}

/// What `--annotate` says about the clauses of a constraint. It is spelled only if a sink asks.
struct Note<'a> {
    board: &'a Board,
    lowered: &'a Lowered,
    encoder: &'a Encoder,
}

impl fmt::Display for Note<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { board, lowered, encoder } = *self;
        let name = |cell: Cell| match cell.index() < board.cells().len() {
            true => board.cell_name(cell),
            false => "a hidden variable".to_owned(),
        };
        write!(f, "{}: ", source_name(board, lowered))?;
        match encoder {
            Encoder::Allowed(cell, _) => write!(f, "the values that {} may not take", name(*cell)),
            Encoder::Distinct(_) => f.write_str("no value repeats"),
            Encoder::Relation(Relation { cells: [a, b], .. }) => {
                write!(f, "the values that {} and {} may take together", name(*a), name(*b))
            }
            Encoder::ValueSets(_) => f.write_str("its values are one of the sets with that sum"),
            Encoder::Diagram(_) => {
                f.write_str("its values follow a path through a decision diagram")
            }
            Encoder::Adder(_) => f.write_str("its values are added up in binary"),
            Encoder::Clause(_) => f.write_str("one of its cases holds"),
            Encoder::Area(_) => f.write_str("a flood from its first cell reaches the whole area"),
        }
    }
}

/// How many of the constraints of `board` are sums.
pub(crate) fn count_sums(board: &Board) -> usize {
    board.constraints().iter().filter(|it| matches!(it.constraint, Constraint::Sum(_))).count()
}

/// The marking as it is typed, or the name of the rule.
fn source_name(board: &Board, lowered: &Lowered) -> String {
    let spell = |index: usize| board.markings()[index].spell(board.shape());
    lowered.marking.map_or_else(|| lowered.source.to_owned(), spell)
}

fn too_large(board: &Board, lowered: &Lowered) -> EncodeError {
    EncodeError::MarkingTooLarge(source_name(board, lowered))
}

fn contains_all(cells: &[Cell], others: &[Cell]) -> bool {
    others.iter().all(|cell| cells.contains(cell))
}
