//! What stands around a grid and is no part of it: header lines above, and labels on any side.
//! Whether a line is one of them or a row cannot be told by itself, so the layouts try both.

use std::{borrow::Cow, cmp::Ordering, ops::Range};

use super::{
    header::{self, Meaning},
    line::{Kind, Line, is_delimiter, is_separator, symbols, words},
    reading::Attempt,
};
use crate::{
    Format,
    token::{Token, count_clues},
};

/// The most lines of a header: the size, and the rows and the columns of the box.
const HEADER_LINES: usize = 3;
/// The fewest column labels. Fewer numbers are a header.
const FEWEST_LABELS: usize = 4;

/// The lines of a puzzle without some of what may be its margins.
#[derive(Clone, Default)]
pub(super) struct Inner<'a> {
    pub(super) lines: Cow<'a, [Line]>,
    header: Vec<usize>,
    /// Whether empty fields make the header as long as a row.
    is_padded: bool,
    column_labels: Vec<Vec<usize>>,
    /// The field of the first column label, if the labels have a field for each one of a row.
    labelled_field: Option<usize>,
    /// The lines next to column labels, at which the grid starts and ends.
    edges: [Option<usize>; 2],
    row_labels: Vec<Vec<usize>>,
    /// How many fields went with the labels at the left.
    lost_fields: usize,
}

/// `lines` as they are, and without each choice of their possible margins.
pub(super) fn inners(lines: &[Line]) -> Vec<Inner<'_>> {
    let mut all = vec![Inner { lines: Cow::Borrowed(lines), ..Inner::default() }];
    while all.len() <= HEADER_LINES
        && let Some(inner) = all[all.len() - 1].below_header()
    {
        all.push(inner);
    }
    for is_first in [true, false] {
        let more: Vec<_> = all.iter().filter_map(|it| it.without_column_labels(is_first)).collect();
        all.extend(more);
    }
    for is_left in [true, false] {
        let more: Vec<_> = all.iter().filter_map(|it| it.without_row_labels(is_left)).collect();
        all.extend(more);
    }
    all
}

