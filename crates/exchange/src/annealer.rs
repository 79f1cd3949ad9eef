//! What both walks share: a set of clues, its energy, and the choice of the best clue to add.

use rand::{Rng, SeedableRng, seq::SliceRandom};
use rand_xoshiro::Xoshiro256PlusPlus;
use sudoku_puzzle::{Board, Cell, Clue, Puzzle, Solution, Value};

use crate::{
    Unique,
    shortlist::Shortlist,
    solver::{Limit, Solver, bits, solver},
    temperature::Temperature,
};

/// At most this many clues are compared in one move, which keeps a move short on large grids.
const LOOKED_AT: usize = 2000;
/// Only this many of the best are searched for a solution. Further ones are seldom worth having.
const SEARCHED: usize = 8;
/// A search that needs more counts as a failure. That loses the hardest puzzles, which take longer
/// to decide than hundreds of others.
const LIMIT: Limit = Limit { solutions: 2, leaves: 32 };

/// A set of clues that has a solution.
#[derive(Clone)]
pub(crate) struct State {
    pub(crate) clues: Vec<Clue>,
    /// The candidates that propagation leaves, beyond one for each cell.
    pub(crate) energy: u32,
    /// Whether it is known to have only one solution.
    pub(crate) is_unique: bool,
}

pub(crate) struct Annealer {
    pub(crate) state: State,
    pub(crate) rng: Xoshiro256PlusPlus,
    pub(crate) seeks_hard: bool,
    board: Board,
    solver: Box<dyn Solver>,
    temperature: Temperature,
    /// Without one, a move compares all clues.
    shortlist: Option<Shortlist>,
    moves: u64,
}

impl Annealer {
    /// Starts at `puzzle`, which has a solution, if the solver can take its board.
    pub(crate) fn new(puzzle: &Puzzle, seed: u64) -> Option<Self> {
        let board = puzzle.board().clone();
        let mut annealer = Self {
            state: State { clues: Vec::new(), energy: 0, is_unique: false },
            rng: Xoshiro256PlusPlus::seed_from_u64(seed),
            solver: solver(&board)?,
            temperature: Temperature::new(board.cells().len()),
            board,
            shortlist: None,
            seeks_hard: false,
            moves: 0,
        };
        annealer.state = annealer.assess(puzzle.clues().collect());
        Some(annealer)
    }

    /// From now on, makes many short moves and cools in long cycles.
    pub(crate) fn be_patient(&mut self) {
        self.shortlist = Some(Shortlist::new(&self.board));
        self.temperature.cool_in_cycles();
    }

    /// The energy of `clues`, which have a solution.
    pub(crate) fn energy(&mut self, clues: &[Clue]) -> u32 {
        self.solver.load(clues);
        self.solver.look_ahead(&[]).expect("propagation refutes no puzzle that has a solution")
    }

    /// The state of `clues`, which have a solution.
    pub(crate) fn assess(&mut self, clues: Vec<Clue>) -> State {
        let energy = self.energy(&clues);
        State { clues, energy, is_unique: self.solver.explore(&[], LIMIT).is_unique() }
    }

    /// The highest energy that the next move may end with.
    pub(crate) fn ceiling(&mut self) -> u32 {
        self.state.energy + self.temperature.allowance(&mut self.rng)
    }

