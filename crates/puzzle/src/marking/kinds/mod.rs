//! Every kind of marking. To add one, define it in a file here and list it in [`OTHERS`].

mod arrows;
mod between;
mod cages;
mod copies;
pub(super) mod dots;
mod extremes;
mod indexers;
mod little_killer;
mod one_cell;
mod quadruple;
mod region_sum;
mod runs;
mod sandwich;
mod skyscraper;
mod thermometers;
mod triples;
mod whispers;
mod x_sum;
mod zipper;

use super::{Filled, Form, LineEnd, Look, Numbers, Setting, definition::Definition, drawn::Drawn};
use crate::{Cell, constraint::Lowering};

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
pub(super) static OTHERS: &[&Definition] = &[];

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
