//! Flags that say what kind of puzzle is meant.

use std::path::PathBuf;

use clap::Args;
use sudoku_engine::{
    formats::{ReadOptions, Symbols, read_regions},
    puzzle::{BoxShape, Rules},
};

use super::positive;
use crate::{exit::Failure, input};

#[derive(Args, Debug)]
#[command(next_help_heading = "Kind of puzzle")]
pub(crate) struct ShapeFlags {
    /// Boxes of H rows by W columns [default: as the input shows, else the squarest]
    #[arg(long = "box", value_name = "HxW")]
    box_shape: Option<BoxShape>,

    /// Two grids that differ in every cell
    #[arg(long, conflicts_with = "grids")]
    pair: bool,

    /// K grids that differ in every cell
    #[arg(long, value_name = "K", value_parser = positive::<usize>)]
    grids: Option<usize>,

    /// Any of classic, latin, diagonal, diagonal+, diagonal-, windoku, anti-knight, anti-king,
    /// disjoint-groups, non-consecutive, negative-ratio, negative-xv, with commas between
    #[arg(long, value_name = "LIST")]
    rules: Option<Rules>,

    /// Jigsaw regions in place of the boxes: a grid with a label in each cell
    #[arg(long, value_name = "FILE")]
    regions: Option<PathBuf>,

    /// The characters that stand for 1..N, as in 0-9A-F or ABCDEFGHI [default: worked out]
    #[arg(long, value_name = "ALPHABET")]
    symbols: Option<Symbols>,
}

impl ShapeFlags {
    /// What the flags say, with the regions read.
    pub(crate) fn read(&self) -> Result<ReadOptions, Failure> {
        let mut options = ReadOptions::default();
        options.box_shape = self.box_shape;
        options.grids = self.grids.or(self.pair.then_some(2));
        options.rules = self.rules;
        options.symbols.clone_from(&self.symbols);
        if let Some(path) = &self.regions {
            options.regions =
                Some(read_regions(input::open(path, "the regions")?, &input::name(path))?);
        }
        Ok(options)
    }
}
