//! XY-wings and XYZ-wings: whatever a pivot holds, it or one of two pincers holds the value z.

use crate::{Technique, grid::Grid, hint::Hint, layout::Candidate};

/// A wing whose pivot has two candidates, or three, of which the third is z.
pub(crate) fn find(grid: &Grid, size: usize) -> Option<Hint> {
    let mut pivots =
        grid.empty_cells().map(|cell| grid.in_cell(cell)).filter(|it| it.len() == size);
    pivots.find_map(|pivot| match *pivot {
        [x, y] => wing(grid, [x, y], None),
        [a, b, c] => [([a, b], c), ([a, c], b), ([b, c], a)]
            .into_iter()
            .find_map(|(arms, z)| wing(grid, arms, Some(z))),
        _ => None,
    })
}

/// For each cell of two candidates of which `arm` rules out one: that one, and the other.
fn pincers(grid: &Grid, arm: Candidate) -> impl Iterator<Item = (Candidate, Candidate)> {
    grid.peers(arm).filter_map(|peer| match *grid.in_cell(grid.cell(peer)) {
        [a, b] => Some((peer, a + b - peer)),
        _ => None,
    })
}

fn wing(grid: &Grid, [x, y]: [Candidate; 2], z: Option<Candidate>) -> Option<Hint> {
    let mut firsts = pincers(grid, x).filter(|&(_, tip)| {
        z.map_or(grid.value(tip) != grid.value(y), |z| grid.value(tip) == grid.value(z))
    });
    firsts.find_map(|(x_peer, x_tip)| {
        let mut seconds = pincers(grid, y).filter(|&(_, tip)| grid.value(tip) == grid.value(x_tip));
        seconds.find_map(|(y_peer, y_tip)| {
            let tips: Vec<Candidate> = [x_tip, y_tip].into_iter().chain(z).collect();
            let victims = Some(grid.common_peers(&tips)).filter(|it| !it.is_empty())?;
            let technique = if z.is_some() { Technique::XyzWing } else { Technique::XyWing };
            let hint = Hint::new(technique, move |words, _| {
                let pivot = words.is_one_of(words.grid.in_cell(words.grid.cell(x)));
                let case = |arm, tip| {
                    format!("with {}, {}", words.value(words.grid.value(arm)), words.is(tip))
                };
                format!("{pivot}; {}, and {}", case(x, x_tip), case(y, y_tip))
            });
            let bases = [x, x_tip, y_tip].map(|it| grid.cell(it).index()).to_vec();
            let covers = vec![grid.between(x, x_peer)?, grid.between(y, y_peer)?];
            Some(Hint { bases, covers, ..hint }.seen_by(grid, &tips, victims))
        })
    })
}
