//! Where in each house each value can go.

use crate::{Cell, House, Lists, Problem, Value, bits};

/// For each house and value, the number of open cells with that candidate, and a way to find them.
pub(super) struct Places {
    size: usize,
    counts: Vec<u16>,
    /// For each house, the cells that were open at first. In large puzzles they are few.
    cells: Lists<Cell>,
    /// For each house and value, as bits, which of those cells had the candidate at first. Keeping
    /// this exact would cost more cache misses than it saves.
    hints: Vec<u64>,
    words: usize,
}

impl Places {
    pub(super) fn new(problem: &Problem) -> Self {
        let (board, mut cells) = (&problem.board, Lists::default());
        for house in board.houses() {
            cells.push(
                board.cells_of(house).iter().copied().filter(|&it| problem.fixed(it).is_none()),
            );
        }
        let (size, words) =
            (board.size(), bits::words_for(cells.iter().map(<[_]>::len).max().unwrap_or(0)));
        let mut counts = vec![0; cells.count() * size];
        let mut hints = vec![0; counts.len() * words];
        for (house, open) in cells.iter().enumerate() {
            for (bit, &cell) in open.iter().enumerate() {
                for slot in problem.of(cell).map(|value| house * size + value.index()) {
                    counts[slot] += 1;
                    hints[slot * words + bit / 64] |= 1 << (bit % 64);
                }
            }
        }
        Self { size, counts, cells, hints, words }
    }

    #[inline]
    pub(super) fn count(&self, house: House, value: Value) -> usize {
        self.counts[self.slot(house, value)].into()
    }

    /// Counts one place fewer, and returns how many are left.
    #[inline]
    pub(super) fn lose_one(&mut self, house: House, value: Value) -> usize {
        let slot = self.slot(house, value);
        self.counts[slot] -= 1;
        self.counts[slot].into()
    }

    /// The cells of `house` that were open at first.
    #[inline]
    pub(super) fn cells(&self, house: House) -> &[Cell] {
        &self.cells[house.index()]
    }

    /// The cells of `house` that could take `value` at first.
    #[inline]
    pub(super) fn hinted(&self, house: House, value: Value) -> impl Iterator<Item = Cell> {
        let (cells, hints) =
            (self.cells(house), &self.hints[self.slot(house, value) * self.words..]);
        bits::indices(hints[..self.words].iter().copied()).map(|bit| cells[bit])
    }

    #[inline]
    fn slot(&self, house: House, value: Value) -> usize {
        house.index() * self.size + value.index()
    }
}
