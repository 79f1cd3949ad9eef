//! Finds one solution: presolve, then the engine's own searches or the named solver.

use std::ops::ControlFlow;

use sudoku_dimacs::{Answer, Cnf};
use sudoku_encoding::Formula;
use sudoku_puzzle::{Candidates, Puzzle, Reasoning, Solution, Value};
use sudoku_search::{Bitboard, Instructions};
use sudoku_solvers::Solver;

use crate::{
    Engine, Error,
    portfolio::{Answers, MAX_REPAIR_CHOICES},
    query::{Query, filled_in},
    trace::{SEARCH, Stage},
};

/// How many polls, about a millisecond each, the 9x9 search gets. It does not learn, so a rare
/// puzzle traps it that the other searches finish at once.
const BITBOARD_POLLS: u32 = 8;

impl Engine {
    /// A verified solution of `puzzle`, or `None` if it has none.
    ///
    /// ```
    /// use sudoku_engine::{Engine, read};
    ///
    /// let engine = Engine::default();
    /// assert!(engine.solve(&read(".....1..1.43.31.")?)?.is_some());
    /// assert!(engine.solve(&read("12....3.........")?)?.is_none());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn solve(&self, puzzle: &Puzzle) -> Result<Option<Solution>, Error> {
        self.for_call().find(Query::new(puzzle))
    }

    pub(crate) fn find(&self, query: Query<'_>) -> Result<Option<Solution>, Error> {
        self.in_time()?;
        if let Some(mut found) = self.find_on_bitboard(query, 1)? {
            return Ok(found.pop());
        }
        Ok(self.find_up_to(query, 1)?.found.pop())
    }

    /// Up to `limit` answers to `query`: at least one, if there is any.
    fn find_up_to(&self, query: Query<'_>, limit: usize) -> Result<Answers, Error> {
        if let Some(solution) = self.find_relabelled(query)? {
            return Ok(Answers::one(Some(solution)));
        }
        refuse_if_too_open(query.puzzle)?;
        let Some(candidates) = self.presolve(query) else {
            return Ok(Answers::all(Vec::new()));
        };
        if candidates.is_solved() {
            let cells = Some(candidates.fixed_cells()).filter(|cells| query.allows(cells));
            let only = cells.map(|cells| self.verified(query, cells.to_vec())).transpose()?;
            return Ok(Answers::all(Vec::from_iter(only)));
        }
        self.in_time()?;
        match &self.solver {
            Some(solver) => Ok(Answers::one(self.ask(solver.as_ref(), query, candidates)?)),
            None => self.race(query, &candidates, limit),
        }
    }

    /// Two solutions of `puzzle`, or all if it has fewer.
    pub(crate) fn find_two(&self, puzzle: &Puzzle) -> Result<Vec<Solution>, Error> {
        let query = Query::new(puzzle);
        if let Some(found) = self.find_on_bitboard(query, 2)? {
            return Ok(found);
        }
        self.in_time()?;
        let Answers { mut found, are_all } = self.find_up_to(query, 2)?;
        if !are_all && let [first] = &found[..] {
            let forbidden = &[filled_in(puzzle, first)];
            found.extend(self.find(Query { puzzle, forbidden, near: Some(first) })?);
        }
        Ok(found)
    }

    /// What presolve leaves, unless it shows that there is no solution.
    pub(crate) fn presolve(&self, query: Query<'_>) -> Option<Candidates> {
        let (puzzle, board) = (query.puzzle, query.puzzle.board());
        self.timed(Stage::Presolve, || match self.options.presolve.reasoning() {
            Some(reasoning) => query.presolve(reasoning, &self.stop).ok(),
            // The engine's own searches start from candidates, so they cannot do with less.
            None if self.solver.is_none() => query.presolve(Reasoning::Clues, &self.stop).ok(),
            None => {
                (puzzle.clash().is_none() && !board.is_overfull()).then(|| Candidates::all(board))
            }
        })
    }

    /// Up to `limit` solutions, if the 9x9 search applies and settles the query quickly.
    pub(crate) fn find_on_bitboard(
        &self,
        query: Query<'_>,
        limit: usize,
    ) -> Result<Option<Vec<Solution>>, Error> {
        let Some(mut bitboard) = self.bitboard(query.puzzle) else { return Ok(None) };
        query.banned().for_each(|clue| bitboard.forbid(clue));
        let (mut found, mut polls) = (Vec::new(), 0);
        let is_complete = self.timed(Stage::Solve, || {
            bitboard.search(
                Instructions::best(),
                &mut |filled| {
                    found.extend(Some(filled.cells()).filter(|cells| query.allows(cells)));
                    if found.len() < limit {
                        ControlFlow::Continue(())
                    } else {
                        ControlFlow::Break(())
                    }
                },
                &mut || {
                    polls += 1;
                    polls > BITBOARD_POLLS
                },
            )
        });
        if !is_complete && found.len() < limit {
            return Ok(None);
        }
        self.credit(SEARCH);
        found
            .into_iter()
            .map(|cells| self.verified(query, cells))
            .collect::<Result<_, _>>()
            .map(Some)
    }

    /// `puzzle` for the 9x9 search, if that is all that is left of it and no solver is named.
    pub(crate) fn bitboard(&self, puzzle: &Puzzle) -> Option<Bitboard> {
        self.solver.is_none().then(|| {
            Bitboard::new(puzzle).or_else(|| {
                let board = puzzle.board();
                let may_fit = board.size() == 9 && board.cells().len() == 81 && !board.is_classic();
                let presolve = || Candidates::presolve(puzzle, Reasoning::Singles).ok();
                // What a few markings ask is often settled by the clues, or by their own cells.
                (may_fit && board.constraints().len() <= 81)
                    .then(presolve)?
                    .and_then(|it| Bitboard::of(&it))
            })
        })?
    }

    pub(crate) fn verified(
        &self,
        query: Query<'_>,
        cells: Vec<Option<Value>>,
    ) -> Result<Solution, Error> {
        Ok(self.timed(Stage::Decode, || Solution::verify(query.puzzle, cells))?)
    }

    /// The formula whose models answer `query`.
    pub(crate) fn encode(
        &self,
        query: Query<'_>,
        candidates: Candidates,
    ) -> Result<Formula, Error> {
        let formula = self.timed(Stage::Encode, || {
            let formula =
                Formula::until(query.puzzle, candidates, self.options, &|| self.stop.is_set());
            self.in_time()?;
            let mut formula = formula?;
            query.forbidden.iter().for_each(|clues| formula.forbid(clues));
            Ok::<_, Error>(formula)
        })?;
        self.record_size(&formula);
        Ok(formula)
    }

    pub(crate) fn record_size(&self, formula: &Formula) {
        let header = formula.header();
        self.record(|trace| (trace.variables, trace.clauses) = (header.variables, header.clauses));
    }

    fn ask(
        &self,
        solver: &dyn Solver,
        query: Query<'_>,
        candidates: Candidates,
    ) -> Result<Option<Solution>, Error> {
        let formula = self.encode(query, candidates)?;
        let outcome = self.timed(Stage::Solve, || solver.solve(&formula, &self.stop))?;
        self.credit(&outcome.solver);
        match outcome.answer {
            Answer::Satisfiable(model) => {
                Ok(Some(self.timed(Stage::Decode, || formula.decode(&model))?))
            }
            Answer::Unsatisfiable => Ok(None),
            Answer::Unknown => Err(self.undecided().into()),
        }
    }
}

/// Refuses at once what would be refused after seconds of presolve. Where the clues leave this much
/// open, presolve takes away a few candidates in a hundred, so a quarter is a safe margin.
pub(crate) fn refuse_if_too_open(puzzle: &Puzzle) -> Result<(), Error> {
    let (board, most) = (puzzle.board(), MAX_REPAIR_CHOICES + MAX_REPAIR_CHOICES / 4);
    if board.cells().len() * board.size() <= most || board.is_overfull() {
        return Ok(());
    }
    match puzzle.open_candidates() {
        Some(count) if count > most && puzzle.clash().is_none() => Err(Error::TooLarge(count)),
        _ => Ok(()),
    }
}
