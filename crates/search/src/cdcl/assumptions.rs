//! Search under assumptions (Eén and Sörensson 2003). Clues are taken as the first decisions instead
//! of as facts, so a refutation shows which of them it has used.

use sudoku_puzzle::Clue;

use super::Learner;
use sudoku_cover::Lit;

impl Learner<'_> {
    /// Those of `clues` that a refutation of them all uses. There is no answer if they have a
    /// solution, or once `should_stop` says so. What is learnt holds without the clues, so it speeds
    /// up the next call.
    ///
    /// # Panics
    /// If the search has handed out a solution, or a clue is not among the cover's choices.
    pub fn conflict_among(
        &mut self,
        clues: &[Clue],
        should_stop: &dyn Fn() -> bool,
    ) -> Option<Vec<Clue>> {
        assert_eq!(self.floor, 0, "the search has left a part of the cover behind");
        let choice = |&clue: &Clue| self.cover.choice(clue).expect("the clue is a choice");
        let assumed: Vec<Lit> = clues.iter().map(choice).map(Lit::taken).collect();
        self.backtrack(0);
        while !self.exhausted {
            if should_stop() {
                return None;
            }
            match self.propagate() {
                Err(_) if self.trail.level() == 0 => self.exhausted = true,
                Err(conflict) => self.learn(conflict),
                Ok(()) => {
                    self.tidy();
                    // Each assumption has the level of its index, even if it holds already.
                    match assumed.get(self.trail.level() as usize) {
                        Some(&lit) if self.trail.is_false(lit) => {
                            let mut used = self.decisions_behind(lit.choice());
                            used.push(lit.choice());
                            used.sort_unstable();
                            return Some(
                                used.into_iter().map(|it| self.cover.choices[it]).collect(),
                            );
                        }
                        Some(&lit) if self.trail.is_true(lit) => self.trail.open_level(),
                        Some(&lit) => self.trail.decide(lit),
                        None if self.decide() => {}
                        None => return None,
                    }
                }
            }
        }
        Some(Vec::new())
    }
}
