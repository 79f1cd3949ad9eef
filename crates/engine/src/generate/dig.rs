//! One pass over the clues that empties each orbit that can go. The puzzle is unique throughout.
//!
//! Spare cores test orbits ahead of their turn. A clue that was needed stays needed as others go,
//! so an early "needed" always stands; an early "redundant" only stands if nothing has gone since.
//! Verdicts take effect in order, and so the result is that of one core.

use std::{ops::ControlFlow, sync::Mutex};

use sudoku_puzzle::{Clue, Puzzle, Reasoning, Solution};

use super::{
    outcome::{Activity, Finish, Generated, Status, Watch},
    recipe::Recipe,
};
use crate::{Engine, Error, Grade, cores::lock};

impl Engine {
    /// Removes from `puzzle`, in order, each of `orbits` that the recipe lets go.
    pub(super) fn dig(
        &self,
        recipe: &Recipe,
        puzzle: Puzzle,
        solution: Solution,
        orbits: &[Vec<Clue>],
        watch: Watch<'_>,
    ) -> Result<Generated, Error> {
        let (puzzle, mut finish) = Dig::new(recipe, puzzle, orbits).run(self, &solution, watch)?;
        // A clue that stayed for the sake of the grade may not be needed for uniqueness.
        if finish == Finish::Maximal && recipe.difficulty.and_then(Grade::reasoning).is_some() {
            for orbit in orbits.iter().filter(|orbit| puzzle.get(orbit[0].cell).is_some()) {
                match self.are_redundant(orbit, &puzzle, &solution) {
                    Ok(false) => continue,
                    Ok(true) => finish = Finish::MaximalForGrade,
                    Err(Error::Undecided(_)) => finish = Finish::Unproven,
                    Err(error) => return Err(error),
                }
                break;
            }
        }
        Ok(Generated { puzzle, solution, finish })
    }
}

/// What is known about the removal of one orbit.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Test {
    Waiting,
    Running,
    Needed,
    /// The solver gave up, so the clues stay.
    Undecided,
    /// It could go from the puzzle as that was when it had this many clues.
    Redundant(usize),
}

struct Dig<'a> {
    recipe: &'a Recipe,
    orbits: &'a [Vec<Clue>],
    tests: Vec<Test>,
    /// The first orbit whose verdict has not taken effect.
    turn: usize,
    puzzle: Puzzle,
    clues: usize,
    refused: usize,
    finish: Finish,
    error: Option<Error>,
}

impl<'a> Dig<'a> {
    fn new(recipe: &'a Recipe, puzzle: Puzzle, orbits: &'a [Vec<Clue>]) -> Self {
        let (tests, clues) = (vec![Test::Waiting; orbits.len()], puzzle.clues().count());
        Self {
            recipe,
            orbits,
            tests,
            turn: 0,
            puzzle,
            clues,
            refused: 0,
            finish: Finish::Maximal,
            error: None,
        }
    }

    /// Digs until the recipe or the engine says stop.
    fn run(
        mut self,
        engine: &Engine,
        solution: &Solution,
        watch: Watch<'_>,
    ) -> Result<(Puzzle, Finish), Error> {
        let cap = self.recipe.difficulty.and_then(Grade::reasoning);
        if let Some(reasoning) =
            cap.or(engine.options.presolve.reasoning()).filter(|&it| it > Reasoning::Clues)
        {
            self.remove_easy_block(engine, reasoning);
        }
        let (engine, orbits, shared) = (engine.cancellable(), self.orbits, Mutex::new(&mut self));
        engine.cores.share(orbits.len(), || {
            let Some((orbit, puzzle, clues)) = lock(&shared).claim() else {
                return ControlFlow::Break(());
            };
            let is_redundant = match cap {
                Some(reasoning) => engine.finishes(reasoning, &puzzle.without(&orbits[orbit])),
                None => engine.are_redundant(&orbits[orbit], &puzzle, solution),
            };
            let mut dig = lock(&shared);
            dig.record(
                orbit,
                is_redundant.map(|yes| if yes { Test::Redundant(clues) } else { Test::Needed }),
            );
            let (activity, total) = (Activity::Removing, orbits.len());
            watch(Status { activity, clues: dig.clues, tested: dig.turn, total });
            if dig.is_over() || engine.stop.is_set() {
                engine.stop.cancel();
                return ControlFlow::Break(());
            }
            ControlFlow::Continue(())
        });
        if self.finish != Finish::Unproven && self.turn < orbits.len() {
            self.finish = if self.has_enough() { Finish::Early } else { Finish::Unproven };
        }
        self.error.map_or(Ok((self.puzzle, self.finish)), Err)
    }

    /// Removes the first orbits at once, as many as leave a puzzle that `reasoning` finishes: each
    /// of them would have passed its own test.
    fn remove_easy_block(&mut self, engine: &Engine, reasoning: Reasoning) {
        let mut length = self.orbits.len().div_ceil(2);
        while length > 1 && !engine.stop.is_set() && !self.has_enough() {
            let end = self.orbits.len().min(self.turn + length);
            let block = self.orbits[self.turn..end].concat();
            let fewer = self.puzzle.without(&block);
            if self.has_room_for(&block) && engine.finishes(reasoning, &fewer).unwrap_or(false) {
                (self.puzzle, self.clues, self.turn) = (fewer, self.clues - block.len(), end);
            }
            length = length.div_ceil(2);
        }
    }

    /// The next orbit to test, with the puzzle to test it on and its number of clues.
    fn claim(&mut self) -> Option<(usize, Puzzle, usize)> {
        if self.is_over() {
            return None;
        }
        let orbit =
            (self.turn..self.tests.len()).find(|&orbit| self.tests[orbit] == Test::Waiting)?;
        self.tests[orbit] = Test::Running;
        Some((orbit, self.puzzle.clone(), self.clues))
    }

    fn record(&mut self, orbit: usize, result: Result<Test, Error>) {
        match result {
            Ok(test) => self.tests[orbit] = test,
            Err(Error::Undecided(_)) => self.tests[orbit] = Test::Undecided,
            Err(error) => self.error = self.error.take().or(Some(error)),
        }
        while !self.is_over() {
            let orbit = &self.orbits[self.turn];
            match self.tests[self.turn] {
                Test::Waiting | Test::Running => return,
                _ if !self.has_room_for(orbit) => self.finish = self.finish.max(Finish::Early),
                Test::Needed => self.refused += 1,
                Test::Undecided => self.finish = Finish::Unproven,
                Test::Redundant(clues) if clues == self.clues => {
                    self.puzzle = self.puzzle.without(orbit);
                    self.clues -= orbit.len();
                }
                Test::Redundant(_) => {
                    self.tests[self.turn] = Test::Waiting;
                    return;
                }
            }
            self.turn += 1;
        }
    }

    fn has_room_for(&self, removal: &[Clue]) -> bool {
        self.clues - removal.len() >= self.recipe.clues.unwrap_or(0)
    }

    /// Whether the recipe asks to stop here.
    fn has_enough(&self) -> bool {
        self.recipe.clues.is_some_and(|clues| self.clues <= clues)
            || self.recipe.stop_after.is_some_and(|refusals| self.refused >= refusals)
    }

    fn is_over(&self) -> bool {
        self.turn == self.orbits.len() || self.has_enough() || self.error.is_some()
    }
}
