//! Regions that are to be found, in terms that do not depend on how they are numbered.

use sudoku_puzzle::{Cell, Constraint, Lists};

use crate::{Lit, builder::Builder};

/// The most cells of a partition, so that a set of them fits a number.
const MAX_CELLS: usize = 128;

/// Cells that fall into connected regions of one size, in which no value repeats. The cover's other
/// parts demand that too, so a search may use as much of this as it likes.
#[derive(Clone, Debug)]
pub struct Partition {
    /// The number of cells in a region.
    pub size: usize,
    /// The number of values of a cell.
    pub values: usize,
    /// For each cell, those of which a literal says whether they share its region. Its side neighbours
    /// are among them.
    pub joins: Lists<Join>,
    /// For each cell, the index of each of its candidates, and the literal that places it.
    pub contents: Lists<(usize, Lit)>,
}

/// That another cell is in the same region.
#[derive(Clone, Copy, Debug)]
pub struct Join {
    /// The index of the other cell.
    pub other: usize,
    /// The literal that says so.
    pub lit: Lit,
    /// Whether it stands for the side between the two cells, as one join does for each side.
    pub is_side: bool,
}

impl Partition {
    /// The partition of the builder's problem, if it has one that is not too large.
    pub(crate) fn new(builder: &Builder<'_>) -> Option<Self> {
        let problem = builder.problem;
        let (area, cells) = problem.lowered().iter().find_map(|it| match &it.constraint {
            Constraint::Connected(area) => Some((area, area.labelled.as_ref()?)),
            _ => None,
        })?;
        if problem.equalities().is_empty() || cells.len().max(problem.size()) > MAX_CELLS {
            return None;
        }
        let index = |label: Cell| area.cells.iter().position(|&it| it == label);
        let mut joins = Vec::new();
        let flags = problem.equalities().iter().map(|&(pair, flag)| (pair, builder.has(flag, 2)));
        for (order, ([a, b], lit)) in flags.chain(settled_pairs(builder, &area.cells)).enumerate() {
            let (Some(a), Some(b)) = (index(a), index(b)) else { continue };
            let is_flag = order < problem.equalities().len();
            let is_side = is_flag && area.neighbours[a].contains(&(b as u32));
            let join = |(own, other)| (own, Join { other, lit, is_side });
            joins.extend([(a, b), (b, a)].map(join).into_iter().filter(|_| a != b));
        }
        let mut contents = Lists::default();
        for &cell in cells.iter() {
            let places = builder.cell(cell).into_iter();
            contents.push(places.map(|(number, it)| (number as usize - 1, Lit::taken(it))));
        }
        Some(Self {
            size: area.size.expect("regions have a size"),
            values: problem.size(),
            joins: Lists::grouped(cells.len(), joins.into_iter()),
            contents,
        })
    }
}

/// The pairs of `labels` that a constraint makes equal or different, with a literal that always says so.
fn settled_pairs(builder: &Builder<'_>, labels: &[Cell]) -> Vec<([Cell; 2], Lit)> {
    let (problem, always, mut pairs) = (builder.problem, Lit::taken(builder.always), Vec::new());
    let of_labels = |it: &&Constraint| it.cells().iter().all(|cell| labels.contains(cell));
    for constraint in problem.constraints().filter(of_labels) {
        match constraint {
            Constraint::Distinct(cells) => {
                let after =
                    |(index, &a)| cells[index + 1..].iter().map(move |&b| ([a, b], !always));
                pairs.extend(cells.iter().enumerate().flat_map(after));
            }
            Constraint::Relation(relation) => {
                let [a, b] = relation.cells;
                let values = problem.of(a).flat_map(|it| problem.of(b).map(move |to| (it, to)));
                let mut are_equal =
                    values.filter(|&(a, b)| relation.allows(a, b)).map(|(a, b)| a == b);
                if let Some(first) =
                    are_equal.next().filter(|&it| are_equal.all(|other| other == it))
                {
                    pairs.push(([a, b], if first { always } else { !always }));
                }
            }
            _ => {}
        }
    }
    pairs
}
