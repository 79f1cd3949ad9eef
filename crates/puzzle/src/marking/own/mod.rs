//! Rules of one's own: formulas, regular expressions, tables, automata, and choices among markings.

mod deterministic;
mod formula;
mod machine;
pub(super) mod parts;
mod pattern;
mod table;
mod unambiguous;

use std::sync::Arc;

pub use formula::Formula;
pub(super) use formula::RULE;
pub(super) use machine::AUTOMATON;
pub use machine::{Machine, Move};
pub use pattern::Pattern;
pub(super) use pattern::REGEX;
pub(super) use table::TABLE;
pub use table::Table;

use super::{Marking, error::Problem};
use crate::Shape;

/// What a rule of one's own says about its cells. Not a stable interface.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[allow(missing_docs, reason = "the types say it")]
pub enum Body {
    /// The kind of the marking says it all.
    None,
    Formula(Arc<Formula>),
    Pattern(Arc<Pattern>),
    Table(Arc<Table>),
    Machine(Arc<Machine>),
    Parts(Arc<[Marking]>),
}

impl Body {
    pub(super) fn spell(&self, shape: &Shape) -> String {
        match self {
            Self::None => String::new(),
            Self::Formula(formula) => formula.spell(shape),
            Self::Pattern(pattern) => pattern.text().to_owned(),
            Self::Table(table) => table.spell(),
            Self::Machine(machine) => machine.spell(),
            Self::Parts(parts) => {
                let parts = parts.iter().map(|part| format!("({})", part.spell(shape)));
                parts.collect::<Vec<_>>().join(" ")
            }
        }
    }
}

/// The body of a marking whose kind promises this variant.
macro_rules! body {
    ($drawn:expr, $variant:ident) => {
        match &$drawn.body {
            $crate::marking::own::Body::$variant(body) => body,
            _ => unreachable!("a marking is only made with the body of its kind"),
        }
    };
}
use body;

/// The value of a cell that is written as `word`.
fn value(word: &str, shape: &Shape) -> Result<u32, Problem> {
    let value = word.parse().map_err(|_| Problem::NotANumber(word.to_owned()))?;
    super::form::check_value(value, shape).map(|()| value)
}
