//! What markings say for themselves.

use sudoku_puzzle::{Cell, Constraint, Sum, Value, bits};

use super::condition::{Condition, Source};
use crate::{
    grid::sorted,
    words::{Words, list},
};

/// The most sets of values, or ways, that a sentence lists.
const MOST_LISTED: usize = 5;
/// The most ways that are gone through for their sets of values.
const MOST_WAYS: u64 = 10_000;

/// What a sentence about `condition` starts with. A verb in the singular follows.
pub(super) fn subject(condition: &Condition, words: &Words<'_>) -> String {
    let houses = || words.units(condition.houses.iter().copied());
    match &condition.source {
        Source::Marking if is_cage(condition, words) => words.constraint(condition.cited[0]),
        Source::Marking => words.constraint_with_rule(condition.cited[0]),
        Source::Leftover(sum) => leftover(condition, sum, words) + ", which",
        Source::Several(parts) => {
            let others = parts[1..].iter().map(|&it| words.constraint(it));
            let others = others.chain(condition.houses.first().map(|_| houses()));
            format!("{}, together with {},", words.constraint(parts[0]), list(others, "and"))
        }
    }
}

fn leftover(condition: &Condition, sum: &Sum, words: &Words<'_>) -> String {
    let side = |sign: i64| -> Vec<String> {
        sum.terms().filter(|term| term.1 == sign).map(|(cell, _)| words.cell(cell)).collect()
    };
    let minus: String = side(-1).iter().map(|cell| format!(" - {cell}")).collect();
    let houses = words.units(condition.houses.iter().copied());
    let cages = list(condition.cited.iter().map(|&it| words.constraint(it)), "and");
    let total =
        sum.total + (words.grid.board.shape().lowest() - 1) * sum.weights.iter().sum::<i64>();
    format!("the sum of {houses}, less {cages}, gives {}{minus} = {total}", side(1).join(" + "))
}

/// Whether it is a plain sum of cells that all differ, which players think of as sets of values.
fn is_cage(condition: &Condition, words: &Words<'_>) -> bool {
    let is_plain = |sum: &Sum| sum.weights.iter().all(|&weight| weight == 1);
    let is_part = |&index: &usize| match &words.grid.board.constraints()[index].constraint {
        Constraint::Sum(sum) => is_plain(sum),
        constraint => matches!(constraint, Constraint::Distinct(_)),
    };
    let mut later = condition.plan.differing.iter().rev().enumerate();
    later.all(|(count, later)| later.len() == count)
        && match &condition.source {
            Source::Marking => condition.cited.iter().all(is_part),
            Source::Leftover(sum) => is_plain(sum),
            Source::Several(_) => false,
        }
}

/// Says in the shortest way why, of the values in `sets`, only those are `allowed`.
pub(super) fn reason(
    condition: &Condition,
    words: &Words<'_>,
    sets: &[u64],
    allowed: &[u64],
) -> String {
    match &condition.source {
        Source::Leftover(sum) if sum.cells.len() == 1 => leftover(condition, sum, words),
        _ => format!("{} {}", subject(condition, words), verdict(condition, words, sets, allowed)),
    }
}

fn verdict(condition: &Condition, words: &Words<'_>, sets: &[u64], allowed: &[u64]) -> String {
    if allowed.contains(&0) {
        return "cannot be filled".to_owned();
    }
    let cells = &condition.plan.cells;
    let is_open = |&place: &usize| words.grid.values.get(cells[place].index()) == Some(&None);
    let open: Vec<usize> = (0..cells.len()).filter(is_open).collect();
    let ways = condition.ways(sets, MOST_WAYS).filter(|_| open.len() > 1).unwrap_or_default();
    let spell = |values: &[Value]| values.iter().map(|&it| words.value(it)).collect::<Vec<_>>();

    let lost = sets.iter().zip(allowed).fold(0, |lost, (set, allowed)| lost | set & !allowed);
    let combinations = sorted(ways.iter().map(|way| sorted(way.iter().copied())));
    let explains = allowed.iter().all(|set| set & lost == 0) && is_cage(condition, words);
    match &combinations[..] {
        [only] if explains => return format!("is {}", list(spell(only), "and")),
        [_, ..] if explains && combinations.len() <= MOST_LISTED => {
            return format!("is {}", list(combinations.iter().map(|it| spell(it).join("+")), "or"));
        }
        _ => {}
    }
    if (1..=MOST_LISTED).contains(&ways.len()) {
        let in_open = |way: &Vec<Value>| open.iter().map(|&place| way[place]).collect::<Vec<_>>();
        let ways = sorted(ways.iter().map(in_open))
            .into_iter()
            .map(|way| format!("({})", spell(&way).join(", ")));
        let cells: Vec<String> = open.iter().map(|&place| words.cell(cells[place])).collect();
        return format!("allows only {} in ({})", list(ways, "or"), cells.join(", "));
    }
    allows(words, cells, sets, allowed)
}

/// `allows only 1 or 2 in r1c1`, for each of `cells` that loses some of its values.
pub(super) fn allows(words: &Words<'_>, cells: &[Cell], sets: &[u64], allowed: &[u64]) -> String {
    let changed = (0..cells.len()).filter(|&place| sets[place] != allowed[place]);
    let clause = |place: usize| {
        format!(
            "{} in {}",
            words.values(bits::members(&[allowed[place]]), "or"),
            words.cell(cells[place])
        )
    };
    format!("allows only {}", list(changed.map(clause), "and"))
}
