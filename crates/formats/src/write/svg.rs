//! The `svg` layout. Each puzzle is a whole picture, and several can be stacked in an outer one.

use quick_xml::escape::escape;
use sudoku_puzzle::{Board, Cell, HouseKind, Position, Rules};

use super::{
    sheet::Sheet,
    spelling::{Spelling, on_one_line},
    walls::Walls,
};
use crate::Symbols;

/// The side of a cell, the margin, and the height of a caption.
const CELL: usize = 40;
const MARGIN: usize = 20;
const CAPTION: usize = 28;
/// The widest picture, in millimetres: it fits A4 and US Letter.
const PAGE_WIDTH: f64 = 190.0;
const MILLIMETRES_PER_UNIT: f64 = 0.35;
const TEXT: &str = r#"font-family="Helvetica, Arial, sans-serif" text-anchor="middle""#;

pub(super) fn render(sheet: &Sheet<'_>, symbols: &Symbols, out: &mut Vec<u8>) {
    let board = sheet.grid.board();
    let (grids, pitch) = (board.shape().grids(), board.size() * CELL + MARGIN);
    let captions = captions(sheet);
    let top = MARGIN + captions.len() * CAPTION;
    let (width, height) = (MARGIN + grids.min(2) * pitch, top + grids.div_ceil(2) * pitch);

    let mut svg = opening(width, height);
    for (index, text) in captions.iter().enumerate() {
        svg += &caption(text, width, MARGIN + index * CAPTION + CAPTION / 2);
    }
    let (spelling, marked) = (Spelling::new(symbols, board.size(), ""), sheet.marked());
    for grid in 0..grids {
        let (x, y) = (MARGIN + grid % 2 * pitch, top + grid / 2 * pitch);
        let area = board.size().pow(2);
        let cells = (grid * area..(grid + 1) * area).map(Cell::from_index);
        svg += &format!("<g transform=\"translate({x} {y})\">\n");
        svg.extend(cells.clone().filter_map(|cell| shade(board, cell, marked[cell.index()])));
        svg += &lines(board);
        svg += &values(sheet, cells, &spelling);
        svg += "</g>\n";
    }
    out.extend(svg.bytes().chain(CLOSING.bytes()));
}

pub(super) fn placeholder(word: &str, out: &mut Vec<u8>) {
    let width = 9 * CELL + 2 * MARGIN;
    let svg = opening(width, 2 * CAPTION) + &caption(word, width, CAPTION) + CLOSING;
    out.extend(svg.bytes());
}

pub(super) const CLOSING: &str = "</svg>\n";

/// The first line of a picture, with its size on paper and a white ground.
pub(super) fn opening(width: usize, height: usize) -> String {
    let scale = MILLIMETRES_PER_UNIT.min(PAGE_WIDTH / width as f64);
    let (across, down) = (width as f64 * scale, height as f64 * scale);
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 {width} {height}\" \
         width=\"{across:.1}mm\" height=\"{down:.1}mm\">\
         <rect width=\"{width}\" height=\"{height}\" fill=\"#fff\"/>\n"
    )
}

/// The width, the height and the drawing of a picture made here.
pub(super) fn dissect(picture: &[u8]) -> Option<(usize, usize, &str)> {
    let (opening, rest) = str::from_utf8(picture).ok()?.split_once('\n')?;
    let (size, _) = opening.split_once("viewBox=\"0 0 ")?.1.split_once('"')?;
    let (width, height) = size.split_once(' ')?;
    Some((width.parse().ok()?, height.parse().ok()?, rest.strip_suffix(CLOSING)?))
}

/// The title, and the rules that someone with a pencil has to know.
fn captions(sheet: &Sheet<'_>) -> Vec<String> {
    let shape = sheet.grid.board().shape();
    let rules = (shape.rules() != Rules::CLASSIC)
        .then(|| format!("Rules: {}", shape.rules()).replace(',', ", "));
    let linked = (shape.grids() > 1).then(|| "The grids differ in every cell".to_owned());
    [sheet.title.map(str::to_owned), rules, linked].into_iter().flatten().collect()
}

fn caption(text: &str, width: usize, y: usize) -> String {
    let size = (width * 3 / 2 / text.chars().count().max(1)).clamp(4, 18);
    let (x, text) = (width / 2, escape(on_one_line(text)));
    format!("<text x=\"{x}\" y=\"{y}\" font-size=\"{size}\" {TEXT}>{text}</text>\n")
}

/// The ground of a marked cell, and of one in a house that no wall shows.
fn shade(board: &Board, cell: Cell, is_marked: bool) -> Option<String> {
    let is_in = |kind| board.houses_of(cell).iter().any(|&h| board.house_name(h).kind == kind);
    let fill = match (is_in(HouseKind::Window), is_in(HouseKind::Diagonal)) {
        _ if is_marked => r##"fill="#ffe08a" stroke="#b36b00" stroke-width="2""##,
        (true, true) => r##"fill="#bfc9d6""##,
        (true, false) => r##"fill="#e2e2e2""##,
        (false, true) => r##"fill="#dbe7f6""##,
        (false, false) => return None,
    };
    let Position { row, column, .. } = board.position(cell);
    let inset = if is_marked { 4 } else { 0 };
    let (x, y, side) = (column * CELL + inset, row * CELL + inset, CELL - 2 * inset);
    Some(format!("<rect x=\"{x}\" y=\"{y}\" width=\"{side}\" height=\"{side}\" {fill}/>\n"))
}

fn lines(board: &Board) -> String {
    let (size, walls) = (board.size(), Walls(board.shape()));
    let (mut thin, mut thick) = (String::new(), String::new());
    for line in 0..=size {
        let (at, side) = (line * CELL, size * CELL);
        thin += &format!("M0 {at}h{side}M{at} 0v{side}");
        for step in 0..size {
            if walls.is_above(line, step) {
                thick += &format!("M{} {at}h{CELL}", step * CELL);
            }
            if walls.is_left_of(step, line) {
                thick += &format!("M{at} {}v{CELL}", step * CELL);
            }
        }
    }
    format!(
        "<path d=\"{thin}\" fill=\"none\" stroke=\"#777\"/>\n<path d=\"{thick}\" fill=\"none\" \
         stroke=\"#000\" stroke-width=\"3\" stroke-linecap=\"square\"/>\n"
    )
}

fn values(sheet: &Sheet<'_>, cells: impl Iterator<Item = Cell>, spelling: &Spelling) -> String {
    let size = [26, 22, 16, 13][spelling.width().clamp(1, 4) - 1];
    let mut svg = format!("<g font-size=\"{size}\" {TEXT}>\n");
    for cell in cells.filter(|&cell| sheet.grid.get(cell).is_some()) {
        let Position { row, column, .. } = sheet.grid.board().position(cell);
        // Printers disagree about `dominant-baseline`, so the baseline is placed by hand.
        let (x, y) = (column * CELL + CELL / 2, row * CELL + CELL / 2 + size * 36 / 100);
        let look =
            if sheet.is_clue(cell) { r#"font-weight="bold""# } else { r##"fill="#1f5fa8""## };
        let text = spelling.of(sheet.grid.get(cell));
        svg += &format!("<text x=\"{x}\" y=\"{y}\" {look}>{text}</text>\n");
    }
    svg + "</g>\n"
}
