//! What an audit has found.

use sudoku_dimacs::HeaderFault;
use sudoku_puzzle::{Cell, Puzzle, Solution, Value};

use crate::Summary;

/// Whether a formula means a puzzle. It shows as the word that `sudoku-audit` prints.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, strum::Display)]
#[strum(serialize_all = "lowercase")]
pub enum Verdict {
    /// Its models are the puzzle's solutions, helpers aside.
    Exact,
    /// A model breaks a rule.
    Loose,
    /// A solution is no model.
    Tight,
    /// Both.
    Wrong,
    /// Time ran out, or the solver gave up.
    Unknown,
}

/// The outcome of an audit. It shows as the report that `sudoku-audit` prints.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Audit {
    /// The puzzle that the formula was held against.
    pub puzzle: Puzzle,
    /// The numbering as a linear formula, or `compact`.
    pub variables: String,
    /// What is wrong with the `p cnf` line.
    pub header: Option<HeaderFault>,
    /// Sentences on how the formula was taken.
    pub remarks: Vec<String>,
    /// The verdict and its evidence.
    pub findings: Findings,
    /// The same without the positive unit clauses and on the empty grid, unless a puzzle was given.
    pub without_clues: Option<Findings>,
    /// What the formula consists of.
    pub summary: Summary,
}

/// What is proved about a formula and one puzzle.
#[derive(Clone, Debug)]
pub struct Findings {
    /// A model that is no solution.
    pub loose: Option<Loose>,
    /// A solution that is no model.
    pub tight: Option<Tight>,
    pub(crate) is_never_loose: bool,
    pub(crate) is_never_tight: bool,
}

impl Findings {
    /// Whether some model is no solution, if that has been settled.
    pub fn is_loose(&self) -> Option<bool> {
        (self.loose.is_some() || self.is_never_loose).then_some(self.loose.is_some())
    }

    /// Whether some solution is no model, if that has been settled.
    pub fn is_tight(&self) -> Option<bool> {
        (self.tight.is_some() || self.is_never_tight).then_some(self.tight.is_some())
    }

    /// The verdict, which is unknown until both are settled.
    pub fn verdict(&self) -> Verdict {
        match self.is_loose().zip(self.is_tight()) {
            Some((false, false)) => Verdict::Exact,
            Some((true, false)) => Verdict::Loose,
            Some((false, true)) => Verdict::Tight,
            Some((true, true)) => Verdict::Wrong,
            None => Verdict::Unknown,
        }
    }

    /// The lines of the clauses at fault, ascending.
    pub fn lines(&self) -> Vec<u64> {
        let mut lines: Vec<u64> =
            self.tight.iter().flat_map(|it| &it.clauses).map(|it| it.line).collect();
        lines.dedup();
        lines
    }
}

/// A model that is no solution.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Loose {
    /// The values that it gives each cell: one, none or several.
    pub model: Vec<Vec<Value>>,
    /// How it breaks a rule, such as "box 4 has 2 twice, at r4c1 and r5c2".
    pub rule: String,
    /// The cells at fault.
    pub cells: Vec<Cell>,
    /// What the formula lacks, in groups.
    pub missing: Vec<String>,
    /// False if the search for more ended early.
    pub is_complete: bool,
}

/// A solution that is no model.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Tight {
    /// The solution.
    pub solution: Solution,
    /// The clauses that forbid it or another, in the file's order.
    pub clauses: Vec<Culprit>,
    /// False if the search for more ended early.
    pub is_complete: bool,
}

/// A clause that forbids a solution. One with helpers does so together with others.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Culprit {
    /// Its line.
    pub line: u64,
    /// The clause in words, such as `not r1c1=4 or not r2c5=4`. The middle of a long one is left out.
    pub text: String,
    /// Whether it forbids [`Tight::solution`], and not only others.
    pub forbids_the_solution: bool,
    /// Whether it spells out one solution, and blocks only that.
    pub is_blocking: bool,
}
