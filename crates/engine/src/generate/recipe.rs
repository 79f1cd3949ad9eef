//! What puzzle to make, and whether a puzzle is that.

use std::{collections::HashSet, ops::RangeInclusive};

use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;
use sudoku_puzzle::{Board, Cell, Clue, Puzzle, Shape};
use sudoku_steps::{RatingRange, Technique};

use super::{bounds, symmetry::Symmetry};
use crate::{Engine, Error, Grade};

/// What puzzle to make. The same recipe gives the same puzzles on any machine and engine.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Recipe {
    /// The kind of puzzle.
    pub board: Board,
    /// Where all randomness comes from.
    pub seed: u64,
    /// The pattern that the clues keep.
    pub symmetry: Symmetry,
    /// The grade that the puzzle has.
    pub difficulty: Option<Grade>,
    /// The range that its rating, ER, lies in.
    pub rating: Option<RatingRange>,
    /// Techniques that its steps use. Without a `rating`, no step is much harder than they are.
    pub techniques: Vec<Technique>,
    /// Stop at this many clues.
    pub clues: Option<usize>,
    /// Stop after this many refused removals.
    pub stop_after: Option<usize>,
    /// Make this many puzzles and keep the sparsest.
    pub attempts: u32,
    /// In each grid, one value is in no clue.
    pub omit_value: bool,
    /// What the puzzle is made for.
    pub goal: Goal,
    /// Clues that the puzzle keeps.
    pub given: Vec<Clue>,
    /// How long clues are exchanged, for few clues, a template or a rating. 1 is a few seconds of work,
    /// and infinity lasts until the engine is stopped.
    pub effort: f64,
    /// Whether the walk for few clues cools slowly, which pays in long runs. For the fewest clues with
    /// infinite effort it always does.
    pub patient: bool,
}

/// What a puzzle is made for. It has one solution in any case.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Goal {
    /// No clue can go, unless the recipe stops the removals earlier.
    #[default]
    Minimal,
    /// Minimal, and with as few clues as the recipe's effort finds.
    Fewest,
    /// Clues in exactly these cells.
    Template(Vec<Cell>),
    /// Killer cages of these sizes over all cells that are in none yet. A cage is smaller only where
    /// nothing else fits. Clues are added only within the board's own cages, if nothing else helps.
    Killer(RangeInclusive<usize>),
}

impl Recipe {
    /// A minimal puzzle of `shape`, with nothing else asked of it.
    pub fn new(shape: Shape, seed: u64) -> Self {
        Self::on(Board::new(shape), seed)
    }

    /// A puzzle with the clues, rules and markings of `puzzle`, and no further clue that can go.
    pub fn completing(puzzle: &Puzzle, seed: u64) -> Self {
        Self { given: puzzle.clues().collect(), ..Self::on(puzzle.board().clone(), seed) }
    }

    fn on(board: Board, seed: u64) -> Self {
        Self {
            board,
            seed,
            symmetry: Symmetry::None,
            difficulty: None,
            rating: None,
            techniques: Vec::new(),
            clues: None,
            stop_after: None,
            attempts: 1,
            omit_value: false,
            goal: Goal::Minimal,
            given: Vec::new(),
            effort: 1.0,
            patient: false,
        }
    }

    /// Whether only a stop or a proven bound ends the search, which thus cannot be repeated.
    pub(super) fn is_endless(&self) -> bool {
        self.goal == Goal::Fewest && self.effort.is_infinite()
    }

    /// Refuses what is plainly impossible.
    pub fn validate(&self) -> Result<(), Error> {
        let objection = self
            .objection_to_board()
            .or_else(|| self.objection_to_goal())
            .or_else(|| self.objection_to_order())
            .or_else(|| self.objection_to_clues(self.clues?));
        objection.map_or(Ok(()), |cause| Err(Error::Unmet(cause)))
    }

    fn objection_to_board(&self) -> Option<String> {
        let (size, grids) = (self.board.size(), self.board.shape().grids());
        let marked = if let Goal::Template(cells) = &self.goal { &cells[..] } else { &[] };
        let mut cells = self.given.iter().map(|clue| &clue.cell).chain(marked);
        if self.board.is_overfull() {
            Some(format!(
                "{grids} grids cannot differ in every cell with {size} values; ask for at most {size}"
            ))
        } else if cells.any(|cell| cell.index() >= self.board.cells().len())
            || self.given.iter().any(|clue| clue.value.index() >= size)
        {
            Some("the recipe has a cell or a value that its board does not have".to_owned())
        } else if !self.symmetry.fits(&self.board) {
            Some(format!("the canvas itself lacks the symmetry {}; choose another", self.symmetry))
        } else {
            None
        }
    }

