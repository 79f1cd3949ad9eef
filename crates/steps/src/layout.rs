//! What stays the same throughout a solve: the candidates that the clues leave, and their groups.
//!
//! A **unit** is a set of cells without a repeat: a house, a link, or a smaller set such as a cage.
//! A **group** holds the candidates of one cell, or those of one value in one unit. At most one of
//! them is true. It is **exact** if one has to be, as in a cell or a house.

use std::ops::Range;

use sudoku_puzzle::{Board, Cell, Clue, Constraint, House, HouseKind, Lists, Puzzle, Value};

use crate::StepsError;

/// A candidate's index, by cell and then by value.
pub(crate) type Candidate = usize;
/// A group's index: the cells in order, and then each unit's values.
pub(crate) type Group = usize;
/// A unit's index: the houses first.
pub(crate) type Unit = usize;

/// The most candidates and groups together, which take about 400 MB.
const MAX_ENTRIES: usize = 1 << 23;

/// Why the cells of a unit differ.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Origin {
    House(House),
    /// The board's constraint with this index.
    Constraint(usize),
    Link,
}

pub(crate) struct Layout {
    pub(crate) board: Board,
    pub(crate) origins: Vec<Origin>,
    pub(crate) cells_of: Lists<Cell>,
    pub(crate) units_of: Lists<Unit>,
    pub(crate) clues: Vec<Clue>,
    pub(crate) groups_of: Lists<Group>,
    /// The number of values.
    pub(crate) size: usize,
    /// The columns and the rows of each grid. Grids that overlap may share some.
    pub(crate) lines: Vec<[Vec<Unit>; 2]>,
    pub(crate) cell_count: usize,
    house_count: usize,
}

impl Layout {
    pub(crate) fn new(puzzle: &Puzzle) -> Result<Self, StepsError> {
        let board = puzzle.board();
        let (size, cell_count) = (board.size(), board.cells().len());
        let (origins, cells_of) = units(board);
        let mut entries = cell_count + origins.len() * size;
        if entries > MAX_ENTRIES {
            return Err(StepsError::TooLarge);
        }
        // Chains look along a row before they look along a column, and patterns the other way round.
        let mut order: Vec<Unit> = (0..origins.len()).collect();
        order.sort_by_key(|&unit| match origins[unit] {
            Origin::House(house) => rank(board, house, [HouseKind::Row, HouseKind::Column]),
            _ => usize::MAX,
        });
        let cells = |&unit: &Unit| cells_of[unit].iter().map(move |cell| (cell.index(), unit));
        let units_of = Lists::grouped(cell_count, order.iter().flat_map(cells));

        let mut is_taken = vec![false; origins.len() * size];
        for Clue { cell, value } in puzzle.clues() {
            units_of[cell.index()].iter().for_each(|it| is_taken[it * size + value.index()] = true);
        }
        let (mut clues, mut groups_of) = (Vec::new(), Lists::default());
        for cell in board.cells().filter(|&cell| puzzle.get(cell).is_none()) {
            for value in board.values() {
                let slots = units_of[cell.index()].iter().map(|unit| unit * size + value.index());
                if !slots.clone().any(|slot| is_taken[slot]) {
                    clues.push(Clue { cell, value });
                    groups_of
                        .push([cell.index()].into_iter().chain(slots.map(|it| cell_count + it)));
                    entries += 1;
                }
            }
            if entries > MAX_ENTRIES {
                return Err(StepsError::TooLarge);
            }
        }
        let (lines, house_count) = (lines(board, &origins), board.houses().len());
        let board = board.clone();
        Ok(Self {
            board,
            origins,
            cells_of,
            units_of,
            clues,
            groups_of,
            size,
            lines,
            cell_count,
            house_count,
        })
    }

    pub(crate) fn group_count(&self) -> usize {
        self.groups_in(self.origins.len()).start
    }

    pub(crate) fn houses(&self) -> Range<Unit> {
        0..self.house_count
    }

    /// The groups of `unit`, one for each value.
    pub(crate) fn groups_in(&self, unit: Unit) -> Range<Group> {
        let first = self.cell_count + unit * self.size;
        first..first + self.size
    }

    pub(crate) fn group(&self, unit: Unit, value: Value) -> Group {
        self.groups_in(unit).start + value.index()
    }

    /// The groups of all houses. Those before them, of the cells, are the only other exact ones.
    pub(crate) fn house_groups(&self) -> Range<Group> {
        self.cell_count..self.groups_in(self.house_count).start
    }