impl Inner<'_> {
    fn below_header(&self) -> Option<Self> {
        let (first, rest) = self.lines.split_first()?;
        let text = first.text.trim_end_matches(is_separator);
        let is_padded = first.kind != Kind::Header
            && first.text[text.len()..].contains(is_delimiter)
            && !text.split(is_delimiter).any(str::is_empty);
        // A single letter names the grid, as in a list of those of a samurai.
        let name = matches!(text.as_bytes(), [b'A'..=b'Z']).then(Vec::new);
        let numbers =
            header::numbers(text).filter(|_| first.kind == Kind::Header || is_padded).or(name)?;
        let longest = rest.iter().map(|line| line.text.trim_matches(' ').len()).max()?;
        (is_padded || text.trim().len() * 4 <= longest * 3).then(|| Self {
            lines: rest.to_vec().into(),
            header: [&self.header[..], &numbers].concat(),
            is_padded: is_padded || self.is_padded,
            ..Self::default()
        })
    }

    fn without_column_labels(&self, is_first: bool) -> Option<Self> {
        let mut rows = (0..self.lines.len()).filter(|&at| has_cells(&self.lines[at]));
        let at = if is_first { rows.next() } else { rows.next_back() }?;
        let labels = column_labels(&self.lines[at].text)?;
        let lines = if is_first { &self.lines[at + 1..] } else { &self.lines[..at] };
        lines.iter().any(Line::is_row).then_some(())?;
        let column_labels = [&self.column_labels[..], &[labels]].concat();
        let (text, mut edges) = (&self.lines[at].text, self.edges);
        edges[usize::from(!is_first)] =
            if is_first { lines.first() } else { lines.last() }.map(|it| it.number);
        let is_aligned =
            lines.iter().any(|line| line.is_row() && fields(&line.text) == fields(text));
        let labelled_field = text
            .split(is_delimiter)
            .position(|field| words(field).next_back().and_then(label).is_some())
            .filter(|_| is_aligned && fields(text) > 1);
        Some(Self {
            lines: lines.to_vec().into(),
            column_labels,
            labelled_field,
            edges,
            ..self.clone()
        })
    }

    fn without_row_labels(&self, is_left: bool) -> Option<Self> {
        let cut = if is_left { after_label } else { before_label };
        let (mut lines, mut labels, mut lost_fields) = (Vec::new(), Vec::new(), self.lost_fields);
        for line in self.lines.iter() {
            if has_cells(line) {
                let (label, rest) = cut(&line.text)?;
                labels.push(label);
                if is_left {
                    lost_fields = fields(&line.text) - fields(&rest);
                }
                (labels.len() != 2 || is_count(&labels)).then_some(())?;
                lines.push(Line { kind: Kind::Row, ..line.with(rest) });
            } else if line.kind == Kind::Border || !line.text.contains(is_delimiter) {
                lines.push(line.clone());
            }
        }
        // The second grid of a pair may count its rows afresh.
        let (first, second) = labels.split_at(labels.len() / 2);
        (labels.len() > 1
            && (is_count(&labels)
                || (first == second && first.len() >= FEWEST_LABELS && is_count(first))))
        .then_some(())?;
        let row_labels = [&self.row_labels[..], &[labels]].concat();
        Some(Self { lines: lines.into(), row_labels, lost_fields, ..self.clone() })
    }

    /// How many columns and rows its labels count.
    pub(super) fn labels(&self) -> [usize; 2] {
        [&self.column_labels, &self.row_labels].map(|all| all.first().map_or(0, Vec::len))
    }

    /// `attempt` at these lines as one at the whole text, if the margins suit it.
    pub(super) fn frame(&self, attempt: Attempt, has_markings: bool) -> Option<Attempt> {
        let Ok(mut reading) = attempt else { return Some(attempt) };
        reading.fields =
            reading.fields.map(|it| it.start + self.lost_fields..it.end + self.lost_fields);
        let Some(body) = reading.body() else { return Some(Ok(reading)) };
        let (has_top, has_side) = (!self.column_labels.is_empty(), !self.row_labels.is_empty());
        // Beside row labels, there may be one in the corner, or one for each column of a sheet.
        let is_below = |(fields, first): (&Range<usize>, usize)| fields.start == first;
        let suits = |labels: &Vec<usize>| match labels.len().cmp(&body.size) {
            Ordering::Equal => {
                reading.fields.as_ref().zip(self.labelled_field).is_none_or(is_below)
            }
            other => has_side && other == Ordering::Greater,
        };
        let counts = |all: &[Vec<usize>], length: usize| all.iter().any(|it| it.len() == length);
        let rows = body.cells.len() / body.size;
        let ends = [body.lines.first(), body.lines.get(rows.saturating_sub(1))];
        let is_adjacent = ends
            .into_iter()
            .zip(self.edges)
            .all(|(end, edge)| edge.is_none() || end == edge.as_ref());
        let axes = [
            counts(&self.column_labels, body.size) && (is_adjacent || reading.fields.is_none()),
            counts(&self.row_labels, rows),
        ];
        // Labels on one side are proof only on a sheet, whose fields keep their places without
        // them, and only if there are more than a row of clues may well have in order.
        let is_sheet =
            reading.fields.is_some() && body.format != Format::Pipes && body.size > FEWEST_LABELS;
        let labelled_axes = axes.map(|axis| u8::from(axis && (is_sheet || axes == [true; 2])));
        // 1 to N above an empty grid is a row too many: people give that row to count solutions.
        let is_given_row = |labels: &Vec<usize>| {
            labels[0] == 1 && !has_side && !has_markings && count_clues(&body.cells).0 == 0
        };
        let is_framed =
            self.column_labels.iter().all(|labels| suits(labels) && !is_given_row(labels))
                && self.row_labels.iter().all(|labels| labels.iter().any(|&label| label <= 1))
                && (body.size >= FEWEST_LABELS || !(has_top || has_side))
                && !(self.is_padded && header::meaning(&self.header, body.size) == Meaning::Other);
        reading.header.splice(..0, self.header.iter().copied());
        reading.drops_rows |= has_top || !self.header.is_empty();
        reading.drops_columns |= has_side;
        reading.labelled_axes = labelled_axes.iter().sum();
        is_framed.then_some(Ok(reading))
    }
}