    fn objection_to_goal(&self) -> Option<String> {
        let steers_passes = self.clues.is_some()
            || self.stop_after.is_some()
            || self.attempts > 1
            || self.omit_value;
        let places_clues = steers_passes || self.symmetry != Symmetry::None;
        let cause = match &self.goal {
            _ if self.effort.is_nan() || self.effort <= 0.0 => "the effort has to be above 0",
            Goal::Fewest if steers_passes => {
                "the fewest clues go with no count of clues, refusals or attempts, and no omitted value"
            }
            Goal::Template(_) if places_clues || !self.given.is_empty() => {
                "a template alone decides where the clues are"
            }
            Goal::Template(cells) => {
                let cause = bounds::why_hopeless(&self.board, cells)?;
                return Some(format!("no unique puzzle fits the template: {cause}"));
            }
            Goal::Killer(_) if places_clues || self.difficulty.is_some() => {
                "a killer gets no clues, and no grade can be asked of it"
            }
            Goal::Killer(sizes) if sizes.is_empty() || *sizes.start() == 0 => {
                "a cage has at least one cell, and the smallest size comes first"
            }
            Goal::Killer(sizes) if *sizes.start() > self.board.size() => {
                let (cells, size) = (sizes.start(), self.board.size());
                return Some(format!(
                    "a cage of {cells} cells would repeat one of the {size} values"
                ));
            }
            Goal::Minimal | Goal::Fewest | Goal::Killer(_) => return None,
        };
        Some(cause.to_owned())
    }

    fn objection_to_clues(&self, clues: usize) -> Option<String> {
        let (board, cells) = (&self.board, self.board.cells().len());
        // A count below the bound of a smaller grid is left to the search, which soon says so.
        let fewest = match board.size() {
            9 => bounds::proven_fewest(board),
            _ => bounds::fewest_by_relabelling(board),
        };
        if clues < fewest {
            Some(format!(
                "{clues} clues are too few: a unique puzzle of this kind needs at least {fewest}"
            ))
        } else if clues < self.given.len() {
            Some(format!("{clues} clues are too few: the puzzle has {} already", self.given.len()))
        } else if clues > cells {
            Some(format!("{clues} clues are too many: there are {cells} cells"))
        } else {
            None
        }
    }

    /// The puzzle that has just the given clues.
    pub(super) fn start(&self) -> Puzzle {
        let mut puzzle = Puzzle::empty(self.board.clone());
        self.given.iter().for_each(|clue| puzzle.set(clue.cell, Some(clue.value)));
        puzzle
    }

    /// The orbits that may be emptied. One with a given clue stays whole, for the symmetry's sake.
    pub(super) fn orbits(&self) -> Vec<Vec<Cell>> {
        let (start, mut orbits) = (self.start(), self.symmetry.orbits(&self.board));
        orbits.retain(|orbit| orbit.iter().all(|&cell| start.get(cell).is_none()));
        orbits
    }

    /// The random numbers for one try of one attempt at puzzle number `index`.
    pub(super) fn rng(&self, index: u64, attempt: u32, retry: u32) -> ChaCha8Rng {
        let mut key = [0; 32];
        for (bytes, word) in key.chunks_mut(8).zip([self.seed, index, attempt.into(), retry.into()])
        {
            bytes.copy_from_slice(&word.to_le_bytes());
        }
        ChaCha8Rng::from_seed(key)
    }

    /// How many grids to try before a request counts as unmet. Large grids take long, and vary less.
    pub(super) fn tries(&self) -> u32 {
        ((1u64 << 29) / (self.board.cells().len() as u64).saturating_pow(3)).clamp(2, 1000) as u32
    }

    /// Whether `puzzle` has the grade asked for, if any. Once `engine` is stopped, none has.
    pub(super) fn has_grade(&self, engine: &Engine, puzzle: &Puzzle) -> bool {
        self.difficulty.is_none_or(|grade| engine.rate(puzzle).is_ok_and(|rated| rated == grade))
    }

    /// Whether `puzzle` has less than an orbit more clues than asked for.
    pub(super) fn is_near(&self, puzzle: &Puzzle) -> bool {
        self.clues.is_none_or(|clues| puzzle.clues().count() < clues + self.symmetry.order())
    }

    /// Whether `puzzle` has exactly the clues asked for, which orbits and links can get in the way of.
    pub(super) fn is_exact(&self, puzzle: &Puzzle) -> bool {
        self.clues.is_none_or(|clues| puzzle.clues().count() == clues)
            && self.omits_as_asked(puzzle)
    }

    /// Whether each grid of `puzzle` leaves out just one value, if that is asked for.
    pub(super) fn omits_as_asked(&self, puzzle: &Puzzle) -> bool {
        let (shape, size) = (self.board.shape(), self.board.size());
        let omits_one =
            |grid: &[_]| grid.iter().flatten().collect::<HashSet<_>>().len() == size - 1;
        !self.omit_value || puzzle.cells().chunks(shape.area()).take(shape.grids()).all(omits_one)
    }

    /// What was asked for, as in "found no hard puzzle with 20 clues".
    pub(super) fn wanted(&self) -> String {
        let grade = self.difficulty.map_or(String::new(), |grade| format!("{grade} "));
        let clues = self.clues.map_or(String::new(), |clues| format!(" with {clues} clues"));
        format!("{grade}puzzle{clues}")
    }

    /// What was found instead.
    pub(super) fn sparsest_was(engine: &Engine, puzzle: &Puzzle) -> String {
        let grade = engine.rate(puzzle).map_or(String::new(), |grade| format!(" and was {grade}"));
        format!("the sparsest had {} clues{grade}", puzzle.clues().count())
    }
}
