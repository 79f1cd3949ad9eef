//! Some constraints that are looked at together, and what they allow in a position.

use std::{
    collections::HashMap,
    sync::{
        Arc, Mutex, PoisonError,
        atomic::{AtomicU32, Ordering::Relaxed},
    },
};

use foldhash::fast::FixedState;
use sudoku_puzzle::{Cell, Constraint, Sum, Value};

use super::{
    sentence,
    ways::{Plan, Ways},
};
use crate::{
    Rating, Technique,
    grid::{Grid, sorted},
    hint::Hint,
    layout::{Candidate, Layout, Origin, Unit},
};

/// The most frames of one look at a condition, which take a few milliseconds.
const MOST_FRAMES: usize = 20_000;
/// The most ways that a player is asked to go through.
const FEW_WAYS: u64 = 300;
/// How many answers a condition remembers.
const MOST_ANSWERS: usize = 1 << 12;

/// Some ways, each with a value for every variable.
type Listed = Option<Arc<[Vec<Value>]>>;

/// Where a condition comes from.
pub(super) enum Source {
    /// One marking, or a rule at one place.
    Marking,
    /// What the values of the houses add up to, less the markings' sums.
    Leftover(Sum),
    /// These markings, each given by one of its constraints, and perhaps a house.
    Several(Vec<usize>),
}

pub(crate) struct Condition {
    pub(super) source: Source,
    /// The board's constraints that it rests on.
    pub(super) cited: Vec<usize>,
    pub(super) houses: Vec<Unit>,
    /// Its cells. The variables of its plan may also be hidden ones.
    cells: Vec<Cell>,
    pub(super) plan: Plan,
    /// With this many values or more, it is too much work to keep apart the cells that differ.
    too_many: AtomicU32,
    /// The values that it allows each cell, by the values that the cells have. Chains ask the same
    /// again and again.
    answers: Mutex<HashMap<Vec<u64>, Vec<u64>, FixedState>>,
    /// The last answer of [`Condition::few_ways`].
    listed: Mutex<(Vec<u64>, Listed)>,
}

impl Condition {
    pub(super) fn new(
        layout: &Layout,
        source: Source,
        cited: Vec<usize>,
        houses: Vec<Unit>,
    ) -> Arc<Self> {
        let own =
            || cited.iter().map(|&it| layout.board.constraints()[it].constraint.clone()).collect();
        let (constraints, further): (Vec<_>, Vec<_>) = match &source {
            Source::Leftover(sum) => (vec![Constraint::Sum(sum.clone())], Vec::new()),
            _ => (own(), houses.iter().flat_map(|&it| &layout.cells_of[it]).copied().collect()),
        };
        let is_cell = |it: &Cell| it.index() < layout.cell_count;
        let differ =
            |a, b| is_cell(&a) && is_cell(&b) && layout.shared_units(a, b).next().is_some();
        let plan = Plan::new(&constraints, &further, |it| layout.size_of(it), differ);
        let (cells, too_many) =
            (plan.cells.iter().copied().filter(is_cell).collect(), u32::MAX.into());
        Arc::new(Self {
            source,
            cited,
            houses,
            cells,
            plan,
            too_many,
            answers: Mutex::default(),
            listed: Mutex::default(),
        })
    }

    pub(super) fn cells(&self) -> &[Cell] {
        &self.cells
    }

    pub(super) fn empty_cells(&self, grid: &Grid) -> impl Iterator<Item = Cell> + Clone {
        self.cells.iter().copied().filter(|cell| grid.values[cell.index()].is_none())
    }

    pub(super) fn technique(&self) -> Technique {
        match self.source {
            Source::Marking => Technique::Marking,
            Source::Leftover(_) => Technique::InniesAndOuties,
            Source::Several(_) => Technique::Contradiction,
        }
    }

    /// It grows with what a player has to keep in mind: the empty cells, and the houses added up.
    pub(super) fn rating(&self, grid: &Grid) -> Rating {
        let further_cells = self.empty_cells(grid).count().saturating_sub(1);
        self.technique().rating().plus(match &self.source {
            Source::Marking => 2 * further_cells.min(7),
            Source::Leftover(sum) => {
                let is_mixed = sum.weights.iter().any(|&weight| weight < 0);
                4 * further_cells + 2 * (self.houses.len() - 1).min(3) + 3 * usize::from(is_mixed)
            }
            Source::Several(_) => further_cells,
        })
    }

