//! The search for the row-minlex form. It writes the form row by row, and keeps every beginning of
//! an isomorphism that gives the least rows so far.
//!
//! Columns that have been empty so far are alike, and so are whole stacks. They stay open, at the
//! left of their stack or of the grid, until a clue settles them. A sparse puzzle therefore has two
//! or three beginnings where there are 1,296 orders of the columns.

use std::array::from_fn;

use sudoku_puzzle::Value;

use crate::{
    Isomorphism, NotClassic,
    digits::{Digits, Place, Places},
    layout::Layout,
};

const MAX_SIZE: usize = 9;
/// A full row in a wider stack would have too many orders that are all equally good.
const MAX_STACK: usize = 7;

/// The first rows of an isomorphism.
#[derive(Clone, Copy)]
struct Beginning {
    /// The label of each value, at the place with its number; 0 for one that has not been seen.
    labels: Digits,
    labelled: u8,
    transposes: bool,
    rows: [u8; MAX_SIZE],
    /// The rows that have been taken, as bits.
    taken: u16,
    /// The place of the puzzle that each place of the form comes from.
    columns: Digits,
    /// The places whose columns have had no clue yet.
    open: Places,
}

pub(crate) fn search(cells: &[Option<Value>], layout: Layout) -> Result<Isomorphism, NotClassic> {
    let size = layout.size;
    if size > MAX_SIZE || layout.stack > MAX_STACK {
        return Err(NotClassic::TooLarge(size));
    }
    let (mut level, mut beginnings) = (Level::new(layout), Vec::with_capacity(16));
    beginnings.push(Beginning::new(size, false));
    beginnings.extend(layout.can_transpose().then(|| Beginning::new(size, true)));
    for (grid, cells) in cells.chunks(size * size).enumerate() {
        let both_ways = rows_and_columns(cells, size);
        for depth in 0..size {
            let starts_band = level.bands[depth].trailing_zeros() as usize == depth;
            for beginning in &beginnings {
                // The first grid decides the order of the rows for all.
                let mut choices = match grid {
                    0 if starts_band => ((1 << size) - 1) & !beginning.taken,
                    0 => level.bands[usize::from(beginning.rows[depth - 1])] & !beginning.taken,
                    _ => 1 << beginning.rows[depth],
                };
                while choices != 0 {
                    let row = choices.trailing_zeros() as usize;
                    choices &= choices - 1;
                    let values = both_ways[usize::from(beginning.transposes)][row];
                    let values = values.rearranged::<MAX_SIZE>(beginning.columns);
                    if beginning.bound(values) <= level.least {
                        level.settle(beginning.with_row(depth, row), values);
                    }
                }
            }
            std::mem::swap(&mut beginnings, &mut level.best);
            level.least = Digits::MAX;
        }
    }
    Ok(beginnings[0].finish(size))
}

/// The rows of a grid, and those of its transpose.
fn rows_and_columns(cells: &[Option<Value>], size: usize) -> [[Digits; MAX_SIZE]; 2] {
    let [mut rows, mut columns] = [[Digits::default(); MAX_SIZE]; 2];
    for (row, cells) in rows.iter_mut().zip(cells.chunks(size)) {
        for (column, cell) in columns.iter_mut().zip(cells) {
            let value = cell.map_or(0, Value::number) as u8;
            (*row, *column) = (row.followed_by(value), column.followed_by(value));
        }
    }
    [rows, columns]
}

impl Beginning {
    fn new(size: usize, transposes: bool) -> Self {
        let (labels, rows) = (Digits::default(), [0; MAX_SIZE]);
        let (columns, open) = (Digits::IN_ORDER, Places::run(Place::new(0), size));
        Self { labels, labelled: 0, transposes, rows, taken: 0, columns, open }
    }

    fn with_row(mut self, depth: usize, row: usize) -> Self {
        self.rows[depth] = row as u8;
        self.taken |= 1 << row;
        self
    }

