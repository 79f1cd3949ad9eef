//! Workbooks, `.xlsx` and `.ods`: zip archives of XML. Each sheet becomes the CSV that a
//! spreadsheet would save of it.

use std::{collections::BTreeMap, io::Read};

use quick_xml::events::{BytesStart, Event};
use rawzip::{CompressionMethod, ZipArchive};
use sudoku_puzzle::BoxShape;

use super::{
    MAX_CELLS,
    range::{self, CellRange, LAST_ROW},
    source::MAX_LINE,
};
use crate::error::Aside;

pub(super) struct Sheet {
    pub(super) csv: String,
    /// Why empty rows or columns were added to it, if any were.
    pub(super) guess: Option<Aside>,
}

/// The cells of a sheet that are stored, by their row and column from 0. One with borders and no
/// value is stored too.
type Cells = BTreeMap<(usize, usize), String>;

/// The sheets of `archive` that have something in them.
pub(super) fn sheets(archive: &[u8]) -> Result<Vec<Sheet>, String> {
    let damaged = |cause| format!("this workbook cannot be read: {cause}");
    let parts = parts(archive).map_err(damaged)?;
    let mut walk = Walk { room: MAX_LINE, repeats: (1, 1), ..Walk::default() };
    // The shared strings come first, and `sheet10` after `sheet9`.
    parts.values().try_for_each(|xml| walk.through(xml)).map_err(damaged)?;
    if parts.is_empty() {
        return Err("this is a zip archive, and no .xlsx or .ods workbook; unpack it".to_owned());
    }
    walk.sheets.retain(|cells| cells.values().any(|text| !text.is_empty()));
    let mut room = MAX_LINE;
    walk.sheets
        .iter()
        .map(|cells| sheet(cells, &mut room))
        .collect::<Option<_>>()
        .ok_or_else(|| damaged(too_large()))
}

fn too_large() -> String {
    format!("it unpacks to more than the limit of {} MiB", MAX_LINE >> 20)
}

/// The XML that holds cells, by the number of its sheet.
fn parts(archive: &[u8]) -> Result<BTreeMap<u32, String>, String> {
    let archive = ZipArchive::from_slice(archive).map_err(|error| error.to_string())?;
    let (mut parts, mut entries, mut room) = (BTreeMap::new(), archive.entries(), MAX_LINE);
    while let Some(entry) = entries.next_entry().map_err(|error| error.to_string())? {
        let number = match &*String::from_utf8_lossy(entry.file_path().as_ref()) {
            "xl/sharedStrings.xml" | "content.xml" => Some(0),
            name => name
                .strip_prefix("xl/worksheets/sheet")
                .and_then(|it| it.strip_suffix(".xml")?.parse().ok()),
        };
        let Some(number) = number else { continue };
        let packed = archive.get_entry(entry.wayfinder()).map_err(|error| error.to_string())?;
        let unpacked: Box<dyn Read> = match entry.compression_method() {
            CompressionMethod::STORE => Box::new(packed.data()),
            _ => Box::new(flate2::bufread::DeflateDecoder::new(packed.data())),
        };
        let mut xml = String::new();
        let read = packed.verifying_reader(unpacked).take(room as u64 + 1).read_to_string(&mut xml);
        room = room.checked_sub(read.map_err(|error| error.to_string())?).ok_or_else(too_large)?;
        parts.insert(number, xml);
    }
    Ok(parts)
}

/// The state of reading cells from the XML of either kind of workbook.
#[derive(Default)]
struct Walk {
    strings: Vec<String>,
    sheets: Vec<Cells>,
    /// Where the next cell is, and over how many rows and columns it is repeated.
    place: (usize, usize),
    repeats: (usize, usize),
    text: String,
    is_in_text: bool,
    is_shared: bool,
    /// How many more bytes of cells are kept. A repeated or shared text takes few in the file.
    room: usize,
}

impl Walk {
    fn through(&mut self, xml: &str) -> Result<(), String> {
        let mut parser = quick_xml::Reader::from_str(xml);
        parser.config_mut().expand_empty_elements = true;
        loop {
            match parser.read_event().map_err(|error| error.to_string())? {
                // A note on a cell, and a guide to saying its text, are not its value.
                Event::Start(tag)
                    if matches!(tag.local_name().as_ref(), b"annotation" | b"rPh") =>
                {
                    parser.read_to_end(tag.name()).map_err(|error| error.to_string())?;
                }
                Event::Start(tag) => self.start(&tag),
                Event::End(tag) => self.end(tag.local_name().as_ref())?,
                Event::Text(text) if self.is_in_text => {
                    self.text += &String::from_utf8_lossy(&text)
                }
                Event::GeneralRef(name) if self.is_in_text => {
                    let escaped = format!("&{};", String::from_utf8_lossy(&name));
                    self.text += &quick_xml::escape::unescape(&escaped)
                        .map_err(|error| error.to_string())?;
                }
                Event::Eof => return Ok(()),
                _ => {}
            }
        }
    }

