//! The flags that say which puzzles to make.

use std::{
    borrow::Cow,
    ops::{Range, RangeInclusive},
    path::PathBuf,
};

use clap::{ArgGroup, Args};
use sudoku_engine::{
    Goal, Grade, Recipe, Symmetry,
    formats::{Entry, ReadOptions, Style},
    puzzle::{BoxShape, Regions, Shape},
    steps::{RatingRange, Technique},
};

use super::template;
use crate::{
    exit::Failure,
    flags::{one_of, positive},
    input::{self, Found},
    tools::default_style,
};

const DEFAULT_SIZE: usize = 9;
const CAGE_SIZES: RangeInclusive<usize> = 2..=5;
/// The flags that only make sense for passes of removals.
const FOR_PASSES: [&str; 4] = ["clues", "stop_after", "attempts", "omit_value"];

#[derive(Args, Debug)]
#[command(group = ArgGroup::new("search").args(["fewest", "clues", "template"]))]
#[command(group = ArgGroup::new("work").args(["fewest", "clues", "template", "rating", "technique"]).multiple(true))]
pub(super) struct Request {
    /// Boxes of K by K [default: 3]
    #[arg(short, conflicts_with_all = ["size", "box_shape"], value_parser = positive::<usize>)]
    k: Option<usize>,

    /// N values, in the squarest box
    #[arg(long, value_name = "N", value_parser = positive::<usize>)]
    size: Option<usize>,

    /// How many puzzles to make, of each one in FILE if there is a file [default: 1, or one for each --rating]
    #[arg(short = 'n', long, value_parser = positive::<u64>)]
    count: Option<u64>,

    /// The same seed gives the same puzzles everywhere [default: random, and reported]
    #[arg(long, value_name = "S")]
    pub(super) seed: Option<u64>,

    /// Make only the Ith of M consecutive shares of the puzzles, from 1/M to M/M
    #[arg(long, value_name = "I/M", requires = "seed", value_parser = shard)]
    shard: Option<(u64, u64)>,

    /// The pattern that the clues keep
    #[arg(long, default_value_t, value_parser = one_of::<Symmetry>())]
    symmetry: Symmetry,

    /// The grade, as `sudoku-check --rate` gives it
    #[arg(long, value_name = "GRADE", value_parser = one_of::<Grade>())]
    difficulty: Option<Grade>,

    /// The rating, as `sudoku-explain --rating` gives it: 4.2, 4.0-5.0 or 7.0-; several share the puzzles in order
    #[arg(long, value_name = "RANGE", value_delimiter = ',', allow_hyphen_values = true)]
    rating: Vec<RatingRange>,

    /// A technique that the solve needs, such as x-wing; without --rating, it needs none that is much harder
    #[arg(long, value_name = "NAME", value_delimiter = ',')]
    technique: Vec<Technique>,

    /// Make a puzzle with C clues
    #[arg(long, value_name = "C")]
    clues: Option<usize>,

    /// Stop after F refused removals, for a quick and easy puzzle
    #[arg(long, value_name = "F")]
    stop_after: Option<usize>,

    /// Keep the sparsest of A puzzles
    #[arg(long, value_name = "A", default_value_t = 1, value_parser = positive::<u32>)]
    attempts: u32,

    /// Leave one value out of each grid's clues
    #[arg(long)]
    omit_value: bool,

    /// Keep exchanging clues, and print the sparsest puzzle found
    #[arg(long, conflicts_with_all = FOR_PASSES)]
    pub(super) fewest: bool,

    /// How long to exchange clues, or to look for a rating; 1 is a few seconds [default: until --timeout, else 1]
    #[arg(long, value_name = "E", requires = "work", value_parser = effort)]
    effort: Option<f64>,

    /// Cool slowly, which gets to fewer clues in long runs; --fewest does so anyway until --timeout
    #[arg(long, requires = "work", conflicts_with = "template")]
    patient: bool,

    /// Put clues in exactly the cells that FILE marks, with x or any digit; . is no clue
    #[arg(long, value_name = "FILE", conflicts_with_all = FOR_PASSES)]
    #[arg(conflicts_with_all = ["symmetry", "complete"])]
    template: Option<PathBuf>,

