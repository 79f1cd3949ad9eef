//! The text of `ruleset`. A player is told no rule but this, so it has the author's prose and then
//! every rule. That part is taken off again on reading, or each conversion would add another.

use sudoku_puzzle::{Form, LineEnd, Look, Marking, Shape};

use crate::write::wording;

const HEADING: &str = "The rules in full, as written out by sudoku-sat:";
const BULLET: &str = "\n- ";

pub(super) fn write(prose: Option<&str>, shape: &Shape, markings: &[Marking]) -> String {
    let mut rules = vec![wording::houses(shape)];
    rules.extend(wording::rules(shape, markings));
    for (look, sentence) in wording::kinds(markings.iter(), shape) {
        let figure = figure(look).map_or(String::new(), |figure| format!(" ({figure})"));
        rules.push(sentence.replacen(':', &format!("{figure}:"), 1));
    }
    // Pencil marks are drawn so small that they are easily missed.
    let pencil_marks = markings.iter().filter(|marking| marking.kind().form() == Form::InCell);
    let pencil_marks: Vec<String> = pencil_marks.map(|it| wording::in_full(it, shape)).collect();
    rules.extend((!pencil_marks.is_empty()).then(|| pencil_marks.join("; ") + "."));
    let prose = prose.map_or(String::new(), |prose| format!("{prose}\n\n"));
    format!("{prose}{HEADING}{BULLET}{}", rules.join(BULLET))
}

/// How a player knows a marking that could be taken for another, since there is no key to show it.
fn figure(look: Look) -> Option<String> {
    let with = |end| match end {
        LineEnd::Plain => "",
        LineEnd::Bulb => " with a bulb",
        LineEnd::Circle => " with circles",
        LineEnd::Diamond => " with diamonds",
    };
    Some(match look {
        Look::Line { colour, start, .. } => format!("{} line{}", colour_name(colour), with(start)),
        Look::Outside { frame } => format!("numbers outside the grid{}", with(frame)),
        Look::Lettered(_, letter) => format!("cages marked {letter}"),
        Look::Dot { filled: true } => "black dot".to_owned(),
        Look::Dot { filled: false } => "white dot".to_owned(),
        Look::Disc => "grey circle".to_owned(),
        Look::Square => "grey square".to_owned(),
        Look::PencilMarks => "small digits in a cell".to_owned(),
        _ => return None,
    })
}

/// The name of the nearest of the colours that lines come in.
fn colour_name(colour: u32) -> &'static str {
    const NAMES: [(u32, &str); 10] = [
        (0xbbbbbb, "grey"),
        (0xdd8888, "red"),
        (0xffbb88, "orange"),
        (0xddcc44, "yellow"),
        (0x66dd66, "green"),
        (0x44ccbb, "teal"),
        (0x66aaff, "blue"),
        (0xaaccee, "pale blue"),
        (0xbb99ff, "purple"),
        (0xff88ee, "pink"),
    ];
    let distance = |&(other, _): &(u32, &str)| -> u32 {
        let channels = colour.to_be_bytes().into_iter().zip(other.to_be_bytes());
        channels.map(|(a, b)| u32::from(a.abs_diff(b)).pow(2)).sum()
    };
    NAMES.into_iter().min_by_key(distance).map_or("", |(_, name)| name)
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
