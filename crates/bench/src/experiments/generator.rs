//! Times `sudoku-generate` on one seed, and verifies the puzzle that it prints.

use std::path::Path;

use sudoku_puzzle::{Canvas, Cell, Puzzle, Shape};

use crate::{
    BenchError,
    harness::Harness,
    input::{self, Kind},
    timing::Timing,
    verify::{self, Finding},
};

/// What a generated puzzle has to be, besides unique.
#[derive(Clone, Copy)]
pub(super) enum Promise<'a> {
    Minimal,
    /// It has clues in exactly the cells of this template file, which follow in reading order.
    Pattern(&'a Path, &'a [Cell]),
    /// It has no clues, and every cell is in one cage.
    Killer,
}

/// The height and the width of a box, the number of linked grids, and the name of their overlap.
pub(super) type Board = (usize, usize, usize, Option<&'static str>);

/// A command for `sudoku-generate`, all but its seed.
#[derive(Clone, Copy)]
pub(super) struct Request<'a> {
    board: Board,
    flags: &'a str,
    promise: Promise<'a>,
    /// The tool's own `--timeout`, at which it prints the best puzzle so far.
    deadline: Option<f64>,
}

/// The timing of one seed, and the number of clues or cages of its puzzle if it printed one.
pub(super) struct Outcome {
    pub(super) timing: Timing,
    pub(super) count: Option<usize>,
}

impl<'a> Request<'a> {
    pub(super) fn new((k, grids): Kind, flags: &'a str, promise: Promise<'a>) -> Self {
        Self::on((k, k, grids, None), flags, promise)
    }

    pub(super) fn on(board: Board, flags: &'a str, promise: Promise<'a>) -> Self {
        Self { board, flags, promise, deadline: None }
    }

    pub(super) fn with_deadline(self, seconds: f64) -> Self {
        Self { deadline: Some(seconds), ..self }
    }

    /// Runs it for the seeds from 1 that the plan asks for.
    pub(super) fn time_seeds(
        &self,
        harness: &Harness,
        cap: f64,
    ) -> Result<Vec<Outcome>, BenchError> {
        (1..=harness.plan.generation_seeds).map(|seed| self.time(harness, seed, cap)).collect()
    }

    pub(super) fn time(
        &self,
        harness: &Harness,
        seed: u64,
        cap: f64,
    ) -> Result<Outcome, BenchError> {
        let (height, width, grids, overlap) = self.board;
        let flags = format!("--box {height}x{width} --grids {grids} --seed {seed} --json");
        let mut job = harness.tools.generate.clone().flags(&flags).flags(self.flags);
        if let Some(name) = overlap {
            job = job.flags(&format!("--overlap {name}"));
        }
        if let Promise::Pattern(template, _) = self.promise {
            job = job.flags("--template").file(template);
        }
        if let Some(seconds) = self.deadline {
            job = job.flags(&format!("--timeout {seconds}")).answering_with(&[0, 3]);
        }
        // Repeated runs print the same puzzle, which needs checking only once.
        let mut checked: Option<(Puzzle, Finding)> = None;
        let timing = harness.time(&job, cap, &mut |run| {
            let puzzle = match verify::generated(&run.stdout).and_then(|it| self.as_promised(it)) {
                Ok(puzzle) => puzzle,
                Err(finding) => return Ok(finding),
            };
            Ok(match &checked {
                Some((first, finding)) if *first == puzzle => finding.clone(),
                Some(_) if self.deadline.is_none() => Finding::wrong("one seed gave two puzzles"),
                _ => {
                    let is_finished = run.code() == Some(0);
                    let is_minimal = is_finished && matches!(self.promise, Promise::Minimal);
                    let finding = check(harness, &puzzle, is_minimal)?;
                    checked.insert((puzzle, finding)).1.clone()
                }
            })
        })?;
        let count = checked.map(|(puzzle, _)| match self.promise {
            Promise::Killer => puzzle.board().markings().len(),
            _ => puzzle.clues().count(),
        });
        Ok(Outcome { timing, count })
    }

