//! Writes the metadata, in short lines that all start with `sudoku`.

use std::fmt::Display;

use sudoku_puzzle::{Candidates, Puzzle, Regions, Value};

use super::mask;
use crate::variables::Variables;

/// Lists and texts wrap at about this many bytes.
const WIDTH: usize = 76;

/// The metadata of a formula with `last` variables; `variables` is none for a refuted puzzle.
pub(crate) fn write(
    puzzle: &Puzzle,
    variables: Option<&Variables>,
    last: u64,
    layout: &str,
    title: Option<&str>,
) -> Vec<String> {
    let mut lines = Lines::describing(puzzle, title);
    lines.text("layout", layout);
    lines.field("variables", last);
    match variables.map(|variables| (variables.positional(), &variables.candidates)) {
        None => lines.field("numbering", "none"),
        Some((Some(numbering), _)) => match numbering.name() {
            Some(name) => lines.field("numbering", name),
            None => lines.field("numbering", numbering),
        },
        Some((None, candidates)) => {
            lines.field("numbering", "compact");
            lines.list("candidates", candidate_words(candidates));
        }
    }
    lines.end()
}

/// The lines that describe `puzzle` and nothing else, as one text.
pub(crate) fn of_puzzle(puzzle: &Puzzle) -> String {
    Lines::describing(puzzle, None).end().join("\n")
}

fn candidate_words(candidates: &Candidates) -> impl Iterator<Item = String> {
    candidates.board().cells().map(|cell| match candidates.fixed(cell) {
        Some(value) => format!("={value}"),
        None => mask::write(candidates.of(cell), candidates.board().size()),
    })
}

struct Lines {
    lines: Vec<String>,
    /// A list starts a new line with each row of the grid.
    row: usize,
}

impl Lines {
    fn describing(puzzle: &Puzzle, title: Option<&str>) -> Self {
        let (board, shape) = (puzzle.board(), puzzle.board().shape());
        let mut lines = Self { lines: Vec::new(), row: shape.columns() };
        lines.field("format", board.format_version());
        title.into_iter().for_each(|title| lines.text("title", title));
        lines.field("box", shape.box_shape());
        shape.canvas().settings().into_iter().for_each(|(key, text)| lines.field(key, text));
        lines.field("grids", shape.grids());
        lines.field("rules", shape.rules());
        if let Some(regions) = shape.regions() {
            let number = |&label| if label == Regions::NONE { 0 } else { label + 1 };
            lines.list("regions", regions.labels().iter().map(number));
        }
        lines.list("clues", puzzle.cells().iter().map(|clue| clue.map_or(0, Value::number)));
        if !board.fits_version_1() {
            lines.field("markings", board.markings().len());
            board.markings().iter().for_each(|it| lines.field("marking", it.spell(shape)));
        }
        lines
    }

    fn end(mut self) -> Vec<String> {
        self.lines.push("sudoku end".to_owned());
        self.lines
    }

    fn field(&mut self, key: &str, value: impl Display) {
        self.lines.push(format!("sudoku {key} {value}"));
    }

    fn list(&mut self, key: &str, words: impl Iterator<Item = impl Display>) {
        for (index, word) in words.map(|word| word.to_string()).enumerate() {
            match self.lines.last_mut() {
                Some(line) if index % self.row > 0 && line.len() + word.len() < WIDTH => {
                    line.push(' ');
                    line.push_str(&word);
                }
                _ => self.field(key, word),
            }
        }
    }

    fn text(&mut self, key: &str, text: &str) {
        let mut piece = String::new();
        for character in text.chars() {
            if "sudoku".len() + key.len() + piece.len() >= WIDTH {
                self.field(key, format_args!("\"{piece}\""));
                piece.clear();
            }
            piece.push_str(&escaped(character));
        }
        self.field(key, format_args!("\"{piece}\""));
    }
}

/// As in a JSON string, but also escaping what JSON allows and a comment line would lose.
fn escaped(c: char) -> String {
    match c {
        '"' | '\\' => format!("\\{c}"),
        _ if c.is_control() || (c.is_whitespace() && c != ' ') => format!("\\u{:04x}", c as u32),
        _ => c.to_string(),
    }
}
