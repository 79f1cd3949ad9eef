//! Rows of cells with the borders between them: what every layout of several lines comes to.

use std::{collections::BTreeMap, mem::take, ops::Range};

use super::{
    line::{HEAVY_BAR, Kind, Line, is_bar, only_symbol},
    reading::{Hints, Misfit},
    row::{Row, Stroke},
};
use crate::{
    Format, Symbols, alphabet,
    error::{Refusal, counted},
    read::raw_puzzle::{Spelling, no_cell},
    token::Token,
};

#[derive(Clone)]
pub(super) struct Table {
    pub(super) rows: Vec<Row>,
    /// The number of cells that most rows have.
    pub(super) width: usize,
    pub(super) format: Format,
    pub(super) spelling: Spelling,
    /// Whether its empty fields may be margins as well as empty cells.
    pub(super) is_sheet: bool,
    /// The lines that are a [`Stroke::Gap`].
    pub(super) gaps: Vec<usize>,
    /// The alphabet that was asked for. It may use digits that are larger than N.
    pub(super) symbols: Option<Symbols>,
}

impl Table {
    /// The table of `lines`, each of which `cut` makes a row of.
    pub(super) fn new(lines: &[Line], hints: &Hints, cut: impl FnMut(&Line) -> Row) -> Self {
        let all: Vec<Row> = lines.iter().map(cut).collect();
        let has_rows = lines.iter().any(Line::is_row);
        let measured = lines.iter().zip(&all).filter(|(line, _)| line.is_row() || !has_rows);
        let width = commonest(measured.map(|(_, row)| row.cells.len()));
        // A line of dashes is a row where a dash is the mark for an empty cell.
        let is_mark = |mark: char| match has_rows {
            true => lines.iter().any(|it| it.is_row() && it.text.replace("-1", "").contains(mark)),
            false => "-_*".contains(mark) && lines.len() > 1 && width <= lines.len().pow(2),
        };
        let mut marks = BTreeMap::new();
        let (mut rows, mut gaps, mut above) = (Vec::new(), Vec::new(), Stroke::None);
        for (index, (line, mut row)) in lines.iter().zip(all).enumerate() {
            let is_full = row.cells.len() == width && row.stray.is_none();
            let mut is_marks = |mark| *marks.entry(mark).or_insert_with(|| is_mark(mark));
            let stroke = match line.kind {
                Kind::Border if is_full && only_symbol(&line.text).is_some_and(&mut is_marks) => {
                    None
                }
                Kind::Border if above != Stroke::None && lines[index - 1].kind == Kind::Border => {
                    Some(Stroke::Gap)
                }
                Kind::Border if line.text.contains('=') => Some(Stroke::Heavy),
                Kind::Border => Some(Stroke::Light),
                Kind::Prose => {
                    row.stray = Some("this line is inside a grid, but is no row".to_owned());
                    None
                }
                Kind::Blank if row.cells.len() <= 1 => Some(Stroke::Gap),
                // Bars with nothing between them are part of a drawing.
                _ if row.cells.is_empty() && line.text.contains(is_bar) => Some(Stroke::None),
                _ => row.cells.is_empty().then_some(Stroke::Gap),
            };
            gaps.extend((stroke == Some(Stroke::Gap)).then_some(line.number));
            match stroke {
                Some(stroke) => above = above.max(stroke),
                None => rows.push(Row { above: take(&mut above), ..row }),
            }
        }
        // A few numbers far apart are the clues of a larger grid, not all the cells of a tiny one.
        let is_full = || {
            rows.iter()
                .flat_map(|row| &row.cells)
                .all(|&cell| cell == Token::Void || !cell.may_be_empty())
        };
        let is_spread = |line: &Line| match line.text.starts_with('|') {
            true => rows.binary_search_by_key(&line.number, |row| row.line).is_err(),
            false => {
                line.text.contains("  ")
                    && !line.text.contains(',')
                    && hints.settings.size() != Some(width)
                    && is_full()
            }
        };
        if width < 4 && lines.iter().take(32).any(|line| line.is_row() && is_spread(line)) {
            let cause = "the empty cells seem to be spaces";
            rows.iter_mut().for_each(|row| _ = row.stray.get_or_insert(cause.to_owned()));
        }
        let first = lines.iter().find(|line| line.is_row()).map_or("", |line| &line.text);
        let format = match () {
            () if first.contains([',', ';']) => Format::Csv,
            () if first.contains(is_bar) => Format::Pretty,
            () => Format::Grid,
        };
        let (spelling, symbols) = (Spelling::Free, hints.settings.symbols.clone());
        let mut table = Self { rows, width, format, spelling, is_sheet: false, gaps, symbols };
        let mut cells: Vec<_> = table.rows.iter_mut().map(|row| &mut row.cells[..]).collect();
        alphabet::settle_mark(&mut cells, width, hints.settings.symbols.as_ref());
        table
    }

