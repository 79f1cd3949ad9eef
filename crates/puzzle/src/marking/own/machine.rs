//! A finite automaton that is given by its moves: `start=0 accept=1 0:1,2>0 0:3>1 1:/>0`.

use std::{collections::BTreeSet, hash::Hash, sync::Arc};

use super::{
    Body, body,
    deterministic::{Deterministic, MAX_STATES, Nondeterministic, State},
    unambiguous::Unambiguous,
};
use crate::{
    Cell, Shape,
    marking::{
        Drawn, Filled, Form, Look, Marking, MarkingError, MarkingKind, Numbers,
        definition::Definition,
        error::Problem,
        text::{listed, spell_lists},
    },
};

/// So many more states are worth it, to have an automaton without guesses.
const MODEST_GROWTH: usize = 8192;

pub(in crate::marking) static AUTOMATON: Definition = Definition {
    key: "automaton",
    name: "Automaton",
    rule: "the automaton accepts the values in this order",
    words: Some(|drawn, shape| {
        let (moves, cells) = (body!(drawn, Machine).spell(), spell_lists(drawn, shape));
        let moves = if moves.len() > 200 { "of the puzzle's file" } else { &moves };
        format!("{cells} are accepted by the automaton {moves}")
    }),
    form: Form::Sequences,
    numbers: Numbers::Moves,
    look: Look::Unseen,
    holds,
    check: |drawn, _| match body!(drawn, Machine).is_guessing() && drawn.lists().len() > 1 {
        true => Err(Problem::Needs("fewer states as a deterministic automaton, or no break")),
        false => Ok(()),
    },
    lower: |drawn, setting, to| match &body!(drawn, Machine).engine {
        Engine::Deterministic(table) => table.lower(drawn, &setting.shape, to),
        Engine::Guessing(paths) => paths.lower(drawn.cells(), &setting.shape, to),
    },
    ..Definition::USUAL
};

/// A state, the value that it reads or none for a break, and the next state.
pub type Move = (u32, Option<u32>, u32);

/// An automaton, which need not be deterministic. Not a stable interface.
#[derive(Debug, PartialEq, Eq, Hash)]
pub struct Machine {
    /// The states that it starts in.
    pub starts: Vec<u32>,
    /// The states that it may end in.
    pub accepting: Vec<u32>,
    /// Its moves, ascending.
    pub moves: Vec<Move>,
    engine: Engine,
}

/// What an automaton is lowered as.
#[derive(Debug, PartialEq, Eq, Hash)]
enum Engine {
    Deterministic(Arc<Deterministic>),
    Guessing(Arc<Unambiguous>),
}

impl Machine {
    /// The automaton that `text` describes, for up to `length` cells and breaks.
    pub(in crate::marking) fn parse(
        text: &str,
        length: usize,
        shape: &Shape,
    ) -> Result<Self, Problem> {
        let (mut starts, mut accepting, mut moves) = (Vec::new(), Vec::new(), Vec::new());
        for word in text.split_whitespace() {
            let malformed = || Problem::NotAMove(word.to_owned());
            let state = |digits: &str| match digits.parse::<u32>().map_err(|_| malformed())? {
                state if (state as usize) < MAX_STATES => Ok(state),
                _ => Err(Problem::Limit { what: "states", limit: MAX_STATES }),
            };
            if let Some((key @ ("start" | "accept"), list)) = word.split_once('=') {
                let states = if key == "start" { &mut starts } else { &mut accepting };
                for digits in list.split_terminator(',') {
                    states.push(state(digits)?);
                }
                continue;
            }
            let (from, rest) = word.split_once(':').ok_or_else(malformed)?;
            let (symbols, to) = rest.split_once('>').ok_or_else(malformed)?;
            for symbol in symbols.split(',') {
                let value = (symbol != "/").then(|| super::value(symbol, shape)).transpose()?;
                moves.push((state(from)?, value, state(to)?));
            }
        }
        if !text.contains("start=") || !text.contains("accept=") {
            return Err(Problem::Needs("its first and last states, as in start=0 accept=1,2"));
        }
        Self::new(starts, accepting, moves, length, shape)
    }