    /// The unit of `group`, unless it is the group of a cell.
    pub(crate) fn unit_of(&self, group: Group) -> Option<Unit> {
        Some(group.checked_sub(self.cell_count)? / self.size)
    }

    /// The value of a unit's `group`.
    pub(crate) fn value_of(&self, group: Group) -> Value {
        Value::from_index((group - self.cell_count) % self.size)
    }

    /// The grid and the kind of `unit`, if it is a house.
    pub(crate) fn family(&self, unit: Unit) -> Option<(usize, HouseKind)> {
        let Origin::House(house) = self.origins[unit] else { return None };
        let name = self.board.house_name(house);
        Some((name.grid, name.kind))
    }

    pub(crate) fn is_box(&self, unit: Unit) -> bool {
        matches!(self.family(unit), Some((_, HouseKind::Box | HouseKind::Region)))
    }

    /// The cells of the board's constraint with this `index`, without its hidden variables.
    pub(crate) fn cells_of_constraint(&self, index: usize) -> impl Iterator<Item = Cell> + Clone {
        let variables = self.board.constraints()[index].constraint.cells().iter().copied();
        variables.filter(|cell| cell.index() < self.cell_count)
    }

    /// The number of values of a cell or a hidden variable.
    pub(crate) fn size_of(&self, variable: Cell) -> usize {
        let hidden = variable.index().checked_sub(self.cell_count);
        hidden.map_or(self.size, |index| self.board.hidden()[index])
    }

    /// A group that keeps two different candidates from both being true.
    pub(crate) fn between(&self, a: Candidate, b: Candidate) -> Option<Group> {
        let others = &self.groups_of[b];
        self.groups_of[a].iter().copied().find(|group| a != b && others.contains(group))
    }

    /// The units that hold both cells.
    pub(crate) fn shared_units(&self, a: Cell, b: Cell) -> impl Iterator<Item = Unit> {
        let others = &self.units_of[b.index()];
        self.units_of[a.index()].iter().copied().filter(move |unit| others.contains(unit))
    }
}

/// Boxes, columns, rows and other houses; then the sets that rules and markings make; then links.
fn units(board: &Board) -> (Vec<Origin>, Lists<Cell>) {
    let mut houses: Vec<House> = board.houses().collect();
    houses.sort_by_key(|&house| rank(board, house, [HouseKind::Column, HouseKind::Row]));
    let (mut origins, mut cells_of) = (Vec::new(), Lists::default());
    let mut add = |origin, cells: &[Cell]| {
        origins.push(origin);
        cells_of.push(cells.iter().copied());
    };
    houses.iter().for_each(|&house| add(Origin::House(house), board.cells_of(house)));
    for (index, lowered) in board.constraints().iter().enumerate() {
        if let Constraint::Distinct(cells) = &lowered.constraint
            && cells.iter().all(|cell| cell.index() < board.cells().len())
        {
            add(Origin::Constraint(index), cells);
        }
    }
    board.links().for_each(|(a, b)| add(Origin::Link, &[a, b]));
    (origins, cells_of)
}

fn lines(board: &Board, origins: &[Origin]) -> Vec<[Vec<Unit>; 2]> {
    let shape = board.shape();
    let of_grid = |(grid, (top, left)): (usize, (usize, usize))| {
        let is_inside = |&cell: &Cell| {
            let (at, sides) = (board.position(cell), top..top + board.size());
            shape.corners().len() == 1
                || sides.contains(&at.row) && (left..left + board.size()).contains(&at.column)
        };
        [HouseKind::Column, HouseKind::Row].map(|kind| {
            let is_line = |house| {
                let name = board.house_name(house);
                (name.grid, name.kind) == (grid, kind)
                    && board.cells_of(house).iter().all(is_inside)
            };
            let units = 0..board.houses().len();
            units
                .filter(|&it| matches!(origins[it], Origin::House(house) if is_line(house)))
                .collect()
        })
    };
    let grids =
        (0..shape.grids()).flat_map(|grid| shape.corners().iter().map(move |&it| (grid, it)));
    grids.map(of_grid).collect()
}

/// Sorts boxes first, then the two kinds of `lines`, then all other houses.
fn rank(board: &Board, house: House, lines: [HouseKind; 2]) -> usize {
    match board.house_name(house).kind {
        HouseKind::Box | HouseKind::Region => 0,
        kind => 1 + lines.iter().position(|&line| line == kind).unwrap_or(2),
    }
}
