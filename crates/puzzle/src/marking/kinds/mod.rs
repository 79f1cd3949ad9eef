//! Every kind of marking. To add one, define it in a file here and list it in [`OTHERS`].

mod areas;
mod arrows;
mod between;
mod cages;
mod copies;
mod counts;
pub(super) mod dots;
mod extremes;
mod full_rank;
mod indexers;
mod little_killer;
mod one_cell;
mod pointers;
mod quadruple;
mod region_sum;
mod runs;
mod sandwich;
mod skyscraper;
mod sum_lines;
mod thermometers;
mod triples;
mod whispers;
mod whole_grid;
mod x_sum;
mod zipper;

use std::collections::HashSet;

use super::{
    Filled, Form, LineEnd, Look, Numbers, Setting, definition::Definition, drawn::Drawn,
    form::require, own, places::names,
};
use crate::{Cell, Rule, Shape, constraint::Lowering};

/// The kinds that f-puzzles has.
pub(super) static FPUZZLES: &[&Definition] = &[
    &one_cell::PENCIL_MARKS,
    &one_cell::ODD,
    &one_cell::EVEN,
    &cages::KILLER_CAGE,
    &cages::EXTRA_REGION,
    &extremes::MINIMUM,
    &extremes::MAXIMUM,
    &dots::DIFFERENCE,
    &dots::RATIO,
    &dots::XV,
    &copies::CLONE,
    &quadruple::QUADRUPLE,
    &indexers::ROW_INDEXER,
    &indexers::COLUMN_INDEXER,
    &indexers::BOX_INDEXER,
    &little_killer::LITTLE_KILLER,
    &sandwich::SANDWICH,
    &x_sum::X_SUM,
    &skyscraper::SKYSCRAPER,
    &arrows::ARROW,
    &thermometers::THERMOMETER,
    &thermometers::SLOW_THERMOMETER,
    &copies::PALINDROME,
    &whispers::WHISPERS,
    &runs::RENBAN,
    &runs::NABNER,
    &region_sum::REGION_SUM_LINE,
    &between::BETWEEN_LINE,
    &between::LOCKOUT,
    &arrows::DOUBLE_ARROW,
    &zipper::ZIPPER_LINE,
    &triples::ENTROPIC_LINE,
    &triples::MODULAR_LINE,
];

/// The kinds that it has not.
pub(super) static OTHERS: &[&Definition] = &[
    &dots::GREATER_THAN,
    &cages::RELLIK_CAGE,
    &cages::EQUALITY_CAGE,
    &sandwich::LUNCHBOX,
    &counts::CONTAINS,
    &counts::CONTAINS_EXACTLY,
    &counts::LOOK_AND_SAY,
    &counts::COUNTING_CIRCLES,
    &counts::COUNT_DISTINCT,
    &counts::SAME_VALUES,
    &pointers::VALUE_INDEXING,
    &pointers::NUMBERED_ROOM,
    &skyscraper::HIDDEN_SKYSCRAPER,
    &full_rank::FULL_RANK,
    &full_rank::TIED_RANK,
    &full_rank::NO_TIES,
    &sum_lines::SUM_LINE,
    &sum_lines::SUM_LOOP,
    &triples::MODULO_LINE,
    &whole_grid::ANTI_TAXICAB,
    &whole_grid::GLOBAL_ENTROPY,
    &whole_grid::GLOBAL_MOD,
    &whole_grid::DUTCH_FLATMATES,
    &whole_grid::DOPPELGANGER,
    &areas::CONNECTED,
    &areas::CHAOS,
    &areas::CHAOS_ARROW,
    &areas::CHAOS_COUNT,
    &own::RULE,
    &own::REGEX,
    &own::TABLE,
    &own::AUTOMATON,
    &own::parts::ANY_OF,
    &own::parts::ALL_OF,
];

/// Each item of a line with the one `distance` further along it.
fn apart<T: Copy>(line: &[T], distance: usize) -> impl Iterator<Item = [T; 2]> {
    line.windows(distance + 1).map(move |window| [window[0], window[distance]])
}

/// Every two of the `items`, once.
fn pairs<T: Copy>(items: &[T]) -> impl Iterator<Item = [T; 2]> {
    (1..items.len()).flat_map(|distance| apart(items, distance))
}

/// The cells that a line visits, each once, however often it comes back to them.
fn visited(line: &[Cell]) -> Vec<Cell> {
    let mut cells = line.to_vec();
    cells.sort_unstable();
    cells.dedup();
    cells
}

/// The two ends of a line, and the cells between them.
fn ends_and_inside(line: &[Cell]) -> ([Cell; 2], &[Cell]) {
    ([line[0], line[line.len() - 1]], &line[1..line.len() - 1])
}

/// Each of `cells` once, in the order in which they first come.
pub(super) fn in_order_once(cells: impl Iterator<Item = Cell>) -> Vec<Cell> {
    let mut seen = HashSet::new();
    cells.filter(|&cell| seen.insert(cell)).collect()
}

fn are_different(values: &[i64]) -> bool {
    pairs(values).all(|[a, b]| a != b)
}

/// Whether there is just one grid, as high as it is wide, without a repeat in a row or column.
fn is_one_square(shape: &Shape) -> bool {
    let is_one = shape.grids() == 1 && shape.corners().len() == 1;
    is_one && shape.rows() == shape.columns() && !shape.rules().contains(Rule::Raw)
}
