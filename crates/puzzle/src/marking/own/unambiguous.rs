//! An automaton that accepts no word along two paths. It need not be made deterministic, which may
//! take millions of states: a hidden variable before each cell says which move is taken, and the
//! cells of a solution determine it.

use std::{collections::HashSet, sync::Arc};

use super::deterministic::Nondeterministic;
use crate::{Cell, MAX_SIZE, Shape, constraint::Lowering};

/// The most moves of two paths side by side that are followed to find out.
const MAX_STEPS: usize = 1 << 22;

/// State 0 is the only start.
#[derive(Debug, PartialEq, Eq, Hash)]
pub(super) struct Unambiguous {
    /// For each state and the index of each value, the states that it may lead to.
    next: Vec<Vec<Vec<usize>>>,
    accepts: Vec<bool>,
    /// The most moves from one state on one value.
    choices: usize,
}

impl Unambiguous {
    /// `automaton`, which has no skips, on so many values, if it is found to be unambiguous.
    pub(super) fn new(automaton: &Nondeterministic, size: usize) -> Option<Self> {
        let count = Some(automaton.states.len() + 1).filter(|count| count * size <= MAX_STEPS)?;
        let mut next = vec![vec![Vec::new(); size]; count];
        let starts = automaton.starts.iter().map(|&start| (0, &automaton.states[start]));
        for (from, state) in starts.chain((1..).zip(&automaton.states)) {
            let moves = state.moves.iter().filter(|&&(symbol, _)| symbol < size);
            moves.for_each(|&(symbol, to)| next[from][symbol].push(to + 1));
        }
        for targets in next.iter_mut().flatten() {
            targets.sort_unstable();
            targets.dedup();
        }
        let accepts = [false].into_iter().chain(automaton.states.iter().map(|it| it.accepts));
        let choices = next.iter().flatten().map(Vec::len).max().filter(|&it| it <= MAX_SIZE)?;
        Some(Self { next, accepts: accepts.collect(), choices }).filter(Self::has_one_path)
    }

    /// Follows every two paths along one word, and notes whether they have ever parted.
    fn has_one_path(&self) -> bool {
        let (mut seen, mut open, mut steps) = (HashSet::new(), vec![(0, 0, false)], 0);
        while let Some((a, b, have_parted)) = open.pop() {
            if have_parted && self.accepts[a] && self.accepts[b] {
                return false;
            }
            for (after_a, after_b) in self.next[a].iter().zip(&self.next[b]) {
                steps += 1 + after_a.len() * after_b.len();
                if steps > MAX_STEPS {
                    return false;
                }
                let pairs = after_a.iter().flat_map(|&a| after_b.iter().map(move |&b| (a, b)));
                let pairs = pairs.map(|(a, b)| (a.min(b), a.max(b), have_parted || a != b));
                open.extend(pairs.filter(|&pair| seen.insert(pair)));
            }
        }
        true
    }

    /// The state is that of the automaton, and the choice that has just been read.
    pub(super) fn lower(self: &Arc<Self>, cells: &[Cell], shape: &Shape, to: &mut Lowering) {
        let guess = |&cell: &Cell| [to.hide(0..=self.choices as i64 - 1), cell];
        let in_turns: Vec<Cell> = cells.iter().flat_map(guess).collect();
        let (paths, ends, lowest) = (self.clone(), self.clone(), shape.lowest());
        let step = move |index: usize, [state, choice]: [i64; 2], value: i64| match index % 2 {
            0 => Some([state, value]),
            _ => {
                let targets = &paths.next[state as usize][(value - lowest) as usize];
                Some([*targets.get(choice as usize)? as i64, 0])
            }
        };
        to.automaton(&in_turns, step, move |[state, _]| ends.accepts[state as usize]);
    }
}
