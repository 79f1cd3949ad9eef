//! Restates a board's constraints in the terms of exact cover, so that the walk needs no case for them.
//!
//! Two values that a relation or a set of distinct cells forbids together are a conflict. A sum or
//! an automaton is unrolled into a layered graph, and a solution sends one unit of flow along one
//! of its paths. The flow takes **helper** choices, which place nothing. The values of the cells
//! determine every helper, so the helpers change no count.

use itertools::Itertools;
use sudoku_puzzle::{Automaton, Candidates, Cell, Clue, Constraint, Lists, Transition, Value};

use crate::limits::{Budget, Cause, MAX_CHOICES, MAX_WAYS};

/// The most steps spent on unrolling one sum or automaton, which is some tens of milliseconds. One
/// that needs more would have too many transitions for a part anyway.
const MAX_UNROLLING: usize = 1_000_000;

/// What the constraints add to the cover of one part. Choices are known by their numbers.
pub(crate) struct Additions<'a> {
    candidates: &'a Candidates,
    clues: &'a [Clue],
    /// The number of choices, with the helpers, which come after those of the `clues`.
    pub(crate) choices: usize,
    pub(crate) needs: Lists<u32>,
    pub(crate) conflicts: Vec<[u32; 2]>,
}

impl<'a> Additions<'a> {
    /// Those for the part whose choices place the `clues`, which ascend. A part has all the open
    /// cells of a constraint or none, and presolve has dropped what a fixed cell rules out.
    pub(crate) fn new(
        candidates: &'a Candidates,
        clues: &'a [Clue],
        budget: &mut Budget,
    ) -> Result<Self, Cause> {
        let (needs, conflicts) = Default::default();
        let mut this = Self { candidates, clues, choices: clues.len(), needs, conflicts };
        for constraint in candidates.board().constraints().iter().map(|it| &it.constraint) {
            if constraint.cells().iter().all(|&cell| this.choices_of(cell).next().is_none()) {
                continue;
            }
            match constraint {
                Constraint::Allowed { .. } => {}
                Constraint::Distinct(cells) => {
                    for (&a, &b) in cells.iter().tuple_combinations() {
                        this.forbid([a, b], |a, b| a == b, budget)?;
                    }
                }
                Constraint::Relation(relation) => {
                    this.forbid(relation.cells, |a, b| !relation.allows(a, b), budget)?;
                }
                Constraint::Sum(sum) => {
                    this.add_flow(&sum.automaton(candidates.board().size()), budget)?;
                }
                Constraint::Automaton(automaton) => this.add_flow(automaton, budget)?,
            }
            if this.choices > MAX_CHOICES {
                return Err(Cause::Memory);
            }
        }
        Ok(this)
    }

    /// The values of `cell` with their choices. A fixed cell has none.
    fn choices_of(&self, cell: Cell) -> impl Iterator<Item = (Value, u32)> + Clone + use<'a> {
        let first = self.clues.partition_point(|clue| clue.cell < cell);
        let own = self.clues[first..].iter().take_while(move |clue| clue.cell == cell);
        own.map(|clue| clue.value).zip(first as u32..)
    }

    fn forbid(
        &mut self,
        cells: [Cell; 2],
        is_forbidden: impl Fn(Value, Value) -> bool,
        budget: &mut Budget,
    ) -> Result<(), Cause> {
        let [first, second] = cells.map(|cell| self.choices_of(cell));
        for ((a, of_a), (b, of_b)) in first.cartesian_product(second) {
            budget.work(10)?;
            if is_forbidden(a, b) {
                // It is stored here, and in the lists of both its ends.
                budget.charge(4 * size_of::<[u32; 2]>())?;
                self.conflicts.push([of_a, of_b]);
            }
        }
        Ok(())
    }

    /// Adds a helper for each transition. A cell has a value just if a transition of its layer
    /// reads that value, and a transition enters a state just if another leaves it.
    fn add_flow(&mut self, automaton: &Automaton, budget: &mut Budget) -> Result<(), Cause> {
        budget.work(MAX_UNROLLING)?;
        let unrolled = automaton.unroll(self.candidates, MAX_UNROLLING).ok_or(Cause::Memory)?;
        let mut entering = Lists::default();
        for (index, (&cell, layer)) in automaton.cells().iter().zip(&unrolled.layers).enumerate() {
            budget.charge(256 * layer.len())?;
            let helpers: Vec<u32> = layer.iter().map(|_| self.new_helper()).collect();
            let grouped = |count, key: fn(&Transition) -> usize| {
                Lists::grouped(count, layer.iter().map(key).zip(helpers.iter().copied()))
            };

            let reading = grouped(self.candidates.board().size(), |step| step.value.index());
            if self.candidates.fixed(cell).is_some() {
                self.add_need(helpers.clone());
            }
            for (value, choice) in self.choices_of(cell) {
                self.equate(&reading[value.index()], &[choice]);
            }
            // Where there is one state, every transition enters or leaves it.
            if entering.count() > 1 {
                let leaving = grouped(entering.count(), |step| step.from as usize);
                entering.iter().zip(leaving.iter()).for_each(|(a, b)| self.equate(a, b));
            }
            entering = grouped(unrolled.width(index + 1), |step| step.to as usize);
        }
        Ok(())
    }

    /// Makes a solution take one choice from each of two sets, or none from either.
    fn equate(&mut self, a: &[u32], b: &[u32]) {
        let neither = self.new_helper();
        self.add_need([a, &[neither]].concat());
        self.add_need([b, &[neither]].concat());
    }

    /// Makes a solution take exactly one of `ways`. If there are too many for one need, a helper
    /// stands for several of them.
    fn add_need(&mut self, mut ways: Vec<u32>) {
        while ways.len() > MAX_WAYS {
            let any = self.new_helper();
            let several: Vec<u32> = ways.drain(..MAX_WAYS - 1).collect();
            self.equate(&several, &[any]);
            ways.push(any);
        }
        self.needs.push(ways);
    }

    fn new_helper(&mut self) -> u32 {
        self.choices += 1;
        self.choices as u32 - 1
    }
}
