//! A board's rules, restated as operations on whole rows.
//!
//! Rows are numbered through all grids, so the second grid of a 9x9 pair has rows 9 to 17. Grids that
//! overlap are taken apart, and a cell that they share has a *twin* in each.

use std::collections::BTreeMap;

use sudoku_puzzle::{Board, Canvas, Cell, Constraint, HouseKind, Position, Rule, Value};

use super::row::Row;

/// A row and a column.
type Place = (usize, usize);

pub(super) struct Tables<L> {
    pub(super) size: usize,
    /// The box. A grid without boxes has its rows for boxes, which adds no rule.
    pub(super) height: usize,
    pub(super) width: usize,
    /// A row with every candidate.
    pub(super) full: L,
    /// The first and the last column of each box, for every value.
    pub(super) box_starts: L,
    pub(super) box_ends: L,
    /// For each value, a vector in which only its word is full.
    pub(super) only: Vec<L>,
    /// The rows of the puzzle without clues.
    pub(super) empty: Vec<L>,
    /// The row and the column of each cell, in the first grid that has it.
    pub(super) places: Vec<Place>,
    /// For each grid, the rules beyond its rows, columns and boxes.
    pub(super) extras: Vec<Extras<L>>,
}

pub(super) struct Extras<L> {
    /// Each house as the rows that it meets, with its columns in each.
    pub(super) houses: Vec<Vec<(usize, L)>>,
    /// The links that start in this grid.
    pub(super) links: Vec<Arcs<L>>,
    /// From the cells of this grid to their twins.
    pub(super) twins: Vec<Arcs<L>>,
    /// The relations that start in this grid. For each value at the start of the arcs, the lanes of
    /// the values that it allows at their end are full.
    pub(super) relations: Vec<(Arcs<L>, Vec<L>)>,
}

/// Pairs of cells that join the same two rows in the same direction, and so are handled at once.
pub(super) struct Arcs<L> {
    pub(super) from: usize,
    pub(super) to: usize,
    /// The grid of row `to`, as a set.
    pub(super) to_grid: u32,
    /// The columns in row `from`.
    columns: L,
    /// How many columns the other cells lie to the right, or to the left.
    right: u32,
    left: u32,
}

impl<L: Row> Arcs<L> {
    /// The bits of `row` at the cells where the arcs start, moved to the cells where they end.
    #[inline(always)]
    pub(super) fn carry(&self, row: L) -> L {
        row.and(self.columns).shl(self.right).shr(self.left)
    }
}

impl<L: Row> Tables<L> {
    /// The tables of `board`, unless it is too large for the lanes or has a sum or an automaton.
    pub(super) fn new(board: &Board) -> Option<Self> {
        let (shape, size) = (board.shape(), board.size());
        let grids = shape.grids() * shape.corners().len();
        let mut without_overlap = shape.canvas().clone();
        without_overlap.overlap = None;
        if size > L::COUNT
            || grids > u32::BITS as usize
            || without_overlap != Canvas::default()
            || shape.rules().contains(Rule::Raw)
            || board.is_overfull()
        {
            return None;
        }
        let height = if shape.has_boxes() { shape.box_shape().height() } else { 1 };
        let width = size / height;
        let all_values = u32::MAX >> (32 - size);
        let full = in_lanes(all_values, all_values);
        let starts = (0..height).fold(0, |word, stack| word | 1 << (stack * width));
        let no_extras = |_| Extras {
            houses: Vec::new(),
            links: Vec::new(),
            twins: Vec::new(),
            relations: Vec::new(),
        };
        let mut tables = Self {
            size,
            height,
            width,
            full,
            box_starts: in_lanes(all_values, starts),
            box_ends: in_lanes(all_values, starts << (width - 1)),
            only: (0..size).map(|value| in_lanes(1 << value, u32::MAX)).collect(),
            empty: vec![full; size * grids],
            places: Vec::new(),
            extras: (0..grids).map(no_extras).collect(),
        };
        tables.add_cells(board);
        tables.add_houses(board)?;
        tables.add_links_and_constraints(board)?;
        Some(tables)
    }

