//! Grids in which an empty cell is a space, so that only its position tells a value's column.
//! Bars may part the stacks, with or without a frame.

use crate::{
    error::Refusal,
    read::raw_puzzle::Body,
    read::text::{
        line::{Kind, Line, inside_bars, is_bar},
        reading::{Attempt, Hints, Misfit, Reading},
        row::Row,
        sheet,
        table::Table,
    },
    token::{Token, count_clues},
};

/// The widest line that is tried.
const WIDEST: usize = 400;
/// The most spaces between two cells.
const PADDING: usize = 3;

/// Where the cells of a row are.
#[derive(Clone, Copy)]
struct Spacing {
    stacks: usize,
    cells_in_stack: usize,
    cell_width: usize,
    pitch: usize,
    /// The spaces before the first cell of a stack, and after its last.
    before: usize,
    after: usize,
}

pub(super) fn read(lines: &[Line], hints: &Hints) -> Vec<Attempt> {
    let is_plain = |c: char| c == ' ' || is_bar(c) || (c.is_ascii_alphanumeric() && c != 'X');
    let has_zero = |text: &str| text.split([' ', '|']).any(|word| word.starts_with('0'));
    let suits = |text: &str| text.len() <= WIDEST && text.chars().all(is_plain) && !has_zero(text);
    let has_gap = |text: &str| text.contains("  ") || text.starts_with(' ') || text.contains("| ");
    let is_row = |line: &&Line| line.kind != Kind::Border;
    let rows = || lines.iter().filter(is_row).map(|line| line.text.as_str());
    if !rows().all(suits) || !rows().any(has_gap) || !lines.iter().any(Line::is_row) {
        return Vec::new();
    }
    // Blank lines are rows of empty cells, or else they part the bands.
    let filled: Vec<Line> = lines.iter().filter(|line| !line.text.is_empty()).cloned().collect();
    let mut attempts = grids(lines, hints);
    let cause = "the empty cells seem to be spaces, but the rows and columns make no grid";
    let refusal = Refusal::new(lines[0].number, cause);
    if filled.len() < lines.len() {
        let banded = |reading| Reading { drops_rows: true, ..reading };
        attempts.extend(grids(&filled, hints).into_iter().map(|attempt| attempt.map(banded)));
        // They may also part two puzzles.
        attempts.retain(|attempt| attempt.as_ref().is_ok_and(|reading| reading.raw.grids == 1));
        attempts.iter_mut().flatten().for_each(|reading| reading.doubt = Some(refusal.clone()));
    }
    // So few clues in an indented grid are a larger one that has lost an empty first row.
    let is_cropped = |body: &Body| {
        body.size.isqrt().pow(2) != body.size && count_clues(&body.cells).0 <= 2 * body.size + 2
    };
    attempts.retain(|attempt| {
        !attempt.as_ref().is_ok_and(|it| it.drops_columns && it.body().is_some_and(is_cropped))
    });
    if attempts.is_empty() {
        let misfit = Misfit::new(refusal);
        attempts.push(Err(Misfit { flaws: 1, rows: rows().count(), width: None, ..misfit }));
    }
    attempts
}

fn grids(lines: &[Line], hints: &Hints) -> Vec<Attempt> {
    let rows = || lines.iter().filter(|line| line.kind != Kind::Border).map(|line| &line.text);
    let (count, longest) = (rows().count(), rows().map(String::len).max().unwrap_or(0));
    let bars = rows().map(|text| text.matches(is_bar).count()).max().unwrap_or(0);
    let has_letters = rows().any(|text| text.contains(char::is_alphabetic));
    let indent = |text: &String| text.find(|c| c != ' ');
    let indent = rows().filter_map(indent).min().unwrap_or(0);
    let mut attempts = Vec::new();
    let sizes = [count, if count % 2 == 0 { count / 2 } else { 0 }]
        .into_iter()
        .filter(|&size| size >= 4 && hints.settings.size().is_none_or(|given| given == size));
    for (size, is_framed) in sizes.flat_map(|size| [(size, true), (size, false)]) {
        let stacks = if is_framed { bars.saturating_sub(1) } else { bars + 1 };
        if stacks == 0 || stacks == size || size % stacks != 0 {
            continue;
        }
        let cell_width = if has_letters { 1 } else { size.to_string().len() };
        for pitch in cell_width..=cell_width + PADDING {
            // Without a bar, the grid may be indented, and its first columns may be empty.
            let befores =
                if bars == 0 { indent.saturating_sub(2 * pitch)..=indent } else { 0..=pitch };
            let afters = 0..=if bars == 0 { 0 } else { pitch };
            for (before, after) in
                befores.flat_map(|before| afters.clone().map(move |it| (before, it)))
            {
                let spacing = Spacing {
                    stacks,
                    cells_in_stack: size / stacks,
                    cell_width,
                    pitch,
                    before,
                    after,
                };
                // An editor may strip the spaces of one empty column from the end of each line.
                if bars == 0
                    && (before + size * pitch).checked_sub(longest).is_none_or(|it| it >= 2 * pitch)
                {
                    continue;
                }
                let Some(table) = spacing.table(lines, is_framed, hints) else { continue };
                // A grid is seldom indented, and a bar as a rule has the same space on either side.
                let drops_columns = if bars == 0 { before >= pitch } else { before != after };
                let indented = |it| Reading { drops_columns, ..it };
                attempts
                    .extend(sheet::attempts(&table, hints).into_iter().map(|it| it.map(indented)));
            }
        }
    }
    attempts
}

