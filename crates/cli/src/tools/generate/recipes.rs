//! The puzzles that the flags ask for, for callers that print nothing.

use std::borrow::Cow;

use clap::Args;
use sudoku_engine::{Recipe, formats::ReadOptions};

use super::request::{Order, Request};
use crate::{exit::Failure, tools::random_seed};

#[derive(Args, Debug)]
pub(crate) struct RecipeFlags {
    #[command(flatten)]
    request: Request,
}

/// A recipe for each puzzle that `sudoku-generate` would print.
pub struct Recipes {
    request: Request,
    orders: Vec<Order>,
}

impl RecipeFlags {
    pub(crate) fn recipes(self, told: &ReadOptions, has_timeout: bool) -> Result<Recipes, Failure> {
        let seed = self.request.seed.map_or_else(random_seed, Ok)?;
        let orders = self.request.orders(told, seed, has_timeout)?;
        Ok(Recipes { request: self.request, orders })
    }
}

impl Recipes {
    /// How many puzzles there are.
    pub fn count(&self) -> u64 {
        self.request.count().saturating_mul(self.orders.len() as u64)
    }

    /// The recipe of puzzle number `index`, from 0.
    pub fn get(&self, index: u64) -> Cow<'_, Recipe> {
        self.request.recipe(&self.orders[(index / self.request.count()) as usize], index)
    }
}