    /// Keep the clues, rules and markings of FILE, and add clues until it is unique
    #[arg(long, value_name = "FILE", conflicts_with = "omit_value")]
    complete: Option<PathBuf>,

    /// Killer Sudoku: cages with sums over the whole grid, and no clues but those of --complete
    #[arg(long, conflicts_with_all = FOR_PASSES)]
    #[arg(conflicts_with_all = ["fewest", "template", "symmetry", "difficulty"])]
    killer: bool,

    /// The cells of a cage: at most MAX, or MIN-MAX [default: 2-5]
    #[arg(long, value_name = "[MIN-]MAX", requires = "killer", value_parser = cage_sizes)]
    cage_size: Option<RangeInclusive<usize>>,
}

/// A recipe, and how its puzzles are written.
pub(super) struct Order {
    pub(super) recipe: Recipe,
    pub(super) style: Style,
    /// The template, or the puzzle to complete.
    pub(super) source: Option<Found>,
}

impl Order {
    /// The puzzle that is completed, whose title, author and prose carry over.
    pub(super) fn completed(&self) -> Option<&Entry> {
        let is_template = matches!(self.recipe.goal, Goal::Template(_));
        self.source.as_ref().filter(|_| !is_template).map(|found| &found.entry)
    }
}

impl Request {
    /// One order, or one for each puzzle of the file to start from. With a timeout and no effort
    /// named, the search for clues goes on until the time is up.
    pub(super) fn orders(
        &self,
        told: &ReadOptions,
        seed: u64,
        has_timeout: bool,
    ) -> Result<Vec<Order>, Failure> {
        if self.count() < self.rating.len() as u64 {
            return Err(format!(
                "{} ranges of ratings need as many puzzles; raise -n",
                self.rating.len()
            )
            .into());
        }
        let mut orders = self.bare_orders(told, seed)?;
        for Order { recipe, source, .. } in &mut orders {
            (recipe.symmetry, recipe.difficulty, recipe.omit_value) =
                (self.symmetry, self.difficulty, self.omit_value);
            (recipe.clues, recipe.stop_after, recipe.attempts) =
                (self.clues, self.stop_after, self.attempts);
            recipe.effort = self.effort.unwrap_or(if has_timeout { f64::INFINITY } else { 1.0 });
            recipe.patient = self.patient;
            if self.fewest {
                recipe.goal = Goal::Fewest;
            } else if self.killer {
                recipe.goal = Goal::Killer(self.cage_size.clone().unwrap_or_else(|| {
                    recipe.board.size().min(*CAGE_SIZES.start())..=*CAGE_SIZES.end()
                }));
            }
            let place = source.as_ref().map_or(String::new(), |it| format!("{}: ", it.place()));
            recipe.techniques.clone_from(&self.technique);
            for range in self.rating.iter().copied().map(Some).chain([None]) {
                recipe.rating = range;
                recipe.validate().map_err(|error| format!("{place}{error}"))?;
            }
        }
        Ok(orders)
    }

    /// How many puzzles each order gets.
    pub(super) fn count(&self) -> u64 {
        self.count.unwrap_or(self.rating.len().max(1) as u64)
    }

    /// Whether a rating or a technique is asked for.
    pub(super) fn is_to_order(&self) -> bool {
        !self.rating.is_empty() || !self.technique.is_empty()
    }

