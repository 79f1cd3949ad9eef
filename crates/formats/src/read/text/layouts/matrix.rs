//! A matrix with code on its lines, such as `B = [0 0 4; ...];` or `array([[0, 0, 4], ...], dtype=int)`.
//! Without the code, brackets only set cells apart, as in every other layout.

use std::{borrow::Cow, slice};

use crate::{
    error::Refusal,
    read::text::{
        line::{Kind, Line, is_fence, is_separator, words},
        reading::{Attempt, Hints, Misfit},
        row::Row,
        sheet,
        table::Table,
    },
    token::Token,
};

const OPENERS: [char; 3] = ['[', '{', '('];
const CLOSERS: [char; 3] = [']', '}', ')'];
/// So many cells after a bracket make it a row, and no index or argument.
const FEWEST_CELLS: usize = 4;
/// The most brackets on a line that are tried as the start of the cells.
const MOST_OPENERS: usize = 16;

pub(super) fn signs(text: &str) -> bool {
    parts(&unquoted(text)).is_some_and(|(head, _, tail)| is_code(head) || is_code(tail))
}

/// `text` with a dot for each empty string, and the cells of a string such as `"53..7...."` apart.
fn unquoted(text: &str) -> Cow<'_, str> {
    if !text.contains('"') && !text.contains('\'') {
        return text.into();
    }
    let is_row = |part: &str| {
        (FEWEST_CELLS..=9).contains(&part.len())
            && part.bytes().all(|it| it == b'.' || it.is_ascii_digit())
    };
    let plain = |(index, part): (usize, &str)| match index % 2 {
        1 if part.trim().is_empty() => ".".to_owned(),
        1 if is_row(part) => part.chars().flat_map(|c| [c, ' ']).chain([';']).collect(),
        _ => part.to_owned(),
    };
    text.split(['"', '\'']).enumerate().map(plain).collect::<String>().into()
}

fn is_code(text: &str) -> bool {
    text.contains(char::is_alphabetic)
}

/// The code before the cells of `text`, the cells in their brackets, and the code after them.
fn parts(text: &str) -> Option<(&str, &str, &str)> {
    (memchr::memchr3(b'[', b'{', b'(', text.as_bytes()).is_some() || text.contains(']'))
        .then_some(())?;
    let opens_row = |&start: &usize| {
        let row =
            text[start..].trim_start_matches(|c| OPENERS.contains(&c) || c == ' ' || c == '|');
        let row = row.split(|c| OPENERS.contains(&c) || CLOSERS.contains(&c)).next().unwrap_or(row);
        let cells = words(row).take_while(|word| Token::parse_any(word).is_some());
        cells.take(FEWEST_CELLS).count() == FEWEST_CELLS
    };
    let openers = text.match_indices(OPENERS).map(|(at, _)| at).take(MOST_OPENERS);
    let start = [0].into_iter().chain(openers).find(opens_row)?;
    let is_end = |&(at, _): &(usize, &str)| {
        let rest = text[at..].trim_start_matches(is_separator);
        let next = words(rest).next().unwrap_or_default();
        next.is_empty()
            || rest.trim_end() == "."
            || next.starts_with(['%', '#'])
            || Token::parse_any(next).is_none()
    };
    let follows_cell = |at: usize| {
        !text[..at]
            .trim_end_matches(|c| is_separator(c) && !CLOSERS.contains(&c))
            .ends_with(CLOSERS)
    };
    let end =
        text.match_indices(CLOSERS).filter(|&(at, _)| at > start && follows_cell(at)).find(is_end);
    let end = end.map_or(text.len(), |(at, _)| {
        text.len() - text[at..].trim_start_matches(is_separator).len()
    });
    Some((&text[..start], &text[start..end], &text[end..]))
}

/// The matrix that starts and ends on `line`.
pub(super) fn read_line(line: &Line, hints: &Hints) -> Vec<Attempt> {
    let is_closed = || line.text.matches(OPENERS).count() == line.text.matches(CLOSERS).count();
    let attempts = (signs(&line.text) && is_closed()).then(|| read(slice::from_ref(line), hints));
    // A line that is only a row, or a few, has to wait for the others.
    let is_complete =
        |attempt: &Attempt| attempt.as_ref().err().is_none_or(|misfit| misfit.rows == 0);
    attempts.into_iter().flatten().filter(is_complete).collect()
}

