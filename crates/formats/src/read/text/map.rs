//! Maps: a label for each cell, equal for the cells of one region or cage.

use sudoku_puzzle::Regions;

use super::{
    cages,
    line::{Line, is_separator, words},
};

/// The smallest grid whose map can be told from its clues.
const SMALLEST: usize = 4;

/// A map's jigsaw regions, or why the puzzle that it belongs to is refused.
pub(in crate::read) struct Map {
    pub(in crate::read) size: usize,
    pub(in crate::read) regions: Result<Regions, String>,
}

impl Map {
    /// The map that `labels` are. Unlike clues, nearly all of them touch an equal one; unlike the
    /// mark for empty cells, none fills much more than a region.
    pub(in crate::read) fn of(labels: &[&str]) -> Option<Self> {
        let (cells, size) = (labels.len(), labels.len().isqrt());
        (size >= SMALLEST && size * size == cells).then_some(())?;
        let across = |at: usize| !at.is_multiple_of(size) && labels[at] == labels[at - 1];
        let down = |at: usize| (size..cells).contains(&at) && labels[at] == labels[at - size];
        let touches = |&at: &usize| across(at) || across(at + 1) || down(at) || down(at + size);
        // Rows or columns alone are no regions, but a grid that was filled without care.
        let is_patchy = (0..cells).any(across) && (0..cells).any(down);
        (is_patchy && (0..cells).filter(touches).count() * 4 >= cells * 3).then_some(())?;
        let mut sorted = labels.to_vec();
        sorted.sort_unstable();
        let patches = || sorted.chunk_by(|one, other| one == other);
        let is_patch =
            |it: &[&str]| it.len() <= size + 2 && it[0].chars().all(char::is_alphanumeric);
        patches().all(is_patch).then_some(())?;
        // One label more than the regions have is the 0 of clues that clash.
        (patches().count() != size + 1).then_some(())?;
        let regions = match patches().count() > size {
            true => Err(cages::REFUSAL.to_owned()),
            false => {
                Regions::from_labels(labels).map_err(|it| format!("in the map of regions, {it}"))
            }
        };
        Some(Self { size, regions })
    }

    /// The map that all of `text` is.
    pub(in crate::read) fn in_text(text: &str) -> Option<Self> {
        // Dots are by far the most usual sign of clues.
        (!text.contains('.')).then(|| Self::of(&labels(text)))?
    }

    /// The map that `rows` are.
    pub(super) fn in_rows(rows: &[&Line]) -> Option<Self> {
        rows.iter().all(|row| !row.text.contains('.')).then_some(())?;
        Self::of(&rows.iter().flat_map(|row| labels(&row.text)).collect::<Vec<_>>())
    }
}

/// Whether `text` is the row of a map below the row `above`. Its letters may pass for a word.
pub(super) fn goes_on(above: &str, text: &str) -> bool {
    let (above, row) = (labels(above), labels(text));
    let has_run = |row: &[&str]| row.windows(2).any(|it| it[0] == it[1]);
    let has_column = above.iter().zip(&row).any(|(one, other)| one == other);
    // Clues do not touch their equals, but marks for empty cells do.
    let is_lettered = above.iter().all(|it| it.chars().all(char::is_alphabetic));
    let is_map = is_lettered && above.windows(2).any(|it| it[0] == it[1] && !"xXo".contains(it[0]));
    is_map && above.len() == row.len() && (has_column || has_run(&row))
}

/// The labels in `text`: its words, or its characters if the words are groups of them.
pub(super) fn labels(text: &str) -> Vec<&str> {
    match words(text).nth(SMALLEST - 1).is_some() && words(text).any(|word| word.len() <= 2) {
        true => words(text).collect(),
        false => text.matches(|c| !is_separator(c)).collect(),
    }
}
