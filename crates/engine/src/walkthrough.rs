//! How a player solves a puzzle, and how hard that is.

use sudoku_puzzle::{Board, Candidates, Clue, Puzzle, Reasoning, Solution};
use sudoku_search::{Cover, Learner, Progress, Search};
use sudoku_steps::{Question, Ratings, Steps, StepsError};

use crate::{
    Engine, Error, Undecided, Verdict,
    portfolio::{MAX_LEARNER_CHOICES, SLICE},
};

/// The steps that the clause learner has for each of the many questions behind one contradiction.
const EFFORT: u64 = SLICE;

impl Engine {
    /// The steps that solve `puzzle`, the easiest first, unless it has no solution. If it has
    /// several, they are the steps that hold in all of them.
    ///
    /// ```
    /// use sudoku_engine::{Engine, read};
    ///
    /// let mut steps = Engine::default().steps(&read("1.....2..3.....4")?)?.expect("a solution");
    /// let hint = steps.next().expect("an empty cell")?;
    /// assert_eq!(hint.technique.name(), "Hidden single");
    /// assert_eq!(steps.count(), 11);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn steps(&self, puzzle: &Puzzle) -> Result<Option<Steps>, Error> {
        let engine = &*self.for_call();
        let Some(values) = engine.true_candidates(puzzle)? else { return Ok(None) };
        let is_possible = |clue: Clue| values[clue.cell.index()].contains(&clue.value);
        engine.steps_given(puzzle, is_possible).map(Some)
    }

    /// The ratings of `puzzle` on the scale of Sudoku Explainer, if it has exactly one solution.
    ///
    /// ```
    /// use sudoku_engine::{Engine, read};
    ///
    /// let ratings = Engine::default().ratings(&read("1.....2..3.....4")?)?.expect("it is unique");
    /// assert_eq!(ratings.to_string(), "1.2/1.2/1.2");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn ratings(&self, puzzle: &Puzzle) -> Result<Option<Ratings>, Error> {
        let engine = &*self.for_call();
        let Verdict::Unique(solution) = engine.check(puzzle)? else { return Ok(None) };
        Ok(Some(engine.steps_to(puzzle, &solution)?.finish(|_| ())?))
    }

    /// The steps of `puzzle`, whose only solution has to be `solution`.
    pub fn steps_to(&self, puzzle: &Puzzle, solution: &Solution) -> Result<Steps, Error> {
        self.for_call().steps_given(puzzle, |clue| solution.value(clue.cell) == clue.value)
    }

    fn steps_given(
        &self,
        puzzle: &Puzzle,
        is_possible: impl Fn(Clue) -> bool,
    ) -> Result<Steps, Error> {
        let (board, [stop, also_stop]) =
            (puzzle.board().clone(), [(); 2].map(|()| self.stop.clone()));
        let refutes =
            move |question: &Question| !also_stop.is_set() && is_refuted(&board, question);
        Ok(Steps::new(puzzle, is_possible, refutes, move || stop.is_set())?)
    }
}

/// Whether the clause learner soon shows that the rules of `question` cannot be kept. Its effort is
/// counted, not timed, so that a puzzle has the same steps everywhere.
fn is_refuted(board: &Board, question: &Question) -> bool {
    let constraints = question.constraints.iter().map(|&it| board.constraints()[it].clone());
    let part = board.part(&question.houses, &question.links, constraints.collect());
    let mut forbidden = Vec::new();
    for (cell, left) in board.cells().zip(&question.values) {
        forbidden.extend(
            board.values().filter(|it| !left.contains(it)).map(|value| Clue { cell, value }),
        );
    }
    let Ok(open) = Candidates::all(&part).narrow(&forbidden, Reasoning::AllDifferent) else {
        return true;
    };
    open.open_count() <= MAX_LEARNER_CHOICES
        && matches!(Learner::new(&Cover::new(&open), 0).advance(EFFORT), Progress::Exhausted)
}

impl From<StepsError> for Error {
    fn from(error: StepsError) -> Self {
        match error {
            StepsError::Stopped => Undecided::Stopped.into(),
            error => Self::Steps(error),
        }
    }
}