impl Spacing {
    fn table(self, lines: &[Line], is_framed: bool, hints: &Hints) -> Option<Table> {
        let cut = |line: &Line| match line.kind {
            Kind::Border => Some(Row::new(line)),
            _ => self.row(line, is_framed, self.pitch - 1),
        };
        // A bar may be a space off in a row that was typed by hand, but not in all of them.
        lines.iter().find(|line| line.is_row() && self.row(line, is_framed, 0).is_some())?;
        let rows: Vec<Row> = lines.iter().map(cut).collect::<Option<_>>()?;
        // One short row in a full grid is a slip, not an empty cell.
        let with_gaps = rows.iter().filter(|row| row.cells.contains(&Token::Void)).count();
        (with_gaps * 2 > rows.iter().filter(|row| !row.cells.is_empty()).count()).then_some(())?;
        let as_row = |line: &Line| Line {
            kind: if line.kind == Kind::Border { line.kind } else { Kind::Row },
            ..line.clone()
        };
        let (lines, mut rows): (Vec<Line>, _) =
            (lines.iter().map(as_row).collect(), rows.into_iter());
        // Two frames are two grids.
        Some(Table::new(&lines, hints, |_| rows.next().unwrap_or_default()))
            .filter(|it| it.gaps.is_empty())
    }

    fn row(self, line: &Line, is_framed: bool, slack: usize) -> Option<Row> {
        let text = match is_framed {
            true => inside_bars(&line.text)?,
            false => &line.text,
        };
        let span = (self.cells_in_stack - 1) * self.pitch + self.cell_width;
        let (mut row, mut stacks) = (Row::new(line), text.split(is_bar));
        for index in 0..self.stacks {
            let stack = stacks.next()?;
            // A stack at an open side is measured from its one bar.
            let start = match (is_framed, index == 0, index + 1 == self.stacks) {
                (false, _, true) => self.before,
                (false, true, _) => stack.len().checked_sub(span + self.after)?,
                _ => (stack.len().abs_diff(self.before + span + self.after) <= slack)
                    .then_some(self.before)?,
            };
            let place = |cell: usize| (start + cell * self.pitch).min(stack.len());
            let mut outside = 0;
            for cell in 0..self.cells_in_stack {
                let end = (place(cell) + self.cell_width).min(stack.len());
                stack[outside..place(cell)].trim().is_empty().then_some(())?;
                // Numbers that touch are flush right. Anything else cuts a number in two.
                let field = &stack[place(cell)..end];
                (self.pitch > self.cell_width || !field.trim_start().ends_with(' '))
                    .then_some(())?;
                row.cells.push(Token::parse(field.trim())?);
                outside = end;
            }
            stack[outside..].trim().is_empty().then_some(())?;
            row.push_bar('|');
        }
        stacks.next().is_none().then_some(row)
    }
}

#[test]
fn a_position_tells_the_column() {
    use super::testing::{SMALL, rows};
    assert_eq!(rows(read, "1   \n  2 \n    \n 3 4"), SMALL);
    assert_eq!(rows(read, "  1\n      2\n\n    3   4"), SMALL);
    assert_eq!(rows(read, "1 |\n  |2\n--+--\n  |\n 3| 4"), SMALL);
    assert_eq!(rows(read, "| 1   |     |\n|     | 2   |\n|     |     |\n|   3 |   4 |"), SMALL);
    assert!(rows(read, "1   \n  2 \n 3 4").contains("make no grid"));
}
