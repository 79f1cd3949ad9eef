//! The outline of a cage, traced as closed loops so that its dashes run evenly round the corners.

use std::collections::BTreeSet;

use super::{
    canvas::{Point, Step, point, polygon},
    figures::{CELL, SIDES},
};

/// A cell as its row and column.
type Square = (isize, isize);

/// The loops that run `inset` inside the border of `cells`: one for each part and each hole.
pub(super) fn outline(cells: &BTreeSet<Square>, inset: f32) -> Vec<Step> {
    let sides = cells.iter().flat_map(|&cell| (0..4).map(move |side| (cell, side)));
    let mut border: BTreeSet<_> =
        sides.filter(|&(cell, side)| !cells.contains(&beyond(cell, side))).collect();
    let (near, far) = (CELL / 2.0 - inset, CELL / 2.0 + inset);
    let mut steps = Vec::new();
    // Each loop follows the border with the cage on its right hand.
    while let Some(&(mut cell, mut side)) = border.first() {
        let mut corners = Vec::new();
        while border.remove(&(cell, side)) {
            let forward = (side + 1) % 4;
            let (ahead, on_side) = (beyond(cell, forward), centre(cell) + SIDES[side] * near);
            if !cells.contains(&ahead) {
                corners.push(on_side + SIDES[forward] * near);
                side = forward;
            } else if cells.contains(&beyond(ahead, side)) {
                corners.push(on_side + SIDES[forward] * far);
                (cell, side) = (beyond(ahead, side), (side + 3) % 4);
            } else {
                cell = ahead;
            }
        }
        steps.extend(polygon(&corners));
    }
    steps
}

fn beyond((row, column): Square, side: usize) -> Square {
    (row + SIDES[side].y as isize, column + SIDES[side].x as isize)
}

fn centre((row, column): Square) -> Point {
    point(column as f32 + 0.5, row as f32 + 0.5) * CELL
}
