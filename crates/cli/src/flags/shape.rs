//! Flags that say what kind of puzzle is meant.

use std::path::PathBuf;

use clap::Args;
use sudoku_engine::{
    formats::{ReadOptions, Symbols, read_regions},
    puzzle::{BoxShape, Overlap, Rules},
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

    /// Grids that share cells: twodoku, samurai, butterfly, flower, sohei, windmill, gattai-8,
    /// shogun, sumo, or their top left corners, as in r1c1,r7c7 [default: worked out]
    #[arg(long, value_name = "NAME")]
    overlap: Option<Overlap>,

    /// Grids of R rows by C columns [default: square]
    #[arg(long = "shape", value_name = "RxC")]
    sides: Option<String>,

    /// The lowest and the highest value, as in 0-8 [default: from 1 to the longer side]
    #[arg(long, value_name = "LOW-HIGH")]
    values: Option<String>,

    /// Jigsaw regions in place of the boxes: a grid with a label in each cell
    #[arg(long, value_name = "FILE")]
    regions: Option<PathBuf>,

    /// The characters that stand for 1..N, as in 0-9A-F or ABCDEFGHI [default: worked out]
    #[arg(long, value_name = "ALPHABET")]
    symbols: Option<Symbols>,
}

impl ShapeFlags {
    /// Refuses a canvas, for a formula that is somebody else's and so about a square grid.
    pub(crate) fn require_square(&self) -> Result<(), Failure> {
        match self.overlap.is_some() || self.sides.is_some() || self.values.is_some() {
            true => Err("--overlap, --shape and --values need a formula of sudoku-encode, with its comments".into()),
            false => Ok(()),
        }
    }

    /// What the flags say, with the regions read.
    pub(crate) fn read(&self) -> Result<ReadOptions, Failure> {
        let mut options = ReadOptions::default();
        options.box_shape = self.box_shape;
        options.grids = self.grids.or(self.pair.then_some(2));
        options.rules = self.rules;
        options.symbols.clone_from(&self.symbols);
        options.canvas.overlap.clone_from(&self.overlap);
        for (key, text) in [("shape", &self.sides), ("values", &self.values)] {
            text.iter().try_for_each(|text| options.canvas.set(key, text))?;
        }
        if let Some(path) = &self.regions {
            options.regions =
                Some(read_regions(input::open(path, "the regions")?, &input::name(path))?);
        }
        Ok(options)
    }
}
