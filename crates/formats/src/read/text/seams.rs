//! The ways in which one paragraph holds several puzzles: one below the other, one on each line, or
//! side by side.

use std::ops::Range;

use super::{
    header::{self, Meaning},
    layouts, lex,
    line::{Kind, Line, is_separator},
    paragraph::{End, Paragraph},
    reading::{Attempt, Hints, outline},
};
use crate::token::{count_clues, fits};

/// How many lines are enough to tell a batch from a grid.
const SAMPLE: usize = 32;

/// The paragraphs that `lines`, which read as `attempt`, fall into; none if they stay together.
/// Only lines that `start` a puzzle may be a batch, since later ones may be a band.
pub(super) fn parts(
    lines: &[Line],
    attempt: &Attempt,
    hints: &Hints,
    start: bool,
) -> Vec<Paragraph> {
    // The top of a samurai looks like two frames, and the rows of a canvas like anything.
    if attempt.as_ref().is_ok_and(|it| it.raw.notes.settings.has_canvas()) {
        return Vec::new();
    }
    if let Some(frames) = side_by_side(lines) {
        return frames.into_iter().map(Paragraph::of).collect();
    }
    if start && !hints.settings.has_canvas() && is_batch(lines, attempt, hints) {
        let size = outline(attempt).1.and_then(|width| hints.size_of(width)).unwrap_or(0);
        let first = lines.iter().find(|line| line.kind == Kind::Row).map_or(0, |line| line.number);
        let part = |line: &Line| {
            // Amid a batch, numbers that do not give the size are a damaged puzzle.
            let is_header = header::numbers(&line.text).is_some_and(|it| {
                line.number < first || header::meaning(&it, size) != Meaning::Other
            });
            let mut part = Paragraph::of(vec![line.clone()]);
            part.puzzle = (!is_header).then(|| Box::new(lex::as_puzzle(line, hints)));
            part.end = End::Puzzle;
            part
        };
        return lines.iter().filter(|line| line.kind != Kind::Blank).map(part).collect();
    }
    let (mut parts, mut rest, mut gap) = (Vec::new(), lines, Vec::new());
    for seam in seams(lines, attempt).into_iter().chain(Some(usize::MAX..usize::MAX)) {
        let [start, end] =
            [seam.start, seam.end].map(|at| rest.partition_point(|it| it.number < at));
        if start > 0 {
            let mut part = Paragraph::of(rest[..start].to_vec());
            part.gap = std::mem::take(&mut gap);
            parts.push(part);
        }
        gap.extend(rest[start..end].iter().map(|line| Line { kind: Kind::Blank, ..line.clone() }));
        rest = &rest[end..];
    }
    if parts.len() > 1 { parts } else { Vec::new() }
}

/// Where `lines` that are not one puzzle can be cut.
fn seams(lines: &[Line], attempt: &Attempt) -> Vec<Range<usize>> {
    let Err(misfit) = attempt else { return Vec::new() };
    // Numbers much shorter than the row above them head the next grid.
    let is_header = |pair: &&[Line]| {
        pair[0].kind != Kind::Header
            && pair[1].kind == Kind::Header
            && pair[1].text.len() * 2 < pair[0].text.len()
    };
    let headers = lines.windows(2).filter(is_header).filter(|_| misfit.width.is_some());
    let headers: Vec<_> = headers.map(|pair| pair[1].number..pair[1].number).collect();
    if headers.is_empty() { misfit.seams.clone() } else { headers }
}

/// Whether each of `lines` is a puzzle: sixteen cells are a 4x4, or a row of a 16x16.
fn is_batch(lines: &[Line], attempt: &Attempt, hints: &Hints) -> bool {
    let size = outline(attempt).1.and_then(|width| hints.size_of(width));
    let is_row = outline(attempt).1.is_some_and(|width| hints.is_whole(width) == Some(false));
    if is_row
        || attempt.as_ref().is_err_and(|misfit| misfit.is_void)
        || (attempt.is_ok() && size.is_none_or(|size| size < 4))
        || lines.iter().any(|line| line.kind == Kind::Border)
    {
        return false;
    }
    let sample: Vec<&Line> =
        lines.iter().filter(|line| line.kind == Kind::Row).take(SAMPLE).collect();
    let whole = hints.for_whole_line();
    // For each line that can be a puzzle, whether it has N clues. A sparse row of N² has fewer.
    let is_rich = |line: &&Line| {
        let body = layouts::read_line(line, true, &whole)?.ok()?.raw.body.ok()?;
        (body.size >= 4 && fits(&body.cells, body.size))
            .then(|| count_clues(&body.cells).0 >= body.size)
    };
    let puzzles: Vec<bool> = sample.iter().filter_map(is_rich).collect();
    let is_bare = sample.iter().all(|line| !line.text.trim().contains(is_separator));
    puzzles.iter().filter(|&&is_rich| is_rich).count() * 2 > sample.len()
        || (attempt.is_err() && puzzles.len() * 2 > sample.len() && (is_bare || sample.len() == 1))
}

/// The frames of `lines`, if there are several beside each other.
fn side_by_side(lines: &[Line]) -> Option<Vec<Vec<Line>>> {
    let is_top =
        |frame: &str| frame.contains(['-', '=']) && frame.starts_with('+') && frame.ends_with('+');
    let top = lines
        .first()
        .filter(|top| top.kind == Kind::Border && top.text.split_whitespace().all(is_top));
    let top = top.map_or("", |top| &top.text);
    let indent = top.len() - top.trim_start().len();
    let starts: Vec<usize> =
        top.match_indices(" +").map(|(at, _)| at + 1).filter(|&at| at > indent).collect();
    if starts.is_empty() || starts.len() > 256 {
        return None;
    }
    let spans = [0].iter().chain(&starts).zip(starts.iter().chain(&[usize::MAX]));
    let frame = |(&start, &end): (&usize, &usize)| {
        let part = |line: &Line| {
            let text: String = line.text.chars().take(end).skip(start).collect();
            Line { comment: line.comment.clone().filter(|_| start == 0), ..line.with(text.trim()) }
        };
        lines.iter().map(part).collect()
    };
    Some(spans.map(frame).collect())
}
