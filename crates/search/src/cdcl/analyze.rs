//! Turns a conflict into a clause that follows from the puzzle and has one literal of the last
//! decision level (the first unique implication point).

use super::{
    Learner,
    clauses::Clauses,
    reason::{Origin, Reason},
    trail::Trail,
};
use sudoku_cover::{Cover, Lit};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Mark {
    Unseen,
    /// In the clause, or implied by literals that are.
    Covered,
    NotImplied,
}

/// Working space, kept between conflicts.
#[derive(Clone)]
pub(super) struct Analysis {
    /// The clause: the literal that it asserts, then the one of the highest level below.
    pub(super) clause: Vec<Lit>,
    marks: Vec<Mark>,
    marked: Vec<usize>,
    level_used: Vec<bool>,
}

/// Reads the implication graph.
#[derive(Clone, Copy)]
struct Graph<'a> {
    cover: &'a Cover,
    clauses: &'a Clauses,
    trail: &'a Trail<'a>,
}

impl Graph<'_> {
    /// Whether `test` holds for every choice that takes part in `reason`. The implied choice itself may be among them.
    #[inline(always)]
    fn all_causes(self, reason: Reason, mut test: impl FnMut(usize) -> bool) -> bool {
        match reason {
            Reason::Chosen => false,
            Reason::Rival(rival) => test(rival as usize),
            Reason::Group(group) => {
                self.cover.members[group as usize].iter().all(|&choice| test(choice as usize))
            }
            Reason::Clause(clause) => {
                self.clauses.lits(clause).iter().all(|lit| test(lit.choice()))
            }
        }
    }

    /// What stands for `choice` in a clause, and its level. A rival stands for all that it dropped:
    /// clauses come out a third as long, and are woken by the few takings instead of the many drops.
    #[inline]
    fn blame(self, choice: usize) -> (usize, u32) {
        let Origin { level, reason } = self.trail.origin[choice];
        (if let Reason::Rival(rival) = reason { rival as usize } else { choice }, level)
    }

    /// The literal of `choice` that is false now.
    #[inline]
    fn false_lit(self, choice: usize) -> Lit {
        let taken = Lit::taken(choice as u32);
        Lit(taken.0 | u32::from(self.trail.is_true(taken)))
    }
}

impl Analysis {
    pub(super) fn new(choices: usize) -> Self {
        Self {
            clause: Vec::new(),
            marks: vec![Mark::Unseen; choices],
            marked: Vec::new(),
            level_used: vec![false; choices + 1],
        }
    }

    #[inline]
    fn mark(&mut self, choice: usize, mark: Mark) {
        self.marks[choice] = mark;
        self.marked.push(choice);
    }

    /// Whether the clause's other literals force `choice` to be as it is.
    fn is_implied(&mut self, graph: Graph<'_>, choice: usize, depth: u32) -> bool {
        graph.all_causes(graph.trail.origin[choice].reason, |cause| {
            let (cause, level) = graph.blame(cause);
            if cause == choice || level == 0 || self.marks[cause] == Mark::Covered {
                return true;
            }
            if self.marks[cause] == Mark::NotImplied
                || !self.level_used[level as usize]
                || depth == 0
            {
                return false;
            }
            let implied = self.is_implied(graph, cause, depth - 1);
            self.mark(cause, if implied { Mark::Covered } else { Mark::NotImplied });
            implied
        })
    }

    /// Drops the literals that the others imply, and counts the levels of the rest.
    fn minimize(&mut self, graph: Graph<'_>) -> u32 {
        let level = |lit: &Lit| graph.trail.origin[lit.choice()].level as usize;
        let mut clause = std::mem::take(&mut self.clause);
        clause.iter().for_each(|lit| self.level_used[level(lit)] = true);
        clause.retain(|lit| !self.is_implied(graph, lit.choice(), 24));
        let levels =
            clause.iter().filter(|lit| std::mem::take(&mut self.level_used[level(lit)])).count();
        self.level_used[..graph.trail.level() as usize].fill(false);
        self.clause = clause;
        levels as u32
    }
}

impl Learner<'_> {
    /// The decisions from which the state of `choice` follows.
    pub(super) fn decisions_behind(&self, choice: usize) -> Vec<usize> {
        let graph = Graph { cover: self.cover, clauses: &self.clauses, trail: &self.trail };
        let (mut is_cause, mut decisions) = (vec![false; self.cover.size()], Vec::new());
        is_cause[choice] = true;
        for choice in self.trail.lits.iter().rev().map(|lit| lit.choice()) {
            match self.trail.origin[choice] {
                Origin { level, .. } if level == 0 || !is_cause[choice] => {}
                Origin { reason: Reason::Chosen, .. } => decisions.push(choice),
                Origin { reason, .. } => {
                    graph.all_causes(reason, |cause| {
                        is_cause[cause] = true;
                        true
                    });
                }
            }
        }
        decisions
    }

    /// Leaves the learnt clause in `analysis`, and returns its glue and the level where it asserts.
    pub(super) fn analyze(&mut self, conflict: Reason) -> (u32, u32) {
        let Self { cover, trail, analysis, order, .. } = self;
        analysis.clause.clear();
        let mut pending = 0;
        let mut meet =
            |graph: Graph<'_>, analysis: &mut Analysis, pending: &mut u32, met: usize| {
                let (choice, level) = graph.blame(met);
                if analysis.marks[choice] == Mark::Unseen && level > 0 {
                    analysis.mark(choice, Mark::Covered);
                    order.bump(choice);
                    if level == graph.trail.level() {
                        *pending += 1;
                    } else {
                        analysis.clause.push(graph.false_lit(choice));
                    }
                }
                true
            };

        let mut reason = conflict;
        let mut newest_first = trail.lits.iter().rev();
        let implication_point = loop {
            if let Reason::Clause(clause) = reason {
                self.clauses.touch(clause, self.clock.now());
            }
            let graph = Graph { cover, clauses: &self.clauses, trail };
            graph.all_causes(reason, |choice| meet(graph, analysis, &mut pending, choice));
            let seen = newest_first.find(|lit| analysis.marks[lit.choice()] == Mark::Covered);
            let &lit = seen.expect("a conflict involves its own level");
            pending -= 1;
            if pending == 0 {
                break lit;
            }
            reason = trail.origin[lit.choice()].reason;
        };

        let glue = 1 + analysis.minimize(Graph { cover, clauses: &self.clauses, trail });
        self.steps += 8 * analysis.marked.len() as u64;
        analysis.marked.drain(..).for_each(|choice| analysis.marks[choice] = Mark::Unseen);

        let level = |lit: &Lit| trail.origin[lit.choice()].level;
        analysis.clause.sort_by_key(|lit| std::cmp::Reverse(level(lit)));
        let asserting_level = analysis.clause.first().map_or(0, level);
        analysis.clause.insert(0, !implication_point);
        (glue, asserting_level)
    }
}
