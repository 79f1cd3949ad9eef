//! What stands before, after or beside the clues and is part of their puzzle: a jigsaw's map, the
//! dots of a kropki, or cages. None of these could be clues, so they take no part in any guess.

use sudoku_puzzle::{Rule, Rules};

use super::{
    cages,
    cut::{Cut, Cutter},
    layouts, lex,
    line::{Kind, Line, words},
    map::{Map, labels},
    reading::{Attempt, Hints, Misfit, Reading, outline},
};
use crate::{error::Refusal, read::raw_puzzle::RawPuzzle};

/// The most sections of a file of Interactive Sudoku Solver: clues, a map, cages, and items.
const SECTIONS: usize = 4;

/// `cut` with all the rest, if the text is items of Interactive Sudoku Solver that have no clues,
/// and the grids that they are about.
pub(super) fn with_sections(cutter: &mut Cutter<'_>, cut: Cut, hints: &Hints) -> Cut {
    let (mut lines, mut length, base) = (Vec::new(), cut.length, cutter.hints.clone());
    while !cutter.past.has_pieces
        && hints.settings.grids.is_none()
        && cutter.window.is_at_hand(length, cutter.input)
        && let Some(next) = cutter.sequel(length, &base)
    {
        lines.extend(next.lines.iter().cloned());
        length += 1;
        if length > SECTIONS {
            return cut;
        }
    }
    let rows = || cut.lines.iter().chain(&lines).filter(|line| line.is_row());
    let items = || rows().filter(|line| layouts::is_iss(&line.text));
    if items().next().is_none()
        || items().count() == rows().count()
        || items().any(|it| it.text.contains(".~"))
        || lines.is_empty()
    {
        return cut;
    }
    let lines = [&cut.lines[..], &lines].concat();
    let raw = layouts::iss_puzzle(&lines);
    if raw.body.is_ok() { Cut { length, lines, attempt: Ok(Reading::new(raw)) } } else { cut }
}

/// `cut` with the paragraphs below it, if they and it are clues and their annex.
pub(super) fn with_annex(cutter: &mut Cutter<'_>, mut cut: Cut, hints: &Hints) -> Cut {
    let rows: Vec<&Line> = cut.lines.iter().filter(|line| line.kind == Kind::Row).collect();
    let map = Map::in_rows(&rows)
        .filter(|_| hints.settings.regions.is_none() && !hints.settings.has_canvas());
    let size = map.as_ref().map(|map| map.size).or(outline(&cut.attempt).1).unwrap_or(0);
    let is_expected = cutter.past.has_annexes;
    let may_follow = match map {
        _ if hints.settings.has_canvas() => false,
        // A map below a puzzle that has been answered is that puzzle's, not the next one's.
        Some(_) => is_expected || !cutter.past.has_pieces,
        None if hints.settings.grids.is_some_and(|grids| grids > 1) => false,
        // A batch of lines is not slowed down by looking ahead.
        None if rows.len() == 1 && cutter.window.held.len() == 1 => {
            let next = cutter.input.at_hand().trim_ascii_start().split(|&it| it == b'\n').next();
            is_expected || next.and_then(|it| Map::in_text(str::from_utf8(it).ok()?)).is_some()
        }
        None => {
            cut.attempt.is_ok()
                && (is_expected || cutter.window.is_at_hand(cut.length, cutter.input))
        }
    };
    let (length, base) = (cut.lines.len(), cutter.hints.clone());
    let (mut index, mut wanted) = (cut.length, if may_follow && size >= 4 { size } else { 0 });
    while wanted > 0
        && index < cut.length + 2 * size
        && let Some(next) = cutter.sequel(index, &base)
    {
        index += 1;
        cut.lines.extend(next.gap.iter().chain(&next.lines).cloned());
        let is_ragged = || {
            next.lines.windows(2).any(|it| words(&it[0].text).count() != words(&it[1].text).count())
        };
        let is_list = is_ragged()
            && cages::is_list(&next.lines)
            && layouts::read_plain(&next.lines, &base).is_err();
        let found = if is_list {
            Some(refused(&next.lines[0], cages::REFUSAL))
        } else {
            read(&cut.lines, hints)
        };
        if let Some(attempt) = found {
            cutter.past.has_annexes = true;
            return Cut { length: index, attempt, ..cut };
        }
        // The first block of dots is a cell short in one direction, and the second follows it.
        let is_dots = index == cut.length + 1 && next.lines.iter().all(is_dots);
        let rows = next.lines.iter().filter(|line| line.kind == Kind::Row || is_dots).count();
        wanted = if next.puzzle.is_some() {
            0
        } else {
            (wanted + usize::from(is_dots)).saturating_sub(rows)
        };
    }
    cut.lines.truncate(length);
    match (map.map(|map| map.regions), &mut cut.attempt) {
        (Some(Err(cause)), attempt) if cause == cages::REFUSAL => {
            *attempt = refused(&cut.lines[0], &cause)
        }
        (Some(Ok(_)), Ok(Reading { raw, .. })) => {
            let text =
                "this looks like a map of regions, but is taken for clues; give it with --regions";
            raw.notes.remark("map", raw.line, text);
        }
        _ => {}
    }
    cut
}

