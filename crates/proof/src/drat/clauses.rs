//! The live clauses, with unit propagation by two watched literals (Moskewicz et al. 2001).
//!
//! Between calls, the trail holds the literals that are fixed, and nothing more follows from them.
//! Each of them counts as a unit clause, so a clause that one of them satisfies need not be kept.
//! The first two literals of a stored clause are its watches.

use std::mem;
use std::ops::{Not, Range};

/// A literal as an index: twice its variable's place, plus one if it is negative.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Code(u32);

impl Code {
    fn index(self) -> usize {
        self.0 as usize
    }
}

impl Not for Code {
    type Output = Self;

    fn not(self) -> Self {
        Self(self.0 ^ 1)
    }
}

/// A clause's place in the arena. There stand its length, whether it is live, and its literals.
type Place = usize;
const LIVE: Code = Code(1);
const DELETED: Code = Code(0);

#[derive(Clone, Copy)]
struct Watch {
    clause: Place,
    /// Some literal of the clause. While it is true, the clause need not be looked at.
    blocker: Code,
}

#[derive(Default)]
pub(super) struct Clauses {
    arena: Vec<Code>,
    /// The arena's length after it was last rid of deleted clauses.
    compact_length: usize,
    /// For each literal, whether it is true.
    truth: Vec<bool>,
    /// For each literal, the clauses to visit when it becomes false.
    watches: Vec<Vec<Watch>>,
    /// For each literal, the first clause that has it.
    first_use: Vec<Option<Place>>,
    trail: Vec<Code>,
    /// Whether propagation alone has found a conflict. From then on every clause follows.
    is_refuted: bool,
}

impl Clauses {
    /// The positive literal of a new variable.
    pub(super) fn new_variable(&mut self) -> Code {
        let next = self.truth.len();
        self.truth.resize(next + 2, false);
        self.watches.resize(next + 2, Vec::new());
        self.first_use.resize(next + 2, None);
        Code(next as u32)
    }

    pub(super) fn is_false(&self, lit: Code) -> bool {
        self.truth[(!lit).index()]
    }

    pub(super) fn add(&mut self, clause: &[Code]) {
        if self.is_refuted || self.is_satisfied(clause) {
            return;
        }
        // Waiting until the arena has doubled makes compaction cost a constant for each literal.
        if self.arena.len() > 2 * self.compact_length + self.truth.len() {
            self.compact();
        }
        let mut lits = as_set(clause);
        lits.sort_by_key(|&lit| self.is_false(lit));
        match lits.iter().filter(|&&lit| !self.is_false(lit)).count() {
            0 => self.is_refuted = true,
            1 => self.is_refuted = self.assume([lits[0]]),
            _ => self.store(&lits),
        }
    }

    /// Deletes one copy of `clause`, if there is any. Its watches go when they are next visited.
    pub(super) fn delete(&mut self, clause: &[Code]) {
        if self.is_refuted || self.is_satisfied(clause) {
            return;
        }
        let lits = as_set(clause);
        let is_member = |lit: &Code| lits.binary_search(lit).is_ok();
        let is_it = |watch: &&Watch| {
            is_member(&watch.blocker) && self.is_live(watch.clause) && {
                let stored = &self.arena[self.span(watch.clause)];
                stored.len() == lits.len() && stored.iter().all(is_member)
            }
        };
        // The clause is on the lists of two of its literals, so the longest list can be skipped.
        let mut lists: Vec<_> = lits.iter().map(|lit| &self.watches[lit.index()]).collect();
        lists.sort_unstable_by_key(|list| list.len());
        lists.pop();
        if let Some(&Watch { clause, .. }) = lists.into_iter().flatten().find(is_it) {
            self.arena[clause + 1] = DELETED;
        }
    }

    /// Whether making all of `clause` false leads to a conflict by unit propagation.
    pub(super) fn conflicts_without(&mut self, clause: &[Code]) -> bool {
        let fixed = self.trail.len();
        let has_conflict = self.is_refuted || self.assume(clause.iter().map(|&lit| !lit));
        for lit in self.trail.drain(fixed..) {
            self.truth[lit.index()] = false;
        }
        has_conflict
    }

