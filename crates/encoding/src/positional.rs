//! The numberings in which a variable's number alone tells its grid, row, column and value.

use std::fmt;

use sudoku_dimacs::{MAX_READ_VARIABLE, Var};
use sudoku_puzzle::{Cell, Clue, MAX_SIZE, Shape, Value};

use crate::{Linear, NumberingError, linear::LETTERS};

/// The largest N whose rows, columns and values take two digits.
pub(crate) const MAX_DECIMAL_SIZE: usize = 99;

/// A grid, a row, a column and a value, all from 0.
pub(crate) type Point = [usize; 4];

/// A [`Linear`] numbering of some grids of one size. It shows as a formula, such as `81*r+9*c+v-90`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Positional {
    pub(crate) size: usize,
    pub(crate) grids: usize,
    /// The variable of value 1 in the first cell.
    pub(crate) first: i64,
    /// How far apart the variables of neighbouring grids, rows, columns and values are.
    pub(crate) steps: [i64; 4],
    /// The number of cells, if they are a canvas's. That has no rows to step through, so for each
    /// value its cells are simply numbered in order.
    pub(crate) canvas_cells: Option<usize>,
}

impl Linear {
    /// What it means for so many `grids` with `size` values. Each candidate has to get a variable
    /// of its own.
    pub fn numbering(&self, size: usize, grids: usize) -> Result<Positional, NumberingError> {
        self.unchecked(size, grids)?.checked(self)
    }

    pub(crate) fn unchecked(
        &self,
        size: usize,
        grids: usize,
    ) -> Result<Positional, NumberingError> {
        let form = self.at(size)?;
        let first = form.constant + form.steps.iter().sum::<i64>();
        Ok(Positional::new(size.max(1), grids.max(1), first, form.steps))
    }
}

impl Positional {
    pub(crate) fn new(size: usize, grids: usize, first: i64, mut steps: [i64; 4]) -> Self {
        // A single grid takes no such step, and its numberings should be equal whatever it was.
        steps[0] *= i64::from(grids > 1);
        Self { size, grids, first, steps, canvas_cells: None }
    }

    pub(crate) fn dense(shape: &Shape) -> Self {
        let canvas_cells = (!shape.is_square()).then(|| shape.cell_count());
        Self { canvas_cells, ..Self::dense_of(shape.size(), shape.grids()) }
    }

    pub(crate) fn decimal(shape: &Shape) -> Self {
        Self::decimal_of(shape.size(), shape.grids())
    }

    pub(crate) fn dense_of(size: usize, grids: usize) -> Self {
        let n = size as i64;
        Self::new(size, grids, 1, [n * n * n, n, 1, n * n])
    }

    fn decimal_of(size: usize, grids: usize) -> Self {
        Self::new(size, grids, 10_101, [1_000_000, 10_000, 100, 1])
    }

