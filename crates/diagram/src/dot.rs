//! Draws the diagram of a puzzle in the language of Graphviz.

use std::collections::BTreeMap;

use itertools::Itertools;
use num_bigint::BigUint;
use sudoku_puzzle::{Board, Puzzle};

use crate::{
    algebra::Algebra,
    build::build,
    limits::{Budget, GaveUp, Limits},
    zdd::{BYTES_PER_ENTRY, Id, Node, Zdd},
};

/// The most nodes that [`dot`] draws.
pub const MAX_DRAWN_NODES: usize = 2000;

/// Room for the nodes and results that arise on the way to a diagram that can be drawn.
const MAX_ENTRIES: usize = 200 * MAX_DRAWN_NODES;

/// Why there is no drawing.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum DotError {
    /// Nobody could read it.
    #[error("the diagram is too large to draw (the limit is {MAX_DRAWN_NODES} nodes); add clues")]
    TooLarge,
    /// A limit was hit first.
    #[error(transparent)]
    GaveUp(#[from] GaveUp),
}

/// The reduced ZDD of the ways to fill the empty cells of `puzzle`, as Graphviz text.
///
/// Each path to the true terminal is a solution. Values that appear in no clue are drawn in one
/// order only, and the label then says how many solutions a path stands for.
pub fn dot(puzzle: &Puzzle, limits: &Limits) -> Result<String, DotError> {
    let gave_up =
        |cause, nodes| GaveUp { cause, nodes, at_least: BigUint::ZERO, meets_dead_ends: false };
    let entries = MAX_ENTRIES.min(limits.max_bytes / 2 / BYTES_PER_ENTRY);
    let bytes = entries * BYTES_PER_ENTRY;
    Budget::new(limits).set_aside(bytes).map_err(|cause| gave_up(cause, 0))?;

    let mut zdd = Zdd::new(entries);
    let built = build(puzzle, &mut zdd, &Limits { max_bytes: limits.max_bytes - bytes, ..*limits });
    if zdd.is_full() && entries == MAX_ENTRIES {
        return Err(DotError::TooLarge);
    }
    if let Some(cause) = built.cut_short.or(zdd.is_full().then_some(crate::Cause::Memory)) {
        return Err(gave_up(cause, built.nodes).into());
    }
    let nodes = reachable(&zdd, built.root)?;
    Ok(draw(puzzle.board(), &nodes, &caption(&nodes, built.root, &built.factor), built.root))
}

/// The nodes below `root` by number, which puts children before their parents.
fn reachable(zdd: &Zdd, root: Id) -> Result<BTreeMap<u32, Node>, DotError> {
    let (mut nodes, mut waiting) = (BTreeMap::new(), vec![root]);
    while let Some(id) = waiting.pop() {
        if let Some(node) = zdd.get(id)
            && nodes.insert(id.0, node).is_none()
        {
            waiting.extend([node.without, node.with]);
        }
    }
    if nodes.len() > MAX_DRAWN_NODES { Err(DotError::TooLarge) } else { Ok(nodes) }
}

fn caption(nodes: &BTreeMap<u32, Node>, root: Id, factor: &BigUint) -> String {
    let mut paths = BTreeMap::from([(Id::FALSE.0, BigUint::ZERO), (Id::TRUE.0, 1u8.into())]);
    for (&id, node) in nodes {
        paths.insert(id, &paths[&node.without.0] + &paths[&node.with.0]);
    }
    let paths = &paths[&root.0];
    let mut caption = format!("solutions: {}", paths * factor);
    if *factor != 1u8.into() {
        caption += &format!(" = {paths} × {factor} (paths × orders of the values in no clue)");
    }
    caption + "\\nsolid: placed; dashed: not placed; edges to false are left out"
}

fn draw(board: &Board, nodes: &BTreeMap<u32, Node>, caption: &str, root: Id) -> String {
    let terminal = if root == Id::FALSE { (Id::FALSE.0, false) } else { (Id::TRUE.0, true) };
    let mut lines = vec![
        format!("graph [label=\"{caption}\", labelloc=t, fontname=Helvetica, ranksep=0.25]"),
        "node [shape=box, style=rounded, fontname=Helvetica, height=0.3]".to_owned(),
        format!("n{} [label=\"{}\", style=bold]", terminal.0, terminal.1),
    ];
    let in_order = nodes.iter().sorted_by_key(|(_, node)| node.clue);
    for (cell, of_cell) in &in_order.chunk_by(|(_, node)| node.clue.cell) {
        let mut row = String::new();
        for (id, node) in of_cell {
            lines.push(format!(
                "n{id} [label=\"{}={}\"]",
                board.cell_name(cell),
                board.shape().face(node.clue.value)
            ));
            lines.push(format!("n{id} -> n{}", node.with.0));
            if node.without != Id::FALSE {
                lines.push(format!("n{id} -> n{} [style=dashed]", node.without.0));
            }
            row += &format!(" n{id}");
        }
        lines.push(format!("{{ rank=same;{row} }}"));
    }
    format!("digraph solutions {{\n  {}\n}}\n", lines.join("\n  "))
}
