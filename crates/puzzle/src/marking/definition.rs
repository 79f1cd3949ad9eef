//! All that has to be said to define a kind of marking.

use super::{Filled, Form, Look, Numbers, Setting, drawn::Drawn, error::Problem};
use crate::{Shape, constraint::Lowering};

/// Everything about one kind of marking.
pub(super) struct Definition {
    /// Its name in comments and messages, which is its key in f-puzzles if it has one.
    pub(super) key: &'static str,
    /// What players call it.
    pub(super) name: &'static str,
    /// The rule in a few words, for messages and help.
    pub(super) rule: &'static str,
    /// The rule of one marking, where it depends on something that the picture does not show.
    pub(super) words: Option<fn(&Drawn, &Shape) -> String>,
    pub(super) form: Form,
    pub(super) numbers: Numbers,
    pub(super) look: Look,
    /// Whether it may stand within `anyof` or `allof`.
    pub(super) may_be_part: bool,
    /// What it needs of its cells and of the shape, beyond its form.
    pub(super) check: fn(&Drawn, &Shape) -> Result<(), Problem>,
    /// Whether a full grid obeys the marking.
    pub(super) holds: fn(&Drawn, &Filled) -> bool,
    /// States the same as constraints. It may take the rows, columns and regions for granted.
    pub(super) lower: fn(&Drawn, &Setting, &mut Lowering),
}

impl Definition {
    /// What a definition leaves unsaid. Every kind states its key, its words and its rule itself.
    pub(super) const USUAL: Self = Self {
        key: "",
        name: "",
        rule: "",
        words: None,
        form: Form::Cells,
        numbers: Numbers::None,
        look: Look::Cage,
        may_be_part: true,
        check: |_, _| Ok(()),
        holds: |_, _| unreachable!("every kind has a rule"),
        lower: |_, _, _| unreachable!("every kind has a rule"),
    };
}
