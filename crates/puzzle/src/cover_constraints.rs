//! Restates a board's constraints in the terms of exact cover, so that counting and sampling need
//! no case for them.
//!
//! Two values that a relation or a set of distinct cells forbids together are linked. A sum or an
//! automaton is unrolled into a layered graph, and a solution sends one unit of flow along one of
//! its paths. The flow takes **helper** choices, which place nothing. The values of the cells
//! determine every helper, so the helpers change no count.

use crate::{Automaton, Candidates, Cell, Clue, Constraint, ExactCover, Lists, Transition, Value};

/// The most steps spent on unrolling one sum or automaton. A higher limit would admit longer lines
/// on large grids, at more than some tens of milliseconds for each.
const MAX_UNROLLING: usize = 2_000_000;
/// The most members of a group of helpers, so that the diagram can hold them in a word with a flag.
const MAX_MEMBERS: usize = 63;
/// So many links take about the memory of one choice.
const LINKS_PER_CHOICE: usize = 4;

impl ExactCover {
    /// The problem of filling `cells` under the board's constraints too. Its helpers are numbered
    /// after [`ExactCover::choices`], and their groups after all others.
    ///
    /// The `candidates` are presolved at least with singles, and `cells` has all the open cells of
    /// a constraint or none. It gives up once `should_stop` says so, or once its choices, with a
    /// share for the links of constraints, are more than `max_size`.
    pub fn with_constraints(
        candidates: &Candidates,
        cells: &[Cell],
        max_size: usize,
        should_stop: &dyn Fn() -> bool,
    ) -> Option<Self> {
        let board = candidates.board();
        let size = |&cell| candidates.count(cell) * (1 + board.linked_to(cell).len() / 16);
        if cells.iter().map(size).sum::<usize>() > max_size {
            return None;
        }
        let plain = Self::new(candidates, cells);
        if board.constraints().is_empty() {
            return Some(plain);
        }
        let mut builder = Builder {
            candidates,
            clues: &plain.choices,
            choices: plain.choices.len(),
            groups: plain.members,
            conflicts: Vec::new(),
            max_size,
        };
        for lowered in board.constraints() {
            builder.add(&lowered.constraint).filter(|()| !should_stop())?;
        }

        let Builder { choices, groups: members, conflicts, .. } = builder;
        let links = plain.linked.iter().enumerate();
        let links = links.flat_map(|(a, rivals)| rivals.iter().map(move |&b| (a, b)));
        let conflicts = conflicts.iter().flat_map(|&[a, b]| [(a as usize, b), (b as usize, a)]);
        let linked = Lists::grouped(choices, links.chain(conflicts));
        Some(Self { choices: plain.choices, groups: members.transposed(choices), members, linked })
    }
}

struct Builder<'a> {
    candidates: &'a Candidates,
    /// What the choices before the helpers place, ascending.
    clues: &'a [Clue],
    /// The number of choices, with the helpers.
    choices: usize,
    groups: Lists<u32>,
    conflicts: Vec<[u32; 2]>,
    max_size: usize,
}

impl<'a> Builder<'a> {
    /// Adds `constraint`, unless that makes the problem too large.
    fn add(&mut self, constraint: &Constraint) -> Option<()> {
        if constraint.cells().iter().all(|&cell| self.choices_of(cell).next().is_none()) {
            return Some(());
        }
        // Presolve has dropped what is not allowed, and what a fixed cell forbids.
        match constraint {
            Constraint::Allowed { .. } => {}
            Constraint::Distinct(cells) => {
                for (index, &cell) in cells.iter().enumerate() {
                    cells[..index].iter().for_each(|&it| self.forbid([it, cell], |a, b| a == b));
                    self.check_size()?;
                }
            }
            Constraint::Relation(relation) => {
                self.forbid(relation.cells, |a, b| !relation.allows(a, b));
            }
            Constraint::Sum(sum) => {
                self.add_flow(&sum.automaton(|_| self.candidates.board().size()))?
            }
            Constraint::Automaton(automaton) => self.add_flow(automaton)?,
            Constraint::Clause(_) | Constraint::Connected(_) => return None,
        }
        self.check_size()
    }

    fn check_size(&self) -> Option<()> {
        (self.choices + self.conflicts.len() / LINKS_PER_CHOICE <= self.max_size).then_some(())
    }

    /// The values of `cell` with their choices. A fixed cell has none.
    fn choices_of(&self, cell: Cell) -> impl Iterator<Item = (Value, u32)> + Clone + use<'a> {
        let first = self.clues.partition_point(|clue| clue.cell < cell);
        let own = self.clues[first..].iter().take_while(move |clue| clue.cell == cell);
        own.map(|clue| clue.value).zip(first as u32..)
    }

    fn forbid(&mut self, cells: [Cell; 2], is_forbidden: impl Fn(Value, Value) -> bool) {
        let [first, second] = cells.map(|cell| self.choices_of(cell));
        for (a, of_a) in first {
            let rivals = second.clone().filter(|&(b, _)| is_forbidden(a, b));
            self.conflicts.extend(rivals.map(|(_, of_b)| [of_a, of_b]));
        }
    }

    /// Adds a helper for each transition. A cell has a value just if a transition of its layer
    /// reads that value, and a transition enters a state just if another leaves it.
    fn add_flow(&mut self, automaton: &Automaton) -> Option<()> {
        let unrolled = automaton.unroll(self.candidates, MAX_UNROLLING)?;
        let mut entering = Lists::default();
        for (index, (&cell, layer)) in automaton.cells().iter().zip(&unrolled.layers).enumerate() {
            let helpers: Vec<u32> = layer.iter().map(|_| self.new_helper()).collect();
            let grouped = |count, key: fn(&Transition) -> usize| {
                Lists::grouped(count, layer.iter().map(key).zip(helpers.iter().copied()))
            };

            let reading = grouped(self.candidates.board().size(), |step| step.value.index());
            if self.candidates.fixed(cell).is_some() {
                self.add_group(helpers.clone());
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
        Some(())
    }

    /// Makes a solution take one choice from each of two sets, or none from either.
    fn equate(&mut self, a: &[u32], b: &[u32]) {
        let neither = self.new_helper();
        self.add_group([a, &[neither]].concat());
        self.add_group([b, &[neither]].concat());
    }

    /// Makes a solution take exactly one of `members`. If there are too many for one group, a helper
    /// stands for several of them.
    fn add_group(&mut self, mut members: Vec<u32>) {
        while members.len() > MAX_MEMBERS {
            let any = self.new_helper();
            let several: Vec<u32> = members.drain(..MAX_MEMBERS - 1).collect();
            self.equate(&several, &[any]);
            members.push(any);
        }
        self.groups.push(members);
    }

    fn new_helper(&mut self) -> u32 {
        self.choices += 1;
        self.choices as u32 - 1
    }
}
