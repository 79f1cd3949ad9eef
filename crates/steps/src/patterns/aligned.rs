//! Aligned exclusion: of the ways to fill two or three cells, those are out that would leave no
//! value for a cell that sees them all. A candidate that is in no other way is false.

use sudoku_puzzle::{Cell, bits};

use crate::{
    Technique,
    grid::{Grid, sorted},
    hint::Hint,
    layout::Candidate,
};

struct Search<'a> {
    grid: &'a Grid,
    value_sets: Vec<u64>,
    /// The cells that have so few candidates that a way could take them all.
    excluders: Vec<Cell>,
    /// For each cell, the set of the excluders that it sees.
    seen: Vec<u64>,
    words: usize,
}

/// An exclusion among `size` cells, which is two or three.
pub(crate) fn find(grid: &Grid, size: usize) -> Option<Hint> {
    let excluders: Vec<Cell> =
        grid.empty_cells().filter(|&it| grid.in_cell(it).len() <= size).collect();
    let words = bits::words_for(excluders.len());
    let mut seen = vec![0; grid.cell_count * words];
    for (index, &excluder) in excluders.iter().enumerate() {
        let cells = grid.units_of[excluder.index()].iter().flat_map(|&unit| grid.empty_in(unit));
        for cell in cells.filter(|&cell| cell != excluder) {
            bits::insert(&mut seen[cell.index() * words..][..words], index);
        }
    }
    let search = Search { grid, value_sets: grid.value_sets()?, excluders, seen, words };
    let cells: Vec<Cell> =
        grid.empty_cells().filter(|&it| bits::len(search.seen(it)) > 1).collect();
    let mut pairs = (0..cells.len()).flat_map(|b| (0..b).map(move |a| (a, b)));
    pairs.find_map(|(a, b)| search.with_pair([cells[a], cells[b]], size))
}

impl Search<'_> {
    fn seen(&self, cell: Cell) -> &[u64] {
        &self.seen[cell.index() * self.words..][..self.words]
    }

    /// The excluders that all of `cells` see.
    fn common(&self, cells: &[Cell]) -> impl Iterator<Item = Cell> + Clone {
        let word = move |index| cells.iter().fold(u64::MAX, |set, &it| set & self.seen(it)[index]);
        bits::indices((0..self.words).map(word)).map(|index| self.excluders[index])
    }

    fn with_pair(&self, [a, b]: [Cell; 2], size: usize) -> Option<Hint> {
        self.common(&[a, b]).nth(1)?;
        if size == 2 {
            return self.exclude(&[a, b]);
        }
        let either = bits::indices(self.seen(a).iter().zip(self.seen(b)).map(|(a, b)| a | b));
        let mut thirds = either.map(|index| self.excluders[index]).filter(|&it| it != a && it != b);
        thirds.find_map(|third| self.exclude(&[a, b, third]))
    }

    fn exclude(&self, cells: &[Cell]) -> Option<Hint> {
        let grid = self.grid;
        let all = cells.iter().fold(0, |set, cell| set | self.value_sets[cell.index()]);
        self.common(cells).nth(1)?;
        let excluders = self.common(cells).filter(|it| self.value_sets[it.index()] & !all == 0);
        excluders.clone().next()?;
        let excluders: Vec<Cell> = excluders.collect();
        let is_doomed = |&candidate: &Candidate| {
            let mut way = [candidate; 3];
            !self.completes(&mut way, 1, cells, &excluders)
        };
        let candidates = cells.iter().flat_map(|&cell| grid.in_cell(cell)).copied();
        let removed =
            Some(candidates.filter(is_doomed).collect::<Vec<_>>()).filter(|it| !it.is_empty())?;

        let all_cells = || cells.iter().chain(&excluders).copied();
        let sights =
            cells.iter().flat_map(|&a| all_cells().filter(move |&b| a != b).map(move |b| (a, b)));
        let units = sorted(sights.filter_map(|(a, b)| grid.shared_units(a, b).next()));
        let covers = units.into_iter().flat_map(|unit| grid.groups_in(unit)).collect();
        let bases = all_cells().map(Cell::index).collect();
        let (technique, cells) = match cells.len() {
            2 => (Technique::AlignedPairExclusion, cells.to_vec()),
            _ => (Technique::AlignedTripletExclusion, cells.to_vec()),
        };
        let hint = Hint::new(technique, move |words, hint| {
            let cases = hint.removed.iter().map(|&it| words.is(it));
            format!(
                "every way to fill {} in which {} repeats a value or leaves none for {}",
                words.cells(cells.clone()),
                crate::words::list(cases, "or"),
                crate::words::list(excluders.iter().map(|&it| words.cell(it)), "or"),
            )
        });
        Some(Hint { removed, bases, covers, ..hint })
    }

    /// Whether the first `len` candidates of `way` go with some candidate in each of `cells`.
    fn completes(
        &self,
        way: &mut [Candidate; 3],
        len: usize,
        cells: &[Cell],
        excluders: &[Cell],
    ) -> bool {
        let grid = self.grid;
        let used = way[..len].iter().fold(0, |set, &it| set | 1 << grid.value(it).index());
        if excluders.iter().any(|it| self.value_sets[it.index()] & !used == 0) {
            return false;
        }
        let Some((&cell, rest)) = cells.split_first() else { return true };
        if cell == grid.cell(way[0]) {
            return self.completes(way, len, rest, excluders);
        }
        grid.in_cell(cell).iter().any(|&next| {
            way[len] = next;
            let is_new = used >> grid.value(next).index() & 1 == 0;
            (is_new || way[..len].iter().all(|&it| grid.between(it, next).is_none()))
                && self.completes(way, len + 1, rest, excluders)
        })
    }
}