    /// The same for cells that each stand between bars, which heavy ones make a drawing.
    pub(super) fn in_bars(self, lines: &[Line]) -> Self {
        let is_drawn = lines.iter().any(|line| line.text.contains(HEAVY_BAR));
        Self { format: if is_drawn { Format::Pretty } else { Format::Pipes }, ..self }
    }

    /// The same as the fields of a spreadsheet. Where empty cells have a mark, empty fields around
    /// them are only padding, and are removed.
    pub(super) fn into_sheet(mut self) -> Self {
        let cells = || self.rows.iter().flat_map(|row| &row.cells);
        // A 0 or an X that is a value is in each row at most once.
        let marks = cells().filter(|&&cell| cell != Token::Void && cell.may_be_empty()).count();
        self.is_sheet = marks <= self.rows.iter().filter(|row| !row.is_void()).count()
            && !cells().any(|&cell| cell == Token::Mark);
        if self.is_sheet || !cells().any(|&cell| cell == Token::Void) {
            return self;
        }
        let mut is_used =
            vec![false; self.rows.iter().map(|row| row.cells.len()).max().unwrap_or(0)];
        let mut is_after_gap = false;
        for mut row in take(&mut self.rows) {
            is_used.iter_mut().zip(&row.cells).for_each(|(used, &it)| *used |= it != Token::Void);
            row.above = if is_after_gap { Stroke::Gap } else { row.above };
            is_after_gap = row.is_void();
            if is_after_gap { self.gaps.push(row.line) } else { self.rows.push(row) }
        }
        self.gaps.sort_unstable();
        for row in &mut self.rows {
            let dropped = is_used.iter().take_while(|&&used| !used).count();
            row.bars.iter_mut().for_each(|(cells, _)| *cells = cells.saturating_sub(dropped));
            while row.cells.len() > self.width && row.cells.last() == Some(&Token::Void) {
                row.cells.pop();
            }
            let mut is_kept = is_used.iter();
            row.cells.retain(|_| is_kept.next() == Some(&true));
        }
        Self { width: commonest(self.rows.iter().map(|row| row.cells.len())), ..self }
    }

    /// What is wrong with each row, in order.
    pub(super) fn flaws(&self) -> impl Iterator<Item = Refusal> {
        let width = self.width;
        let is_symbol =
            move |cell| self.symbols.as_ref().is_some_and(|it| it.value(cell, width).is_some());
        self.rows.iter().enumerate().flat_map(move |(index, row)| {
            let no_value = |(column, &cell): (usize, &Token)| match cell {
                _ if is_symbol(cell) => None,
                Token::Sign(sign) => Some(no_cell(&sign.to_string())),
                Token::Number(number) if usize::from(number) > width => {
                    let place = format!("r{}c{}", index % width.max(1) + 1, column + 1);
                    Some(format!("{place} has {number}, but the values are 1 to {width}"))
                }
                _ => None,
            };
            let length = (row.cells.len() != width).then(|| {
                let others = if index > 0 { "above" } else { "below" };
                let found = counted(row.cells.len(), "value");
                format!("this row has {found}, the rows {others} have {width}")
            });
            let causes = match &row.stray {
                Some(stray) => [Some(stray.clone()), length],
                None => [length, row.cells.iter().enumerate().find_map(no_value)],
            };
            causes.into_iter().flatten().map(|cause| Refusal::new(row.line, cause))
        })
    }

    /// Whether a border or a gap above row `at` ends a grid of `size`. It does unless every row has
    /// one.
    pub(super) fn is_ruled_off(&self, at: usize, size: usize) -> bool {
        let (above, inner) =
            (self.rows[at].above, [1, size - 1].map(|up| self.rows[at - up].above));
        above == Stroke::Gap || (size > 1 && above > inner[0].min(inner[1]))
    }

