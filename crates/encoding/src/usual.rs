//! The numberings that encoders use: row, column and value as the digits of a number.

use std::cmp::Reverse;

use crate::positional::{Point, Positional};

/// The usual numberings of one grid with `size` values, the commonest first. All have the value as
/// their last digit; [`Positional::with_value_from`] gives the other orders.
pub(crate) fn single_grids(size: usize) -> Vec<Positional> {
    let n = size as i64;
    let mut all = Vec::new();
    for base in [n, 10, n + 1, 100, size.next_power_of_two() as i64] {
        for row in [base * base, n * base].into_iter().filter(|_| base >= n) {
            // Each digit counts from 0 or from 1, and some add 1 to the whole. Starting at 0 is a
            // mistake, but a common one that deserves to be named.
            let starts = [0, row + base, row, base].into_iter();
            for first in starts.flat_map(|start| [start + 1, start + 2, start]) {
                let numbering = Positional::new(size, 1, first, [0, row, base, 1]);
                all.extend((!all.contains(&numbering)).then_some(numbering));
            }
        }
    }
    all
}

impl Positional {
    /// The same variables, with the value and the coordinate `axis` in each other's roles. Of row
    /// and column, the row gets the larger step.
    pub(crate) fn with_value_from(mut self, axis: usize) -> Self {
        self.steps.swap(axis, 3);
        if self.steps[1] < self.steps[2] { self.transposed() } else { self }
    }

    pub(crate) fn transposed(mut self) -> Self {
        self.steps.swap(1, 2);
        self
    }

    /// The usual distances from this one grid to a second that follows it.
    pub(crate) fn grid_steps(self) -> Vec<i64> {
        let [_, row, column, _] = self.steps;
        let power_of_ten = 10_i64.pow(self.last().max(1).ilog10() + 1);
        let mut steps =
            vec![row * self.size as i64, row * column, power_of_ten, self.last() as i64];
        steps.retain(|&step| step > self.last() as i64 - self.first);
        steps.sort_unstable();
        steps.dedup();
        steps
    }

    /// This one grid and its copies, `step` apart.
    pub(crate) fn repeated(self, grids: usize, step: i64) -> Self {
        let [_, row, column, value] = self.steps;
        Self::new(self.size, grids, self.first, [step, row, column, value])
    }

    /// The pairs that have the grid as a binary digit after one of this grid's three.
    pub(crate) fn interleaved(self) -> impl Iterator<Item = Self> {
        (1..4).map(move |axis| {
            let mut steps = self.steps;
            steps[1..=axis].iter_mut().for_each(|step| *step *= 2);
            steps[0] = self.steps[axis];
            Self::new(self.size, 2, self.first, steps)
        })
    }

    /// A function from a variable's number to its candidate. It reads the number digit by digit, so
    /// it misses some candidates of a numbering whose steps are no place values.
    pub(crate) fn locator(self) -> impl Fn(u32) -> Option<Point> {
        let mut axes = [0, 1, 2, 3];
        axes.sort_by_key(|&axis| Reverse(self.steps[axis].abs()));
        let (lowest, lengths) = (self.number(self.corner(-1)), self.lengths());
        move |number| {
            let mut rest = u64::try_from(i64::from(number) - lowest).ok()?;
            let mut point = [0; 4];
            for axis in axes.into_iter().filter(|&axis| self.steps[axis] != 0) {
                let step = self.steps[axis];
                let digit = (rest / step.unsigned_abs()) as usize;
                let from_end = lengths[axis].checked_sub(digit + 1)?;
                point[axis] = if step > 0 { digit } else { from_end };
                rest %= step.unsigned_abs();
            }
            (rest == 0).then_some(point)
        }
    }
}
