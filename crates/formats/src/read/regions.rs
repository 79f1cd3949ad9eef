//! Jigsaw regions files: a label for each cell, equal for the cells of one region.

use std::io::Read;

use sudoku_puzzle::{MAX_SIZE, Regions};

use super::source::Source;
use crate::{ReadError, error::Refusal};

/// The most bytes of labels: eight for each cell of the largest grid.
const MAX_BYTES: usize = 8 * MAX_SIZE * MAX_SIZE;

/// Reads a label for each cell, in rows or on one line, as words or as single characters.
pub fn read_regions(input: impl Read, name: &str) -> Result<Regions, ReadError> {
    let regions = rows(Source::new(input)).and_then(|rows| regions(&rows));
    regions.map_err(|fault| ReadError::new(name.into(), fault))
}

type Row = (usize, String);

fn rows(mut source: Source<impl Read>) -> Result<Vec<Row>, Refusal> {
    let (mut rows, mut bytes) = (Vec::new(), 0);
    while let Some((number, line)) = source.next_line() {
        let text = line.split('#').next().unwrap_or_default();
        if labels(text).next().is_some() && !text.starts_with("sep=") {
            bytes += text.len();
            if bytes > MAX_BYTES || rows.len() > MAX_SIZE {
                let cause = format!("these are more labels than a grid of size {MAX_SIZE} has");
                return Err(Refusal::new(number, cause));
            }
            rows.push((number, text.to_owned()));
        }
    }
    source.failure.map_or(Ok(rows), Err)
}

fn labels(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty())
}

fn characters(text: &str) -> Vec<&str> {
    text.matches(char::is_alphanumeric).collect()
}

fn regions(rows: &[Row]) -> Result<Regions, Refusal> {
    let as_words = |rows| split_by(rows, |text| labels(text).collect());
    let as_characters = |rows| split_by(rows, characters);
    let Some((_, last)) = rows.last() else {
        return Err(Refusal::new(1, "there are no regions here; give a label for each cell"));
    };
    let words = labels(last).count();
    let is_in_words = words == characters(last).len() || words > 6;
    let read = |rows| match (is_in_words, as_characters(rows)) {
        (true, _) => as_words(rows),
        (false, found) => found.or_else(|fault| as_words(rows).map_err(|_| fault)),
    };
    // The first line may be a title or a header.
    read(rows).or_else(|fault| read(&rows[1..]).ok().filter(|r| r.size() > 1).ok_or(fault))
}

fn split_by<'a>(rows: &'a [Row], split: fn(&str) -> Vec<&str>) -> Result<Regions, Refusal> {
    let split: Vec<Vec<&'a str>> = rows.iter().map(|(_, text)| split(text)).collect();
    if let Some(odd) = split.iter().position(|row| row.len() != split[0].len()) {
        let (this, above) = (split[odd].len(), split[0].len());
        let cause = format!("this row has {this} labels, the rows above have {above}");
        return Err(Refusal::new(rows[odd].0, cause));
    }
    let line = rows.first().map_or(1, |row| row.0);
    Regions::from_labels(&split.concat()).map_err(|error| Refusal::new(line, error))
}
