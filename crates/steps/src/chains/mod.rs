//! Chains: assume that a candidate is true or false, and follow what that implies.
//!
//! A true candidate makes the others of its groups false. That is a **weak** link. A false one makes
//! the last candidate of an exact group true, which is a **strong** link.

pub(crate) mod alternating;
pub(crate) mod forcing;
mod harvest;
mod sentence;
mod trace;

use std::{ops::Not, sync::Arc};

pub(crate) use harvest::Harvest;
pub(crate) use trace::Depth;

use crate::{
    Technique,
    hint::Hint,
    layout::{Candidate, Group},
    words::Words,
};

/// That a candidate is true, or that it is false.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Literal(u32);

impl Literal {
    #[inline]
    pub(crate) fn new(candidate: Candidate, is_true: bool) -> Self {
        Self(2 * candidate as u32 + u32::from(is_true))
    }

    #[inline]
    pub(crate) fn candidate(self) -> Candidate {
        self.index() / 2
    }

    #[inline]
    pub(crate) fn is_true(self) -> bool {
        self.0 % 2 == 1
    }

    #[inline]
    fn index(self) -> usize {
        self.0 as usize
    }
}

impl Not for Literal {
    type Output = Self;

    #[inline]
    fn not(self) -> Self {
        Self(self.0 ^ 1)
    }
}

/// Why a literal of a chain holds.
#[derive(Clone)]
pub(crate) enum Cause {
    Assumed,
    Group(Group),
    /// Another technique applies once the earlier literals hold.
    Inner(Arc<Hint>),
}

/// A literal of a chain, with the last of the literals that it needs.
#[derive(Clone)]
pub(crate) struct Link {
    pub(crate) from: Literal,
    pub(crate) literal: Literal,
    pub(crate) cause: Cause,
}

/// The hint that `branches` of so many `nodes` prove the `conclusions`.
fn hint(
    technique: Technique,
    reason: fn(&Words<'_>, &Hint) -> String,
    branches: Vec<Vec<Link>>,
    conclusions: &[Literal],
) -> Hint {
    let mut hint = Hint::new(technique, reason);
    for link in branches.iter().flatten() {
        match &link.cause {
            Cause::Assumed => {}
            Cause::Group(group) if link.literal.is_true() => hint.bases.push(*group),
            Cause::Group(group) => hint.covers.push(*group),
            Cause::Inner(inner) => {
                hint.bases.extend(&inner.bases);
                hint.covers.extend(&inner.covers);
                hint.constraints.extend(&inner.constraints);
            }
        }
    }
    for conclusion in conclusions {
        match conclusion.is_true() {
            true => hint.placed = Some(conclusion.candidate()),
            false => hint.removed.push(conclusion.candidate()),
        }
    }
    Hint { branches, ..hint }
}
