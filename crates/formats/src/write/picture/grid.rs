//! One grid of a picture without its markings: the grounds of its cells, its lines and its values.

use std::collections::HashMap;

use sudoku_puzzle::{Board, Cell, HouseKind, Position, Rule, Shape};

use super::{
    canvas::{Canvas, Colour, Font, Paint, Pen, Point, Step, Text, point, polyline},
    figures::CELL,
};
use crate::write::{sheet::Sheet, spelling::Spelling, walls::Walls};

/// The ground of a cell that lies in no region, in a grid that has regions.
pub(super) const NO_REGION: Colour = Colour(0xf6efdc);
/// The ground of a cell that several overlapping grids share.
const SHARED: Colour = Colour(0xefefef);
const SOLVED: Colour = Colour(0x1f5fa8);

/// The middle of `cell`, from the top left corner of its grid.
pub(super) fn centre(cell: Cell, shape: &Shape) -> Point {
    let Position { row, column, .. } = shape.position(cell);
    point(column as f32 + 0.5, row as f32 + 0.5) * CELL
}

pub(super) struct Grid<'a> {
    pub(super) sheet: &'a Sheet<'a>,
    pub(super) spelling: &'a Spelling,
    /// Which of the linked grids it is, from 0, or after those which group of helper cells.
    pub(super) index: usize,
    pub(super) walls: Walls<'a>,
    /// The tints that markings give to cells.
    pub(super) tints: &'a HashMap<Cell, Colour>,
    /// Whether the cells are shared with markings. Values are then smaller, the lines of the grid
    /// darker, and diagonals are lines, because shading would be taken for a marking.
    pub(super) is_crowded: bool,
}

impl Grid<'_> {
    fn board(&self) -> &Board {
        self.sheet.grid.board()
    }

    pub(super) fn shape(&self) -> &Shape {
        self.board().shape()
    }

    pub(super) fn has(&self, cell: Cell) -> bool {
        self.shape().position(cell).grid == self.index
    }

    fn cells(&self) -> impl Iterator<Item = Cell> {
        let (rows, columns) = self.walls.extent();
        (0..rows * columns).filter_map(move |at| self.walls.cell(at / columns, at % columns))
    }

    pub(super) fn centre(&self, cell: Cell) -> Point {
        centre(cell, self.shape())
    }

    /// The colour behind `cell`. It shows the houses that no wall does, and the tints of markings.
    pub(super) fn ground(&self, cell: Cell) -> Colour {
        let (board, shape) = (self.board(), self.shape());
        let is_in = |kind| board.houses_of(cell).iter().any(|&h| board.house_name(h).kind == kind);
        let on_diagonal = is_in(HouseKind::Diagonal) && !self.is_crowded;
        let houses = match (is_in(HouseKind::Window), on_diagonal) {
            (true, true) => Colour(0xbfc9d6),
            (true, false) => Colour(0xe2e2e2),
            (false, true) => Colour(0xdbe7f6),
            (false, false) if self.walls.is_shared(cell) => SHARED,
            (false, false) => Colour::WHITE,
        };
        let lacks_region = shape.regions().is_some()
            && self.index < shape.grids()
            && shape.region_of(cell).is_none();
        let tints =
            self.tints.get(&cell).copied().into_iter().chain(lacks_region.then_some(NO_REGION));
        tints.fold(houses, Colour::over)
    }

    /// Draws the grounds, and a highlight in each cell that is `marked`.
    pub(super) fn draw_grounds(&self, canvas: &mut dyn Canvas, marked: &[bool]) {
        let highlight = Paint::stroke(Colour(0xb36b00), 2.0, Pen::Plain).filled(Colour(0xffe08a));
        for cell in self.cells() {
            let (side, paint) = match self.ground(cell) {
                _ if marked[cell.index()] => (CELL - 8.0, highlight),
                Colour::WHITE => continue,
                ground => (CELL, Paint::fill(ground)),
            };
            canvas.rectangle(self.centre(cell) - point(side, side) * 0.5, side, side, paint);
        }
    }

    pub(super) fn draw_lines(&self, canvas: &mut dyn Canvas) {
        if self.is_crowded && self.index < self.shape().grids() {
            self.draw_diagonals(canvas);
        }
        let (walls, (rows, columns)) = (&self.walls, self.walls.extent());
        let corner =
            |row: usize, column: usize| Step::MoveTo(point(column as f32, row as f32) * CELL);
        let (mut thin, mut thick, longest) = (Vec::new(), Vec::new(), rows.max(columns));
        for line in 0..=longest {
            let sides = [line.wrapping_sub(1), line];
            for (start, length) in
                runs(longest, |it| sides.iter().any(|&row| walls.cell(row, it).is_some()))
            {
                thin.extend([corner(line, start), Step::Across(length)]);
            }
            for (start, length) in
                runs(longest, |it| sides.iter().any(|&column| walls.cell(it, column).is_some()))
            {
                thin.extend([corner(start, line), Step::Down(length)]);
            }
            for step in 0..longest {
                if walls.is_above(line, step) {
                    thick.extend([corner(line, step), Step::Across(CELL)]);
                }
                if walls.is_left_of(step, line) {
                    thick.extend([corner(step, line), Step::Down(CELL)]);
                }
            }
        }
        let grey = Colour(if self.is_crowded { 0x222222 } else { 0x777777 });
        canvas.path(&thin, Paint::stroke(grey, 1.0, Pen::Plain));
        canvas.path(&thick, Paint::stroke(Colour::BLACK, 3.0, Pen::Square));
    }

    fn draw_diagonals(&self, canvas: &mut dyn Canvas) {
        let (shape, (rows, columns)) = (self.shape(), self.shape().sides());
        let (side, width) = (rows.min(columns) as f32 * CELL, columns as f32 * CELL);
        let falling = (Rule::FallingDiagonal, [point(0.0, 0.0), point(side, side)]);
        let rising = (Rule::RisingDiagonal, [point(width - side, side), point(width, 0.0)]);
        for (_, ends) in [falling, rising].into_iter().filter(|it| shape.rules().contains(it.0)) {
            for &(top, left) in shape.corners() {
                let ends = ends.map(|end| end + point(left as f32, top as f32) * CELL);
                canvas.path(&polyline(&ends), Paint::stroke(Colour(0x4a9be0), 1.3, Pen::Plain));
            }
        }
    }

    pub(super) fn draw_values(&self, canvas: &mut dyn Canvas) {
        let sizes = if self.is_crowded { [22, 18, 14, 12] } else { [26, 22, 16, 13] };
        let font = Font::centred(sizes[self.spelling.width().clamp(1, 4) - 1] as f32);
        let text = |cell: Cell| {
            let (value, at) = (self.sheet.grid.get(cell)?, font.baseline(self.centre(cell)));
            let text = Text::new(self.spelling.of(Some(value)), point(at.x, at.y.floor()));
            Some(if self.sheet.is_clue(cell) { text.bold() } else { text.coloured(SOLVED) })
        };
        canvas.texts(font, &self.cells().filter_map(text).collect::<Vec<_>>());
    }
}

/// Where each run of the cells below `count` starts that a line passes, and how long it is.
fn runs(count: usize, is_passed: impl Fn(usize) -> bool) -> Vec<(usize, f32)> {
    let passed: Vec<usize> = (0..count).filter(|&cell| is_passed(cell)).collect();
    passed.chunk_by(|a, b| a + 1 == *b).map(|run| (run[0], run.len() as f32 * CELL)).collect()
}
