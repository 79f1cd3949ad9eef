//! Puzzles to text and pictures. Rendering is pure, so that workers can do it side by side; a
//! [`Writer`] then puts the pieces in order.

mod comments;
mod json;
mod overlay;
mod pdf;
mod pencil_marks;
mod picture;
mod plain;
mod pretty;
mod sheet;
mod spelling;
mod svg;
mod walls;
pub(crate) mod wording;
mod writer;

use std::fmt::Display;

use sudoku_puzzle::{Puzzle, Shape};

pub(crate) use self::pdf::check_font;
pub use self::{
    json::{JSON_VERSION, JsonPuzzle},
    overlay::{Link, Overlay, Role},
    pretty::Terminal,
    sheet::Sheet,
    spelling::escape_json,
    writer::Writer,
};
pub use crate::style::{Pages, Paper};
use crate::{Format, Placeholder, Style, fpuzzles, iss};

/// Why a layout cannot hold a puzzle.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct RenderError(String);

/// Appends `sheet` to `out`. An alphabet that is too short for the puzzle gives way to numbers.
///
/// Where the layout cannot hold the puzzle, it appends the placeholder `error`, and [`try_render`]
/// tells why. That can only happen with f-puzzles, links and `iss`.
pub fn render(sheet: &Sheet<'_>, style: &Style, terminal: &Terminal, out: &mut Vec<u8>) {
    if try_render(sheet, style, terminal, out).is_err() {
        render_placeholder(Placeholder::Error, style, out);
    }
}

/// Appends `sheet` to `out` as [`render`] does, or says why the layout cannot hold it.
pub fn try_render(
    sheet: &Sheet<'_>,
    style: &Style,
    terminal: &Terminal,
    out: &mut Vec<u8>,
) -> Result<(), RenderError> {
    let symbols = spelling::usable(style.symbols(), sheet.grid);
    match (style.format(), pencil_marks::in_cells(sheet)) {
        (Format::Json, _) => json::render(sheet, symbols, out),
        (Format::Svg, _) => svg::render(sheet, symbols, out),
        (Format::Pdf, _) => pdf::render(sheet, symbols, style.pages(), out),
        (format, _) if format.is_fpuzzles() => {
            out.extend(exported(sheet, format).map_err(RenderError)?.bytes().chain([b'\n']));
        }
        (Format::Iss, _) => {
            let board = sheet.grid.board().with_markings(sheet.markings().into_owned());
            let line = iss::write(&Puzzle::new(board, sheet.grid.cells().to_vec()));
            out.extend(line.map_err(RenderError)?.bytes().chain([b'\n']));
        }
        (format, Some(candidates)) => pencil_marks::render(sheet, candidates, format, out),
        (format, None) => {
            comments::render(sheet, format, symbols, out);
            match format {
                Format::Line => plain::line(sheet, symbols, out),
                Format::Pretty => pretty::render(sheet, symbols, terminal, out),
                _ => plain::rows(sheet.grid, format, symbols, out),
            }
        }
    }
    Ok(())
}

/// Says why `format` can hold no puzzle of this `shape`, so that none need be made in vain.
pub fn check_format(format: Format, shape: &Shape) -> Result<(), RenderError> {
    match format {
        _ if format.is_fpuzzles() => fpuzzles::check_shape(shape).map_err(RenderError),
        _ => Ok(()),
    }
}

/// What a player will meet with who is given a puzzle of this `shape` in `format`.
pub fn format_warning(format: Format, shape: &Shape) -> Option<String> {
    let size = shape.size();
    (format.is_fpuzzles() && !fpuzzles::SIZES.contains(&size))
        .then(|| format!("f-puzzles takes sizes 3 to 16, and may not open this {size}x{size}"))
}

/// Appends `word`, such as a [`Placeholder`], in place of a grid.
pub fn render_placeholder(word: impl Display, style: &Style, out: &mut Vec<u8>) {
    let word = word.to_string();
    match style.format() {
        Format::Json | Format::Fpuzzles => json::placeholder(&word, out),
        Format::Svg => svg::placeholder(&word, out),
        Format::Pdf => pdf::placeholder(&word, out),
        _ => out.extend(word.bytes().chain([b'\n'])),
    }
}

/// The f-puzzles object of `sheet`, or the link to it.
fn exported(sheet: &Sheet<'_>, format: Format) -> Result<String, String> {
    let (&Sheet { grid: puzzle, title, author, prose, solution, .. }, markings) =
        (sheet, &sheet.markings());
    let solution = solution.or(sheet.is_solution().then_some(puzzle));
    let exported = fpuzzles::Exported { puzzle, markings, title, author, prose, solution };
    let json = escape_json(fpuzzles::write(&exported)?);
    match format {
        Format::Link => fpuzzles::write_link(fpuzzles::F_PUZZLES, &json),
        Format::Sudokupad => fpuzzles::write_link(fpuzzles::SUDOKUPAD, &json),
        _ => Ok(json),
    }
}
