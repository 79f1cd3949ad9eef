//! What goes wrong in reading, and where.

use std::{fmt, sync::Arc};

/// A word that a tool writes in place of a grid.
#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::Display, strum::EnumString)]
#[strum(serialize_all = "kebab-case")]
pub enum Placeholder {
    /// The puzzle has no solution.
    None,
    /// Time or memory ran out.
    Unknown,
    /// The puzzle could not be read or solved.
    Error,
}

/// Why there is no puzzle at a place in the input. It shows as `week3.csv:14: cause`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ReadError {
    name: Arc<str>,
    refusal: Refusal,
}

impl ReadError {
    pub(crate) fn new(name: Arc<str>, refusal: Refusal) -> Self {
        Self { name, refusal }
    }

    /// The line at fault, from 1.
    pub fn line(&self) -> usize {
        self.refusal.line
    }

    /// The cause, without the place.
    pub fn cause(&self) -> &str {
        &self.refusal.cause
    }

    /// The word that stands here in place of a grid, if that is the cause.
    pub fn placeholder(&self) -> Option<Placeholder> {
        self.refusal.placeholder
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}: {}", self.name, self.refusal.line, self.refusal.cause)
    }
}

impl std::error::Error for ReadError {}

/// A guess that the reader made, or something that it passed over though it may be a rule. It shows
/// as `week3.csv:14: text`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Remark {
    pub(crate) name: Arc<str>,
    pub(crate) aside: Aside,
}

impl Remark {
    /// The line that it is about, from 1.
    pub fn line(&self) -> usize {
        self.aside.line
    }

    /// What was taken and how to say otherwise, without the place.
    pub fn text(&self) -> &str {
        &self.aside.text
    }
}

impl fmt::Display for Remark {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}: {}", self.name, self.aside.line, self.aside.text)
    }
}

/// A [`Remark`] before it is given the name of its input.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Aside {
    /// Of the remarks on one topic, an input gets only the first.
    pub(crate) topic: &'static str,
    line: usize,
    text: String,
}

impl Aside {
    pub(crate) fn new(topic: &'static str, line: usize, text: impl ToString) -> Self {
        Self { topic, line, text: text.to_string() }
    }
}

/// Why a text names no [`Symbols`](crate::Symbols), [`Style`](crate::Style) or
/// [`CellRange`](crate::CellRange).
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct ParseError(pub(crate) String);

/// A [`ReadError`] before it is given the name of its input.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Refusal {
    pub(crate) line: usize,
    pub(crate) cause: String,
    pub(crate) placeholder: Option<Placeholder>,
}

impl Refusal {
    pub(crate) fn new(line: usize, cause: impl ToString) -> Self {
        Self { line, cause: cause.to_string(), placeholder: None }
    }

    pub(crate) fn placeholder(line: usize, word: Placeholder) -> Self {
        let cause = format!("\"{word}\" stands here in place of a grid");
        Self { line, cause, placeholder: Some(word) }
    }
}

/// The start of `text` in quotes, safe to show on a terminal.
pub(crate) fn quote(text: &str) -> String {
    match text.char_indices().nth(24) {
        Some((end, _)) => format!("{:?}...", &text[..end]),
        None => format!("{text:?}"),
    }
}

/// `count` things, as in `1 row` and `8 rows`.
pub(crate) fn counted(count: usize, thing: &str) -> String {
    format!("{count} {thing}{}", if count == 1 { "" } else { "s" })
}
