//! All that has to be said to define a kind of marking.

use super::{Filled, Form, Look, Numbers, Setting, drawn::Drawn};
use crate::constraint::Lowering;

/// Everything about one kind of marking.
pub(super) struct Definition {
    /// Its key in f-puzzles, which is also its name in comments and messages.
    pub(super) key: &'static str,
    /// The rule in a few words, for messages and help.
    pub(super) rule: &'static str,
    pub(super) form: Form,
    pub(super) numbers: Numbers,
    pub(super) look: Look,
    /// Whether a full grid obeys the marking.
    pub(super) holds: fn(&Drawn, &Filled) -> bool,
    /// States the same as constraints. It may take the rows, columns and regions for granted.
    pub(super) lower: fn(&Drawn, &Setting, &mut Lowering),
}