    fn add_cells(&mut self, board: &Board) {
        let (size, corners, mut twins) = (self.size, board.shape().corners(), Vec::new());
        for cell in board.cells() {
            let Position { grid, row, column } = board.position(cell);
            let within = |(index, &(top, left)): (usize, &Place)| {
                let (row, column) = (row.checked_sub(top)?, column.checked_sub(left)?);
                let first_row = (grid * corners.len() + index) * size;
                (row < size && column < size).then_some((first_row + row, column))
            };
            let places: Vec<Place> = corners.iter().enumerate().filter_map(within).collect();
            twins.extend(places[1..].iter().flat_map(|&it| [(places[0], it), (it, places[0])]));
            self.places.push(places[0]);
        }
        for arcs in grouped(twins.into_iter(), size) {
            self.extras[arcs.from / size].twins.push(arcs);
        }
    }

    /// Fails on a further house whose cells do not all have their places in one grid.
    fn add_houses(&mut self, board: &Board) -> Option<()> {
        for house in board.houses() {
            let name = board.house_name(house);
            if !matches!(name.kind, HouseKind::Row | HouseKind::Column | HouseKind::Box) {
                let rows = by_rows(board.cells_of(house).iter().map(|it| self.places[it.index()]));
                let grid = rows[0].0 / self.size;
                rows.iter().all(|(row, _)| row / self.size == grid).then_some(())?;
                self.extras[grid].houses.push(rows);
            }
        }
        Some(())
    }

    fn add_links_and_constraints(&mut self, board: &Board) -> Option<()> {
        let size = self.size;
        let set_of = |is_in: &dyn Fn(Value) -> bool| {
            board.values().fold(0, |set, value| set | u32::from(is_in(value)) << value.index())
        };
        let mut links: Vec<_> = board.links().collect();
        // The pairs of cells of all relations, by their tables.
        let mut relations = BTreeMap::<Vec<u32>, Vec<(Cell, Cell)>>::new();
        for lowered in board.constraints() {
            match &lowered.constraint {
                Constraint::Allowed { cell, values } => {
                    let (row, column) = self.places[cell.index()];
                    let gone = in_lanes(set_of(&|value| !values.contains(&value)), 1 << column);
                    self.empty[row] = self.empty[row].without(gone);
                }
                Constraint::Distinct(cells) => {
                    for (index, &cell) in cells.iter().enumerate() {
                        links.extend(cells[..index].iter().map(|&earlier| (earlier, cell)));
                    }
                }
                Constraint::Relation(relation) => {
                    let [first, second] = relation.cells;
                    let forward = board.values().map(|a| set_of(&|b| relation.allows(a, b)));
                    relations.entry(forward.collect()).or_default().push((first, second));
                    let backward = board.values().map(|b| set_of(&|a| relation.allows(a, b)));
                    relations.entry(backward.collect()).or_default().push((second, first));
                }
                Constraint::Sum(_)
                | Constraint::Automaton(_)
                | Constraint::Clause(_)
                | Constraint::Connected(_) => return None,
            }
        }
        let placed = |(a, b): (Cell, Cell)| (self.places[a.index()], self.places[b.index()]);
        for arcs in grouped(links.into_iter().flat_map(|(a, b)| [(a, b), (b, a)]).map(placed), size)
        {
            self.extras[arcs.from / size].links.push(arcs);
        }
        for (table, pairs) in relations {
            for arcs in grouped(pairs.into_iter().map(placed), size) {
                let allowed = table.iter().map(|&values| in_lanes(values, u32::MAX)).collect();
                self.extras[arcs.from / size].relations.push((arcs, allowed));
            }
        }
        Some(())
    }
}

/// `word` in the lanes of a set of `values`, and nothing in the others.
fn in_lanes<L: Row>(values: u32, word: u32) -> L {
    L::from_fn(|lane| if values >> lane & 1 == 1 { word } else { 0 })
}

fn by_rows<L: Row>(places: impl Iterator<Item = Place>) -> Vec<(usize, L)> {
    let mut rows = BTreeMap::new();
    for (row, column) in places {
        *rows.entry(row).or_insert(0) |= 1 << column;
    }
    rows.into_iter().map(|(row, columns)| (row, L::splat(columns))).collect()
}

fn grouped<L: Row>(pairs: impl Iterator<Item = (Place, Place)>, size: usize) -> Vec<Arcs<L>> {
    let mut groups = BTreeMap::new();
    for ((from, start), (to, end)) in pairs {
        let (right, left) = (end.saturating_sub(start) as u32, start.saturating_sub(end) as u32);
        *groups.entry((from, to, right, left)).or_insert(0) |= 1 << start;
    }
    let arcs = |((from, to, right, left), columns)| {
        let to_grid = 1u32 << (to / size);
        Arcs { from, to, to_grid, columns: L::splat(columns), right, left }
    };
    groups.into_iter().map(arcs).collect()
}
