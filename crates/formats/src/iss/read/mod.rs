//! ISS's text to a puzzle. Each item is put into the words of our own markings, which read it.

mod grid;
mod item;
mod lines;
mod outside;
mod sections;
mod translate;
mod whole_grid;

use sudoku_puzzle::{Board, Puzzle};

use self::{grid::Grid, translate::Translator};

/// A line of the text, from 0, and what is wrong there.
type Fault = (usize, String);

/// Reads the lines of one puzzle, without its comments.
pub(crate) fn read(text: &str) -> Result<Puzzle, Fault> {
    let items = sections::items(text)?;
    let grid = Grid::new(&items)?;
    let mut translator = Translator::new(&grid);
    items.iter().try_for_each(|item| translator.top_level(item))?;
    let (shape, mut markings) = (&grid.shape, translator.finish()?);

    // A cell of the grid that is given one value has a clue.
    let mut clues = vec![None; shape.cell_count()];
    markings.retain(|marking| match (marking.kind().key(), marking.values(), marking.cells()) {
        ("givenPencilMarks", &[face], &[cell]) if cell.index() < shape.area() => {
            let (clue, value) = (&mut clues[cell.index()], shape.value_of(face.into()));
            *clue = clue.or(value);
            *clue != value
        }
        _ => true,
    });
    Ok(Puzzle::new(Board::new(grid.shape).with_markings(markings), clues))
}
