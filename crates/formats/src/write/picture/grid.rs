//! One grid of a picture without its markings: the grounds of its cells, its lines and its values.

use std::collections::HashMap;

use sudoku_puzzle::{Board, Cell, HouseKind, Position, Rule, Shape};

use super::{
    arrangement::letters,
    canvas::{Canvas, Colour, Font, Paint, Pen, Point, Step, Text, point, polyline},
    figures::{CELL, DARK_GREY},
};
use crate::write::{sheet::Sheet, spelling::Spelling, walls::Walls};

/// The ground of a cell that lies in no region, in a grid that has regions.
pub(super) const NO_REGION: Colour = Colour(0xf6efdc);
const SOLVED: Colour = Colour(0x1f5fa8);

pub(super) struct Grid<'a> {
    pub(super) sheet: &'a Sheet<'a>,
    pub(super) spelling: &'a Spelling,
    /// Which of the linked grids it is, from 0.
    pub(super) index: usize,
    /// The tints that markings give to cells.
    pub(super) tints: &'a HashMap<Cell, Colour>,
    /// Whether diagonals are shown by lines, because shading would be taken for a marking.
    pub(super) has_diagonal_lines: bool,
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

    fn cells(&self) -> impl Iterator<Item = Cell> + use<> {
        let area = self.shape().size().pow(2);
        (self.index * area..(self.index + 1) * area).map(Cell::from_index)
    }

    pub(super) fn centre(&self, cell: Cell) -> Point {
        let Position { row, column, .. } = self.shape().position(cell);
        point(column as f32 + 0.5, row as f32 + 0.5) * CELL
    }

    /// The colour behind `cell`. It shows the houses that no wall does, and the tints of markings.
    pub(super) fn ground(&self, cell: Cell) -> Colour {
        let (board, shape) = (self.board(), self.shape());
        let is_in = |kind| board.houses_of(cell).iter().any(|&h| board.house_name(h).kind == kind);
        let on_diagonal = is_in(HouseKind::Diagonal) && !self.has_diagonal_lines;
        let houses = match (is_in(HouseKind::Window), on_diagonal) {
            (true, true) => Colour(0xbfc9d6),
            (true, false) => Colour(0xe2e2e2),
            (false, true) => Colour(0xdbe7f6),
            (false, false) => Colour::WHITE,
        };
        let lacks_region = shape.regions().is_some() && shape.region_of(cell).is_none();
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
        let (size, walls) = (self.shape().size(), Walls(self.shape()));
        let (side, rules) = (size as f32 * CELL, self.shape().rules());
        for (rule, left) in [(Rule::FallingDiagonal, 0.0), (Rule::RisingDiagonal, side)] {
            if self.has_diagonal_lines && rules.contains(rule) {
                let diagonal = polyline(&[point(0.0, left), point(side, side - left)]);
                canvas.path(&diagonal, Paint::stroke(Colour(0x4a9be0), 1.3, Pen::Plain));
            }
        }
        let corner =
            |row: usize, column: usize| Step::MoveTo(point(column as f32, row as f32) * CELL);
        let (mut thin, mut thick) = (Vec::new(), Vec::new());
        for line in 0..=size {
            thin.extend([corner(line, 0), Step::Across(side), corner(0, line), Step::Down(side)]);
            for step in 0..size {
                if walls.is_above(line, step) {
                    thick.extend([corner(line, step), Step::Across(CELL)]);
                }
                if walls.is_left_of(step, line) {
                    thick.extend([corner(step, line), Step::Down(CELL)]);
                }
            }
        }
        canvas.path(&thin, Paint::stroke(Colour(0x777777), 1.0, Pen::Plain));
        canvas.path(&thick, Paint::stroke(Colour::BLACK, 3.0, Pen::Square));
    }

    /// Puts the same capital in the bottom left corner of all cells of each of these `regions`.
    pub(super) fn draw_region_names(&self, canvas: &mut dyn Canvas, regions: &[Vec<Cell>]) {
        for (index, cells) in regions.iter().enumerate() {
            let name = letters(index).to_uppercase();
            for &cell in cells {
                let text = Text::new(&name, self.centre(cell) + point(-15.0, 15.0));
                canvas.text(Font::flush_left(8.5), text.coloured(DARK_GREY));
            }
        }
    }

    /// Draws the values, which are smaller where they share their cells with markings.
    pub(super) fn draw_values(&self, canvas: &mut dyn Canvas, is_crowded: bool) {
        let sizes = if is_crowded { [22, 18, 14, 12] } else { [26, 22, 16, 13] };
        let font = Font::centred(sizes[self.spelling.width().clamp(1, 4) - 1] as f32);
        let text = |cell: Cell| {
            let (value, at) = (self.sheet.grid.get(cell)?, font.baseline(self.centre(cell)));
            let text = Text::new(self.spelling.of(Some(value)), point(at.x, at.y.floor()));
            Some(if self.sheet.is_clue(cell) { text.bold() } else { text.coloured(SOLVED) })
        };
        canvas.texts(font, &self.cells().filter_map(text).collect::<Vec<_>>());
    }
}
