//! *Blocks* are the houses that the incomplete searches always keep right. They cover the board
//! without overlap.

use sudoku_puzzle::{Board, HouseKind};

use crate::Cover;

/// Boxes or regions, or else rows.
pub(crate) fn block_kind(board: &Board) -> HouseKind {
    match board.shape().regions() {
        Some(regions) if !regions.is_partial() => HouseKind::Region,
        None if board.shape().has_boxes() => HouseKind::Box,
        _ => HouseKind::Row,
    }
}

/// For each choice of a `cover` of `board`, the group of its value in its block.
pub(crate) fn block_groups(board: &Board, cover: &Cover) -> Vec<u32> {
    let kind = block_kind(board);
    let of_choices = cover.choices.iter().zip(cover.groups.iter()).map(|(clue, groups)| {
        let mut houses = board.houses_of(clue.cell).iter();
        let block = houses.position(|&house| board.house_name(house).kind == kind);
        // The group of the cell comes before those of its houses.
        groups[1 + block.expect("blocks cover the board")]
    });
    of_choices.collect()
}
