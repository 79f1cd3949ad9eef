//! The groups of flags that tools share.

mod formula;
mod input;
mod output;
mod shape;
mod solving;

use std::{fmt::Debug, str::FromStr};

use clap::builder::{PossibleValuesParser, TypedValueParser};
use strum::VariantNames;

pub(crate) use formula::{FormulaFlags, VariablesFlag};
pub(crate) use input::{InputFlags, OneInputFlags};
pub(crate) use output::{LayoutFlags, OutputFlags};
pub(crate) use shape::ShapeFlags;
pub(crate) use solving::*;

/// Parses one of the names of `T`, and lists them in help, errors and completions.
pub(crate) fn one_of<T>() -> impl TypedValueParser<Value = T>
where
    T: VariantNames
        + FromStr<Err: std::error::Error + Debug + Send + Sync>
        + Clone
        + Send
        + Sync
        + 'static,
{
    PossibleValuesParser::new(T::VARIANTS).try_map(|name| name.parse::<T>())
}

/// Parses a whole number from 1.
pub(crate) fn positive<T: FromStr + PartialOrd + From<u8>>(text: &str) -> Result<T, &'static str> {
    text.parse().ok().filter(|number| *number >= T::from(1)).ok_or("give a whole number from 1")
}
