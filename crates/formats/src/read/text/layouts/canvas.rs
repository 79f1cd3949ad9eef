//! The rows of a canvas, which need not be as many as their cells, nor equally long.

use sudoku_puzzle::Shape;

use crate::{
    Format,
    error::Refusal,
    read::{
        canvas::{self, Cells, NAMED},
        text::{
            line::{Kind, Line, inside_bars, is_bar, only_symbol, symbols, without_comment, words},
            reading::{Attempt, Hints, Misfit, Reading},
            row::{Csv, Row},
        },
    },
};

/// The rows of the smallest overlap that is known by itself.
const FEWEST_ROWS: usize = 6;
/// More lines than the largest of them takes with a border below each row.
const MOST_LINES: usize = 128;
/// The cells of two 9x9 grids that share all but a row.
const SMALLEST_OVERLAP: usize = 90;

type Cut = Box<dyn Fn(&Line) -> Row>;

/// The puzzle on the canvas that the hints state, or else the overlap that `lines` are.
pub(super) fn read(lines: &[Line], hints: &Hints) -> Vec<Attempt> {
    let settings = &hints.settings;
    if !settings.has_canvas() {
        let tables = if (FEWEST_ROWS..MOST_LINES).contains(&lines.len()) {
            tables(lines)
        } else {
            Vec::new()
        };
        let found = tables
            .iter()
            .find_map(|(rows, format)| canvas::recognise(rows, settings, *format, None));
        return Vec::from_iter(found.map(|raw| Ok(Reading::new(raw))));
    }
    let shapes = match canvas::stated(settings) {
        Ok(shapes) => shapes,
        Err(cause) => return vec![Err(Misfit::new(Refusal::new(lines[0].number, cause)))],
    };
    let attempt = |(rows, format): (Vec<Cells>, Format)| {
        let misfit = |refusal: Refusal| {
            // The way of cutting that is wrong the latest is the one that was meant.
            let flaws = lines.iter().filter(|line| line.number >= refusal.line).count();
            Misfit {
                flaws,
                rows: rows.len(),
                width: shapes.first().map(Shape::rows),
                ..Misfit::new(refusal)
            }
        };
        canvas::on_stated(&rows, &shapes, settings.grids, format).map(Reading::new).map_err(misfit)
    };
    let attempts: Vec<Attempt> = tables(lines).into_iter().map(attempt).collect();
    match attempts.iter().position(Result::is_ok) {
        Some(first) => attempts.into_iter().skip(first).take(1).collect(),
        None => attempts,
    }
}

/// The puzzle that has all its cells on `line`, perhaps before its solution or its name.
pub(super) fn read_line(line: &Line, hints: &Hints) -> Option<Attempt> {
    let text = without_comment(&line.text).trim();
    // Working out a shape for each row of an overlap would take longer than solving it.
    let (settings, cells) = (&hints.settings, symbols(text).count());
    let is_row = settings.canvas.overlap.is_some()
        && settings.box_shape.is_none_or(|it| it.size() >= 9)
        && cells < SMALLEST_OVERLAP;
    (!is_row || hints.format == Some(Format::Line)).then_some(())?;
    let shapes = if settings.has_canvas() { canvas::stated(settings).ok()? } else { Vec::new() };
    let fit = |text: &str| {
        tables(&[Line { kind: Kind::Row, ..line.with(text) }]).into_iter().find_map(|(rows, _)| {
            match hints.settings.has_canvas() {
                true => canvas::on_stated(&rows, &shapes, settings.grids, Format::Line).ok(),
                false => canvas::recognise(&rows, &hints.settings, Format::Line, None),
            }
        })
    };
    let (first, rest) = text.split_once([',', ' ', '\t']).unwrap_or((text, ""));
    let raw = fit(text).or_else(|| {
        let mut raw = fit(first).filter(|it| it.body.as_ref().is_ok_and(|body| body.area > 4))?;
        raw.notes.solution = fit(rest).and_then(|it| Some(it.body.ok()?.cells));
        Some(raw)
    });
    raw.map(|raw| Ok(Reading::new(raw)))
}

/// Whether `lines` are the first rows of an overlap.
pub(in crate::read::text) fn is_begun(lines: &[Line]) -> bool {
    let widths =
        || lines.iter().filter(|line| line.is_row()).map(|line| symbols(&line.text).count());
    NAMED.iter().any(|shape| {
        let needed =
            canvas::outline(shape).map(|row| row.iter().filter(|&&is_cell| is_cell).count());
        widths().count() < shape.rows()
            && widths()
                .zip(needed)
                .all(|(found, needed)| found == needed || found == shape.columns())
    })
}

/// The rows that each way of cutting `lines` gives. A line of one sign may be a border or a row.
fn tables(lines: &[Line]) -> Vec<(Vec<Cells>, Format)> {
    let has = |test: &dyn Fn(&str) -> bool| lines.iter().any(|line| test(&line.text));
    let is_drawn = has(&|text| text.contains(is_bar));
    let plain = if is_drawn { Format::Pretty } else { Format::Grid };
    // A hole is as wide as the widest value.
    let narrow = |line: &Line| line.with(line.text.replace("###", "#").replace("##", "#"));
    let mut cuts: Vec<(Cut, Format)> = Vec::new();
    for delimiter in [';', ',', '\t'].into_iter().filter(|&it| has(&|text| text.contains(it))) {
        let format = if delimiter == '\t' { Format::Grid } else { Format::Csv };
        cuts.push((Box::new(move |line| Csv::new(delimiter).row(line)), format));
    }
    if is_drawn {
        let cut =
            |line: Line| Row::between_bars(&line, inside_bars(&line.text).unwrap_or(&line.text));
        cuts.push((Box::new(move |line| cut(narrow(line))), Format::Pipes));
    }
    let by_words = |line: &Line| {
        let mut row = Row::new(line);
        words(&line.text).for_each(|word| _ = row.push(word));
        row
    };
    cuts.push((Box::new(by_words), plain));
    cuts.push((Box::new(|line| Row::of_characters(line, &line.text)), plain));

    let is_marks = |line: &Line| line.kind == Kind::Border && only_symbol(&line.text).is_some();
    let mut tables = Vec::new();
    for has_marks in [false, true].into_iter().filter(|&it| !it || lines.iter().any(is_marks)) {
        for (cut, format) in &cuts {
            let rows =
                lines.iter().filter(|line| line.is_row() || (has_marks && is_marks(line))).map(cut);
            let cells = |row: Row| row.stray.is_none().then_some((row.line, row.cells));
            tables.extend(
                rows.map(cells).collect::<Option<Vec<Cells>>>().map(|rows| (rows, *format)),
            );
        }
    }
    tables.retain(|(rows, _)| !rows.is_empty());
    tables
}
