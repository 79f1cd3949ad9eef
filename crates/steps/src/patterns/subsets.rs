//! Naked sets, hidden sets and fish are one pattern: k exact groups, the bases, have all their
//! candidates in k other groups, the covers. The covers are then used up.

use std::ops::ControlFlow;

use sudoku_puzzle::{Cell, Value};

use crate::{
    Technique::{self, *},
    grid::{Grid, sorted},
    hint::{Found, Hint, first},
    layout::{Candidate, Group},
    words::Words,
};

/// Calls `visit` with every choice of `count` of the `sets` that, together with `union`, have at
/// most `limit` members. Each set comes with a label, and `chosen` holds those of the choice.
pub(super) fn each_choice<T: Copy>(
    sets: &[(T, u64)],
    (count, limit): (usize, usize),
    union: u64,
    chosen: &mut Vec<T>,
    visit: &mut dyn FnMut(&[T], u64) -> ControlFlow<()>,
) -> ControlFlow<()> {
    if count == 0 {
        return visit(chosen, union);
    }
    for (index, &(label, set)) in sets.iter().enumerate().skip(count - 1) {
        if (union | set).count_ones() as usize <= limit {
            chosen.push(label);
            each_choice(&sets[..index], (count - 1, limit), union | set, chosen, visit)?;
            chosen.pop();
        }
    }
    ControlFlow::Continue(())
}

/// The search for one size of set, with room that it uses again and again.
struct Search<'a> {
    grid: &'a Grid,
    size: usize,
    sets: Vec<(Group, u64)>,
    chosen: Vec<Group>,
}

impl<'a> Search<'a> {
    fn new(grid: &'a Grid, size: usize) -> Self {
        Self { grid, size, sets: Vec::new(), chosen: Vec::new() }
    }

    /// Completes `blank` for each set among `bases` that removes something.
    fn among(
        &mut self,
        bases: impl Iterator<Item = Group>,
        cover_of: impl Fn(Candidate) -> Group,
        blank: impl Fn() -> Hint,
        found: Found<'_>,
    ) -> ControlFlow<()> {
        let (grid, size) = (self.grid, self.size);
        // Covers may share a bit, so that any number of them fit. A choice is checked afterwards.
        let bits =
            |base| grid.members(base).iter().fold(0, |set, &it| set | 1 << (cover_of(it) % 61));
        self.sets.clear();
        self.sets.extend(
            bases.filter(|&it| (2..=size).contains(&grid.count(it))).map(|it| (it, bits(it))),
        );
        each_choice(&self.sets, (size, size), 0, &mut self.chosen, &mut |bases, _| {
            let members = || bases.iter().flat_map(|&base| grid.members(base));
            let is_outside =
                |it: &Candidate| !grid.groups_of[*it].iter().any(|it| bases.contains(it));
            if !members().any(|&it| grid.members(cover_of(it)).iter().any(is_outside)) {
                return ControlFlow::Continue(());
            }
            let covers = sorted(members().map(|&it| cover_of(it)));
            if covers.len() != size {
                return ControlFlow::Continue(());
            }
            let removed =
                covers.iter().flat_map(|&it| grid.members(it)).copied().filter(is_outside);
            found(Hint { removed: removed.collect(), bases: bases.to_vec(), covers, ..blank() })
        })
    }
}

fn cells(words: &Words<'_>, groups: &[Group]) -> String {
    words.cells(groups.iter().map(|&group| Cell::from_index(group)))
}

fn values(words: &Words<'_>, groups: &[Group]) -> String {
    words.values(groups.iter().map(|&group| words.grid.value_of(group)), "and")
}

/// Two, three or four cells of a unit that have as many values between them.
pub(crate) fn naked(grid: &Grid, size: usize, found: Found<'_>) -> ControlFlow<()> {
    let blank = || {
        Hint::new([NakedPair, NakedTriple, NakedQuad][size - 2], |words, hint| {
            let (cells, values) = (cells(words, &hint.bases), values(words, &hint.covers));
            format!("in {}, {cells} share the values {values}", words.place(hint.covers[0]))
        })
    };
    let mut search = Search::new(grid, size);
    for unit in (0..grid.origins.len()).filter(|&unit| grid.cells_of[unit].len() > size) {
        // The rest of such a house would be a smaller hidden set.
        if !grid.houses().contains(&unit) || grid.empty_in(unit).count() >= 2 * size {
            let cells = grid.cells_of[unit].iter().map(|cell| cell.index());
            search.among(cells, |it| grid.group(unit, grid.value(it)), blank, found)?;
        }
    }
    ControlFlow::Continue(())
}