    /// A row of the form that these `values` cannot get below: it has a 1 for each clue, and those
    /// of the open columns as far right as there are open places.
    fn bound(&self, values: Digits) -> Digits {
        let clues = values.places();
        let rightmost = self.open.last_few((clues & self.open).len());
        (clues & !self.open | rightmost).as_ones()
    }

    /// The label of `value`, which gets the next one if it has none.
    fn label(&mut self, value: u8) -> u8 {
        let place = Place::new(value.into());
        let is_new = self.labels.get(place) == 0;
        self.labelled += u8::from(is_new);
        self.labels = self.labels.with(place, if is_new { self.labelled } else { 0 });
        self.labels.get(place)
    }

    fn finish(mut self, size: usize) -> Isomorphism {
        let source = |place| size - 1 - usize::from(self.columns.get(Place::new(place)));
        let columns = (0..size).rev().map(source).collect();
        let rows = self.rows[..size].iter().map(|&row| row.into()).collect();
        let transposes = self.transposes;
        let label = |value| Value::from_index(usize::from(self.label(value)) - 1);
        Isomorphism { transposes, rows, columns, values: (1..=size as u8).map(label).collect() }
    }
}

/// Of the beginnings with one more row, those for which that row is least.
struct Level {
    /// The band that each row is in, as bits.
    bands: [u16; MAX_SIZE],
    /// The stack that each place is in.
    stacks: [Places; MAX_SIZE],
    least: Digits,
    best: Vec<Beginning>,
}

impl Level {
    fn new(Layout { band, stack, .. }: Layout) -> Self {
        let first = |line: usize, group: usize| usize::from(line as u8 / group as u8) * group;
        Self {
            bands: from_fn(|row| ((1 << band) - 1) << first(row, band)),
            stacks: from_fn(|place| Places::run(Place::new(first(place, stack)), stack)),
            least: Digits::MAX,
            best: Vec::with_capacity(16),
        }
    }

    fn stack(&self, place: Place) -> Places {
        self.stacks[place.index()]
    }

    /// Tries each order of the open columns that puts the clues among `values` furthest right.
    fn settle(&mut self, beginning: Beginning, values: Digits) {
        let (open, fresh) = (beginning.open, values.places() & beginning.open);
        let Some(last) = fresh.rightmost() else { return self.keep(beginning, values) };
        let is_open = |stack: Places| stack & open == stack;
        let (mut target, mut choices) = (self.stack(last), fresh & self.stack(last));
        if is_open(target) {
            // Any stack with the most clues may take the place of the last open one.
            let clues = |place| (fresh & self.stack(place)).len();
            let most = fresh.map(clues).max();
            choices = fresh.filter(|&place| Some(clues(place)) == most).collect();
            target = open.map(|it| self.stack(it)).find(|&it| is_open(it)).unwrap_or(target);
        }
        let (Some(start), Some(to)) = (target.rightmost(), (target & open).rightmost()) else {
            return;
        };
        for choice in choices {
            let (stack, mut next) = (self.stack(choice), beginning);
            let from = stack.rightmost().unwrap_or(start);
            let arrived = Place::new(choice.index() - from.index() + start.index());
            let moved =
                |digits: Digits| digits.swapped(stack, start).swapped(Places::run(arrived, 1), to);
            (next.columns, next.open) = (moved(next.columns), open & !Places::run(to, 1));
            self.settle(next, moved(values));
        }
    }

    /// Labels `values`, which are all in settled columns, and keeps the beginning if they are least.
    fn keep(&mut self, mut beginning: Beginning, values: Digits) {
        let mut row = Digits::default();
        for place in values.places().rev() {
            row = row.with(place, beginning.label(values.get(place)));
            if row > self.least {
                return;
            }
        }
        if row < self.least {
            self.least = row;
            self.best.clear();
        }
        self.best.push(beginning);
    }
}
