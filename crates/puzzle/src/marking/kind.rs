//! A kind of marking, as the rest of the workspace sees it.

use std::{
    fmt,
    hash::{Hash, Hasher},
};

use super::{Form, Look, Numbers, definition::Definition, kinds};

/// A kind of marking, such as the killer cage or the thermometer. It shows as its key.
#[derive(Clone, Copy)]
pub struct MarkingKind(pub(super) &'static Definition);

impl MarkingKind {
    /// All the kinds that f-puzzles has. [`MarkingKind::every`] has the others too.
    pub fn all() -> impl ExactSizeIterator<Item = Self> + Clone {
        kinds::FPUZZLES.iter().map(|&definition| Self(definition))
    }

    /// Every kind: those of f-puzzles, and then the rest.
    pub fn every() -> impl Iterator<Item = Self> + Clone {
        Self::all().chain(kinds::OTHERS.iter().map(|&definition| Self(definition)))
    }

    /// Whether f-puzzles has it, so that a link can hold it.
    pub fn is_fpuzzles(self) -> bool {
        Self::all().any(|kind| kind == self)
    }

    /// The kind with this key, in upper or lower case.
    pub fn from_key(key: &str) -> Option<Self> {
        Self::every().find(|kind| kind.key().eq_ignore_ascii_case(key))
    }

    /// Its key, such as `killercage`, which is that of f-puzzles where it has one.
    pub fn key(self) -> &'static str {
        self.0.key
    }

    /// What players call it, such as `Killer Cage`.
    pub fn name(self) -> &'static str {
        self.0.name
    }

    /// Its rule in a few words.
    pub fn rule(self) -> &'static str {
        self.0.rule
    }

    /// Which cells it has.
    #[doc(hidden)]
    pub fn form(self) -> Form {
        self.0.form
    }

    /// Which numbers are written on it.
    #[doc(hidden)]
    pub fn numbers(self) -> Numbers {
        self.0.numbers
    }

    /// How it is drawn.
    #[doc(hidden)]
    pub fn look(self) -> Look {
        self.0.look
    }
}

impl PartialEq for MarkingKind {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self.0, other.0)
    }
}

impl Eq for MarkingKind {}

impl Hash for MarkingKind {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.key().hash(state);
    }
}

impl fmt::Display for MarkingKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.key())
    }
}

impl fmt::Debug for MarkingKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.key())
    }
}