    fn start(&mut self, tag: &BytesStart<'_>) {
        let attribute =
            |name: &str| String::from_utf8(tag.try_get_attribute(name).ok()??.value.into()).ok();
        let number = |name| attribute(name)?.parse().ok().filter(|it| (1..=LAST_ROW).contains(it));
        match tag.local_name().as_ref() {
            b"worksheet" | b"table" => {
                self.sheets.push(Cells::new());
                self.place = (0, 0);
            }
            b"row" | b"table-row" => {
                self.place = (number("r").map_or(self.place.0, |row: usize| row - 1), 0);
                self.repeats.0 = number("table:number-rows-repeated").unwrap_or(1);
            }
            b"c" | b"table-cell" | b"covered-table-cell" => {
                let named = attribute("r").and_then(|name| range::cell(&name));
                self.place = named.map_or(self.place, |(row, column)| (row - 1, column));
                self.repeats.1 = number("table:number-columns-repeated").unwrap_or(1);
                self.is_shared = attribute("t").is_some_and(|kind| kind == "s");
            }
            b"v" | b"t" | b"p" => self.is_in_text = true,
            b"s" if self.is_in_text => self.text.push(' '),
            _ => {}
        }
    }

    fn end(&mut self, name: &[u8]) -> Result<(), String> {
        match name {
            b"v" | b"t" | b"p" => self.is_in_text = false,
            b"si" if self.strings.len() < MAX_CELLS => {
                self.strings.push(std::mem::take(&mut self.text))
            }
            b"row" | b"table-row" => self.place.0 += self.repeats.0,
            b"c" | b"table-cell" | b"covered-table-cell" => {
                let mut text = std::mem::take(&mut self.text);
                if self.is_shared {
                    let shared = text.parse().ok().and_then(|index: usize| self.strings.get(index));
                    text = shared.ok_or("a cell names a text that is not there")?.clone();
                }
                let ((top, left), (rows, columns)) = (self.place, self.repeats);
                self.place.1 += columns;
                // In an `.ods`, empty cells fill every row and column to its end.
                let count = if text.is_empty() && name != b"c" { 0 } else { rows * columns };
                let bytes = count.saturating_mul(text.len() + size_of::<String>());
                self.room = self.room.checked_sub(bytes).ok_or_else(too_large)?;
                let places = (0..count).map(|at| (top + at / columns, left + at % columns));
                self.sheets
                    .last_mut()
                    .into_iter()
                    .for_each(|cells| cells.extend(places.clone().map(|it| (it, text.clone()))));
            }
            _ => {}
        }
        Ok(())
    }
}

/// `cells` as CSV, unless that takes more bytes than there is `room` for.
fn sheet(cells: &Cells, room: &mut usize) -> Option<Sheet> {
    let stored = cells
        .keys()
        .fold((0, 0), |(rows, columns), it| (rows.max(it.0 + 1), columns.max(it.1 + 1)));
    // A sheet does not store the last rows and columns of a grid if they are empty.
    let highest = cells.values().filter_map(|text| text.parse().ok()).max().unwrap_or(0);
    let is_size =
        |&size: &usize| size >= highest && BoxShape::squarest(size).is_ok_and(|it| it.height() > 1);
    let size = [stored.0.max(stored.1), highest]
        .into_iter()
        .find(|it| is_size(it) && stored.0.min(stored.1) + 2 >= *it);
    let is_plain = cells.values().all(|text| text.len() <= 2 && !matches!(&**text, "0" | "."));
    let least = size.filter(|&size| is_plain && stored.0.max(stored.1) <= size).unwrap_or(0);
    let (rows, columns) = (stored.0.max(least), stored.1.max(least));
    *room = room.checked_sub(rows.checked_mul(columns)?)?;
    let mut csv = String::new();
    for row in 0..rows {
        let field = |column| cells.get(&(row, column)).map_or("", |text| text.trim());
        let fields: Vec<&str> = (0..columns).map(field).collect();
        // A comment is a line of its own, in whichever column it starts.
        let start =
            fields.iter().position(|it| !it.is_empty()).filter(|&at| fields[at].starts_with("# "));
        csv += &fields[start.unwrap_or(0)..].join(",").replace(['\n', '\r'], " ");
        csv.push('\n');
    }
    let guess = ((rows, columns) != stored).then(|| {
        let range = CellRange::new(1..=rows, 0..columns);
        Aside::new("place", 1, format!("the sheet ends before its grid, which is taken to be {range}; for another, give --range"))
    });
    Some(Sheet { csv, guess })
}
