//! What is proven about the clues of any unique puzzle.

use sudoku_puzzle::{Board, Cell};

/// No unique puzzle on `board` has fewer clues than this.
pub(super) fn proven_fewest(board: &Board) -> usize {
    match (board.is_classic(), board.size(), board.shape().grids()) {
        // These three are known by exhaustion.
        (true, 4, 1 | 2) => 4,
        (true, 6, 1) => 8,
        // McGuire, Tugemann and Civario 2012.
        (true, 9, 1) => 17,
        _ => fewest_by_relabelling(board),
    }
}

/// Two values that are in no clue could swap places, unless some rule tells values apart.
pub(super) fn fewest_by_relabelling(board: &Board) -> usize {
    if board.constraints().is_empty() { board.size() - 1 } else { 0 }
}

/// Why no values in these `cells` give a unique puzzle, if that is plain to see.
pub(super) fn why_hopeless(board: &Board, cells: &[Cell]) -> Option<String> {
    let fewest = proven_fewest(board);
    if cells.len() < fewest {
        let marked = cells.len();
        return Some(format!(
            "it marks {marked} cells, and a unique puzzle of this kind needs at least {fewest}"
        ));
    }
    if !board.is_classic() {
        return None;
    }
    let (mut rows, mut columns) = (vec![false; board.size()], vec![false; board.size()]);
    for at in cells.iter().map(|&cell| board.position(cell)) {
        (rows[at.row], columns[at.column]) = (true, true);
    }
    let box_shape = board.shape().box_shape();
    swappable("rows", &rows, box_shape.height())
        .or_else(|| swappable("columns", &columns, box_shape.width()))
}

/// Two empty `lines` that run through the same boxes could swap places in any solution.
fn swappable(lines: &str, has_clue: &[bool], thickness: usize) -> Option<String> {
    let empty: Vec<usize> = (0..has_clue.len()).filter(|&line| !has_clue[line]).collect();
    let pair = empty.windows(2).find(|pair| pair[0] / thickness == pair[1] / thickness)?;
    Some(format!("{lines} {} and {} have no clue and could swap places", pair[0] + 1, pair[1] + 1))
}
