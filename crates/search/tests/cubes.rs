//! Cubes, restarts, reductions and splitting, all within a few conflicts, lose no solution.

use std::collections::BTreeSet;

use sudoku_puzzle::{Candidates, Reasoning, testing};
use sudoku_search::{Cover, Learner, Pace, Progress, Search};

#[test]
fn the_parts_of_a_hectic_search_find_what_brute_force_does() {
    let (mut splits, mut closings) = (0, 0);
    for (boxes, rules, clues) in
        [("2x3", "classic", 9), ("2x3", "anti-knight", 3), ("3x3", "classic", 30)]
    {
        for seed in 0..30 {
            let board = testing::board(boxes, 1, rules);
            let puzzle = testing::spoiled(&board, clues as f64 / board.cells().len() as f64, seed);
            if puzzle.clues().count() < clues {
                continue;
            }
            let Ok(candidates) = Candidates::presolve(&puzzle, Reasoning::Clues) else { continue };
            let cover = Cover::new(&candidates);
            let mut first = Learner::new(&cover, seed).at_pace(Pace::HECTIC);
            first.divide_when_stuck();
            let (mut parts, mut found, mut turns) = (vec![first], BTreeSet::new(), 0);
            while let Some(mut part) = parts.pop() {
                match part.advance(200) {
                    Progress::Exhausted => continue,
                    Progress::Found(cells) => drop(found.insert(cells)),
                    Progress::Paused => {}
                }
                turns += 1;
                closings += usize::from(part.is_closing_in());
                let other = (turns % 5 == 0 && parts.len() < 4).then(|| part.split_off()).flatten();
                splits += usize::from(other.is_some());
                parts.splice(..0, other.into_iter().chain([part]));
            }
            let expected = testing::brute_force(&puzzle);
            assert!(
                found.iter().eq(expected.iter().map(|it| it.as_puzzle().cells())),
                "{puzzle:?}"
            );
        }
    }
    assert!(splits > 100 && closings > 100, "{splits} splits, {closings} turns closing in");
}
