//! The search for the row-minlex form. It writes the form row by row, and keeps every beginning of
//! an isomorphism that gives the least rows so far.
//!
//! Columns that have been empty so far are alike, and so are whole stacks. They stay open, at the
//! left of their stack or of the grid, until a clue tells them apart. A sparse puzzle therefore
//! has a few beginnings where there are 1,296 orders of the columns.

use sudoku_puzzle::Value;

use crate::{Isomorphism, NotClassic, layout::Layout};

const MAX_SIZE: usize = 9;
/// A full row in a wider stack would have too many orders that are all equally good.
const MAX_STACK: usize = 7;
/// The label of a value that has not been seen yet.
const UNSEEN: u8 = 0xf;

/// The values of a row of the puzzle, with 0 for none. Any four bits are an index into it.
type Row = [u8; 16];
/// A row of the form, four bits for each place, so that rows compare as numbers do.
type Key = u64;

/// The first rows of an isomorphism.
#[derive(Clone, Copy)]
struct Beginning {
    /// The label of each value. That of an empty cell is 0.
    labels: [u8; 16],
    next_label: u8,
    transposes: bool,
    rows: [u8; MAX_SIZE],
    /// The rows that have been taken, as bits.
    taken: u16,
    /// The column at each place.
    columns: [u8; MAX_SIZE],
    /// All four bits are set for each place whose column has had a clue, and so stays there.
    settled: Key,
}

pub(crate) fn search(cells: &[Option<Value>], layout: Layout) -> Result<Isomorphism, NotClassic> {
    let size = layout.size;
    if size > MAX_SIZE || layout.stack > MAX_STACK {
        return Err(NotClassic::TooLarge(size));
    }
    let mut level = Level { layout, least: Key::MAX, best: Vec::with_capacity(64) };
    let mut beginnings = Vec::with_capacity(64);
    beginnings.push(Beginning::new(false));
    beginnings.extend(layout.can_transpose().then(|| Beginning::new(true)));
    for (grid, cells) in cells.chunks(size * size).enumerate() {
        let both_ways = rows_and_columns(cells, size);
        for depth in 0..size {
            let starts_band = depth % layout.band == 0;
            for beginning in &beginnings {
                // The first grid decides the order of the rows for all.
                let mut choices = match grid {
                    0 => beginning.next_rows(depth, starts_band, layout),
                    _ => 1 << beginning.rows[depth],
                };
                while choices != 0 {
                    let row = choices.trailing_zeros() as usize;
                    choices &= choices - 1;
                    let values = &both_ways[usize::from(beginning.transposes)][row];
                    if beginning.bound(values) <= level.least {
                        level.place(beginning.with_row(depth, row), values, 0, 0);
                    }
                }
            }
            std::mem::swap(&mut beginnings, &mut level.best);
            level.least = Key::MAX;
        }
    }
    Ok(beginnings[0].finish(size))
}

/// The rows of a grid, and those of its transpose.
fn rows_and_columns(cells: &[Option<Value>], size: usize) -> [[Row; MAX_SIZE]; 2] {
    let mut lines = [[Row::default(); MAX_SIZE]; 2];
    for (row, cells) in cells.chunks(size).enumerate() {
        for (column, cell) in cells.iter().enumerate() {
            let value = cell.map_or(0, Value::number) as u8;
            (lines[0][row][column], lines[1][column][row]) = (value, value);
        }
    }
    lines
}

/// Where the bits of `place` are in a key.
const fn shift(place: usize) -> usize {
    4 * (MAX_SIZE - 1 - place)
}

impl Beginning {
    fn new(transposes: bool) -> Self {
        let labels = std::array::from_fn(|value| if value == 0 { 0 } else { UNSEEN });
        let lines = std::array::from_fn(|line| line as u8);
        Self {
            labels,
            next_label: 1,
            transposes,
            rows: lines,
            taken: 0,
            columns: lines,
            settled: 0,
        }
    }

