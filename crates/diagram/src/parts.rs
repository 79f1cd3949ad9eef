//! Presolves a puzzle and splits the open cells into parts. No candidate of one part rules out a
//! candidate of another, and no constraint reads two parts, so their counts multiply.

use sudoku_puzzle::{Candidates, Cell, Clue, Constraint, Lists, Problem, Puzzle, Reasoning};

use crate::limits::{Budget, Cause, MAX_CHOICES};

/// What presolve leaves, or nothing if it shows that there is no solution.
pub(crate) fn presolve(puzzle: &Puzzle, budget: &mut Budget) -> Result<Option<Candidates>, Cause> {
    let board = puzzle.board();
    budget.work(1)?;
    if board.is_overfull() {
        return Ok(None);
    }
    // On a huge board with few clues, presolve is slow and finds nothing.
    let is_huge =
        board.cells().len() * board.size() > MAX_CHOICES && board.constraints().is_empty();
    if is_huge && fewest_candidates(puzzle) > MAX_CHOICES {
        return if puzzle.clash().is_some() { Ok(None) } else { Err(Cause::Memory) };
    }
    budget.set_aside(board.cells().len() * (board.size() / 8 + 64))?;
    budget.supervise(128 * board.size().pow(2), |should_stop| {
        Candidates::presolve_until(puzzle, &[], Reasoning::AllDifferent, should_stop).ok()
    })
}

/// The candidates that are left even if all the clues that a cell sees differ.
fn fewest_candidates(puzzle: &Puzzle) -> usize {
    let board = puzzle.board();
    let clues = |cells: &[Cell]| cells.iter().filter(|&&cell| puzzle.get(cell).is_some()).count();
    let in_house: Vec<usize> = board.houses().map(|house| clues(board.cells_of(house))).collect();
    let left = |cell| {
        let seen: usize = board.houses_of(cell).iter().map(|house| in_house[house.index()]).sum();
        board.size().saturating_sub(seen + clues(board.linked_to(cell)))
    };
    board.cells().filter(|&cell| puzzle.get(cell).is_none()).map(left).sum()
}

/// The cells of each part, in reading order. Small parts come first: they may end the count at 0.
pub(crate) fn split(problem: &Problem, budget: &mut Budget) -> Result<Vec<Vec<Cell>>, Cause> {
    let mut flood = Flood::new(problem, budget)?;
    let mut parts = Vec::new();
    for cell in problem.open() {
        if !flood.reached[cell.index()] {
            parts.push(flood.part_of(cell, problem, budget)?);
        }
    }
    parts.sort_by_key(Vec::len);
    Ok(parts)
}

/// A flood fill from cell to cell.
struct Flood<'a> {
    reached: Vec<bool>,
    /// For each house and value, whether its places have been visited.
    followed: Vec<bool>,
    /// The constraints that read each cell.
    readers: Lists<&'a Constraint>,
}

impl<'a> Flood<'a> {
    fn new(problem: &'a Problem, budget: &mut Budget) -> Result<Self, Cause> {
        let reads = problem.constraints().flat_map(|constraint| {
            constraint.cells().iter().map(move |cell| (cell.index(), constraint))
        });
        Ok(Self {
            readers: Lists::grouped(problem.variables().len(), reads),
            reached: budget.filled(false, problem.variables().len())?,
            followed: budget.filled(false, problem.houses().len() * problem.size())?,
        })
    }

    fn part_of(
        &mut self,
        start: Cell,
        problem: &Problem,
        budget: &mut Budget,
    ) -> Result<Vec<Cell>, Cause> {
        let mut part = vec![start];
        self.reached[start.index()] = true;
        let mut next = 0;
        while let Some(&cell) = part.get(next) {
            for value in problem.of(cell) {
                budget.work(problem.size())?;
                self.add_rivals(Clue { cell, value }, problem, &mut part);
            }
            for constraint in &self.readers[cell.index()] {
                for &other in constraint.cells() {
                    if problem.fixed(other).is_none() && !self.reached[other.index()] {
                        self.reached[other.index()] = true;
                        part.push(other);
                    }
                }
            }
            next += 1;
        }
        part.sort_unstable();
        Ok(part)
    }

    /// Adds to `part` the new cells that compete with `clue` for its value.
    fn add_rivals(&mut self, clue: Clue, problem: &Problem, part: &mut Vec<Cell>) {
        let Clue { cell, value } = clue;
        let houses = problem.houses_of(cell).iter().filter(|house| {
            !std::mem::replace(
                &mut self.followed[house.index() * problem.size() + value.index()],
                true,
            )
        });
        for &peer in
            houses.flat_map(|&house| problem.cells_of(house)).chain(problem.linked_to(cell))
        {
            if !self.reached[peer.index()] && problem.contains(peer, value) {
                self.reached[peer.index()] = true;
                part.push(peer);
            }
        }
    }
}