pub(super) fn read(lines: &[Line], hints: &Hints) -> Vec<Attempt> {
    let lines: &Vec<Line> = &lines.iter().map(|line| line.with(unquoted(&line.text))).collect();
    let head = |line: &Line| parts(&line.text).map_or(String::new(), |(head, ..)| head.to_owned());
    if head(&lines[0]).ends_with("matrix(c")
        && !lines.iter().any(|line| line.text.contains("byrow"))
    {
        let cause = "R fills this matrix by columns; print it, or add byrow = TRUE";
        return vec![Err(Misfit::new(Refusal::new(lines[0].number, cause)))];
    }
    let has_more = |line: &&Line| {
        let Some((head, _, tail)) = parts(&line.text) else { return false };
        let tail = tail.split(['%', '#', '/']).next().unwrap_or(tail);
        (head.contains('{') && head.contains(':')) || tail.contains(['[', '{', ':'])
    };
    if let Some(line) = lines.iter().find(has_more) {
        let cause = "the data beside this matrix may state a rule; give the matrix alone, or JSON";
        return vec![Err(Misfit::new(Refusal::new(line.number, cause)))];
    }
    // Unless each row has a name of its own, a name starts the next matrix.
    let is_named = |line: &Line| {
        is_code(&head(line))
            || line.text.split_once('=').is_some_and(|(_, rest)| rest.contains(OPENERS))
    };
    let starts = lines.windows(2).filter(|pair| !is_named(&pair[0]) && is_named(&pair[1]));
    let seams: Vec<_> = starts.map(|pair| pair[1].number..pair[1].number).collect();
    if !seams.is_empty() {
        return vec![Err(Misfit {
            seams,
            ..Misfit::new(Refusal::new(lines[0].number, "this is not one matrix"))
        })];
    }
    let mut rows = rows(lines);
    if let [all] = &rows[..]
        && let Some(size) =
            hints.size_of(words(&all.text).count()).filter(|&size| size >= FEWEST_CELLS)
    {
        rows = words(&all.text)
            .collect::<Vec<_>>()
            .chunks(size)
            .map(|row| all.with(row.join(", ")))
            .collect();
    }
    sheet::attempts(&Table::new(&rows, hints, Row::of_words), hints)
}

/// A line for each row. A row in brackets of its own may go on over several lines.
fn rows(lines: &[Line]) -> Vec<Line> {
    let texts =
        lines.iter().map(|line| parts(&line.text).map_or(&*line.text, |(_, cells, _)| cells));
    let texts: Vec<&str> = texts.collect();
    let is_nested = texts.iter().skip(1).any(|text| text.contains(OPENERS));
    let (mut rows, mut is_open) = (Vec::<Line>::new(), false);
    for (line, text) in lines.iter().zip(&texts).filter(|(line, _)| !is_fence(&line.text)) {
        for (index, part) in
            text.split(|c| CLOSERS.contains(&c) || c == ';' || c == '|').enumerate()
        {
            is_open &= index == 0 && is_nested;
            match rows.last_mut() {
                _ if words(part).next().is_none() => continue,
                Some(row) if is_open => row.text.extend([" ", part]),
                _ => rows.push(Line { kind: Kind::Row, ..line.with(part) }),
            }
            is_open = true;
        }
    }
    rows
}

#[test]
fn the_code_around_a_matrix_is_set_aside() {
    use super::testing::{SMALL, rows};
    for matrix in [
        "B = [1 0 0 0;\n 0 0 2 0;\n 0 0 0 0; 0 3 0 4];",
        "array([[1, 0, 0, 0],\n [0, 0,\n 2, 0],\n [0, 0, 0, 0],\n [0, 3, 0, 4]], dtype=int8)",
        "int g[4][4] = {{1,0,0,0},{0,0,2,0},{0,0,0,0},{0,3,0,4}};",
        "problem(1, [[1,_,_,_],[_,_,2,_],[_,_,_,_],[_,3,_,4]]).",
        "start = [| 1, _, _, _ | _, _, 2, _\n| _, _, _, _ | _, 3, _, 4 |];",
        "g = [['1','','',''],['','','2',''],['','','',''],['','3','','4']]",
        "rows = [\"1...\", \"..2.\",\n \"....\", \".3.4\"]",
        "let g = vec![1,0,0,0,0,0,2,0,0,0,0,0,0,3,0,4];",
    ] {
        assert_eq!(rows(read, matrix), SMALL, "{matrix}");
    }
    assert!(rows(read, "m <- matrix(c(1,0,0,0,0,0,2,0,0,0,0,0,0,3,0,4), 4)").contains("byrow"));
}
