//! Why a puzzle has no solution: a minimal unsatisfiable subset of its clues and markings.
//!
//! What is left never has a solution, so stopping early still gives a true explanation, only a
//! longer one. The cheap steps come first for that reason.

use std::time::{Duration, Instant};

use sudoku_puzzle::{Board, Candidates, Clue, Puzzle, Reasoning, Violation};
use sudoku_search::{Cover, Learner};

use crate::{Engine, Error, query::Query};

/// On grids up to this size, presolve takes so little time that it is tried on one clue after another
/// before anything else. On larger ones a refutation first picks out the clues that matter.
const MAX_SIZE_FOR_PRESOLVE_FIRST: usize = 16;
/// The most candidates of an empty board on which a refutation is sought. Setting that up takes
/// about a third of a second.
const MAX_CANDIDATES: usize = 1 << 20;
/// How long one refutation may take. After that, deleting clues is the better use of the time.
const REFUTATION_TIME: Duration = Duration::from_millis(500);

/// Why a puzzle has no solution.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Explanation {
    /// Two clues break a rule.
    Clash(Violation),
    /// These clues cannot hold together, and without any one of them the rest can. If there are
    /// none, no grid at all keeps the rules.
    Minimal(Vec<Clue>),
    /// These clues cannot hold together; the search for fewer was cut short.
    CutShort(Vec<Clue>),
    /// The conflict involves markings, which those of the other variants never do.
    Marked(Conflict),
}

/// Clues and markings that cannot hold together.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Conflict {
    /// The clues.
    pub clues: Vec<Clue>,
    /// The markings, by their indices among the board's.
    pub markings: Vec<usize>,
    /// Whether it is known that without any one of them the rest can hold.
    pub is_minimal: bool,
}

impl Explanation {
    /// What cannot hold together, unless two clues simply clash.
    pub fn conflict(&self) -> Option<Conflict> {
        let of_clues = |clues: &[Clue], is_minimal| Conflict {
            clues: clues.to_vec(),
            markings: Vec::new(),
            is_minimal,
        };
        match self {
            Self::Clash(_) => None,
            Self::Minimal(clues) => Some(of_clues(clues, true)),
            Self::CutShort(clues) => Some(of_clues(clues, false)),
            Self::Marked(conflict) => Some(conflict.clone()),
        }
    }
}

impl From<Conflict> for Explanation {
    fn from(conflict: Conflict) -> Self {
        match conflict {
            _ if !conflict.markings.is_empty() => Self::Marked(conflict),
            Conflict { clues, is_minimal: true, .. } => Self::Minimal(clues),
            Conflict { clues, .. } => Self::CutShort(clues),
        }
    }
}

impl Conflict {
    /// All the clues and markings of `puzzle`.
    pub(crate) fn all_of(puzzle: &Puzzle) -> Self {
        let markings = (0..puzzle.board().markings().len()).collect();
        Self { clues: puzzle.clues().collect(), markings, is_minimal: false }
    }

    /// The puzzle that has only these clues and markings of `board`.
    pub(crate) fn puzzle(&self, board: &Board) -> Puzzle {
        with_clues(&board.keeping_markings(&self.markings), &self.clues)
    }

    /// Deletes each marking, and then each clue, without which the rest is still `refuted`.
    fn shrink(
        &mut self,
        board: &Board,
        refuted: impl Fn(&Puzzle) -> Result<bool, Error>,
    ) -> Result<(), Error> {
        let Self { clues, markings, .. } = self;
        delete_needless(markings, |fewer| {
            refuted(&with_clues(&board.keeping_markings(fewer), clues))
        })?;
        let board = board.keeping_markings(markings);
        delete_needless(clues, |fewer| refuted(&with_clues(&board, fewer)))
    }
}

impl Engine {
    /// Why `puzzle`, which has to be known to have no solution, has none. The answer is minimal
    /// unless the engine's time runs out.
    ///
    /// ```
    /// use sudoku_engine::{Engine, Explanation, read};
    ///
    /// let why = Engine::default().explain(&read("12....3........4")?)?;
    /// assert!(matches!(why, Explanation::Minimal(clues) if clues.len() == 3));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn explain(&self, puzzle: &Puzzle) -> Result<Explanation, Error> {
        if let Some(clash) = puzzle.clash() {
            return Ok(Explanation::Clash(clash));
        }
        let mut conflict = Conflict::all_of(puzzle);
        match self.for_call().minimise(&mut conflict, puzzle.board()) {
            Ok(()) => conflict.is_minimal = true,
            Err(Error::Undecided(_) | Error::Encode(_) | Error::TooLarge(_)) => {}
            Err(error) => return Err(error),
        }
        Ok(conflict.into())
    }

    fn minimise(&self, conflict: &mut Conflict, board: &Board) -> Result<(), Error> {
        let by_presolve = |fewer: &Puzzle| {
            self.in_time()?;
            Ok(Query::new(fewer).presolve(Reasoning::AllDifferent, &self.stop).is_err())
        };
        if board.size() > MAX_SIZE_FOR_PRESOLVE_FIRST || !by_presolve(&conflict.puzzle(board))? {
            self.keep_clues_of_refutation(&mut conflict.clues, board);
        }
        if by_presolve(&conflict.puzzle(board))? {
            conflict.shrink(board, by_presolve)?;
        }
        conflict.shrink(board, |fewer| Ok(self.solve(fewer)?.is_none()))
    }

    /// Keeps those of `clues` that the clause learner needs to refute them, if it does so quickly.
    /// Assuming them again in the opposite order often needs fewer still.
    fn keep_clues_of_refutation(&self, clues: &mut Vec<Clue>, board: &Board) {
        if self.solver.is_some() || board.cells().len() * board.size() > MAX_CANDIDATES {
            return;
        }
        let cover = Cover::until(&Candidates::all(board), &|| self.stop.is_set());
        let (mut learner, start) = (Learner::new(&cover, 0), Instant::now());
        let should_stop = || self.stop.is_set() || start.elapsed() > REFUTATION_TIME;
        let mut assumed = clues.clone();
        while let Some(used) = learner.conflict_among(&assumed, &should_stop)
            && used.len() < clues.len()
        {
            assumed.retain(|clue| used.binary_search(clue).is_ok());
            assumed.reverse();
            *clues = used;
        }
    }
}

fn with_clues(board: &Board, clues: &[Clue]) -> Puzzle {
    let mut puzzle = Puzzle::empty(board.clone());
    clues.iter().for_each(|clue| puzzle.set(clue.cell, Some(clue.value)));
    puzzle
}

/// Deletes each item without which the rest `suffice`, in blocks that grow while that works.
fn delete_needless<T: Copy>(
    items: &mut Vec<T>,
    suffice: impl Fn(&[T]) -> Result<bool, Error>,
) -> Result<(), Error> {
    let (mut needed, mut length) = (0, 1);
    while needed < items.len() {
        let block = length.min(items.len() - needed);
        let fewer = [&items[..needed], &items[needed + block..]].concat();
        if suffice(&fewer)? {
            (*items, length) = (fewer, 2 * block);
        } else if block == 1 {
            needed += 1;
        } else {
            length = block / 2;
        }
    }
    Ok(())
}
