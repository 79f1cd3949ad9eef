//! What `--distinct` remembers of each puzzle.

use sudoku_engine::{
    Puzzle,
    puzzle::{BoxShape, Value},
};

/// A class of equivalent puzzles. It is the canonical form itself, two cells to a byte, so that no
/// two classes are ever taken for one.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct Class {
    boxes: Option<BoxShape>,
    grids: usize,
    cells: Box<[u8]>,
}

impl Class {
    pub(crate) fn of_canonical(form: &Puzzle) -> Self {
        let shape = form.board().shape();
        let pack = |cells: &[Option<Value>]| {
            cells.iter().fold(0, |byte, cell| byte << 4 | cell.map_or(0, Value::number) as u8)
        };
        Self {
            boxes: shape.has_boxes().then(|| shape.box_shape()),
            grids: shape.grids(),
            cells: form.cells().chunks(2).map(pack).collect(),
        }
    }
}