    /// What `--numbering` calls it, if it is one of those.
    pub(crate) fn name(self) -> Option<&'static str> {
        let Self { size, grids, .. } = self;
        let is_decimal = size <= MAX_DECIMAL_SIZE && self == Self::decimal_of(size, grids);
        if self == Self::dense_of(size, grids) || self.canvas_cells.is_some() {
            Some("dense")
        } else {
            is_decimal.then_some("decimal")
        }
    }

    /// Every dense or decimal numbering of solvable grids that ends at or before `last`, the
    /// largest N first.
    pub(crate) fn all_within(last: u64) -> impl Iterator<Item = Self> {
        let sizes = (1..=MAX_SIZE).rev().flat_map(|size| [(size, false), (size, true)]);
        let sizes = sizes.filter(|&(size, is_decimal)| !is_decimal || size <= MAX_DECIMAL_SIZE);
        sizes.flat_map(move |(size, is_decimal)| {
            let of = if is_decimal { Self::decimal_of } else { Self::dense_of };
            let numberings = (1..=size).map(move |grids| of(size, grids));
            numberings.take_while(move |numbering| numbering.last() <= last)
        })
    }

    /// N.
    pub fn size(self) -> usize {
        self.size
    }

    /// The number of grids.
    pub fn grids(self) -> usize {
        self.grids
    }

    /// The variable that says `clue`.
    pub fn variable(self, clue: Clue) -> Var {
        self.of(clue.cell).nth(clue.value.index())
    }

    /// The highest number that stands for a candidate.
    pub(crate) fn last(self) -> u64 {
        self.canvas_cells.map_or(self.number(self.corner(1)) as u64, |it| (it * self.size) as u64)
    }

    /// How many grids, rows, columns and values there are.
    pub(crate) fn lengths(self) -> Point {
        [self.grids, self.size, self.size, self.size]
    }

    #[inline]
    pub(crate) fn number(self, point: Point) -> i64 {
        self.first + (0..4).map(|axis| point[axis] as i64 * self.steps[axis]).sum::<i64>()
    }

    /// The variables of `cell`.
    #[inline]
    pub(crate) fn of(self, cell: Cell) -> Run {
        if let Some(cells) = self.canvas_cells {
            return Run { first: cell.index() as i64 + 1, step: cells as i64 };
        }
        let area = self.size * self.size;
        let (grid, offset) = (cell.index() / area, cell.index() % area);
        let first = self.number([grid, offset / self.size, offset % self.size, 0]);
        Run { first, step: self.steps[3] }
    }

    /// Every value of `cell` with its variable.
    pub(crate) fn choices(self, cell: Cell) -> impl Iterator<Item = (Value, Var)> {
        let run = self.of(cell);
        (0..self.size).map(move |index| (Value::from_index(index), run.nth(index)))
    }

    /// Its grids, as in "2 9x9 grids".
    pub(crate) fn extent(self) -> String {
        match (self.grids, self.size) {
            (1, n) => format!("one {n}x{n} grid"),
            (grids, n) => format!("{grids} {n}x{n} grids"),
        }
    }

    /// Itself, if each candidate has a variable of its own. Errors call it `formula`.
    pub(crate) fn checked(self, formula: &dyn fmt::Display) -> Result<Self, NumberingError> {
        let is_out = |&point: &Point| !(1..=MAX_READ_VARIABLE.into()).contains(&self.number(point));
        if let Some(point) = [self.corner(-1), self.corner(1)].into_iter().find(is_out) {
            let (candidate, variable) = (self.spell(point), self.number(point));
            let formula = formula.to_string();
            return Err(NumberingError::OutOfRange { formula, candidate, variable });
        }
        self.collision().map_or(Ok(self), |points| {
            let (candidates, variable) = (points.map(|it| self.spell(it)), self.number(points[0]));
            Err(NumberingError::Shared { formula: formula.to_string(), candidates, variable })
        })
    }

    /// The candidate with the highest number if `sign` is 1, or with the lowest if it is -1.
    pub(crate) fn corner(self, sign: i64) -> Point {
        let is_far = |axis: usize| self.steps[axis] * sign > 0;
        std::array::from_fn(|axis| if is_far(axis) { self.lengths()[axis] - 1 } else { 0 })
    }

    /// Two candidates with one variable. They lie some grids, rows and columns apart, by a distance
    /// that the values make up for.
    fn collision(self) -> Option<[Point; 2]> {
        let (n, [per_grid, per_row, per_column, per_value]) = (self.size as i64, self.steps);
        let places = (0..self.grids as i64).flat_map(|g| (1 - n..n).map(move |r| (g, r)));
        let mut places = places.flat_map(|(g, r)| (1 - n..n).map(move |c| (g, r, c)));
        let apart = places.find_map(|(g, r, c)| {
            let distance = g * per_grid + r * per_row + c * per_column;
            let apart = [g, r, c, (-distance).checked_div(per_value).unwrap_or(1)];
            let is_met = distance + apart[3] * per_value == 0 && apart[3].abs() < n;
            (is_met && apart != [0; 4]).then_some(apart)
        })?;
        let mut points = [-1, 1].map(|sign| apart.map(|it| (it * sign).max(0) as usize));
        points.sort_unstable();
        Some(points)
    }

    fn spell(self, point: Point) -> String {
        let [g, r, c, v] = point.map(|index| index + 1);
        if self.grids > 1 { format!("g{g}r{r}c{c}={v}") } else { format!("r{r}c{c}={v}") }
    }
}

impl fmt::Display for Positional {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut text = String::new();
        for (letter, step) in LETTERS.into_iter().zip(self.steps) {
            text += &match step {
                0 => String::new(),
                1 => format!("+{letter}"),
                -1 => format!("-{letter}"),
                _ => format!("{step:+}*{letter}"),
            };
        }
        f.write_str(text.trim_start_matches('+'))?;
        match self.first - self.steps.iter().sum::<i64>() {
            0 => Ok(()),
            constant => write!(f, "{constant:+}"),
        }
    }
}

/// The variables of one cell: evenly spaced numbers.
#[derive(Clone, Copy)]
pub(crate) struct Run {
    pub(crate) first: i64,
    pub(crate) step: i64,
}

impl Run {
    #[inline]
    pub(crate) fn nth(self, index: usize) -> Var {
        Var::new((self.first + index as i64 * self.step) as u32)
    }
}
