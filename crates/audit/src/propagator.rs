//! Unit propagation with two watched literals. It settles most questions in a microsecond, where a
//! call to a solver takes a hundred.

use sudoku_dimacs::Lit;

use crate::statement::index;

#[derive(Default)]
pub(crate) struct Propagator {
    /// The clauses of three literals or more. The first two of each are watched.
    long: Vec<Vec<Lit>>,
    /// For each literal, the long clauses that watch it.
    watchers: Vec<Vec<u32>>,
    /// For each literal, those that binary clauses make true with it.
    implied: Vec<Vec<Lit>>,
    truth: Vec<bool>,
    trail: Vec<Lit>,
    is_refuted: bool,
}

fn code(lit: Lit) -> usize {
    2 * index(lit) + usize::from(lit.is_positive())
}

impl Propagator {
    /// Makes room for the variables up to this number.
    pub(crate) fn grow(&mut self, variables: u32) {
        let literals = 2 * variables as usize;
        self.watchers.resize_with(literals, Vec::new);
        self.implied.resize_with(literals, Vec::new);
        self.truth.resize(literals, false);
    }

    pub(crate) fn add(&mut self, clause: &[Lit]) {
        if self.is_refuted || clause.iter().any(|&lit| self.is_true(lit)) {
            return;
        }
        let mut open: Vec<Lit> =
            clause.iter().copied().filter(|&lit| !self.is_true(!lit)).collect();
        open.sort_unstable();
        open.dedup();
        match open[..] {
            [] => self.is_refuted = true,
            [_] => self.is_refuted = !self.propagate(&open),
            [a, b] => {
                self.implied[code(!a)].push(b);
                self.implied[code(!b)].push(a);
            }
            [a, b, ..] => {
                [a, b].iter().for_each(|&it| self.watchers[code(it)].push(self.long.len() as u32));
                self.long.push(open);
            }
        }
    }

    pub(crate) fn is_true(&self, lit: Lit) -> bool {
        self.truth[code(lit)]
    }

    /// Whether `assumed` leads to a conflict, or else to a state that passes `test`.
    pub(crate) fn forces(&mut self, assumed: &[Lit], test: impl FnOnce(&Self) -> bool) -> bool {
        let fixed = self.trail.len();
        let is_forced = self.is_refuted || !self.propagate(assumed) || test(self);
        self.trail.drain(fixed..).for_each(|lit| self.truth[code(lit)] = false);
        is_forced
    }

    /// Makes `lits` true with all that follows, and tells whether that went without a conflict.
    fn propagate(&mut self, lits: &[Lit]) -> bool {
        let mut next = self.trail.len();
        let mut is_consistent = lits.iter().all(|&lit| self.assign(lit));
        while is_consistent && let Some(&lit) = self.trail.get(next) {
            next += 1;
            let mut binaries = 0..self.implied[code(lit)].len();
            is_consistent = binaries.all(|place| self.assign(self.implied[code(lit)][place]))
                && self.move_watches(!lit);
        }
        is_consistent
    }

    #[inline]
    fn assign(&mut self, lit: Lit) -> bool {
        if self.is_true(!lit) {
            return false;
        } else if !std::mem::replace(&mut self.truth[code(lit)], true) {
            self.trail.push(lit);
        }
        true
    }

    fn move_watches(&mut self, falsified: Lit) -> bool {
        let mut place = 0;
        while let Some(&watcher) = self.watchers[code(falsified)].get(place) {
            let clause = &mut self.long[watcher as usize];
            if clause[0] == falsified {
                clause.swap(0, 1);
            }
            let other = clause[0];
            let mut rest = (2..clause.len()).take_while(|_| !self.truth[code(other)]);
            match rest.find(|&it| !self.truth[code(!clause[it])]) {
                Some(open) => {
                    clause.swap(1, open);
                    self.watchers[code(clause[1])].push(watcher);
                    self.watchers[code(falsified)].swap_remove(place);
                }
                None if self.assign(other) => place += 1,
                None => return false,
            }
        }
        true
    }
}
