//! The last resort: a solver names a small set of houses, links and markings that together rule a
//! candidate out. None of them can be spared, and of the candidates tried, it needs the fewest.

use sudoku_puzzle::{Cell, Clue, House, Lists, Value};

use crate::{
    Rating, Technique,
    grid::{Grid, sorted},
    hint::Hint,
    layout::{Candidate, Origin, Unit},
    words::list,
};

/// The lowest rating of such a step: above those of all chains that a player might follow.
pub(crate) const RATING: Rating = Rating::from_tenths(95);
/// How many candidates are tried, of the cells that have the fewest.
const MOST_TRIED: usize = 16;

/// Whether some of the rules can be kept in a position.
#[doc(hidden)]
#[derive(Clone, Debug, Default)]
pub struct Question {
    /// The values that each cell may take.
    pub values: Vec<Vec<Value>>,
    /// The houses that count.
    pub houses: Vec<House>,
    /// The links that count.
    pub links: Vec<(Cell, Cell)>,
    /// The board's constraints that count.
    pub constraints: Vec<usize>,
}

/// Says whether it has shown, with no great effort, that the rules of a question cannot be kept.
pub(crate) type Refutes = dyn Fn(&Question) -> bool + Send + Sync;

/// A house, a link, or the constraints of one marking or of a rule at one place.
#[derive(Clone)]
enum Part {
    Unit(Unit),
    Constraints(Vec<usize>),
}

struct Search<'a> {
    grid: &'a Grid,
    refutes: &'a Refutes,
    parts: Vec<Part>,
    /// The empty cells of each part, and the parts of each cell.
    cells_of: Lists<u32>,
    parts_of: Lists<u32>,
}

/// The step that removes one of the candidates that are `false_ones`.
pub(crate) fn find(grid: &Grid, mut false_ones: Vec<Candidate>, refutes: &Refutes) -> Option<Hint> {
    let search = Search::new(grid, refutes);
    false_ones.sort_by_key(|&it| grid.in_cell(grid.cell(it)).len());
    // All the parts rule out a candidate that no solution has, whether or not that is quickly seen.
    let (mut victim, mut parts) =
        (*false_ones.first()?, (0..search.parts.len()).collect::<Vec<_>>());
    let mut is_shown = false;
    for &candidate in false_ones.iter().take(MOST_TRIED) {
        let mut nearest = search.nearest_first(grid.cell(candidate));
        nearest.truncate(parts.len() - usize::from(is_shown));
        if search.rules_out(candidate, &nearest) {
            let lengths: Vec<usize> = (0..nearest.len()).collect();
            nearest.truncate(
                lengths.partition_point(|&it| !search.rules_out(candidate, &nearest[..it])),
            );
            (victim, parts, is_shown) = (candidate, nearest, true);
        }
    }
    if is_shown {
        search.shrink(victim, &mut parts);
    }
    Some(search.hint(victim, &parts, is_shown))
}

impl<'a> Search<'a> {
    fn new(grid: &'a Grid, refutes: &'a Refutes) -> Self {
        let units = (0..grid.origins.len())
            .filter(|&it| !matches!(grid.origins[it], Origin::Constraint(_)));
        let parts: Vec<Part> = units
            .map(Part::Unit)
            .chain(grid.statements().into_iter().map(Part::Constraints))
            .collect();
        let mut cells_of = Lists::default();
        for part in &parts {
            let cells = match part {
                Part::Unit(unit) => grid.cells_of[*unit].to_vec(),
                Part::Constraints(indices) => {
                    sorted(indices.iter().flat_map(|&it| grid.cells_of_constraint(it)))
                }
            };
            cells_of.push(
                cells
                    .iter()
                    .filter(|&&it| !grid.in_cell(it).is_empty())
                    .map(|it| it.index() as u32),
            );
        }
        Self { grid, refutes, parts, parts_of: cells_of.transposed(grid.cell_count), cells_of }
    }

    /// The parts that have empty cells, starting from `cell`. The next is always the one with the
    /// largest share of its empty cells in those before it, which keeps them close together.
    fn nearest_first(&self, cell: Cell) -> Vec<usize> {
        let (mut reached, mut is_reached) =
            (vec![0u32; self.parts.len()], vec![false; self.grid.cell_count]);
        let mut waiting: Vec<usize> =
            (0..self.parts.len()).filter(|&it| !self.cells_of[it].is_empty()).collect();
        let (mut order, start) = (Vec::new(), [cell.index() as u32]);
        while !waiting.is_empty() {
            for &cell in order.last().map_or(&start[..], |&it| &self.cells_of[it]) {
                if !std::mem::replace(&mut is_reached[cell as usize], true) {
                    self.parts_of[cell as usize].iter().for_each(|&it| reached[it as usize] += 1);
                }
            }
            let share = |&place: &usize| {
                1000 * reached[waiting[place]] as usize / (self.cells_of[waiting[place]].len() + 1)
            };
            order.extend(
                (0..waiting.len()).max_by_key(share).map(|place| waiting.swap_remove(place)),
            );
        }
        order
    }

    /// Deletes each of `parts` that is not needed, the farthest first, in blocks that grow while
    /// that works.
    fn shrink(&self, victim: Candidate, parts: &mut Vec<usize>) {
        let (mut end, mut block) = (parts.len().saturating_sub(1), 1);
        while end > 0 {
            let start = end.saturating_sub(block);
            let fewer = [&parts[..start], &parts[end..]].concat();
            (end, block) = match self.rules_out(victim, &fewer) {
                true => {
                    *parts = fewer;
                    (start, 2 * block)
                }
                false if block == 1 => (start, 1),
                false => (end, block / 2),
            };
        }
    }

    fn rules_out(&self, victim: Candidate, parts: &[usize]) -> bool {
        let (grid, Clue { cell, value }) = (self.grid, self.grid.clues[victim]);
        let mut question = Question { values: grid.candidates(), ..Question::default() };
        question.values[cell.index()] = vec![value];
        for &part in parts {
            match &self.parts[part] {
                Part::Constraints(indices) => question.constraints.extend(indices),
                &Part::Unit(unit) => match grid.origins[unit] {
                    Origin::House(house) => question.houses.push(house),
                    _ => question.links.push((grid.cells_of[unit][0], grid.cells_of[unit][1])),
                },
            }
        }
        (self.refutes)(&question)
    }

    fn hint(&self, victim: Candidate, parts: &[usize], is_shown: bool) -> Hint {
        let (mut units, mut statements) = (Vec::new(), Vec::new());
        for part in sorted(parts.iter().copied()) {
            match self.parts[part].clone() {
                Part::Unit(unit) => units.push(unit),
                Part::Constraints(indices) => statements.push(indices),
            }
        }
        let covers = units.iter().map(|&unit| self.grid.groups_in(unit).start).collect();
        let constraints = statements.concat();
        let hint = Hint::new(Technique::Contradiction, move |words, _| {
            let units = words.families(units.iter().copied());
            let named =
                units.into_iter().chain(statements.iter().map(|it| words.constraint(it[0])));
            let what = if is_shown { list(named, "and") } else { "the grid".to_owned() };
            format!("if {}, then there is no way to fill {what}", words.is(victim))
        });
        Hint {
            rating: RATING.lengthened(2 * parts.len()),
            removed: vec![victim],
            covers,
            constraints,
            ..hint
        }
    }
}