    /// `clues` and the one more in one of `cells` that gives the lowest energy, if that is at most
    /// `ceiling`. The new clue is not `tabu`.
    pub(crate) fn with_best_clue(
        &mut self,
        mut clues: Vec<Clue>,
        cells: &[Cell],
        tabu: &[Clue],
        ceiling: u32,
    ) -> Option<State> {
        self.solver.load(&clues);
        let mut options = self.options(cells);
        options.retain(|clue| !tabu.contains(clue));
        if let Some(shortlist) = &self.shortlist {
            shortlist.draw(&mut options, &mut self.rng);
        }
        // The random order also breaks the ties.
        options.shuffle(&mut self.rng);
        options.truncate(LOOKED_AT);
        let rank = |clue| Some((self.solver.look_ahead(&[clue])?, clue));
        let mut ranked: Vec<(u32, Clue)> = options.into_iter().filter_map(rank).collect();
        ranked.sort_by_key(|&(energy, _)| energy);
        if let Some(shortlist) = &mut self.shortlist {
            shortlist.learn(ranked.iter().map(|&(_, clue)| clue), tabu);
        }
        let (energy, clue, is_unique) =
            self.hard_and_unique(&ranked).or_else(|| self.first_solvable(&ranked, ceiling))?;
        clues.push(clue);
        Some(State { clues, energy, is_unique })
    }

    /// The first of the `ranked` clues that leaves a solution, and whether it leaves only one.
    fn first_solvable(
        &mut self,
        ranked: &[(u32, Clue)],
        ceiling: u32,
    ) -> Option<(u32, Clue, bool)> {
        let mut best = ranked.iter().take(SEARCHED).take_while(|&&(energy, _)| energy <= ceiling);
        best.find_map(|&(energy, clue)| {
            let tree = self.solver.explore(&[clue], LIMIT);
            (tree.solutions > 0).then_some((energy, clue, tree.is_unique()))
        })
    }

    /// One of the `ranked` clues that makes a unique puzzle which propagation does not solve, if such
    /// are wanted. The energy does not tell them from the rest, so each clue takes a search. That only
    /// pays next to an easy unique puzzle.
    fn hard_and_unique(&mut self, ranked: &[(u32, Clue)]) -> Option<(u32, Clue, bool)> {
        if !self.seeks_hard || self.state.energy.min(ranked.first()?.0) > 0 {
            return None;
        }
        let mut unsolved = ranked.iter().filter(|&&(energy, _)| energy > 0);
        let unique = unsolved.find(|&&(_, clue)| self.solver.explore(&[clue], LIMIT).is_unique());
        unique.map(|&(energy, clue)| (energy, clue, true))
    }

    /// The candidates of the loaded puzzle in `cells`. A cell that is already settled adds nothing,
    /// so it only counts if all of them are.
    fn options(&self, cells: &[Cell]) -> Vec<Clue> {
        let (mut open, mut settled) = (Vec::new(), Vec::new());
        for &cell in cells {
            let values = self.solver.values(cell);
            let list = if values.is_power_of_two() { &mut settled } else { &mut open };
            list.extend(bits(values).map(|index| Clue { cell, value: Value::from_index(index) }));
        }
        if open.is_empty() { settled } else { open }
    }

    /// Ends a move, which led to `next` or nowhere. Gives the puzzle if it is a unique one.
    pub(crate) fn conclude(&mut self, next: Option<State>) -> Option<Unique> {
        self.temperature.steer(next.is_some());
        self.enter(next)
    }

    /// The same for a move that the temperature has no say in.
    pub(crate) fn enter(&mut self, next: Option<State>) -> Option<Unique> {
        self.moves += 1;
        self.state = next?;
        self.state.is_unique.then(|| self.solved())
    }

    fn solved(&mut self) -> Unique {
        let mut puzzle = Puzzle::empty(self.board.clone());
        self.state.clues.iter().for_each(|clue| puzzle.set(clue.cell, Some(clue.value)));
        self.solver.load(&self.state.clues);
        self.solver.explore(&[], LIMIT);
        let solution = Solution::verify(&puzzle, self.solver.first_solution());
        Unique { puzzle, solution: solution.expect("the search has found this solution before") }
    }

    /// A random index below `count`, the same whatever the width of `usize`.
    pub(crate) fn below(&mut self, count: usize) -> usize {
        self.rng.random_range(0..count as u32) as usize
    }

    pub(crate) fn steps(&self) -> u64 {
        // Besides the solver's work, a move goes over the cells a few times.
        self.solver.steps() + self.moves * (16 + self.board.cells().len() as u64)
    }
}
