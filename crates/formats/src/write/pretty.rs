//! The `pretty` layout: walls around boxes or jigsaw regions, for people to read.

use sudoku_puzzle::Cell;

use super::{sheet::Sheet, spelling::Spelling, walls::Walls};
use crate::Symbols;

const BESIDE: &str = "   ";
/// The corner with walls going up (1), down (2), left (4) and right (8).
const CORNERS: [char; 16] =
    [' ', '╵', '╷', '│', '╴', '┘', '┐', '┤', '╶', '└', '┌', '├', '─', '┴', '┬', '┼'];

/// Where the output goes. The default is a file or a pipe.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Terminal {
    /// Whether escape sequences may be used.
    pub colour: bool,
    /// Its width in columns, if it has one. Linked grids stand side by side where they fit.
    pub width: Option<usize>,
}

pub(super) fn render(sheet: &Sheet<'_>, symbols: &Symbols, terminal: &Terminal, out: &mut Vec<u8>) {
    let shape = sheet.grid.board().shape();
    let (spelling, marked) = (&Spelling::new(symbols, shape, ".").aligned(), &sheet.marked(true));
    let paint = |grid| {
        let walls = Walls::new(sheet.grid, grid);
        let is_roomy = sheet.has_marks() || walls.has_regions();
        Painter { sheet, walls, spelling, marked, is_roomy, colour: terminal.colour }.grid()
    };
    let grids: Vec<Vec<String>> = (0..shape.grids()).map(paint).collect();
    let width = grids.len() * (grids[0][0].chars().count() + BESIDE.len()) - BESIDE.len();
    let lines = if terminal.width.is_some_and(|room| width <= room) {
        let across = |line: usize| grids.iter().map(|grid| &*grid[line]).collect::<Vec<_>>();
        (0..grids[0].len()).map(|line| across(line).join(BESIDE)).collect()
    } else {
        grids.concat()
    };
    lines.iter().for_each(|line| out.extend(line.trim_end().bytes().chain([b'\n'])));
}

fn corner(walls: &Walls<'_>, row: usize, column: usize) -> char {
    let up = walls.is_left_of(row.wrapping_sub(1), column);
    let left = walls.is_above(row, column.wrapping_sub(1));
    let arms = [walls.is_above(row, column), left, walls.is_left_of(row, column), up];
    CORNERS[arms.iter().fold(0, |index, &arm| index * 2 + usize::from(arm))]
}

struct Painter<'a> {
    sheet: &'a Sheet<'a>,
    walls: Walls<'a>,
    spelling: &'a Spelling,
    marked: &'a [bool],
    /// Whether each cell has a space of its own on both sides, as brackets and regions need.
    is_roomy: bool,
    colour: bool,
}

impl Painter<'_> {
    fn grid(&self) -> Vec<String> {
        let (rows, columns) = self.walls.extent();
        let walled: Vec<bool> = (0..=columns)
            .map(|column| (0..rows).any(|row| self.walls.is_left_of(row, column)))
            .collect();
        let mut lines = Vec::new();
        for row in 0..=rows {
            if (0..columns).any(|column| self.walls.is_above(row, column)) {
                lines.push(self.border(row, &walled));
            }
            if row < rows {
                lines.push(self.row(row, &walled));
            }
        }
        lines
    }

    /// The line above `row`. `walled` tells which columns leave room for a wall on their left.
    fn border(&self, row: usize, walled: &[bool]) -> String {
        let (mut line, width) = (String::new(), self.spelling.width());
        for column in 0..walled.len() {
            line.extend(walled[column].then(|| corner(&self.walls, row, column)));
            if let Some(&wall_follows) = walled.get(column + 1) {
                let stroke = if self.walls.is_above(row, column) { "─" } else { " " };
                line += &stroke.repeat(width + 1 + usize::from(self.is_roomy || wall_follows));
            }
        }
        line
    }

    fn row(&self, row: usize, walled: &[bool]) -> String {
        let mut line = String::new();
        for column in 0..walled.len() {
            let wall = if self.walls.is_left_of(row, column) { '│' } else { ' ' };
            line.extend(walled[column].then_some(wall));
            if let Some(&wall_follows) = walled.get(column + 1) {
                self.cell(self.walls.cell(row, column), self.is_roomy || wall_follows, &mut line);
            }
        }
        line
    }

    fn cell(&self, cell: Option<Cell>, pads_right: bool, line: &mut String) {
        let Some(cell) = cell else {
            return line.push_str(&" ".repeat(1 + self.spelling.width() + usize::from(pads_right)));
        };
        let (value, is_marked) = (self.sheet.grid.get(cell), self.marked[cell.index()]);
        let text = self.spelling.of(value);
        let escape = match value {
            _ if is_marked => "\x1b[1;31m",
            None => "\x1b[2m",
            Some(_) if self.sheet.is_clue(cell) => "\x1b[1m",
            Some(_) => "\x1b[36m",
        };
        line.push(if is_marked { '[' } else { ' ' });
        if self.colour {
            line.extend([escape, text, "\x1b[0m"]);
        } else {
            line.push_str(text);
        }
        line.extend(pads_right.then_some(if is_marked { ']' } else { ' ' }));
    }
}
