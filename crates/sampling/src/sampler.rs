//! One run of sequential importance resampling (a particle filter; Del Moral 2004).
//!
//! All samples fill the same row, and are then resampled in proportion to their weights. Rows make
//! good stages because grids with the same rows full have nearly equally many completions, so that
//! a weight tells what a sample is worth. Once every row is full, the mean weight is the estimate.

use std::ops::Range;

use rand::Rng;
use sudoku_cover::Cover;
use sudoku_puzzle::{Cell, Problem};

use crate::{
    population::{DEAD, Population},
    sample::{DeadEnd, Sample, Scratch},
};

/// The memory that a choice takes in the cover, and while that is built.
const BYTES_PER_CHOICE: usize = 128;
/// The most choices, which is an empty 128x128. Building a larger cover would take over a second,
/// and no sample would get through it.
const MAX_CHOICES: usize = 1 << 21;
/// The most memory for the samples of a run. A larger run gets through tighter puzzles, and a
/// smaller one stays in the cache.
const MAX_RUN_BYTES: usize = 32 << 20;
/// How many samples have a say in which row is next. More make a steadier choice, and cost more.
const VOTERS: usize = 4;
/// The decisions that a sample makes before the next has its turn. Fewer replace dead ends sooner,
/// and more make better use of the cache.
const DECISIONS_PER_TURN: usize = 3;
/// Dead ends are replaced within a row once fewer than this share are alive. A higher share keeps
/// more samples at work, and makes more of them copies of each other.
const MIN_SHARE_ALIVE: f64 = 0.75;

/// A puzzle that is ready to be sampled.
pub struct Sampler {
    cover: Cover,
    /// None if the forced choices already end in a dead end.
    start: Option<Sample>,
    rows: Vec<Row>,
    max_run: usize,
}

/// The open cells of a row.
struct Row {
    groups: Range<usize>,
    /// How often constraints read them.
    reads: usize,
}

impl Sampler {
    /// A sampler of the solutions of a presolved `problem`. There is none if its tables and one
    /// run do not fit in `max_bytes`, or if `should_stop` says so meanwhile.
    pub fn new(
        problem: &Problem,
        max_bytes: usize,
        should_stop: &dyn Fn() -> bool,
    ) -> Option<Self> {
        let max_choices = MAX_CHOICES.min(max_bytes / 2 / BYTES_PER_CHOICE);
        let cells: Vec<Cell> = problem.open().collect();
        let cover = Cover::exact(problem, &cells, max_choices, should_stop)?;
        let start = Sample::new(&cover).ok();
        let sample_bytes = start.as_ref().map_or(1, Sample::bytes) + 64;
        let max_run = (MAX_RUN_BYTES.min(max_bytes / 2) / sample_bytes).max(1);
        Some(Self { rows: rows(problem, &cells), cover, start, max_run })
    }

    /// The most samples that one run has room for.
    pub(crate) fn max_run(&self) -> usize {
        self.max_run
    }

    /// The natural logarithm of the estimate from a run of so many `samples`, unless it is stopped.
    pub(crate) fn run(
        &self,
        samples: usize,
        rng: &mut impl Rng,
        should_stop: &dyn Fn() -> bool,
    ) -> Option<f64> {
        let Some(start) = &self.start else { return Some(DEAD) };
        let (mut population, mut scratch) = (Population::new(start, samples), Scratch::default());
        let mut rows = Vec::from_iter(&self.rows);
        while let Some(next) = tightest(&rows, &population.samples) {
            let row = rows.remove(next);
            let mut is_full = false;
            while !is_full {
                is_full = true;
                let members = population.samples.iter_mut().zip(&mut population.ln_weights);
                for (index, (sample, ln_weight)) in members.filter(|it| *it.1 > DEAD).enumerate() {
                    if index % 16 == 0 && should_stop() {
                        return None;
                    }
                    *ln_weight += self.advance(row, sample, rng, &mut scratch).unwrap_or(DEAD);
                    is_full &= *ln_weight == DEAD || row.next_cell(sample).is_none();
                }
                // Within a row the weights are not comparable, so only death counts there.
                match population.share_alive() {
                    0.0 => return Some(DEAD),
                    _ if is_full => population.level(rng),
                    ..MIN_SHARE_ALIVE => population.replace_dead(rng),
                    _ => {}
                }
            }
        }
        Some(population.ln_weights[0])
    }

    /// Fills a few cells of `row`. Returns the logarithm of the factor for the sample's weight.
    fn advance(
        &self,
        row: &Row,
        sample: &mut Sample,
        rng: &mut impl Rng,
        scratch: &mut Scratch,
    ) -> Result<f64, DeadEnd> {
        let mut chance = 1.0;
        for _ in 0..DECISIONS_PER_TURN {
            let Some(cell) = row.next_cell(sample) else { break };
            chance *= sample.decide(cell, &self.cover, rng, scratch)?;
        }
        Ok(-chance.ln())
    }
}

impl Row {
    /// The group of its open cell with the fewest ways.
    fn next_cell(&self, sample: &Sample) -> Option<usize> {
        let open = self.groups.clone().filter_map(|cell| Some((sample.ways(cell)?, cell)));
        open.min().map(|(_, cell)| cell)
    }
}

/// The rows of the open `cells`, whose groups are numbered as they are.
fn rows(problem: &Problem, cells: &[Cell]) -> Vec<Row> {
    let mut reads = vec![0; problem.variables().len()];
    let constrained = problem.constraints().flat_map(|it| it.cells());
    constrained.for_each(|cell| reads[cell.index()] += 1);
    let mut end = 0;
    let row = |cells: &[Cell]| {
        end += cells.len();
        Row {
            groups: end - cells.len()..end,
            reads: cells.iter().map(|it| reads[it.index()]).sum(),
        }
    };
    cells
        .chunk_by(|a, b| a.index() / problem.size() == b.index() / problem.size())
        .map(row)
        .collect()
}

/// The index of the row with the fewest ways for the constraints on it. Tight rows go first, since
/// they would otherwise kill most samples after the work on them is done.
fn tightest(rows: &[&Row], samples: &[Sample]) -> Option<usize> {
    let slack = |row: &Row| {
        let voters = samples.iter().step_by(samples.len().div_ceil(VOTERS));
        let ways = voters.flat_map(|it| row.groups.clone().filter_map(|cell| it.ways(cell)));
        let (cells, ways) = ways.fold((0, 0), |sums, it| (sums.0 + 1, sums.1 + usize::from(it)));
        ways as f64 / f64::from(cells.max(1)) / (1.0 + row.reads as f64 / row.groups.len() as f64)
    };
    rows.iter().map(|row| slack(row)).enumerate().min_by(|a, b| a.1.total_cmp(&b.1)).map(|it| it.0)
}
