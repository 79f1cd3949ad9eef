//! The text of `ruleset`. A player is told no rule but this, so it has the author's prose and then
//! every rule. That part is taken off again on reading, or each conversion would add another.

use sudoku_puzzle::{Form, Marking, Shape};

use crate::write::wording;

const HEADING: &str = "The rules in full, as written out by sudoku-sat:";
const BULLET: &str = "\n- ";

pub(super) fn write(prose: Option<&str>, shape: &Shape, markings: &[Marking]) -> String {
    let mut rules = vec![wording::houses(shape)];
    rules.extend(wording::rules(shape, markings));
    rules.extend(wording::kinds(markings.iter(), shape).into_iter().map(|(_, sentence)| sentence));
    // Pencil marks are drawn so small that they are easily missed.
    let pencil_marks = markings.iter().filter(|marking| marking.kind().form() == Form::InCell);
    let pencil_marks: Vec<String> = pencil_marks.map(|it| wording::in_full(it, shape)).collect();
    rules.extend((!pencil_marks.is_empty()).then(|| pencil_marks.join("; ") + "."));
    let prose = prose.map_or(String::new(), |prose| format!("{prose}\n\n"));
    format!("{prose}{HEADING}{BULLET}{}", rules.join(BULLET))
}

/// The part of `ruleset` that an author wrote, before our list or after it.
pub(in crate::fpuzzles) fn authors_prose(ruleset: String) -> Option<String> {
    let Some((before, mut after)) = ruleset.rsplit_once(HEADING) else { return Some(ruleset) };
    while let Some(rule) = after.strip_prefix(BULLET) {
        after = &rule[rule.find('\n').unwrap_or(rule.len())..];
    }
    match (before.strip_suffix("\n\n"), after.trim()) {
        (Some(prose), _) => Some(format!("{prose}{after}")),
        (None, "") if before.is_empty() => None,
        (None, after) => Some(format!("{before}{after}")),
    }
}
