//! A random full grid. It is never just what the solver happens to find, so that the seed alone
//! decides it.

use rand::{Rng, seq::SliceRandom};
use sudoku_puzzle::{Board, Candidates, Puzzle, Reasoning, Solution, Value};
use sudoku_search::{Cover, Learner, Progress, Repair, Search};

use crate::{
    Engine, Error,
    portfolio::{MAX_LEARNER_CHOICES, MAX_REPAIR_CHOICES, SLICE},
    query::{Query, filled_in},
};

type Cells = Vec<Option<Value>>;

/// Repair fills loose boards fastest. After this many steps for each candidate, the rules are
/// probably tight, or cannot be kept at all, which only the complete search can tell.
const REPAIR_ALONE: u64 = 256;
/// After this many, more than two linked grids are taken to be too tight for any search.
const MANY_GRIDS_PATIENCE: u64 = 1 << 13;

impl Engine {
    /// A random solution of `start`. With constraints it calls [`Engine::solve`], and never without.
    pub(crate) fn full_grid(&self, start: &Puzzle, rng: &mut impl Rng) -> Result<Solution, Error> {
        self.in_time()?;
        let board = start.board();
        let choices = board.cells().len() * board.size();
        if choices > MAX_REPAIR_CHOICES {
            let cause = format!(
                "the grids have {choices} candidates, past the limit of {MAX_REPAIR_CHOICES} for generating"
            );
            return Err(Error::Unmet(cause));
        }
        if !board.constraints().is_empty() || Candidates::all(board).blocks().is_none() {
            return self.fill_by_asking(start, rng);
        }
        self.verified(Query::new(start), self.fill(start, rng)?)
    }

    /// Gives each cell in turn the first of its shuffled values with which there is still a solution.
    /// That is slower than a search of our own, but it works for all that the engine can solve.
    /// Reading order keeps the questions easy, where scattered clues would soon make them hard.
    fn fill_by_asking(&self, start: &Puzzle, rng: &mut impl Rng) -> Result<Solution, Error> {
        let board = start.board();
        let (mut puzzle, mut values) = (start.clone(), board.values().collect::<Vec<_>>());
        let mut known = self.solve(start)?.ok_or_else(|| no_solution(start))?;
        for cell in board.cells() {
            if board.position(cell).column == 0 {
                let forbidden = &[filled_in(&puzzle, &known)];
                if self.find(Query { puzzle: &puzzle, forbidden, near: Some(&known) })?.is_none() {
                    break;
                }
            }
            if puzzle.get(cell).is_some() {
                continue;
            }
            values.shuffle(rng);
            for &value in &values {
                puzzle.set(cell, Some(value));
                if value == known.value(cell) {
                    break;
                }
                if let Some(other) = self.solve(&puzzle)? {
                    known = other;
                    break;
                }
            }
        }
        Ok(known)
    }

    /// Fills a puzzle that has only houses, links and blocks, with the searches taking turns.
    fn fill(&self, start: &Puzzle, rng: &mut impl Rng) -> Result<Cells, Error> {
        let (board, is_empty) = (start.board(), start.clues().next().is_none());
        let candidates = if is_empty {
            Candidates::all(board)
        } else {
            Candidates::presolve(start, Reasoning::Singles).map_err(|_| no_solution(start))?
        };
        if !is_empty && candidates.is_solved() {
            return Ok(candidates.fixed_cells().to_vec());
        }
        let choices = candidates.open_count();
        let can_relabel = is_empty && board.shape().grids() > 2;
        let (mut repair, learner_seed) = (Repair::new(&candidates, rng.random()), rng.random());
        let cover = std::cell::OnceCell::new();
        let mut learner = None;
        let slice = SLICE.min(REPAIR_ALONE * choices as u64);
        let mut spent = 0;
        while !can_relabel || spent < MANY_GRIDS_PATIENCE * choices as u64 {
            self.in_time()?;
            let mut progress = repair.advance(slice);
            spent += slice;
            if progress == Progress::Paused
                && spent >= REPAIR_ALONE * choices as u64
                && choices <= MAX_LEARNER_CHOICES
            {
                let begin =
                    || Learner::new(cover.get_or_init(|| Cover::new(&candidates)), learner_seed);
                progress = learner.get_or_insert_with(begin).advance(slice);
            }
            match progress {
                Progress::Found(cells) => return Ok(cells),
                Progress::Exhausted => return Err(no_solution(start)),
                Progress::Paused => {}
            }
        }
        self.relabellings(board, rng)
    }

    /// Copies of one grid, each with the values moved one step further round a random cycle.
    fn relabellings(&self, board: &Board, rng: &mut impl Rng) -> Result<Cells, Error> {
        let single = board.shape().clone().with_grids(1).expect("one grid is within the limits");
        let grid = self.fill(&Puzzle::empty(Board::new(single)), rng)?;
        let mut cycle: Vec<Value> = board.values().collect();
        cycle.shuffle(rng);
        let moved = |value: Value, steps: usize| cycle[(value.index() + steps) % cycle.len()];
        let copy = |steps| grid.iter().map(move |cell| cell.map(|value| moved(value, steps)));
        Ok((0..board.shape().grids()).flat_map(copy).collect())
    }
}

fn no_solution(start: &Puzzle) -> Error {
    let is_blank = start.clues().next().is_none() && start.board().markings().is_empty();
    Error::Unmet(match start.clash() {
        _ if is_blank => "no grid of this size keeps these rules".to_owned(),
        Some(clash) => format!("the puzzle to complete has no solution: {clash}"),
        None => "the puzzle to complete has no solution; sudoku-check says why".to_owned(),
    })
}
