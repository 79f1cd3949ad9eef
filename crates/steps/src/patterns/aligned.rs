//! Aligned exclusion: of the ways to fill two or three cells, those are out that would leave no
//! value for a cell that sees them all. A candidate that is in no other way is false.

use sudoku_puzzle::{Cell, bits};

use crate::{
    Technique,
    grid::{Grid, sorted},
    hint::Hint,
    words::list,
};

struct Search<'a> {
    grid: &'a Grid,
    value_sets: Vec<u64>,
    /// For each cell, the set of the empty cells that it sees.
    seen: Vec<u64>,
    words: usize,
    /// The cells that have so few candidates that a way could take them all.
    excluders: Vec<u64>,
}

/// The most cells of a board, each of which has a set of all the others.
const MOST_CELLS: usize = 64 * 64;

/// An exclusion among `size` cells, which is two or three.
pub(crate) fn find(grid: &Grid, size: usize) -> Option<Hint> {
    let value_sets = grid.value_sets().filter(|_| grid.cell_count <= MOST_CELLS)?;
    let words = bits::words_for(grid.cell_count);
    let (mut seen, mut excluders) = (vec![0; grid.cell_count * words], vec![0; words]);
    for cell in grid.empty_cells() {
        let others = grid.units_of[cell.index()].iter().flat_map(|&unit| grid.empty_in(unit));
        let set = &mut seen[cell.index() * words..][..words];
        others.filter(|&it| it != cell).for_each(|it| bits::insert(set, it.index()));
        if grid.in_cell(cell).len() <= size {
            bits::insert(&mut excluders, cell.index());
        }
    }
    let search = Search { grid, value_sets, seen, words, excluders };
    let cells: Vec<usize> = grid.empty_cells().map(Cell::index).collect();
    let (mut common, mut of_three) = (Vec::new(), Vec::new());
    for (index, &b) in cells.iter().enumerate() {
        for &a in &cells[..index] {
            common.clear();
            search.each_excluder(a, b, |a, b| a & b, |it| common.push(it));
            if common.len() < 2 {
                continue;
            }
            let mut found = if size == 2 { search.exclude([a, a, b], &common) } else { None };
            search.each_excluder(
                a,
                b,
                |a, b| a | b,
                |third| {
                    if size == 3 && found.is_none() && third != a && third != b {
                        of_three.clear();
                        of_three.extend(common.iter().filter(|&&it| search.sees(third, it)));
                        found = search.exclude([a, b, third], &of_three);
                    }
                },
            );
            if found.is_some() {
                return found;
            }
        }
    }
    None
}

impl Search<'_> {
    fn seen(&self, cell: usize) -> &[u64] {
        &self.seen[cell * self.words..][..self.words]
    }

    fn sees(&self, a: usize, b: usize) -> bool {
        bits::contains(self.seen(a), b)
    }

    /// Visits the excluders in what `join` makes of the cells that `a` and `b` see.
    fn each_excluder(
        &self,
        a: usize,
        b: usize,
        join: impl Fn(u64, u64) -> u64,
        mut visit: impl FnMut(usize),
    ) {
        for (word, (&a, &b)) in self.seen(a).iter().zip(self.seen(b)).enumerate() {
            bits::ones(join(a, b) & self.excluders[word]).for_each(|bit| visit(64 * word + bit));
        }
    }

    /// The exclusion among three `cells`. A pair has its first cell twice.
    fn exclude(&self, cells: [usize; 3], excluders: &[usize]) -> Option<Hint> {
        let ([a, b, c], sets) = (cells, cells.map(|cell| self.value_sets[cell]));
        let is_of_use = |&cell: &usize| self.value_sets[cell] & !(sets[0] | sets[1] | sets[2]) == 0;
        if excluders.len() < 2 || !excluders.iter().any(is_of_use) {
            return None;
        }
        let apart = |a, b| if self.sees(a, b) { u64::MAX } else { 0 };
        let (ab, ac, bc, mut used) = (apart(a, b), apart(a, c), apart(b, c), [0; 3]);
        for x in bits::ones(sets[0]).map(|bit| 1 << bit) {
            for y in bits::ones(if a == b { x } else { sets[1] & !(x & ab) }).map(|bit| 1 << bit) {
                let mut z = sets[2] & !(x & ac | y & bc);
                for &excluder in excluders {
                    let left: u64 = self.value_sets[excluder] & !(x | y);
                    z &= if left == 0 {
                        0
                    } else if left.is_power_of_two() {
                        !left
                    } else {
                        u64::MAX
                    };
                }
                if z != 0 {
                    used = [used[0] | x, used[1] | y, used[2] | z];
                }
            }
        }
        (used != sets)
            .then(|| self.hint(cells, used, excluders.iter().copied().filter(is_of_use).collect()))
    }

    fn hint(&self, cells: [usize; 3], used: [u64; 3], excluders: Vec<usize>) -> Hint {
        let grid = self.grid;
        let unused = |(cell, used): (usize, u64)| {
            grid.members(cell)
                .iter()
                .copied()
                .filter(move |&it| used >> grid.value(it).index() & 1 == 0)
        };
        let removed = sorted(cells.into_iter().zip(used).flat_map(unused));
        let bases = sorted(cells.into_iter().chain(excluders.iter().copied()));
        let cells = sorted(cells.map(Cell::from_index));
        let mut covers = Vec::new();
        for &a in &cells {
            let others = bases.iter().map(|&it| Cell::from_index(it)).filter(|&b| a != b);
            covers.extend(
                others
                    .filter_map(|b| grid.shared_units(a, b).next())
                    .map(|it| grid.groups_in(it).start),
            );
        }
        let technique =
            [Technique::AlignedPairExclusion, Technique::AlignedTripletExclusion][cells.len() - 2];
        let hint = Hint::new(technique, move |words, hint| {
            format!(
                "every way to fill {} in which {} repeats a value or leaves none for {}",
                words.cells(cells.clone()),
                list(hint.removed.iter().map(|&it| words.is(it)), "or"),
                list(excluders.iter().map(|&it| words.place(it)), "or"),
            )
        });
        Hint { removed, bases, covers, ..hint }
    }
}