    /// `puzzle`, if it keeps as much of the promise as can be seen without a solver.
    fn as_promised(&self, puzzle: Puzzle) -> Result<Puzzle, Finding> {
        let board = puzzle.board();
        let clue_cells = || puzzle.clues().map(|clue| clue.cell);
        let mut marked: Vec<_> = board.markings().iter().flat_map(|it| it.cells()).collect();
        marked.sort_unstable();
        let cause = match self.promise {
            _ if *board.shape() != shape_of(self.board) => "it has another shape",
            Promise::Killer if clue_cells().next().is_some() => "the killer has clues",
            Promise::Killer if !marked.iter().map(|&&cell| cell).eq(board.cells()) => {
                "the cages do not cover each cell once"
            }
            Promise::Minimal | Promise::Pattern(..) if !marked.is_empty() => "it has markings",
            Promise::Pattern(_, cells) if !clue_cells().eq(cells.iter().copied()) => {
                "its clues are not where the template has them"
            }
            _ => return Ok(puzzle),
        };
        Err(Finding::wrong(cause))
    }
}

fn shape_of((height, width, grids, overlap): Board) -> Shape {
    let square = input::shape(height, width, grids);
    let Some(name) = overlap else { return square };
    let mut canvas = Canvas::default();
    let shape = (canvas.set("overlap", name))
        .and_then(|()| Shape::on_canvas(canvas, Some(square.box_shape())))
        .and_then(|shape| shape.with_grids(grids));
    shape.expect("the experiments name only valid shapes")
}

/// Has `sudoku-check` confirm that `puzzle` is unique, and minimal too where that is cheap.
fn check(harness: &Harness, puzzle: &Puzzle, is_minimal: bool) -> Result<Finding, BenchError> {
    let is_small = puzzle.board().size() <= 9;
    let mut job = harness.tools.check.clone();
    if is_small {
        // CaDiCaL alone shares no search with the generator.
        job = job.flags("--solver builtin");
    }
    if is_minimal && (is_small || harness.plan.is_thorough) {
        job = job.flags("--minimal");
    }
    let input = harness.save_puzzles("generated", vec![puzzle.clone()])?;
    let run = harness.consult(&job.file(&input.path), harness.plan.cap)?;
    Ok(match run.code() {
        Some(0) => Finding::Correct,
        Some(1) => Finding::Wrong(format!("sudoku-check says: {}", run.stdout.trim())),
        _ => Finding::Unconfirmed,
    })
}

/// The median timing, and the median count of the seeds that printed a puzzle, as text.
pub(super) fn medians(outcomes: &[Outcome]) -> (Timing, String) {
    let mut counts: Vec<_> = outcomes.iter().filter_map(|outcome| outcome.count).collect();
    counts.sort_unstable();
    let timing = Timing::median(outcomes.iter().map(|outcome| outcome.timing.clone()).collect());
    let count = counts.get(counts.len() / 2).map(usize::to_string);
    (timing.expect("every plan has a seed"), count.unwrap_or_default())
}

#[cfg(test)]
mod tests {
    use sudoku_puzzle::{
        Marking,
        testing::{board, puzzle},
    };

    use super::*;

    fn keeps(promise: Promise, clues: &str, cages: &[String]) -> bool {
        let plain = board("2x2", 1, "classic");
        let cages = cages.iter().map(|cage| Marking::parse(cage, plain.shape()).unwrap());
        let made = puzzle(&plain.with_markings(cages.collect()), clues);
        Request::new((2, 1), "", promise).as_promised(made).is_ok()
    }

    #[test]
    fn a_pattern_needs_exactly_its_cells() {
        let cells = [0, 2].map(Cell::from_index);
        let pattern = Promise::Pattern(Path::new(""), &cells);
        assert!(keeps(pattern, "1.2.............", &[]));
        assert!(!keeps(pattern, "1...............", &[]));
        assert!(!keeps(pattern, "1.23............", &[]));
    }

    #[test]
    fn a_killer_has_cages_everywhere_and_no_clue() {
        let rows = [1, 2, 3, 4].map(|r| format!("killercage 10 r{r}c1 r{r}c2 r{r}c3 r{r}c4"));
        assert!(keeps(Promise::Killer, "................", &rows));
        assert!(!keeps(Promise::Killer, "................", &rows[1..]));
        assert!(!keeps(Promise::Killer, "1...............", &rows));
        assert!(!keeps(Promise::Minimal, "................", &rows));
    }
}
