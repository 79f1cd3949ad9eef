//! Ways to say "at most one of these literals is true".
//!
//! Every scheme has two properties. Its helper variables can be given values that satisfy its
//! clauses exactly if at most one literal is true. And once one literal is true, unit propagation
//! alone makes the others false.

mod bimander;
mod commander;
mod pairwise;
mod product;
mod sequential;

use std::ops::Add;

use crate::{ClauseSink, Halted, Lit, Var};

/// The longest group that [`Amo::Auto`] encodes pairwise. `docs/encodings.md` has the measurement.
const AUTO_PAIRWISE: usize = 12;
/// The longest that it gives a sequential counter; longer ones get the much smaller product.
const AUTO_SEQUENTIAL: usize = 24;

/// An at-most-one scheme. Groups of two are one clause under all of them.
#[derive(
    Clone,
    Copy,
    Debug,
    Default,
    PartialEq,
    Eq,
    Hash,
    strum::Display,
    strum::EnumString,
    strum::VariantNames,
)]
#[strum(serialize_all = "kebab-case")]
#[non_exhaustive]
pub enum Amo {
    /// Chosen for each group by its length.
    #[default]
    Auto,
    /// A clause for every two literals, and no helpers.
    Pairwise,
    /// Sinz's sequential counter.
    Sequential,
    /// Klieber and Kwon's tree of commanders, over groups of three.
    Commander,
    /// Chen's product: the literals fill a table, with at most one row and one column in use.
    Product,
    /// Nguyen and Mai's bimander: groups of two, told apart by a binary code.
    Bimander,
}

/// What one constraint adds to a formula.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Cost {
    /// Its helper variables.
    pub helpers: u64,
    /// Its clauses.
    pub clauses: u64,
}

impl Cost {
    fn new(helpers: usize, clauses: usize) -> Self {
        Self { helpers: helpers as u64, clauses: clauses as u64 }
    }
}

impl Add for Cost {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self { helpers: self.helpers + other.helpers, clauses: self.clauses + other.clauses }
    }
}

/// Hands out helper variables in ascending order.
#[derive(Clone, Debug)]
pub struct Helpers {
    last: u32,
}

impl Helpers {
    /// Helpers that follow the variable numbered `last`.
    pub fn after(last: u32) -> Self {
        Self { last }
    }

    /// The number of the latest variable.
    pub fn last(&self) -> u32 {
        self.last
    }

    /// The next variable.
    #[inline]
    pub fn fresh(&mut self) -> Var {
        self.last += 1;
        Var::new(self.last)
    }

    /// A helper that each of `causes` is going to imply.
    ///
    /// Solvers try "true" first, and a caller may negate literals so that all variables true is a
    /// good guess. If all of `causes` are negative, and so false in that guess, the helper is
    /// negated too. Otherwise the solver's first try would set it and ruin the guess.
    #[inline]
    fn implied_by<'a>(&mut self, causes: impl IntoIterator<Item = &'a Lit>) -> Lit {
        let helper = self.fresh().positive();
        if causes.into_iter().any(|cause| cause.is_positive()) { helper } else { !helper }
    }
}

impl Amo {
    /// Exactly what [`Amo::encode`] adds for `len` literals, by arithmetic.
    pub fn cost(self, len: usize) -> Cost {
        match self.for_len(len) {
            Self::Auto | Self::Pairwise => pairwise::cost(len),
            Self::Sequential => sequential::cost(len),
            Self::Commander => commander::cost(len),
            Self::Product => product::cost(len),
            Self::Bimander => bimander::cost(len),
        }
    }

    /// Streams the clauses for "at most one of `lits`" into `sink`.
    pub fn encode(
        self,
        lits: &[Lit],
        helpers: &mut Helpers,
        sink: &mut dyn ClauseSink,
    ) -> Result<(), Halted> {
        match self.for_len(lits.len()) {
            Self::Auto | Self::Pairwise => pairwise::encode(lits, sink),
            Self::Sequential => sequential::encode(lits, helpers, sink),
            Self::Commander => commander::encode(lits, helpers, sink),
            Self::Product => product::encode(lits, helpers, sink),
            Self::Bimander => bimander::encode(lits, helpers, sink),
        }
    }

    fn for_len(self, len: usize) -> Self {
        match self {
            _ if len <= 2 => Self::Pairwise,
            Self::Auto if len <= AUTO_PAIRWISE => Self::Pairwise,
            Self::Auto if len <= AUTO_SEQUENTIAL => Self::Sequential,
            Self::Auto => Self::Product,
            scheme => scheme,
        }
    }
}