    fn new(
        starts: Vec<u32>,
        accepting: Vec<u32>,
        mut moves: Vec<Move>,
        length: usize,
        shape: &Shape,
    ) -> Result<Self, Problem> {
        moves.sort_unstable();
        moves.dedup();
        let named = moves.iter().flat_map(|(from, _, to)| [from, to]).chain(&starts);
        let count = named.chain(&accepting).max().map_or(0, |&last| last as usize + 1);
        let mut states = vec![State::default(); count];
        accepting.iter().for_each(|&state| states[state as usize].accepts = true);
        for &(from, value, to) in &moves {
            let symbol = value.map_or(shape.size(), |it| (i64::from(it) - shape.lowest()) as usize);
            states[from as usize].moves.push((symbol, to as usize));
        }
        let automaton =
            Nondeterministic { starts: starts.iter().map(|&it| it as usize).collect(), states };
        let determinise = |limit| automaton.determinise(shape.size() + 1, length, limit);
        let modest = determinise(MAX_STATES.min(count + MODEST_GROWTH)).map(Engine::Deterministic);
        let engine = modest.or_else(|_| match Unambiguous::new(&automaton, shape.size()) {
            Some(paths) => Ok(Engine::Guessing(paths.into())),
            None => determinise(MAX_STATES).map(Engine::Deterministic),
        })?;
        Ok(Self { starts, accepting, moves, engine })
    }

    /// Whether it is lowered with hidden variables that only an accepted word determines.
    pub(super) fn is_guessing(&self) -> bool {
        matches!(self.engine, Engine::Guessing(_))
    }

    pub(super) fn spell(&self) -> String {
        let mut text = format!("start={} accept={}", listed(&self.starts), listed(&self.accepting));
        let mut moves = self.moves.clone();
        moves.sort_by_key(|&(from, _, to)| (from, to));
        for same in moves.chunk_by(|a, b| (a.0, a.2) == (b.0, b.2)) {
            let symbols = same.iter().map(|it| it.1.map_or("/".into(), |value| value.to_string()));
            let symbols = symbols.collect::<Vec<_>>().join(",");
            text += &format!(" {}:{symbols}>{}", same[0].0, same[0].2);
        }
        text
    }
}

/// Follows every path at once.
fn holds(drawn: &Drawn, grid: &Filled) -> bool {
    let machine = body!(drawn, Machine);
    let values = |list: &&[Cell]| list.iter().map(|&it| Some(grid.value(it) as u32)).collect();
    let word = drawn.lists().iter().map(values).collect::<Vec<Vec<_>>>().join(&None);
    let mut states: BTreeSet<u32> = machine.starts.iter().copied().collect();
    for symbol in word {
        let moves_from = |&state: &u32| {
            let first = machine.moves.partition_point(|it| (it.0, it.1) < (state, symbol));
            machine.moves[first..].iter().take_while(move |it| (it.0, it.1) == (state, symbol))
        };
        states = states.iter().flat_map(moves_from).map(|it| it.2).collect();
    }
    machine.accepting.iter().any(|state| states.contains(state))
}

impl Marking {
    /// The rule that an automaton accepts the values of `cells`. It begins in `start`, and `step`
    /// gives its state after a value, or nothing to reject. Its moves are worked out at once, so the
    /// marking can be stored like any other; it is refused if it reaches over 65,536 states.
    ///
    /// ```
    /// use sudoku_puzzle::{Cell, Marking, Shape};
    ///
    /// let shape = Shape::new("2x2".parse()?);
    /// let cells = [0, 1, 2].map(Cell::from_index);
    /// let product = |so_far: &u32, value| Some(so_far * value).filter(|it| 6 % it == 0);
    /// let marking = Marking::automaton(&shape, &cells, 1, product, |&it| it == 6)?;
    /// assert_eq!(Marking::parse(&marking.spell(&shape), &shape)?, marking);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn automaton<S: Clone + Eq + Hash>(
        shape: &Shape,
        cells: &[Cell],
        start: S,
        step: impl Fn(&S, u32) -> Option<S>,
        accepts: impl Fn(&S) -> bool,
    ) -> Result<Self, MarkingError> {
        let face = |symbol: usize| shape.lowest() as u32 + symbol as u32;
        let mut step = |state: &S, symbol| Ok(step(state, face(symbol)));
        let explored = Deterministic::explore(
            start,
            (shape.size(), cells.len(), MAX_STATES),
            &mut step,
            &accepts,
        );
        let drawn = explored.and_then(|Deterministic { next, accepts }| {
            let accepting = (0..).zip(accepts).filter(|it| it.1).map(|it| it.0).collect();
            let moves = (0..).zip(&next).flat_map(|(from, row)| {
                let row = row.iter().enumerate();
                row.filter_map(move |(symbol, &to)| Some((from, Some(face(symbol)), to?)))
            });
            let machine = Machine::new(vec![0], accepting, moves.collect(), cells.len() + 1, shape);
            Ok(Drawn::new(Vec::new(), &[cells], Body::Machine(machine?.into())))
        });
        Self::checked(shape, MarkingKind(&AUTOMATON), drawn)
    }
}
