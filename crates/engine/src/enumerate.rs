//! Lists every solution once, in memory that does not grow with their number.

use std::ops::ControlFlow;

use sudoku_puzzle::{Clue, Puzzle, Solution, Value};
use sudoku_search::{Cover, Instructions, Learner, Progress, Search};

use crate::{
    Engine, Error, Undecided,
    portfolio::{MAX_LEARNER_CHOICES, SLICE},
    query::{Query, filled_in},
    trace::SEARCH,
};

/// A solver gets at most this many blocking clauses. Beyond that the solutions are split in two.
const MAX_BLOCKED: usize = 64;

/// Takes a solution's cells, which it only pays for if it looks at them.
type Visit<'a> = dyn FnMut(&dyn Fn() -> Vec<Option<Value>>) -> ControlFlow<()> + 'a;

impl Engine {
    /// Hands each solution of `puzzle`, verified, to `visit` until that breaks.
    ///
    /// ```
    /// use std::ops::ControlFlow;
    /// use sudoku_engine::{Engine, read};
    ///
    /// let mut all = Vec::new();
    /// Engine::default().for_each_solution(&read(".....1..1.43.31.")?, |solution| {
    ///     all.push(solution);
    ///     ControlFlow::Continue(())
    /// })?;
    /// assert_eq!(all.len(), 2);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn for_each_solution(
        &self,
        puzzle: &Puzzle,
        mut visit: impl FnMut(Solution) -> ControlFlow<()>,
    ) -> Result<(), Error> {
        let mut verified = Ok(());
        self.for_call().enumerate(puzzle, usize::MAX, &mut |cells| match Solution::verify(
            puzzle,
            cells(),
        ) {
            Ok(solution) => visit(solution),
            Err(violation) => {
                verified = Err(violation.into());
                ControlFlow::Break(())
            }
        })?;
        verified
    }

    pub(crate) fn enumerate(
        &self,
        puzzle: &Puzzle,
        max_bytes: usize,
        visit: &mut Visit<'_>,
    ) -> Result<(), Error> {
        if self.solver.is_some() {
            return self.enumerate_by_blocking(puzzle, visit);
        }
        // The race is the quickest way to a first solution, and to knowing that there is none.
        let Some(first) = self.solve(puzzle)? else { return Ok(()) };
        let Some(bitboard) = self.bitboard(puzzle) else {
            return self.enumerate_by_learning(puzzle, &first, max_bytes, visit);
        };
        let mut in_time = Ok(());
        bitboard.search(Instructions::best(), &mut |filled| visit(&|| filled.cells()), &mut || {
            in_time = self.in_time();
            in_time.is_err()
        });
        Ok(in_time?)
    }

    fn enumerate_by_learning(
        &self,
        puzzle: &Puzzle,
        first: &Solution,
        max_bytes: usize,
        visit: &mut Visit<'_>,
    ) -> Result<(), Error> {
        let first_cells = first.as_puzzle().cells();
        let Some(candidates) = self.presolve(Query::new(puzzle)) else { return Ok(()) };
        if visit(&|| first_cells.to_vec()).is_break() || candidates.is_solved() {
            return Ok(());
        }
        if candidates.choices() > MAX_LEARNER_CHOICES.min(max_bytes / Learner::BYTES_PER_CHOICE) {
            return Err(Undecided::Memory.into());
        }
        self.credit(SEARCH);
        let cover = Cover::until(&candidates, &|| self.stop.is_set());
        self.in_time()?;
        if !cover.is_complete() {
            return Err(Undecided::Memory.into());
        }
        let mut learner = Learner::new(&cover, 0).at_pace(self.pace);
        learner.stay_near(first_cells);
        loop {
            self.in_time()?;
            match learner.advance(SLICE) {
                Progress::Found(cells)
                    if cells != first_cells && visit(&|| cells.clone()).is_break() =>
                {
                    return Ok(());
                }
                Progress::Exhausted => return Ok(()),
                _ => {}
            }
        }
    }

    fn enumerate_by_blocking(&self, puzzle: &Puzzle, visit: &mut Visit<'_>) -> Result<(), Error> {
        let mut parts = vec![Part { puzzle: puzzle.clone(), banned: Vec::new(), seen: Vec::new() }];
        while let Some(mut part) = parts.pop() {
            let blocked = part.seen.iter().map(|solution| filled_in(&part.puzzle, solution));
            let forbidden: Vec<_> =
                part.banned.iter().map(|&clue| vec![clue]).chain(blocked).collect();
            let query = Query { forbidden: &forbidden, ..Query::new(&part.puzzle) };
            let Some(solution) = self.find(query)? else { continue };
            if visit(&|| solution.as_puzzle().cells().to_vec()).is_break() {
                break;
            }
            part.seen.push(solution);
            if part.seen.len() > MAX_BLOCKED {
                parts.extend(part.halves())
            } else {
                parts.push(part)
            }
        }
        Ok(())
    }
}

/// The solutions of `puzzle` that have none of the `banned` values, and those seen of them.
struct Part {
    puzzle: Puzzle,
    banned: Vec<Clue>,
    seen: Vec<Solution>,
}

impl Part {
    /// Those without and those with the clue that divides the seen solutions most evenly.
    fn halves(self) -> [Self; 2] {
        let Self { puzzle, banned, seen } = self;
        let has = |solution: &Solution, clue: Clue| solution.value(clue.cell) == clue.value;
        let imbalance = |&clue: &Clue| {
            (2 * seen.iter().filter(|it| has(it, clue)).count()).abs_diff(seen.len())
        };
        let clue = filled_in(&puzzle, &seen[0]).into_iter().min_by_key(imbalance);
        let clue = clue.expect("different solutions differ in an empty cell");
        let (with, without) = seen.into_iter().partition(|solution| has(solution, clue));
        let holding = Self { puzzle: puzzle.with(clue), banned: banned.clone(), seen: with };
        [Self { puzzle, banned: [banned, vec![clue]].concat(), seen: without }, holding]
    }
}
