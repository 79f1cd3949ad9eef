//! Holds one formula against one puzzle.

use sudoku_dimacs::{CnfFile, Lit};
use sudoku_encoding::Encoding;
use sudoku_puzzle::{Lists, Puzzle};

use crate::{
    AuditError, Findings,
    counting::Counting,
    loose::Looseness,
    meaning::Meaning,
    premise::{Means, Premise},
    rules::{Kind, Rules},
    statement::Statement,
    tight::Tightness,
};

/// Questions get this many conflicts at first, and so many times more in each further round. The
/// easy ones thus come first, and their answers often settle the hard ones by counting.
const FIRST_CONFLICTS: u32 = 500;
const GROWTH: u32 = 6;
/// One fault decides the verdict. The search for the others ends with the round of so many
/// conflicts, or once its questions times the puzzle's candidates reach this work.
const FOLLOW_UP_WORK: usize = 300_000;
/// A program starts afresh for each question.
const COST_OF_A_PROGRAM: usize = 5;
const FOLLOW_UP_CONFLICTS: u32 = FIRST_CONFLICTS * GROWTH;

/// A search for one of the two faults, which can be taken up again.
pub(crate) trait Inquiry {
    /// Gives each open question so many `conflicts`.
    fn advance(&mut self, conflicts: u32) -> Result<(), AuditError>;
    fn has_evidence(&self) -> bool;
    /// Whether no question is left.
    fn is_finished(&self) -> bool;
}

/// A formula and a puzzle, prepared for all questions.
pub(crate) struct Case {
    pub(crate) puzzle: Puzzle,
    pub(crate) statement: Statement,
    pub(crate) parts: Lists<usize>,
    /// What each part looks like, and whether it is plainly a clause of a rule.
    pub(crate) kinds: Vec<(Kind, bool)>,
    pub(crate) rules: Rules,
    pub(crate) counting: Counting,
    settled: Vec<Lit>,
    /// Whether the formula was simplified by clues that it now lacks. Its faults are then many, and
    /// of no interest.
    is_bereft: bool,
}

impl Case {
    pub(crate) fn new(cnf: &CnfFile, meaning: &Meaning) -> Self {
        let statement = Statement::of_file(cnf, meaning.puzzle.board(), &meaning.table, true);
        Self { settled: meaning.settled.clone(), ..Self::of(meaning.puzzle.clone(), statement) }
    }

    pub(crate) fn without_clues(cnf: &CnfFile, meaning: &Meaning) -> Self {
        let board = meaning.puzzle.board();
        let statement = Statement::of_file(cnf, board, &meaning.table, false);
        let this = Self::of(Puzzle::empty(board.clone()), statement);
        Self { is_bereft: this.is_simplified() || !meaning.settled.is_empty(), ..this }
    }

    fn of(puzzle: Puzzle, statement: Statement) -> Self {
        let (rules, counting) = (Rules::new(&puzzle), Counting::new(puzzle.board()));
        let parts = statement.parts();
        let kinds = parts.iter().map(|part| rules.classify(&statement, part)).collect();
        Self {
            puzzle,
            statement,
            parts,
            kinds,
            rules,
            counting,
            settled: Vec::new(),
            is_bereft: false,
        }
    }

    /// Whether it leaves out or rules out as many candidates as a clue does.
    pub(crate) fn is_simplified(&self) -> bool {
        let ruled_out = self.kinds.iter().filter(|kind| kind.0 == Kind::RuledOut).count();
        ruled_out + self.settled.len() + 1 >= self.puzzle.board().size().max(3)
    }

    pub(crate) fn follow_ups(&self, means: Means<'_>) -> usize {
        let questions = FOLLOW_UP_WORK / self.statement.candidates() as usize;
        match means.solver {
            _ if self.is_bereft => 0,
            Some(_) => questions / COST_OF_A_PROGRAM,
            None => questions,
        }
    }

    /// The formula's clauses of the kinds that are `kept`.
    pub(crate) fn premise<'a>(&self, means: Means<'a>, kept: impl Fn(Kind) -> bool) -> Premise<'a> {
        let mut premise = Premise::new(self.statement.variables(), means);
        self.settled.chunks(1).for_each(|unit| premise.add(unit));
        for (part, _) in self.parts.iter().zip(&self.kinds).filter(|(_, kind)| kept(kind.0)) {
            part.iter().for_each(|&index| premise.add(&self.statement.clauses[index]));
        }
        premise
    }

    pub(crate) fn judge(&self, means: Means<'_>) -> Result<Findings, AuditError> {
        // A solver that gives up cancels this one, and leaves the caller's alone.
        let means = Means { stop: &means.stop.child(), ..means };
        let board = self.puzzle.board();
        let ours = match board.constraints() {
            [] => Statement::new(board, Vec::new()),
            _ => Statement::of_puzzle(&Puzzle::empty(board.clone()), Encoding::Minimal)?,
        };
        let parts = ours.parts();
        let of_markings: Vec<_> =
            parts.iter().filter(|it| !self.rules.classify(&ours, it).1).collect();
        let mut loose = Looseness::new(self, (&ours, &of_markings), means);
        let mut tight = Tightness::new(self, means)?;

        let mut conflicts = FIRST_CONFLICTS;
        let mut is_busy = true;
        while std::mem::take(&mut is_busy) && !means.stop.is_set() {
            for inquiry in [&mut tight as &mut dyn Inquiry, &mut loose] {
                let is_worth_it = !inquiry.has_evidence() || conflicts <= FOLLOW_UP_CONFLICTS;
                if is_worth_it && !inquiry.is_finished() {
                    inquiry.advance(conflicts)?;
                    is_busy = true;
                }
            }
            conflicts = conflicts.saturating_mul(GROWTH);
        }
        Ok(Findings {
            is_never_loose: loose.is_finished() && !loose.has_evidence(),
            is_never_tight: tight.is_finished() && !tight.has_evidence(),
            loose: loose.evidence()?,
            tight: tight.evidence()?,
        })
    }
}