    /// The rows that can come at `depth`, as bits.
    fn next_rows(&self, depth: usize, starts_band: bool, layout: Layout) -> u16 {
        let within = match starts_band {
            true => (1 << layout.size) - 1,
            false => {
                let band = layout.band as u8;
                ((1 << band) - 1) << (self.rows[depth - 1] / band * band)
            }
        };
        within & !self.taken
    }

    fn with_row(mut self, depth: usize, row: usize) -> Self {
        self.rows[depth] = row as u8;
        self.taken |= 1 << row;
        self
    }

    fn value_at(&self, place: usize, row: &Row) -> usize {
        usize::from(row[usize::from(self.columns[place] & 0xf)] & 0xf)
    }

    /// A key that `row` cannot get below. It takes no branch, and rules out most rows.
    fn bound(&self, row: &Row) -> Key {
        let least = |place| self.labels[self.value_at(place, row)].min(self.next_label);
        (0..MAX_SIZE).fold(0, |key, place| key << 4 | Key::from(least(place))) & self.settled
    }

    /// The label of `value`, which gets the next one if it has none.
    fn label(&mut self, value: usize) -> u8 {
        if self.labels[value] == UNSEEN {
            self.labels[value] = self.next_label;
            self.next_label += 1;
        }
        self.labels[value]
    }

    fn is_open(&self, place: usize) -> bool {
        self.settled >> shift(place) & 1 == 0
    }

    fn finish(mut self, size: usize) -> Isomorphism {
        let lines = |lines: &[u8]| lines[..size].iter().map(|&line| line.into()).collect();
        let (transposes, rows, columns) =
            (self.transposes, lines(&self.rows), lines(&self.columns));
        let values = (1..=size).map(|value| Value::from_index(usize::from(self.label(value)) - 1));
        Isomorphism { transposes, rows, columns, values: values.collect() }
    }
}

/// The beginnings with one more row that have the least such row.
struct Level {
    layout: Layout,
    least: Key,
    best: Vec<Beginning>,
}

impl Level {
    /// Tries the orders of the open stacks and columns from the stack at `start` on. `key` has the
    /// places before it.
    fn place(&mut self, beginning: Beginning, row: &Row, start: usize, key: Key) {
        let Layout { size, stack, .. } = self.layout;
        if start == size {
            return self.keep(beginning, key);
        }
        // A stack is settled from the right, so it is open if its last place is.
        let open = (start..size).step_by(stack).take_while(|it| beginning.is_open(it + stack - 1));
        let clues = |&other: &usize| {
            (other..other + stack).filter(|&place| beginning.value_at(place, row) != 0).count()
        };
        let Some(fewest) = open.clone().map(|other| clues(&other)).min() else {
            return self.place_columns(beginning, row, start..start + stack, key);
        };
        let choices = open.filter(|other| clues(other) == fewest);
        for other in choices.take(if fewest == 0 { 1 } else { size }) {
            let mut next = beginning;
            (0..stack).for_each(|offset| next.columns.swap(start + offset, other + offset));
            self.place_columns(next, row, start..start + stack, key);
        }
    }

    /// The same within one stack, of which these `places` are left.
    fn place_columns(
        &mut self,
        mut beginning: Beginning,
        row: &Row,
        places: std::ops::Range<usize>,
        mut key: Key,
    ) {
        for place in places.clone() {
            if beginning.is_open(place) {
                let open = (place..places.end).take_while(|&other| beginning.is_open(other));
                if let Some(empty) = open.clone().find(|&it| beginning.value_at(it, row) == 0) {
                    beginning.columns.swap(place, empty);
                    continue;
                }
                let end = place + open.count();
                beginning.settled |= 0xf << shift(place);
                for other in place + 1..end {
                    let mut next = beginning;
                    next.columns.swap(place, other);
                    self.place_columns(next, row, place..places.end, key);
                }
            }
            key |= Key::from(beginning.label(beginning.value_at(place, row))) << shift(place);
            if key > self.least {
                return;
            }
        }
        self.place(beginning, row, places.end, key);
    }

    fn keep(&mut self, beginning: Beginning, key: Key) {
        if key < self.least {
            self.least = key;
            self.best.clear();
        }
        self.best.push(beginning);
    }
}