fn fields(text: &str) -> usize {
    text.matches(is_delimiter).count() + 1
}

fn has_cells(line: &Line) -> bool {
    line.is_row() && symbols(&line.text).next().is_some()
}

/// The numbers that `text` counts through, if it is a line of column labels.
pub(super) fn column_labels(text: &str) -> Option<Vec<usize>> {
    // A 1 or an A comes first, unless a 0 or a corner comes before it.
    let start = words(text).take(2).any(|word| {
        word.starts_with(['1', 'A', 'a']) || word.starts_with("01") || label(word) == Some(1)
    });
    (start || words(text).nth(2).and_then(label) == Some(1)).then_some(())?;
    let counted = |labels: Option<Vec<usize>>| {
        labels.filter(|it| it.len() >= FEWEST_LABELS && it[0] <= 1 && it[0] < it[1] && is_count(it))
    };
    let by_words = |corner| counted(words(text).skip(corner).map(label).collect());
    let by_characters =
        || counted(symbols(text).map(|c| label(c.encode_utf8(&mut [0; 4]))).collect());
    let has_corner = words(text).next().is_some_and(|first| label(first).is_none());
    by_words(has_corner.into()).or_else(by_characters)
}

/// Whether `labels` go up or down by one. Letters may skip the I, which looks like a 1.
fn is_count(labels: &[usize]) -> bool {
    let follows = |low: usize, high: usize| high == low + 1 || (low, high) == (8, 10);
    labels.windows(2).all(|pair| follows(pair[0], pair[1]))
        || labels.windows(2).all(|pair| follows(pair[1], pair[0]))
}

/// The number in a label such as `3`, `r3`, `row3`, `3:` or `C`.
fn label(word: &str) -> Option<usize> {
    if let Some(number) = Token::parse(word).and_then(Token::number) {
        return Some(number);
    }
    let word = word.strip_suffix([':', '.']).unwrap_or(word);
    let (name, number) =
        word.split_at(word.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(word.len()));
    let is_name =
        name.len() <= 1 || ["row", "col", "column"].iter().any(|it| name.eq_ignore_ascii_case(it));
    match name.as_bytes() {
        [letter] if number.is_empty() => Some(usize::from(letter.to_ascii_lowercase() - b'a') + 1),
        _ if is_name && number.starts_with(|c: char| c.is_ascii_digit()) => {
            number.parse::<u16>().ok().map(usize::from)
        }
        _ => None,
    }
}

/// The label that starts `text`, and the row after it, whose cells keep their columns.
pub(super) fn after_label(text: &str) -> Option<(usize, String)> {
    let rest = text.trim_start_matches(is_separator);
    let rest =
        ["row ", "Row ", "ROW "].iter().find_map(|word| rest.strip_prefix(word)).unwrap_or(rest);
    let end = rest.find(|c| is_separator(c) || c == ':').unwrap_or(rest.len());
    let number = label(&rest[..end])?;
    // R prints the label as `[3,]`.
    let rest = rest[end..].strip_prefix(",]").unwrap_or(&rest[end..]);
    let rest = rest.trim_start_matches([':', ')', ']', '"', '\'']);
    Some(match rest.trim_start_matches(' ').strip_prefix(is_delimiter) {
        Some(fields) => (number, fields.to_owned()),
        None => (number, " ".repeat(text.len() - rest.len()) + rest),
    })
}

/// The label that ends `text`, and the row before it.
pub(super) fn before_label(text: &str) -> Option<(usize, String)> {
    let text = text.trim_end_matches(is_separator);
    let row = text.trim_end_matches(|c| !is_separator(c));
    let fields = row.trim_end_matches([' ', '"', '\'']).strip_suffix(is_delimiter);
    Some((label(&text[row.len()..])?, fields.or(row.strip_suffix(' ')).unwrap_or(row).to_owned()))
}