fn hidden_reason(words: &Words<'_>, hint: &Hint) -> String {
    let bases = &hint.bases[..hint.covers.len()];
    let (values, cells) = (values(words, bases), cells(words, &hint.covers));
    format!("in {}, {values} fit only in {cells}", words.place(bases[0]))
}

/// Hidden sets in the houses that have more than `empty` empty cells.
fn hidden_in(grid: &Grid, size: usize, empty: usize, found: Found<'_>) -> ControlFlow<()> {
    let blank = || Hint::new([HiddenPair, HiddenTriple, HiddenQuad][size - 2], hidden_reason);
    let mut search = Search::new(grid, size);
    for house in grid.houses().filter(|&house| grid.empty_in(house).count() > empty) {
        search.among(grid.groups_in(house), |it| grid.cell(it).index(), blank, found)?;
    }
    ControlFlow::Continue(())
}

/// Two, three or four values that have as many places in a house.
pub(crate) fn hidden(grid: &Grid, size: usize, found: Found<'_>) -> ControlFlow<()> {
    hidden_in(grid, size, 2 * size, found)
}

/// A hidden pair or triple that leaves another value one place in the same house. The step
/// places that value, and removes nothing.
pub(crate) fn direct_hidden(grid: &Grid, size: usize) -> Option<Hint> {
    let technique: Technique = [DirectHiddenPair, DirectHiddenTriple][size - 2];
    let with_single = |set: Hint| {
        let (group, placed) = grid.groups_in(grid.unit_of(set.bases[0])?).find_map(|group| {
            let mut left = grid.members(group).iter().filter(|it| !set.removed.contains(it));
            left.next().filter(|_| left.next().is_none()).map(|&placed| (group, placed))
        })?;
        let hint = Hint::new(technique, |words, hint| {
            let value = words.a_value(hint.bases[hint.covers.len()]);
            format!("{}, which leaves one cell for {value}", hidden_reason(words, hint))
        });
        let bases = [set.bases, vec![group]].concat();
        Some(Hint { placed: Some(placed), bases, covers: set.covers, ..hint })
    };
    first(|found| {
        hidden_in(grid, size, size, &mut |set| {
            with_single(set).map_or(ControlFlow::Continue(()), &mut *found)
        })
    })
}

/// A value whose places in two, three or four lines lie in as many lines across them.
pub(crate) fn fish(grid: &Grid, size: usize, found: Found<'_>) -> ControlFlow<()> {
    let blank = || {
        Hint::new([XWing, Swordfish, Jellyfish][size - 2], |words, hint| {
            let lines =
                |it: &[Group]| words.units(it.iter().filter_map(|&it| words.grid.unit_of(it)));
            let value = words.a_value(hint.bases[0]);
            format!("in {}, {value} fits only in {}", lines(&hint.bases), lines(&hint.covers))
        })
    };
    let (mut search, mut across) = (Search::new(grid, size), vec![None; grid.cell_count]);
    let both_ways =
        grid.lines.iter().flat_map(|[columns, rows]| [(columns, rows), (rows, columns)]);
    for (lines, crossing) in both_ways.filter(|(_, crossing)| !crossing.is_empty()) {
        for &line in crossing {
            grid.cells_of[line].iter().for_each(|cell| across[cell.index()] = Some(line));
        }
        for value in (0..grid.size).map(Value::from_index) {
            let bases = lines.iter().map(|&line| grid.group(line, value));
            let cover_of = |it| {
                let cell = grid.cell(it).index();
                across[cell].map_or(cell, |line| grid.group(line, value))
            };
            // With fewer open lines, the others would be a smaller fish.
            if bases.clone().filter(|&it| grid.count(it) > 0).count() >= 2 * size {
                search.among(bases, cover_of, blank, found)?;
            }
        }
    }
    ControlFlow::Continue(())
}
