//! Fills some cells only, and leaves the rest of the grid to another search.

use sudoku_puzzle::{Cell, Clue};

use super::Learner;
use sudoku_cover::Lit;

impl Learner<'_> {
    /// Values for the open `cells` from which propagation draws no conflict, unless there are none or
    /// `effort` is spent first. They meet every constraint that lies within these cells, but need not
    /// be part of a solution.
    pub fn fill_only(mut self, cells: &[Cell], effort: u64) -> Option<Vec<Clue>> {
        let cover = self.cover;
        let choices_of = |&cell: &Cell| {
            cover.in_cell_of(cover.choices.partition_point(|clue| clue.cell < cell) as u32)
        };
        let groups: Vec<&[u32]> = cells.iter().map(choices_of).collect();
        while !self.exhausted && self.steps < effort {
            match self.propagate() {
                Err(_) if self.trail.level() == 0 => self.exhausted = true,
                Err(conflict) => self.learn(conflict),
                Ok(()) => {
                    self.tidy();
                    self.steps += groups.iter().map(|group| group.len() as u64).sum::<u64>();
                    let open =
                        groups.iter().copied().flatten().filter(|&&it| self.trail.is_open(it));
                    let activity = |&choice: &u32| self.order.activity(choice);
                    let Some(&choice) = open.max_by(|a, b| activity(a).total_cmp(&activity(b)))
                    else {
                        let all = groups.iter().copied().flatten();
                        let taken = all.filter(|&&it| self.trail.is_true(Lit::taken(it)));
                        return Some(taken.map(|&it| cover.choices[it as usize]).collect());
                    };
                    self.trail.decide(Lit::taken(choice));
                }
            }
        }
        None
    }
}
