//! Markings and rules speak for themselves: a candidate is false if no way to fill one of them uses
//! it. That needs only their constraints, so a new kind of marking needs no case here.

mod around;
mod condition;
mod leftovers;
mod parts;
mod sentence;
mod ways;

use std::{
    ops::ControlFlow,
    sync::{Arc, OnceLock},
};

use sudoku_puzzle::Lists;

use crate::{
    Rating, Technique,
    grid::{Grid, sorted},
    hint::{Found, Hint},
    layout::Layout,
};
use condition::{Condition, Source};

/// The most empty cells of markings and houses that are filled together.
const MOST_CELLS_TOGETHER: usize = 10;

/// All that a board asks beyond its units.
#[derive(Clone, Default)]
pub(crate) struct Conditions {
    markings: Arc<[Arc<Condition>]>,
    leftovers: Arc<[Arc<Condition>]>,
    /// How many cells were empty when the leftovers were worked out.
    empty_cells: usize,
    combined: Arc<OnceLock<Vec<Arc<Condition>>>>,
}

/// One look at one condition.
pub(crate) struct Look {
    pub(crate) rating: Rating,
    condition: Arc<Condition>,
    is_around: bool,
}

impl Conditions {
    /// A set of values is a word here, so with more than 64 values it is all left to the solver.
    pub(crate) fn new(layout: &Layout) -> Self {
        let parts = if layout.size <= 64 { parts::to_fill(layout) } else { Vec::new() };
        let markings =
            parts.into_iter().map(|it| Condition::new(layout, Source::Marking, it, Vec::new()));
        Self { markings: markings.collect(), ..Self::default() }
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.markings.is_empty()
    }
}

/// The looks at single markings and at leftover sums, the easiest first.
pub(crate) fn looks(grid: &mut Grid) -> Vec<Look> {
    if grid.conditions.is_empty() {
        return Vec::new();
    }
    let empty_cells = grid.empty_cells().count();
    if std::mem::replace(&mut grid.conditions.empty_cells, empty_cells) != empty_cells {
        grid.conditions.leftovers = leftovers::find(grid, &grid.conditions.leftovers).into();
    }
    let (Conditions { markings, leftovers, .. }, mut looks) = (&grid.conditions, Vec::new());
    for condition in markings.iter().chain(leftovers.iter()) {
        let (rating, empty) = (condition.rating(grid), condition.empty_cells(grid).count());
        let look = |rating, is_around| Look { rating, condition: condition.clone(), is_around };
        looks.extend((empty > 0).then(|| look(rating, false)));
        looks.extend((empty > 1).then(|| look(rating.plus(13), true)));
    }
    looks.sort_by_key(|look| look.rating);
    looks
}

impl Look {
    pub(crate) fn find(&self, grid: &Grid) -> Option<Hint> {
        if self.is_around {
            return Some(Hint { rating: self.rating, ..around::find(&self.condition, grid)? });
        }
        let hint = self.condition.filter(grid)?;
        // With one empty cell and one value for it, a player would just write that in.
        let candidates = self.condition.empty_cells(grid).flat_map(|cell| grid.in_cell(cell));
        Some(match candidates.filter(|it| !hint.removed.contains(it)).collect::<Vec<_>>()[..] {
            [&only] => Hint { placed: Some(only), removed: Vec::new(), ..hint },
            _ => hint,
        })
    }
}

/// The smallest contradictions: a candidate that two markings rule out together, or a house and the
/// markings in it.
pub(crate) fn combined(grid: &Grid) -> Option<Hint> {
    let all = grid.conditions.combined.get_or_init(|| combinations(grid));
    let size = |it: &Arc<Condition>| it.empty_cells(grid).count();
    let mut small: Vec<_> =
        all.iter().filter(|it| (2..=MOST_CELLS_TOGETHER).contains(&size(it))).collect();
    small.sort_by_cached_key(|it| size(it));
    small.into_iter().find_map(|it| it.filter(grid))
}

fn combinations(grid: &Grid) -> Vec<Arc<Condition>> {
    let markings = &grid.conditions.markings;
    let cells = markings
        .iter()
        .enumerate()
        .flat_map(|(index, it)| it.cells().iter().map(move |it| (it.index(), index)));
    let of_cell = Lists::grouped(grid.cell_count, cells);
    let mut parts: Vec<(Vec<usize>, Option<usize>)> = Vec::new();
    for through_cell in of_cell.iter() {
        for (place, &a) in through_cell.iter().enumerate() {
            parts.extend(through_cell[place + 1..].iter().map(|&b| (vec![a, b], None)));
        }
    }
    for house in grid.houses() {
        let cells = &grid.cells_of[house];
        let inside =
            |index: usize| markings[index].cells().iter().filter(|it| cells.contains(it)).count();
        let mut near = sorted(cells.iter().flat_map(|cell| &of_cell[cell.index()]).copied());
        near.retain(|&index| inside(index) > 1);
        for (place, &a) in near.iter().enumerate() {
            parts.push((vec![a], Some(house)));
            parts.extend(near[place + 1..].iter().map(|&b| (vec![a, b], None)));
        }
        let within = near.iter().copied().filter(|&it| inside(it) == markings[it].cells().len());
        parts.push((within.collect(), Some(house)));
        parts.push((near, Some(house)));
    }
    let combine = |(indices, house): (Vec<usize>, Option<usize>)| {
        let cited = indices.iter().map(|&index| &markings[index].cited);
        let source = Source::Several(cited.clone().map(|it| it[0]).collect());
        Condition::new(
            grid,
            source,
            cited.flatten().copied().collect(),
            house.into_iter().collect(),
        )
    };
    let mut parts = sorted(parts.into_iter().filter(|it| !it.0.is_empty()));
    parts.sort_by_key(|it| it.0.len() + usize::from(it.1.is_some()));
    parts.into_iter().map(combine).collect()
}

/// Within a chain: what each marking rules out, or each leftover sum.
pub(crate) fn each(grid: &Grid, technique: Technique, found: Found<'_>) -> ControlFlow<()> {
    let Conditions { markings, leftovers, .. } = &grid.conditions;
    let conditions = if technique == Technique::Marking { markings } else { leftovers };
    conditions.iter().filter_map(|it| it.filter(grid)).try_for_each(found)
}