/// The puzzle in `lines`, if they are clues and their annex.
pub(super) fn read(lines: &[Line], hints: &Hints) -> Option<Attempt> {
    let rows: Vec<&Line> = lines.iter().filter(|line| line.kind == Kind::Row).collect();
    let (first, last) = (labels(&rows.first()?.text).len(), labels(&rows.last()?.text).len());
    let above = |row: &Line| &lines[..lines.partition_point(|line| line.number < row.number)];
    let below = |row: &Line| &lines[lines.partition_point(|line| line.number <= row.number)..];
    // A map has as many rows as labels in a row, or is on one line.
    for height in [last, 1].into_iter().filter(|&height| (1..rows.len()).contains(&height)) {
        let annex = &rows[rows.len() - height..];
        if let Some(map) = Map::in_rows(annex) {
            return mapped(map, annex[0], above(annex[0]), hints);
        }
    }
    for height in [first, 1].into_iter().filter(|&height| (1..rows.len()).contains(&height)) {
        if let Some(map) = Map::in_rows(&rows[..height]) {
            return mapped(map, rows[0], below(rows[height - 1]), hints);
        }
    }
    // The rows of the smallest block of dots look like a header.
    let all: Vec<&Line> = lines.iter().filter(|line| line.is_row()).collect();
    let last = labels(&all.last()?.text).len();
    let dots = [last, last + 1].into_iter().find_map(|size| {
        let annex =
            &all[all.len().checked_sub((2 * size).checked_sub(1)?).filter(|&at| at > 0)?..];
        Some((size, annex[0], kropki(annex, size)?))
    });
    let Some((size, top, markings)) = dots else { return side_by_side(&rows, first, hints) };
    let mut attempt = clues(above(top), size, hints)?;
    for Reading { raw, .. } in attempt.iter_mut() {
        raw.notes.markings.extend(markings.iter().cloned());
        raw.notes.settings.rules =
            Some(Rules::CLASSIC.with(Rule::NonConsecutive).with(Rule::NegativeRatio));
    }
    Some(attempt)
}

/// The puzzle whose `rows` of `width` have the clues in one half and a map in the other.
fn side_by_side(rows: &[&Line], width: usize, hints: &Hints) -> Option<Attempt> {
    (width == 2 * rows.len()).then_some(())?;
    let half = |side: usize| -> Vec<Line> {
        let part = |row: &&Line| {
            row.with(labels(&row.text).chunks(width / 2).nth(side).unwrap_or_default().join(" "))
        };
        rows.iter().map(part).collect()
    };
    [(0, 1), (1, 0)].into_iter().find_map(|(clues, map)| {
        mapped(Map::in_rows(&half(map).iter().collect::<Vec<_>>())?, rows[0], &half(clues), hints)
    })
}

/// The puzzle with the clues in `lines` and with `map`, which starts at `top`.
fn mapped(map: Map, top: &Line, lines: &[Line], hints: &Hints) -> Option<Attempt> {
    let regions = match map.regions {
        Ok(regions) => regions,
        Err(cause) => return Some(refused(top, &cause)),
    };
    let mut hints = hints.clone();
    hints.settings.regions = Some(regions);
    let mut attempt = clues(lines, map.size, &hints)?;
    attempt
        .iter_mut()
        .for_each(|it| it.raw.notes.settings.regions.clone_from(&hints.settings.regions));
    Some(attempt)
}

/// What `lines` read as without the headings at their ends, if they are meant as a grid of `size`.
fn clues(lines: &[Line], size: usize, hints: &Hints) -> Option<Attempt> {
    let is_grid =
        |line: &Line| !matches!(line.kind, Kind::Prose | Kind::Header) && !line.text.is_empty();
    let attempt = match &lines[lines.iter().position(is_grid)?..=lines.iter().rposition(is_grid)?] {
        [line] => lex::as_puzzle(line, hints),
        lines => layouts::read_plain(lines, hints),
    };
    match (outline(&attempt), attempt) {
        ((_, width), Ok(reading)) => (width == Some(size)).then_some(Ok(reading)),
        ((rows, _), Err(misfit)) => {
            (rows.abs_diff(size) <= 1).then(|| Err(Misfit::new(misfit.refusal)))
        }
    }
}

pub(super) fn refused(line: &Line, cause: &str) -> Attempt {
    Ok(Reading::new(RawPuzzle::refused(Refusal::new(line.number, cause))))
}

fn is_dots(line: &Line) -> bool {
    labels(&line.text).iter().all(|dot| matches!(*dot, "0" | "1" | "2"))
}

/// The dots of a grid of `size` as markings. One block of `rows` has those between neighbours in a
/// row, and the other those in a column: 1 is white, 2 is black, and 0 means that neither holds.
fn kropki(rows: &[&Line], size: usize) -> Option<Vec<(usize, String)>> {
    (size >= 4 && rows.iter().rev().all(|row| is_dots(row))).then_some(())?;
    let (mut markings, mut counts) = (Vec::new(), [0, 0]);
    for line in rows {
        let dots = labels(&line.text);
        let (down, across) = (usize::from(dots.len() == size), usize::from(dots.len() + 1 == size));
        (down + across == 1).then_some(())?;
        counts[down] += 1;
        for (column, dot) in (1..).zip(dots).filter(|&(_, dot)| dot != "0") {
            let (key, row) = (if dot == "1" { "difference" } else { "ratio" }, counts[down]);
            let cells = format!("r{row}c{column} r{}c{}", row + down, column + across);
            markings.push((line.number, format!("{key} {cells}")));
        }
    }
    (counts == [size, size - 1]).then_some(markings)
}
