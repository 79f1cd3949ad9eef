//! Markings that are made of others, each in brackets: `anyof (odd r1c1) (renban r1c1 r1c2)`.

use super::{Body, body};
use crate::{
    Cell, Shape,
    marking::{
        Drawn, Form, Look, Marking, MarkingError, MarkingKind, definition::Definition,
        error::Problem, kinds::in_order_once, places::MAX_CELLS,
    },
};

/// How deep choices may lie within each other.
const MAX_NESTING: usize = 32;
const TOO_DEEP: Problem = Problem::Limit { what: "levels of nesting", limit: MAX_NESTING };

pub(in crate::marking) static ANY_OF: Definition = Definition {
    key: "anyof",
    name: "Any Of",
    rule: "at least one of these markings holds",
    words: Some(|drawn, shape| format!("at least one holds of {}", drawn.body.spell(shape))),
    form: Form::Parts,
    look: Look::Unseen,
    holds: |drawn, grid| body!(drawn, Parts).iter().any(|part| part.holds(grid)),
    lower: |drawn, setting, to| {
        let parts = body!(drawn, Parts).iter();
        let flags: Vec<_> = parts.map(|it| (to.flag(|to| it.lower(setting, to)), 1)).collect();
        to.any(flags);
    },
    ..Definition::USUAL
};

pub(in crate::marking) static ALL_OF: Definition = Definition {
    key: "allof",
    name: "All Of",
    rule: "all of these markings hold",
    words: Some(|drawn, shape| format!("all hold of {}", drawn.body.spell(shape))),
    form: Form::Parts,
    look: Look::Unseen,
    holds: |drawn, grid| body!(drawn, Parts).iter().all(|part| part.holds(grid)),
    lower: |drawn, setting, to| body!(drawn, Parts).iter().for_each(|it| it.lower(setting, to)),
    ..Definition::USUAL
};

pub(in crate::marking) fn parse(text: &str, shape: &Shape) -> Result<Drawn, Problem> {
    let (mut parts, mut depth, mut start, mut cells) = (Vec::new(), 0, 0, 0);
    for (at, character) in text.char_indices() {
        match (character, depth) {
            ('(', 0) => (start, depth) = (at, 1),
            // A formula or a pattern may add brackets of its own.
            ('(', _) if depth >= 4 * MAX_NESTING => return Err(TOO_DEEP),
            ('(', _) => depth += 1,
            (')', 1) => {
                let part = Marking::parse(&text[start + 1..at], shape).map_err(Problem::within)?;
                (depth, cells) = (0, cells + part.cells().len());
                if cells > MAX_CELLS {
                    return Err(Problem::Limit { what: "cells", limit: MAX_CELLS });
                }
                parts.push(part);
            }
            (')', 2..) => depth -= 1,
            (_, 0) if !character.is_whitespace() => {
                return Err(Problem::at(text, at, "needs a marking in brackets"));
            }
            _ => {}
        }
    }
    if depth > 0 { Err(Problem::at(text, start, "has an open bracket")) } else { drawn(parts) }
}

fn drawn(parts: Vec<Marking>) -> Result<Drawn, Problem> {
    if let Some(part) = parts.iter().find(|part| !part.kind.0.may_be_part) {
        return Err(Problem::NoPart(part.kind.key()));
    } else if parts.iter().any(|it| matches!(it.body(), Body::Machine(it) if it.is_guessing())) {
        return Err(Problem::Needs("an automaton with fewer states as a deterministic one"));
    } else if nesting(&parts) > MAX_NESTING {
        return Err(TOO_DEEP);
    } else if parts.is_empty() {
        return Err(Problem::Needs("at least one marking in brackets"));
    }
    let cells: Vec<Cell> = in_order_once(parts.iter().flat_map(Marking::cells).copied());
    Ok(Drawn::new(Vec::new(), &[&cells], Body::Parts(parts.into())))
}

fn nesting(parts: &[Marking]) -> usize {
    let within = |part: &Marking| match &part.drawn.body {
        Body::Parts(parts) => nesting(parts),
        _ => 0,
    };
    1 + parts.iter().map(within).max().unwrap_or(0)
}

impl Marking {
    /// The rule that at least one of these `parts` holds.
    pub fn any_of(shape: &Shape, parts: Vec<Self>) -> Result<Self, MarkingError> {
        Self::checked(shape, MarkingKind(&ANY_OF), drawn(parts))
    }

    /// The rule that all of these `parts` hold, as one choice for [`Marking::any_of`].
    pub fn all_of(shape: &Shape, parts: Vec<Self>) -> Result<Self, MarkingError> {
        Self::checked(shape, MarkingKind(&ALL_OF), drawn(parts))
    }
}
