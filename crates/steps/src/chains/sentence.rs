//! Chains in words. That a true candidate rules out those that it sees goes without saying.

use std::sync::Arc;

use super::{Cause, Link, Literal};
use crate::{
    hint::Hint,
    words::{Words, list},
};

fn claim(words: &Words<'_>, literal: Literal) -> String {
    if literal.is_true() {
        words.is(literal.candidate())
    } else {
        words.is_not(literal.candidate())
    }
}

/// `if r1c1 is 5, then r2c4 is 5 (row 2) and r2c7 is 3`. A house in brackets has no other place for
/// the value, and a cell without one has no other candidate. Of the false literals that a weak link
/// gives, only the last is named, or all if the chain `is_simple`.
fn branch(words: &Words<'_>, links: &[Link], is_simple: bool) -> String {
    let (mut clauses, mut said) = (Vec::new(), None::<&Arc<Hint>>);
    for (index, link) in links.iter().enumerate().skip(1) {
        let claim = claim(words, link.literal);
        match &link.cause {
            Cause::Inner(hint) if said.is_some_and(|it| Arc::ptr_eq(it, hint)) => {
                clauses.push(claim)
            }
            Cause::Inner(hint) => {
                said = Some(hint);
                clauses.push(format!("{claim} [{}]", (hint.reason)(words, hint)));
            }
            Cause::Group(group) if link.literal.is_true() => {
                clauses.push(match words.grid.unit_of(*group) {
                    Some(house) => format!("{claim} ({})", words.unit(house)),
                    None => claim,
                })
            }
            _ if is_simple || index + 1 == links.len() => clauses.push(claim),
            _ => {}
        }
    }
    let assumption = claim(words, links[0].literal);
    if clauses.is_empty() {
        assumption
    } else {
        format!("if {assumption}, then {}", list(clauses, "and"))
    }
}

/// A single chain from a literal to its opposite.
pub(super) fn chain(words: &Words<'_>, hint: &Hint) -> String {
    branch(words, &hint.branches[0], true) + " after all"
}

pub(super) fn cycle(words: &Words<'_>, hint: &Hint) -> String {
    let chain = branch(words, &hint.branches[0], true);
    format!("{chain} again; either all of this holds or all its opposites do")
}

pub(super) fn contradiction(words: &Words<'_>, hint: &Hint) -> String {
    let links = &hint.branches[0];
    let opposite = links.last().map(|link| claim(words, !link.literal)).unwrap_or_default();
    format!("{}, although by then {opposite}", branch(words, links, false))
}

/// Several chains to the same literal.
pub(super) fn cases(words: &Words<'_>, hint: &Hint) -> String {
    let assumed: Vec<_> = hint.branches.iter().map(|links| links[0].literal.candidate()).collect();
    let split = match hint.bases.last() {
        Some(&group) if assumed[0] != assumed[1] => match words.grid.unit_of(group) {
            Some(house) => {
                let (house, value) = (words.unit(house), words.a_value(group));
                format!("in {house}, {value} fits only in {}; ", words.cells_of(&assumed, "or"))
            }
            None => format!("{}; ", words.is_one_of(&assumed)),
        },
        _ => String::new(),
    };
    let long = hint.branches.iter().filter(|links| links.len() > 1);
    split
        + &long.map(|links| branch(words, links, false)).collect::<Vec<_>>().join("; ")
        + "; all cases agree"
}