    /// The stored clauses that have `lit`. This is quick for a new variable, as RAT steps use.
    pub(super) fn containing(&self, lit: Code) -> Vec<Vec<Code>> {
        let start = self.first_use[lit.index()].unwrap_or(self.arena.len());
        let clauses = live_clauses(&self.arena[start..]);
        clauses.filter(|clause| clause.contains(&lit)).map(<[_]>::to_vec).collect()
    }

    fn is_satisfied(&self, clause: &[Code]) -> bool {
        clause.iter().any(|lit| self.truth[lit.index()])
    }

    fn is_live(&self, clause: Place) -> bool {
        self.arena[clause + 1] == LIVE
    }

    fn span(&self, clause: Place) -> Range<usize> {
        clause + 2..clause + 2 + self.arena[clause].index()
    }

    /// Stores a clause whose first two literals have no value.
    fn store(&mut self, lits: &[Code]) {
        let clause = self.arena.len();
        self.arena.extend([Code(lits.len() as u32), LIVE]);
        self.arena.extend(lits);
        self.watches[lits[0].index()].push(Watch { clause, blocker: lits[1] });
        self.watches[lits[1].index()].push(Watch { clause, blocker: lits[0] });
        for lit in lits {
            self.first_use[lit.index()].get_or_insert(clause);
        }
    }

    /// Stores the clauses anew, without those that are deleted or satisfied.
    fn compact(&mut self) {
        let old = mem::take(&mut self.arena);
        self.watches.fill(Vec::new());
        self.first_use.fill(None);
        for clause in live_clauses(&old) {
            if !self.is_satisfied(clause) {
                self.store(clause);
            }
        }
        self.compact_length = self.arena.len();
    }

    /// Makes `lits` true, and then all that follows. Tells whether there is a conflict.
    fn assume(&mut self, lits: impl IntoIterator<Item = Code>) -> bool {
        let mut next = self.trail.len();
        if !lits.into_iter().all(|lit| self.assign(lit)) {
            return true;
        }
        while let Some(&lit) = self.trail.get(next) {
            next += 1;
            let (mut watches, mut has_conflict) =
                (mem::take(&mut self.watches[(!lit).index()]), false);
            watches.retain_mut(|watch| {
                has_conflict
                    || self.truth[watch.blocker.index()]
                    || self.visit(watch, !lit, &mut has_conflict)
            });
            self.watches[(!lit).index()] = watches;
            if has_conflict {
                return true;
            }
        }
        false
    }

    /// Makes `lit` true, and tells whether that is possible.
    fn assign(&mut self, lit: Code) -> bool {
        if !self.is_false(lit) && !mem::replace(&mut self.truth[lit.index()], true) {
            self.trail.push(lit);
        }
        self.truth[lit.index()]
    }

    /// Moves a watch away from the literal that has become false. Where there is no other literal to
    /// move it to, the other watch has to be true. Tells whether the watch stays.
    fn visit(&mut self, watch: &mut Watch, falsified: Code, has_conflict: &mut bool) -> bool {
        if !self.is_live(watch.clause) {
            return false;
        }
        let span = self.span(watch.clause);
        let lits = &mut self.arena[span];
        if lits[0] == falsified {
            lits.swap(0, 1);
        }
        watch.blocker = lits[0];
        if self.truth[watch.blocker.index()] {
            return true;
        }
        if let Some(free) = (2..lits.len()).find(|&at| !self.truth[(!lits[at]).index()]) {
            lits.swap(1, free);
            self.watches[lits[1].index()].push(*watch);
            return false;
        }
        *has_conflict = !self.assign(watch.blocker);
        true
    }
}

/// The literals of `clause`, sorted and each once.
fn as_set(clause: &[Code]) -> Vec<Code> {
    let mut lits = clause.to_vec();
    lits.sort_unstable();
    lits.dedup();
    lits
}

fn live_clauses(mut arena: &[Code]) -> impl Iterator<Item = &[Code]> {
    std::iter::from_fn(move || {
        let [length, state, rest @ ..] = arena else { return None };
        let lits;
        (lits, arena) = rest.split_at(length.index());
        Some((*state == LIVE).then_some(lits))
    })
    .flatten()
}
