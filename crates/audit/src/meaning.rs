//! Which puzzle a formula is held against, and which of its variables stands for which candidate.

use std::collections::HashSet;

use sudoku_dimacs::{Cnf, CnfFile, Lit, Var};
use sudoku_encoding::{Formula, Hints, Metadata, Numbering, Options, Positional, Presolve, detect};
use sudoku_puzzle::{Board, BoxShape, Candidates, Puzzle, Reasoning, Shape};

use crate::{
    AuditError, Intent, MAX_CANDIDATES,
    statement::{candidates, literal},
};

#[derive(Clone)]
pub(crate) struct Meaning {
    pub(crate) puzzle: Puzzle,
    /// The numbering as `--variables` would take it, or `compact`.
    pub(crate) variables: String,
    /// For each candidate, its variable in the file.
    pub(crate) table: Vec<Option<Var>>,
    /// The candidates that no clause has and that the clues settle, each with its truth.
    pub(crate) settled: Vec<Lit>,
    /// What the user should know about how the file was taken.
    pub(crate) remarks: Vec<String>,
}

impl Meaning {
    pub(crate) fn new(cnf: &CnfFile, intent: &Intent) -> Result<Self, AuditError> {
        let metadata = Metadata::from_comments(cnf.comments()).ok().flatten();
        let metadata = metadata.filter(|_| intent.hints.variables.is_none());
        // Only a puzzle gives compact variables a meaning, so there the comments' own will do.
        let compacted = metadata.as_ref().filter(|it| it.numbering().is_none());
        let known = intent.puzzle.as_ref().or(compacted.map(Metadata::puzzle));
        if let Some(puzzle) = known {
            within_limits(puzzle.board().shape())?;
        }
        let compact = known.filter(|_| intent.hints.variables.is_none());
        let mut this = match compact.and_then(|puzzle| Self::compact(cnf, puzzle)) {
            Some(compact) => compact,
            None => Self::positional(cnf, intent, metadata.as_ref())?,
        };
        if intent.puzzle.is_none()
            && metadata.is_some_and(|it| it.puzzle().board() != this.puzzle.board())
        {
            let remark = "Its comments name other rules or markings. To audit it by those, give \
                its puzzle with --puzzle.";
            this.remarks.push(remark.to_owned());
        }
        Ok(this)
    }

    fn positional(
        cnf: &CnfFile,
        intent: &Intent,
        metadata: Option<&Metadata>,
    ) -> Result<Self, AuditError> {
        let mut hints = intent.hints.clone();
        if let Some(shape) = intent.puzzle.as_ref().map(|it| it.board().shape()) {
            (hints.box_shape, hints.grids) = (Some(shape.box_shape()), Some(shape.grids()));
            (hints.rules, hints.regions) = (Some(shape.rules()), shape.regions().cloned());
        }
        let (numbering, box_shape) = match metadata.and_then(|it| commented(it, &hints)) {
            Some(commented) => commented,
            None => detect(cnf, &hints, intent.puzzle.as_ref())
                .map(|it| (it.numbering, it.box_shape))?,
        };
        let shape = hints.shape(box_shape, numbering.grids())?;
        within_limits(&shape)?;
        let puzzle = intent.puzzle.clone().unwrap_or_else(|| unit_clues(cnf, shape, numbering));
        let table = candidates(puzzle.board()).map(|clue| Some(numbering.variable(clue))).collect();
        Ok(Self::settling(cnf, puzzle, numbering.to_string(), table))
    }