    /// The recipe of puzzle number `index`. Each range of ratings has an equal run of the puzzles.
    pub(super) fn recipe<'a>(&self, order: &'a Order, index: u64) -> Cow<'a, Recipe> {
        let (place, count) = (u128::from(index % self.count()), u128::from(self.count()));
        let mut recipe = Cow::Borrowed(&order.recipe);
        if let Some(&range) = self.rating.get((place * self.rating.len() as u128 / count) as usize)
        {
            recipe.to_mut().rating = Some(range);
        }
        recipe
    }

    /// The orders with their boards, given clues and templates, and nothing else yet.
    fn bare_orders(&self, told: &ReadOptions, seed: u64) -> Result<Vec<Order>, Failure> {
        let style = |shape: &Shape| default_style(shape, told.symbols.clone());
        let Some(path) = self.template.as_ref().or(self.complete.as_ref()) else {
            let shape = self.shape(told)?;
            let (style, recipe) = (style(&shape), Recipe::new(shape, seed));
            return Ok(vec![Order { recipe, style, source: None }]);
        };
        let mut options = told.clone();
        if self.k.is_some() || self.size.is_some() {
            options.box_shape = Some(self.shape(told)?.box_shape());
        }
        let sources = match self.template {
            Some(_) => template::read(path, &options)?,
            None => input::puzzles(vec![path.clone()], options).collect::<Result<_, _>>()?,
        };
        if sources.is_empty() {
            return Err(format!("{} has no grid in it", input::name(path)).into());
        }
        let order = |found: Found| {
            let (puzzle, own_style) = (&found.entry.puzzle, found.entry.style.clone());
            let mut recipe = Recipe::completing(puzzle, seed);
            if self.template.is_none() {
                return Ok(Order { recipe, style: own_style, source: Some(found) });
            }
            check_alphabet(told, puzzle.board().size())?;
            recipe.goal = Goal::Template(recipe.given.drain(..).map(|clue| clue.cell).collect());
            Ok(Order { recipe, style: style(puzzle.board().shape()), source: Some(found) })
        };
        sources.into_iter().map(order).collect()
    }

    /// The numbers of the puzzles that this run makes, of `total` in all shards together.
    pub(super) fn indices(&self, total: u64) -> Range<u64> {
        let (share, shares) = self.shard.unwrap_or((1, 1));
        let end_of = |share| (u128::from(total) * u128::from(share)).div_ceil(shares.into()) as u64;
        end_of(share - 1)..end_of(share)
    }

    fn shape(&self, told: &ReadOptions) -> Result<Shape, Failure> {
        let shape = match (told.canvas.shape, &told.canvas.values, self.k.or(self.size)) {
            (Some(_), ..) | (_, Some(_), None) => {
                Shape::on_canvas(told.canvas.clone(), told.box_shape)?
            }
            _ => Shape::on_canvas(told.canvas.clone(), Some(self.box_shape(told)?))?,
        };
        check_alphabet(told, shape.size())?;
        let shape = shape.with_rules(told.rules.unwrap_or_default());
        let shape = told.regions.iter().cloned().try_fold(shape, Shape::with_regions)?;
        Ok(shape.with_grids(told.grids.unwrap_or(1))?)
    }

    /// The box of a square grid.
    fn box_shape(&self, told: &ReadOptions) -> Result<BoxShape, Failure> {
        let size = self.size.or(told.regions.as_ref().map(Regions::size)).unwrap_or(DEFAULT_SIZE);
        Ok(match (self.k, told.box_shape) {
            (Some(k), _) => BoxShape::new(k, k)?,
            (_, Some(given)) if self.size.is_none_or(|size| size == given.size()) => given,
            (_, Some(given)) => {
                return Err(format!("--box {given} makes size {}, not {size}", given.size()).into());
            }
            (None, None) => BoxShape::squarest(size)?,
        })
    }
}

fn check_alphabet(told: &ReadOptions, size: usize) -> Result<(), String> {
    match told.symbols.as_ref().filter(|symbols| !symbols.covers(size)) {
        Some(symbols) => Err(format!("the alphabet {symbols} is too short for size {size}")),
        None => Ok(()),
    }
}

fn effort(text: &str) -> Result<f64, &'static str> {
    let effort = text.parse().ok().filter(|&effort: &f64| effort > 0.0);
    effort.ok_or("give a number above 0, such as 0.5 or 10")
}

fn cage_sizes(text: &str) -> Result<RangeInclusive<usize>, &'static str> {
    let sizes = match text.split_once('-').or_else(|| text.split_once("..")) {
        Some((least, most)) => least.parse().ok().zip(most.parse().ok()),
        None => text.parse().ok().map(|most: usize| (most.min(*CAGE_SIZES.start()), most)),
    };
    let sizes = sizes.filter(|&(least, most)| (1..=most).contains(&least));
    sizes
        .map(|(least, most)| least..=most)
        .ok_or("give the most cells, as in 4, or a range, as in 3-6")
}

fn shard(text: &str) -> Result<(u64, u64), &'static str> {
    let numbers = text.split_once('/').and_then(|(i, m)| Some((i.parse().ok()?, m.parse().ok()?)));
    numbers.filter(|&(i, m)| (1..=m).contains(&i)).ok_or("give I/M with I from 1 to M, as in 2/8")
}
