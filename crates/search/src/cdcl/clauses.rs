//! Learnt and given clauses in one arena. The first two literals of each are watched.

use super::{
    reason::{ClauseRef, Reason},
    trail::Trail,
};
use sudoku_cover::Lit;

#[derive(Clone, Copy)]
struct Watch {
    clause: ClauseRef,
    /// One of its literals. While that is true, the clause need not be looked at.
    blocker: Lit,
}

/// Where the figures of a clause stand. Its literals follow them.
const LENGTH: usize = 0;
const GLUE: usize = 1;
const LAST_USED: usize = 2;
const HEADER: usize = 3;
/// The glue of a clause that is part of the question, and so is never forgotten.
pub(super) const GIVEN: u32 = 0;

/// Lying unused for this many conflicts counts against a clause like one more level of glue.
const IDLE_PER_GLUE: u32 = 100;

#[derive(Clone)]
pub(super) struct Clauses {
    arena: Vec<Lit>,
    all: Vec<ClauseRef>,
    watches: Vec<Vec<Watch>>,
}

impl Clauses {
    pub(super) fn new(choices: usize) -> Self {
        Self { arena: Vec::new(), all: Vec::new(), watches: vec![Vec::new(); 2 * choices] }
    }

    #[inline]
    pub(super) fn lits(&self, ClauseRef(start): ClauseRef) -> &[Lit] {
        let start = start as usize;
        &self.arena[start + HEADER..][..self.arena[start + LENGTH].index()]
    }

    pub(super) fn touch(&mut self, ClauseRef(start): ClauseRef, now: u32) {
        self.arena[start as usize + LAST_USED] = Lit(now);
    }

    /// Adds a clause of two or more literals, which come from `glue` different decisions.
    pub(super) fn add(&mut self, lits: &[Lit], glue: u32, now: u32) -> ClauseRef {
        let clause = ClauseRef(self.arena.len() as u32);
        self.arena.extend([lits.len() as u32, glue, now].map(Lit));
        self.arena.extend(lits);
        self.all.push(clause);
        self.watches[lits[0].index()].push(Watch { clause, blocker: lits[1] });
        self.watches[lits[1].index()].push(Watch { clause, blocker: lits[0] });
        clause
    }

    /// Visits the clauses that watch `falsified`. Returns one that has become false, if any.
    #[inline]
    pub(super) fn propagate(
        &mut self,
        falsified: Lit,
        trail: &mut Trail<'_>,
        steps: &mut u64,
    ) -> Option<ClauseRef> {
        if self.watches[falsified.index()].is_empty() {
            return None;
        }
        let mut watches = std::mem::take(&mut self.watches[falsified.index()]);
        *steps += watches.len() as u64;
        let (mut next, mut kept, mut conflict) = (0, 0, None);
        while let Some(&watch @ Watch { clause, blocker }) = watches.get(next) {
            next += 1;
            watches[kept] = watch;
            kept += 1;
            if trail.is_true(blocker) {
                continue;
            }
            let start = clause.0 as usize;
            let len = self.arena[start + LENGTH].index();
            let lits = &mut self.arena[start + HEADER..][..len];
            let other = Lit(lits[0].0 ^ lits[1].0 ^ falsified.0);
            if trail.is_true(other) {
                watches[kept - 1].blocker = other;
                continue;
            }
            *steps += 4;
            match lits[2..].iter().position(|&lit| !trail.is_false(lit)) {
                Some(at) if trail.is_true(lits[at + 2]) => watches[kept - 1].blocker = lits[at + 2],
                Some(at) => {
                    (lits[0], lits[1], lits[at + 2]) = (other, lits[at + 2], falsified);
                    self.watches[lits[1].index()].push(Watch { clause, blocker: other });
                    kept -= 1;
                }
                None if trail.is_false(other) => {
                    conflict = Some(clause);
                    break;
                }
                None => {
                    (lits[0], lits[1]) = (other, falsified);
                    trail.assign(other, Reason::Clause(clause));
                }
            }
        }
        watches.drain(kept..next);
        self.watches[falsified.index()] = watches;
        conflict
    }

    /// Keeps the `keep` most promising learnt clauses, and those that are given or are reasons.
    pub(super) fn reduce(&mut self, keep: usize, now: u32, trail: &mut Trail<'_>) {
        let old = std::mem::take(&mut self.arena);
        let field = |clause: ClauseRef, at: usize| old[clause.0 as usize + at].0;
        let staleness = |clause| {
            field(clause, GLUE) + now.wrapping_sub(field(clause, LAST_USED)) / IDLE_PER_GLUE
        };
        let mut ranked = std::mem::take(&mut self.all);
        ranked.sort_by_cached_key(
            |&clause| if field(clause, GLUE) == GIVEN { 0 } else { staleness(clause) },
        );
        let given = ranked.partition_point(|&clause| field(clause, GLUE) == GIVEN);
        self.watches.iter_mut().for_each(Vec::clear);
        let mut moved_reasons = Vec::new();
        for (rank, &clause) in ranked.iter().enumerate() {
            let lits = &old[clause.0 as usize + HEADER..][..field(clause, LENGTH) as usize];
            let is_reason = trail.is_true(lits[0])
                && trail.origin[lits[0].choice()].reason == Reason::Clause(clause);
            if rank < given + keep || is_reason {
                let moved = self.add(lits, field(clause, GLUE), field(clause, LAST_USED));
                moved_reasons.extend(is_reason.then_some((lits[0], moved)));
            }
        }
        for (lit, clause) in moved_reasons {
            trail.origin[lit.choice()].reason = Reason::Clause(clause);
        }
    }
}
