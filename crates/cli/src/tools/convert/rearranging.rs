//! The flags that put an equivalent puzzle in the place of each, or leave out the copies.

use clap::Args;
use sudoku_engine::{
    Isomorphism, NotClassic, canonical,
    formats::{Format, Style},
};

use crate::{class::Class, exit::Failure, exit::say, found::Found, tools::random_seed};

#[derive(Args, Debug)]
pub(super) struct Rearranging {
    /// Print the row-minlex form, which is the same for all equivalent puzzles
    #[arg(long, conflicts_with = "shuffle")]
    canonical: bool,

    /// Keep only the first of puzzles that are equivalent
    #[arg(long)]
    distinct: bool,

    /// Print an equivalent puzzle: relabelled, and with its lines moved at random
    #[arg(long)]
    shuffle: bool,

    /// The same seed moves the Nth puzzle of any file in the same way [default: random, and reported]
    #[arg(long, value_name = "S", requires = "shuffle")]
    seed: Option<u64>,
}

impl Rearranging {
    /// The seed, if there is to be a shuffle.
    pub(super) fn seed(&self) -> Result<Option<u64>, Failure> {
        if !self.shuffle || self.seed.is_some() {
            return Ok(self.seed);
        }
        Ok(Some(random_seed().inspect(|seed| say(format!("seed {seed}")))?))
    }

    /// Whether a solution stays beside its puzzle, as a data set needs it to.
    pub(super) fn keeps_solutions(&self) -> bool {
        self.shuffle || self.distinct
    }

    /// What takes the place of puzzle number `index`, and its class, as far as they are asked for.
    pub(super) fn apply(
        &self,
        found: &Found,
        seed: Option<u64>,
        index: u64,
    ) -> Result<(Option<Found>, Option<Class>), NotClassic> {
        let puzzle = &found.entry.puzzle;
        let form = (self.canonical || self.distinct).then(|| canonical(puzzle)).transpose()?;
        let class = form.as_ref().filter(|_| self.distinct).map(Class::of_canonical);
        let copy = || Found { entry: found.entry.clone(), source: found.source.clone() };
        let moved = if let Some(seed) = seed {
            let (shuffle, mut moved) = (Isomorphism::random(puzzle.board(), seed, index)?, copy());
            moved.entry.puzzle = shuffle.apply(puzzle);
            moved.entry.solution = found.entry.solution.as_ref().map(|it| shuffle.apply(it));
            Some(moved)
        } else if let Some(form) = form.filter(|_| self.canonical) {
            // Equivalent puzzles give the same text, however they were written.
            let mut moved = copy();
            let entry = &mut moved.entry;
            (entry.puzzle, entry.style) = (form, Style::new(Format::Line));
            (entry.title, entry.author, entry.prose, entry.solution) = (None, None, None, None);
            Some(moved)
        } else {
            None
        };
        Ok((moved, class))
    }
}
