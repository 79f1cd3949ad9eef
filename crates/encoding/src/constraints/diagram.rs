//! The Tseitin encoding of a multi-valued decision diagram, for automata and for sums.
//!
//! Each node and each edge has a term that is true exactly if the values of the cells lead through
//! it. Unit propagation then removes every value that lies on no path from the root to the end.

use std::collections::BTreeMap;

use sudoku_dimacs::Halted;
use sudoku_puzzle::{Automaton, Cell, Problem, Transition, Unrolled, Value};

use super::builder::{Builder, Term};

/// An automaton unrolled over the candidates of its cells.
#[derive(Clone, Debug)]
pub(super) struct Diagram {
    cells: Vec<Cell>,
    unrolled: Unrolled,
}

/// All the values with which one node leads to another.
struct Edge {
    from: usize,
    to: usize,
    values: Vec<Value>,
}

impl Diagram {
    /// The diagram of `automaton`, unless building it takes more than `steps`.
    pub(super) fn new(
        automaton: &Automaton,
        problem: &Problem,
        steps: usize,
        should_stop: &dyn Fn() -> bool,
    ) -> Option<Self> {
        let unrolled = automaton.unroll_until(problem, steps, should_stop)?;
        Some(Self { cells: automaton.cells().to_vec(), unrolled })
    }

    pub(super) fn transitions(&self) -> usize {
        self.unrolled.layers.iter().map(Vec::len).sum()
    }

    pub(super) fn emit(&self, out: &mut Builder<'_>) -> Result<(), Halted> {
        if !self.unrolled.accepts_any {
            return out.clause([]);
        }
        let mut nodes = vec![Term::True];
        for (index, (&cell, layer)) in self.cells.iter().zip(&self.unrolled.layers).enumerate() {
            let entries =
                emit_edges(cell, &edges(layer), &nodes, self.unrolled.width(index + 1), out)?;
            nodes = match entries.len() {
                1 => vec![Term::True],
                _ => entries.iter().map(|edges| out.any(edges)).collect::<Result<_, _>>()?,
            };
        }
        Ok(())
    }
}

/// The edges of a layer, sorted by the node that they leave.
fn edges(layer: &[Transition]) -> Vec<Edge> {
    let mut values: BTreeMap<(u32, u32), Vec<Value>> = BTreeMap::new();
    layer.iter().for_each(|step| values.entry((step.from, step.to)).or_default().push(step.value));
    let edge = |((from, to), values)| Edge { from: from as usize, to: to as usize, values };
    values.into_iter().map(edge).collect()
}

/// Ties the edges that read `cell` to its values and to the `nodes` that they leave. The result
/// has, for each of the `width` nodes after the cell, the terms of the edges that enter it.
fn emit_edges(
    cell: Cell,
    edges: &[Edge],
    nodes: &[Term],
    width: usize,
    out: &mut Builder<'_>,
) -> Result<Vec<Vec<Term>>, Halted> {
    let mut entries = vec![Vec::new(); width];
    let mut carriers: BTreeMap<Value, Vec<Term>> = BTreeMap::new();
    for exits in edges.chunk_by(|a, b| a.from == b.from) {
        let node = nodes[exits[0].from];
        let mut terms = Vec::new();
        for edge in exits {
            let values: Vec<Term> = edge.values.iter().map(|&it| out.holds(cell, it)).collect();
            // An edge that is equivalent to its node or to its value needs no variable of its own.
            let taken = match values[..] {
                _ if exits.len() == 1 => node,
                [value] if node == Term::True => value,
                _ => out.fresh(),
            };
            if values.len() < out.problem.count(cell) {
                out.implies(taken, values)?;
            }
            terms.push(taken);
            entries[edge.to].push(taken);
            edge.values.iter().for_each(|&value| carriers.entry(value).or_default().push(taken));
        }
        out.equate_with_any(node, &terms)?;
    }
    for (value, holds) in out.choices(cell) {
        out.implies(holds, carriers.remove(&value).unwrap_or_default())?;
    }
    Ok(entries)
}
