//! Deterministic automata as tables, found by exploring the states that a line can reach.

use std::{collections::HashMap, hash::Hash, sync::Arc};

use crate::{Shape, constraint::Lowering, marking::drawn::Drawn, marking::error::Problem};

/// The most states of a deterministic automaton, and the most entries of its table.
pub(super) const MAX_STATES: usize = 1 << 16;
const MAX_MOVES: usize = 1 << 21;
/// The most moves that are followed to make an automaton deterministic.
const MAX_STEPS: usize = 1 << 26;

/// Gives the state after a symbol, or none to reject it.
type Step<'a, S> = dyn FnMut(&S, usize) -> Result<Option<S>, Problem> + 'a;

/// State 0 is the start. A symbol is the index of a value, or N for the break between two lists.
#[derive(Debug, PartialEq, Eq, Hash)]
pub(super) struct Deterministic {
    /// For each state the one that each symbol leads to. States at the end of the line have none.
    pub(super) next: Vec<Vec<Option<u32>>>,
    pub(super) accepts: Vec<bool>,
}

/// An automaton that may be in several states at once, with the same symbols.
#[derive(Default)]
pub(super) struct Nondeterministic {
    pub(super) starts: Vec<usize>,
    pub(super) states: Vec<State>,
}

#[derive(Clone, Default)]
pub(super) struct State {
    pub(super) accepts: bool,
    /// Each symbol with a state that it leads to.
    pub(super) moves: Vec<(usize, usize)>,
    /// The states that it leads to without a symbol.
    pub(super) skips: Vec<usize>,
}

impl Deterministic {
    /// The states that `step` reaches from `start` within `length` of so many `symbols`, unless
    /// they are more than `limit`.
    pub(super) fn explore<S: Clone + Eq + Hash>(
        start: S,
        (symbols, length, limit): (usize, usize, usize),
        step: &mut Step<'_, S>,
        accepts: &dyn Fn(&S) -> bool,
    ) -> Result<Self, Problem> {
        let limit = limit.min(MAX_MOVES / symbols);
        let (mut numbers, mut states) = (HashMap::from([(start.clone(), 0)]), vec![(start, 0)]);
        let mut next = Vec::new();
        while let Some((state, depth)) = states.get(next.len()).cloned() {
            let mut row = Vec::new();
            for symbol in (0..symbols).filter(|_| depth < length) {
                row.push(step(&state, symbol)?.map(|after| {
                    *numbers.entry(after).or_insert_with_key(|after| {
                        states.push((after.clone(), depth + 1));
                        states.len() as u32 - 1
                    })
                }));
            }
            if states.len() > limit {
                return Err(Problem::Limit { what: "states as a deterministic automaton", limit });
            }
            next.push(row);
        }
        Ok(Self { next, accepts: states.iter().map(|(state, _)| accepts(state)).collect() })
    }

    fn after(&self, state: u32, symbol: usize) -> Option<u32> {
        *self.next[state as usize].get(symbol)?
    }

    /// States that it accepts the lists of `drawn`, with a break between each two.
    pub(super) fn lower(self: &Arc<Self>, drawn: &Drawn, shape: &Shape, to: &mut Lowering) {
        let (mut breaks_before, mut index) = (vec![0; drawn.cells().len() + 1], 0);
        for list in drawn.lists().split_last().map_or(&[][..], |(_, before)| before) {
            index += list.len();
            breaks_before[index] += 1;
        }
        let (machine, lowest, size) = (self.clone(), shape.lowest(), shape.size());
        let past_breaks = Arc::new(move |index: usize, state: i64| {
            (0..breaks_before[index]).try_fold(state as u32, |state, _| machine.after(state, size))
        });
        let (machine, past) = (self.clone(), past_breaks.clone());
        let step = move |index, [state, _]: [i64; 2], value: i64| {
            Some([machine.after(past(index, state)?, (value - lowest) as usize)?.into(), 0])
        };
        let (machine, end) = (self.clone(), drawn.cells().len());
        to.automaton(drawn.cells(), step, move |[state, _]| {
            past_breaks(end, state).is_some_and(|state| machine.accepts[state as usize])
        });
    }
}

impl Nondeterministic {
    /// The subset construction, for lines of up to `length` of so many `symbols`.
    pub(super) fn determinise(
        &self,
        symbols: usize,
        length: usize,
        limit: usize,
    ) -> Result<Arc<Deterministic>, Problem> {
        let mut steps = 0;
        let mut step = |states: &Vec<usize>, symbol| {
            let moves = states.iter().flat_map(|&state| &self.states[state].moves);
            let taken = moves.inspect(|_| steps += 1).filter(|it| it.0 == symbol).map(|it| it.1);
            let after = self.with_skips(taken.collect());
            steps += 8 * after.len();
            if steps > MAX_STEPS {
                return Err(Problem::Limit { what: "steps to determinise", limit: MAX_STEPS });
            }
            Ok(Some(after).filter(|after| !after.is_empty()))
        };
        let accepts = |states: &Vec<usize>| states.iter().any(|&state| self.states[state].accepts);
        let start = self.with_skips(self.starts.clone());
        Deterministic::explore(start, (symbols, length, limit), &mut step, &accepts).map(Arc::new)
    }

    /// The `open` states and all that they skip to, ascending.
    fn with_skips(&self, mut open: Vec<usize>) -> Vec<usize> {
        let mut reached = std::collections::BTreeSet::new();
        while let Some(state) = open.pop() {
            if reached.insert(state) {
                open.extend(&self.states[state].skips);
            }
        }
        reached.into_iter().collect()
    }
}
