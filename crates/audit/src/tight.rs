//! Looks for solutions that a formula forbids.

use sudoku_dimacs::{Lit, Model};
use sudoku_encoding::Encoding;
use sudoku_puzzle::{Candidates, Clue, Puzzle, Reasoning, Solution, Value};

use crate::{
    AuditError, Culprit, Tight,
    implication::Implication,
    judge::{Case, Inquiry},
    premise::{Means, Premise},
    statement::{Statement, candidate, candidates, literal},
};

pub(crate) struct Tightness<'a> {
    case: &'a Case,
    /// The puzzle's own clauses.
    premise: Premise<'a>,
    implication: Implication<'a>,
    follow_ups: usize,
}

impl<'a> Tightness<'a> {
    pub(crate) fn new(case: &'a Case, means: Means<'a>) -> Result<Self, AuditError> {
        let parts = case.parts.iter().zip(&case.kinds);
        let doubtful: Vec<&[usize]> = parts.filter(|(_, kind)| !kind.1).map(|it| it.0).collect();
        let mut premise = match doubtful.is_empty() {
            true => Premise::new(0, means),
            false => premise_of(&case.puzzle, means)?,
        };
        let implication = Implication::new(&case.statement, &doubtful, &mut premise);
        Ok(Self { case, premise, implication, follow_ups: case.follow_ups(means) })
    }

    pub(crate) fn evidence(&self) -> Result<Option<Tight>, AuditError> {
        let Case { puzzle, statement, .. } = self.case;
        let Some(first) = self.implication.counterexamples.first() else { return Ok(None) };
        let solution = Solution::verify(puzzle, grid(puzzle, &first.model).cells().to_vec())
            .map_err(|violation| AuditError::WrongEvidence(violation.to_string()))?;
        let mut clauses = Vec::new();
        for (place, counterexample) in self.implication.counterexamples.iter().enumerate() {
            clauses.extend(counterexample.clauses.iter().map(|&index| {
                let clause = &statement.clauses[index];
                Culprit {
                    line: statement.lines[index],
                    text: statement.spell(clause),
                    forbids_the_solution: place == 0,
                    is_blocking: is_blocking(self.case, clause),
                }
            }));
        }
        clauses.sort_by_key(|culprit| culprit.line);
        Ok(Some(Tight { solution, clauses, is_complete: self.is_finished() }))
    }
}

impl Inquiry for Tightness<'_> {
    fn advance(&mut self, conflicts: u32) -> Result<(), AuditError> {
        let Self { case, premise, implication, follow_ups } = self;
        Ok(implication
            .advance(premise, conflicts, follow_ups, &|model| relabelled(&case.puzzle, model))?)
    }

    fn has_evidence(&self) -> bool {
        !self.implication.counterexamples.is_empty()
    }

    fn is_finished(&self) -> bool {
        self.implication.is_finished()
    }
}

/// The extended encoding, which leaves nothing to counting, and all that presolve finds.
fn premise_of<'a>(puzzle: &Puzzle, means: Means<'a>) -> Result<Premise<'a>, AuditError> {
    let (ours, board) = (Statement::of_puzzle(puzzle, Encoding::Extended)?, puzzle.board());
    let mut premise = Premise::new(ours.variables(), means);
    let left = Candidates::presolve(puzzle, Reasoning::AllDifferent);
    let is_gone = |it: &Clue| !left.as_ref().is_ok_and(|left| left.contains(it.cell, it.value));
    candidates(board).filter(is_gone).for_each(|clue| premise.add(&[!literal(board, clue)]));
    ours.clauses.iter().for_each(|clause| premise.add(clause));
    Ok(premise)
}

/// The other solutions that come of rotating the values of this one. On an empty grid all do.
fn relabelled(puzzle: &Puzzle, model: &Model) -> Vec<Model> {
    let (board, solved) = (puzzle.board(), grid(puzzle, model));
    let rotated = |by: usize| {
        let rotate = |value: Value| Value::from_index((value.index() + by) % board.size());
        let cells = solved.cells().iter().map(|value| value.map(rotate)).collect();
        let solution = Solution::verify(puzzle, cells).ok()?;
        let truth = |clue: Clue| match solution.value(clue.cell) == clue.value {
            true => literal(board, clue),
            false => !literal(board, clue),
        };
        Some(candidates(board).map(truth).collect())
    };
    (1..board.size()).filter_map(rotated).collect()
}

/// The values of `model`, in which no cell has two.
pub(crate) fn grid(puzzle: &Puzzle, model: &Model) -> Puzzle {
    let (board, mut grid) = (puzzle.board(), Puzzle::empty(puzzle.board().clone()));
    let held = candidates(board).filter(|&clue| model.satisfies(literal(board, clue)));
    held.for_each(|clue| grid.set(clue.cell, Some(clue.value)));
    grid
}

/// Whether `clause`, which forbids a solution, spells it out and so forbids no other. Any mistake
/// forbids just one solution of a proper puzzle, so a short clause does not count.
fn is_blocking(case: &Case, clause: &[Lit]) -> bool {
    let (mut named, board) = (case.puzzle.clone(), case.puzzle.board());
    let empty = board.cells().len() - named.clues().count();
    let negative: Vec<Lit> = clause.iter().copied().filter(|lit| !lit.is_positive()).collect();
    if negative.len() < empty.clamp(3, 2 * board.size().max(2))
        || clause.iter().any(|&lit| case.statement.is_helper(lit))
    {
        return false;
    }
    let clues = negative.into_iter().map(|lit| candidate(board, lit));
    clues.for_each(|clue| named.set(clue.cell, Some(clue.value)));
    Candidates::presolve(&named, Reasoning::AllDifferent).is_ok_and(|left| left.is_solved())
}
