//! An f-puzzles object to a puzzle. Every key is understood, known to carry no rule, or refused.

mod drawings;
mod entries;
mod grid;

use serde_json::Value as Json;
use sudoku_puzzle::{Board, Form, MarkingKind, Puzzle, Rules};

use self::grid::Grid;
use super::{
    NEGATIVES, SWITCHES,
    fields::{Fields, list, misfit, number, text},
};

/// The keys of a puzzle beside those of its switches, markings and drawings.
const UNDERSTOOD: [&str; 6] = ["size", "grid", "negative", "title", "author", "ruleset"];
const WITHOUT_RULE: [&str; 9] = [
    "solution",
    "successMessage",
    "highlightConflicts",
    "disabledlogic",
    "truecandidatesoptions",
    "metadata",
    "fogofwar",
    FOG_LIGHT,
    "triggereffect",
];
/// Fog only hides cells from a player. This key of it is also a word under `negative`.
const FOG_LIGHT: &str = "foglight";

/// What an f-puzzles object holds.
#[derive(Debug)]
pub(crate) struct Imported {
    pub(crate) puzzle: Puzzle,
    pub(crate) solution: Option<Vec<u16>>,
    pub(crate) title: Option<String>,
    pub(crate) author: Option<String>,
    /// The rules in prose.
    pub(crate) prose: Option<String>,
    /// Whether it has drawings that state no rule, and so may stand for one that is in the prose.
    pub(crate) has_drawings: bool,
}

/// Reads the f-puzzles object `json`.
pub(crate) fn read(json: &Json) -> Result<Imported, String> {
    let object = Fields::of(json).map_err(|cause| format!("f-puzzles JSON {cause}"))?;
    let object = object.only(is_known)?;
    let Grid { shape, clues, mut markings } = grid::read(object, rules(object)?)?;
    let mut has_drawings = false;
    for key in object.0.keys() {
        if drawings::KEYS.contains(&key.as_str()) {
            has_drawings |= each_entry(object, key, |entry| drawings::is_unexplained(key, entry))?
                .contains(&true);
        } else if let Some(kind) = listed_kind(key) {
            let entries = each_entry(object, key, |entry| entries::read(kind, entry, &shape))?;
            has_drawings |= entries.iter().any(Vec::is_empty);
            markings.extend(entries.into_iter().flatten());
        }
    }
    let words = |key| object.optional(key, |json| text(json).map(str::to_owned));
    Ok(Imported {
        puzzle: Puzzle::new(Board::new(shape).with_markings(markings), clues),
        solution: object.get("solution").and_then(solution),
        title: words("title")?,
        author: words("author")?,
        prose: words("ruleset")?.and_then(super::write::authors_prose),
        has_drawings,
    })
}

/// The numbers of a solution. One that is not well formed is no loss.
fn solution(json: &Json) -> Option<Vec<u16>> {
    list(json, number).ok()?.into_iter().map(|number| number.try_into().ok()).collect()
}

fn is_known(key: &str) -> bool {
    let mut keys = UNDERSTOOD.iter().chain(&WITHOUT_RULE).chain(&drawings::KEYS);
    keys.any(|&known| known == key)
        || SWITCHES.iter().any(|&(known, _)| known == key)
        || listed_kind(key).is_some()
}

/// The kind of marking whose entries are listed under `key`.
fn listed_kind(key: &str) -> Option<MarkingKind> {
    MarkingKind::from_key(key).filter(|kind| kind.is_fpuzzles() && kind.form() != Form::InCell)
}

fn rules(object: Fields<'_>) -> Result<Rules, String> {
    let negative = |json: &Json| {
        let rule = NEGATIVES.iter().find(|&&(word, _)| *json == word).map(|&(_, rule)| rule);
        let is_known = rule.is_some() || *json == FOG_LIGHT;
        is_known.then_some(rule).ok_or_else(|| misfit(json, "\"ratio\" or \"xv\""))
    };
    let mut rules = object.optional("negative", |json| list(json, negative))?.unwrap_or_default();
    for (key, rule) in SWITCHES {
        rules.push(object.is_set(key)?.then_some(rule));
    }
    Ok(rules.into_iter().flatten().fold(Rules::CLASSIC, Rules::with))
}

/// What `take` makes of each entry under `key`. An error names the entry.
fn each_entry<T>(
    object: Fields<'_>,
    key: &str,
    take: impl Fn(Fields<'_>) -> Result<T, String>,
) -> Result<Vec<T>, String> {
    let entries = object.optional(key, |json| list(json, Fields::of))?.unwrap_or_default();
    let named = |(number, entry): (usize, _)| {
        take(entry).map_err(|cause| format!("entry {number} of {key:?}: {cause}"))
    };
    (1..).zip(entries).map(named).collect()
}
