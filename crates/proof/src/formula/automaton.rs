//! An automaton as clauses: it is unrolled into a reduced multi-valued decision diagram, in which
//! the cells' values have to trace a path (the Tseitin encoding; Quimper and Walsh 2007).
//!
//! The diagram depends only on what the automaton accepts, not on how it names its states.

use std::collections::{BTreeMap, BTreeSet};

use sudoku_dimacs::{Halted, Lit};
use sudoku_puzzle::{Automaton, Cell, Value};

use super::encoder::Encoder;

/// An automaton with more transitions to try makes the puzzle too large.
const MAX_TRANSITIONS: usize = 1 << 22;

type State = [i64; 2];

/// A node is its edges: each a value, and the number of the next layer's node that it leads to.
type Node = Vec<(Value, usize)>;

impl Encoder<'_> {
    /// Works back from the accepting states, so that only states on an accepted path get a node.
    pub(super) fn automaton(&mut self, automaton: &Automaton) -> Result<(), Halted> {
        let mut layers = self.reachable(automaton)?;
        let accepting = layers.pop().into_iter().flatten().filter(|&it| automaton.is_final(it));
        let mut node_of: BTreeMap<State, usize> = accepting.map(|state| (state, 0)).collect();
        let mut on_path = self.fresh(1);
        self.clause(on_path.clone())?;
        for (index, states) in layers.into_iter().enumerate().rev() {
            let mut nodes = BTreeMap::<Node, Vec<State>>::new();
            for state in states {
                let edge =
                    |value| Some((value, *node_of.get(&automaton.step(index, state, value)?)?));
                nodes
                    .entry(self.values(automaton.cells()[index]).filter_map(edge).collect())
                    .or_default()
                    .push(state);
            }
            nodes.remove(&Node::new());
            on_path = self.layer(automaton.cells()[index], nodes.keys(), &on_path)?;
            let numbered = nodes.into_values().zip(0..);
            node_of = numbered
                .flat_map(|(states, n)| states.into_iter().map(move |it| (it, n)))
                .collect();
        }
        // The first layer has the start, unless nothing is accepted.
        self.clause(node_of.get(&Automaton::START).map(|&node| on_path[node]))
    }

    /// The states that there can be before each cell, and after the last.
    fn reachable(&self, automaton: &Automaton) -> Result<Vec<BTreeSet<State>>, Halted> {
        let (mut layers, mut budget) = (vec![BTreeSet::from([Automaton::START])], MAX_TRANSITIONS);
        for index in 0..automaton.cells().len() {
            let values = self.values(automaton.cells()[index]);
            budget = budget.checked_sub(layers[index].len() * values.len()).ok_or(Halted)?;
            let mut next = BTreeSet::new();
            for &state in &layers[index] {
                next.extend(values.clone().filter_map(|it| automaton.step(index, state, it)));
            }
            layers.push(next);
        }
        Ok(layers)
    }

    /// Gives each of `nodes` and each of their edges a variable that says "it is on the path", and
    /// returns those of the nodes. `next` has those of the next layer's nodes.
    fn layer<'n>(
        &mut self,
        cell: Cell,
        nodes: impl ExactSizeIterator<Item = &'n Node>,
        next: &[Lit],
    ) -> Result<Vec<Lit>, Halted> {
        let on_path = self.fresh(nodes.len());
        let mut entering = vec![Vec::new(); next.len()];
        let mut labelled = vec![Vec::new(); self.values(cell).len()];
        for (node, &from) in nodes.zip(&on_path) {
            let edges = self.fresh(node.len());
            for (&(value, to), &edge) in node.iter().zip(&edges) {
                let holds = self.holds(cell, value);
                for consequence in [from, holds, next[to]] {
                    self.implies_any(edge, [consequence])?;
                }
                self.clause([!from, !holds, edge])?;
                entering[to].push(edge);
                labelled[value.index()].push(edge);
            }
            self.implies_any(from, edges)?;
        }
        for (&to, edges) in next.iter().zip(entering) {
            self.implies_any(to, edges)?;
        }
        for (value, edges) in self.values(cell).zip(labelled) {
            self.implies_any(self.holds(cell, value), edges)?;
        }
        Ok(on_path)
    }
}