    /// The values that each of its variables has left. Nothing is remembered of a hidden one.
    pub(super) fn sets(&self, grid: &Grid) -> Vec<u64> {
        let set = |&cell: &Cell| {
            if cell.index() >= grid.cell_count {
                return u64::MAX >> (64 - grid.size_of(cell));
            }
            let values = grid.in_cell(cell).iter().map(|&it| grid.value(it));
            values.chain(grid.values[cell.index()]).map(|value| 1 << value.index()).sum::<u64>()
        };
        self.plan.cells.iter().map(set).collect()
    }

    /// Every way to fill its cells from `sets`, unless there are more than `most`.
    pub(super) fn ways(&self, sets: &[u64], most: u64) -> Option<Vec<Vec<Value>>> {
        self.exact_ways(sets)?.list(most)
    }

    /// Every way, if a player could go through them.
    pub(super) fn few_ways(&self, sets: &[u64]) -> Listed {
        let mut listed = self.listed.lock().unwrap_or_else(PoisonError::into_inner);
        if listed.0 != sets {
            *listed = (sets.to_vec(), self.ways(sets, FEW_WAYS).map(Arc::from));
        }
        listed.1.clone()
    }

    fn exact_ways(&self, sets: &[u64]) -> Option<Ways<'_>> {
        let values: u32 = sets.iter().map(|set| set.count_ones().saturating_sub(1)).sum();
        (values < self.too_many.load(Relaxed)).then_some(())?;
        let ways = Ways::new(&self.plan, sets, true, MOST_FRAMES);
        if ways.is_none() {
            self.too_many.store(values * 4 / 5, Relaxed);
        }
        ways
    }

    /// Those of `sets` that some way uses. If that is too much work to find out, it is more.
    fn allowed(&self, grid: &Grid, sets: &[u64]) -> Vec<u64> {
        let mut answers = self.answers.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(known) = answers.get(sets) {
            return known.clone();
        }
        let ways =
            self.exact_ways(sets).or_else(|| Ways::new(&self.plan, sets, false, MOST_FRAMES / 4));
        let mut allowed = sets.to_vec();
        for (place, used) in ways.into_iter().flat_map(|ways| ways.used).enumerate() {
            if self.plan.cells[place].index() < grid.cell_count {
                allowed[place] = used;
            }
        }
        if answers.len() == MOST_ANSWERS {
            answers.clear();
        }
        answers.insert(sets.to_vec(), allowed.clone());
        allowed
    }

    /// The hint that removes the candidates which no way uses.
    pub(super) fn filter(self: &Arc<Self>, grid: &Grid) -> Option<Hint> {
        let sets = self.sets(grid);
        let allowed = Some(self.allowed(grid, &sets)).filter(|allowed| *allowed != sets)?;
        let (this, removed) = (self.clone(), self.outside(grid, &allowed));
        let hint = Hint::new(self.technique(), move |words, _| {
            sentence::reason(&this, words, &sets, &allowed)
        });
        Some(self.cite(grid, Hint { rating: self.rating(grid), removed, ..hint }))
    }

    /// The candidates of its cells that are not `allowed`.
    pub(super) fn outside(&self, grid: &Grid, allowed: &[u64]) -> Vec<Candidate> {
        let mut outside = Vec::new();
        for (&cell, set) in
            self.plan.cells.iter().zip(allowed).filter(|it| it.0.index() < grid.cell_count)
        {
            outside.extend(
                grid.in_cell(cell).iter().filter(|&&it| set >> grid.value(it).index() & 1 == 0),
            );
        }
        outside
    }

    /// Adds to `hint` all that the condition rests on.
    pub(super) fn cite(&self, grid: &Grid, mut hint: Hint) -> Hint {
        let is_own = |unit: &Unit| match grid.origins[*unit] {
            Origin::Constraint(index) => self.cited.contains(&index),
            _ => self.houses.contains(unit),
        };
        let mut units = self.houses.clone();
        for (&a, later) in self.plan.cells.iter().zip(&self.plan.differing) {
            let shared = |&b: &usize| grid.shared_units(a, self.plan.cells[b]);
            units.extend(
                later.iter().filter_map(|b| shared(b).find(is_own).or_else(|| shared(b).next())),
            );
        }
        hint.covers.extend(sorted(units).into_iter().map(|unit| grid.groups_in(unit).start));
        hint.bases.extend(self.empty_cells(grid).map(Cell::index));
        hint.constraints.extend(&self.cited);
        hint
    }
}