    /// Why it is not one puzzle.
    pub(super) fn misfit(&self, hints: &Hints) -> Misfit {
        let (rows, size) = (self.rows.len(), self.grid_size());
        let found = format!("{} of {}", counted(rows, "row"), counted(size, "value"));
        let cause = match (rows / size, rows % size) {
            (grids @ 3.., 0) => format!(
                "here are {found} without a break; give --grids {grids} if the grids are linked, \
                 or --grids 1 if each is a puzzle"
            ),
            _ if self.is_sheet && rows > size && self.rows.iter().any(Row::is_void) => {
                "it is unclear which of the empty rows belong to this grid; \
                 give its --range, or write 0 in its empty cells"
                    .to_owned()
            }
            _ => format!("this grid has {found}; it needs {size} rows, or {} for a pair", 2 * size),
        };
        let top = || Refusal::new(self.rows.first().map_or(0, |row| row.line), cause);
        Misfit {
            refusal: self.flaws().next().unwrap_or_else(top),
            flaws: if rows == 0 { usize::MAX } else { self.flaws().count() },
            rows,
            width: Some(size),
            seams: self.seams(size, hints),
            is_void: self.rows.iter().all(Row::is_void),
            remark: None,
        }
    }

    /// The likeliest N: its width, less the field after a trailing separator.
    fn grid_size(&self) -> usize {
        let is_square = |size: usize| size.isqrt().pow(2) == size;
        let trails = self.is_sheet
            && self.rows.iter().all(|row| row.cells.last() == Some(&Token::Void))
            && !is_square(self.width)
            && (is_square(self.width - 1) || !self.rows.len().is_multiple_of(self.width));
        (self.width - usize::from(trails)).max(1)
    }

    /// Where grids of `size` are set apart, or where the hints count them off.
    fn seams(&self, size: usize, hints: &Hints) -> Vec<Range<usize>> {
        let rows = &self.rows;
        let before = |at: usize| rows[at].line..rows[at].line;
        let tops = (size..rows.len()).step_by(size);
        // On a sheet an empty row follows each grid, or each but the last.
        let spacers = (size..rows.len()).step_by(size + 1);
        let is_spaced = self.is_sheet
            && rows.len() > 2 * size
            && ([0, size].contains(&(rows.len() % (size + 1))) || hints.is_cut_short)
            && spacers.clone().all(|at| rows[at].is_void());
        let is_counted = hints.settings.grids.is_some()
            && (rows.len().is_multiple_of(size) || hints.is_cut_short);
        // Borders a whole grid apart part grids, even where another has a row too few.
        let ruled: Vec<usize> =
            (1..rows.len()).filter(|&at| rows[at].above != Stroke::None).collect();
        let edges: Vec<usize> = [&[0], &ruled[..], &[rows.len()]].concat();
        if !self.gaps.is_empty() {
            self.gaps.iter().map(|&line| line..line + 1).collect()
        } else if !ruled.is_empty() && edges.windows(2).any(|pair| pair[1] - pair[0] == size) {
            ruled.into_iter().map(before).collect()
        } else if is_counted {
            tops.map(before).collect()
        } else if is_spaced {
            spacers.map(|at| rows[at].line..rows[at].line + 1).collect()
        } else {
            tops.filter(|&at| size > 1 && self.is_ruled_off(at, size)).map(before).collect()
        }
    }
}

/// Whether `test` holds for most rows among the first of `lines`.
pub(super) fn in_most_rows(lines: &[Line], test: impl Fn(&str) -> bool) -> bool {
    // Tabs may be a row of empty fields, and dashes one of empty cells if no other row is there.
    let has_rows = lines.iter().any(Line::is_row);
    let rows =
        lines.iter().filter(|line| line.is_row() || line.text.contains('\t') || !has_rows).take(32);
    rows.clone().filter(|line| test(&line.text)).count() * 2 > rows.count()
}

/// The width that most of `widths` are; of two that are equally common, the first.
fn commonest(widths: impl Iterator<Item = usize>) -> usize {
    let mut counts = BTreeMap::new();
    for (index, width) in widths.filter(|&width| width > 0).enumerate() {
        counts.entry(width).or_insert((0, usize::MAX - index)).0 += 1;
    }
    counts.into_iter().max_by_key(|&(_, rank)| rank).map_or(0, |(width, _)| width)
}