    /// The numbering of `sudoku-encode --numbering compact`, if most cells have their "at least one
    /// value" under it.
    fn compact(cnf: &CnfFile, puzzle: &Puzzle) -> Option<Self> {
        let board = puzzle.board();
        let positive = cnf.clauses().filter(|clause| clause.iter().all(|lit| lit.is_positive()));
        let positive: HashSet<&[Lit]> = positive.collect();
        let tables = [Presolve::Full, Presolve::Clues].into_iter().filter_map(|presolve| {
            let mut options = Options::default();
            (options.presolve, options.numbering) = (presolve, Numbering::Compact);
            let formula = Formula::new(puzzle, options).ok()?;
            let table: Vec<_> = candidates(board).map(|clue| formula.literal(clue)).collect();
            let cells = table.chunks(board.size()).map(|it| it.iter().flatten().copied().collect());
            let open: Vec<Vec<Lit>> = cells.filter(|lits: &Vec<Lit>| !lits.is_empty()).collect();
            let lacking = open.iter().filter(|it| !positive.contains(&it[..])).count();
            let fits = match open.len() {
                0 => formula.header() == cnf.header(),
                all => 4 * lacking < all,
            };
            (fits && table.contains(&None)).then_some((lacking, table))
        });
        let (_, table) = tables.min_by_key(|&(lacking, _)| lacking)?;
        let table = table.iter().map(|lit| lit.map(Lit::var)).collect();
        Some(Self::settling(cnf, puzzle.clone(), Numbering::Compact.to_string(), table))
    }

    /// An encoder may leave out the variables of clues, and of what the clues rule out. It may not
    /// leave out a value that has to be deduced, since its models would then not show the solution.
    fn settling(cnf: &CnfFile, puzzle: Puzzle, variables: String, table: Vec<Option<Var>>) -> Self {
        let mut is_used = vec![false; cnf.header().variables as usize + 1];
        cnf.clauses().flatten().for_each(|lit| is_used[lit.var().number() as usize] = true);
        let (board, mut settled, mut remarks) = (puzzle.board(), Vec::new(), Vec::new());
        let left = Candidates::presolve(&puzzle, Reasoning::AllDifferent).ok();
        for (clue, var) in candidates(board).zip(&table) {
            if var.is_some_and(|var| is_used.get(var.number() as usize) == Some(&true)) {
                continue;
            } else if left.as_ref().is_none_or(|left| !left.contains(clue.cell, clue.value)) {
                settled.push(!literal(board, clue));
            } else if var.is_none() || puzzle.get(clue.cell) == Some(clue.value) {
                settled.push(literal(board, clue));
            }
        }
        if left.is_none() {
            let cause = puzzle.clash().map_or(String::new(), |clash| format!(": {clash}"));
            remarks.push(format!("With these clues the puzzle has no solution{cause}."));
        } else if !settled.is_empty() {
            remarks.push(format!(
                "The clues settle {} candidates that are in no clause, so these count as settled.",
                settled.len()
            ));
        }
        Self { puzzle, variables, table, settled, remarks }
    }
}

/// The numbering and the box in our own comments, unless `hints` ask for other grids.
fn commented(metadata: &Metadata, hints: &Hints) -> Option<(Positional, BoxShape)> {
    let (numbering, shape) = (metadata.numbering()?, metadata.puzzle().board().shape());
    let box_shape = hints.box_shape.unwrap_or(shape.box_shape());
    let fits = box_shape.size() == shape.size() && hints.grids.is_none_or(|it| it == shape.grids());
    fits.then_some((numbering, box_shape))
}

/// The puzzle whose clues are the positive unit clauses. Of two in one cell, the lower value counts.
fn unit_clues(cnf: &CnfFile, shape: Shape, numbering: Positional) -> Puzzle {
    let units = cnf.clauses().filter(|clause| clause.iter().all(|&lit| lit == clause[0]));
    let units: HashSet<Lit> = units.flatten().copied().collect();
    let mut puzzle = Puzzle::empty(Board::new(shape));
    for clue in candidates(&puzzle.board().clone()) {
        if puzzle.get(clue.cell).is_none() && units.contains(&numbering.variable(clue).positive()) {
            puzzle.set(clue.cell, Some(clue.value));
        }
    }
    puzzle
}

fn within_limits(shape: &Shape) -> Result<(), AuditError> {
    match shape.cell_count() * shape.size() {
        _ if !shape.is_square() => Err(AuditError::NotSquare),
        count if count > MAX_CANDIDATES => Err(AuditError::TooLarge(count)),
        _ => Ok(()),
    }
}
