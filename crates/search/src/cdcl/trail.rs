//! The partial assignment: what holds, in which order it came to hold, and why.
//!
//! Groups are never spelled out as clauses. Taking a choice drops its rivals at once, so no two
//! rivals are ever taken, and a counter notices when a group is down to its last member.

use super::{
    reason::{Origin, Reason},
    stack::Stack,
};
use sudoku_cover::{Cover, Lit};

/// The states of a choice. The first two are the low bit of the literal that then holds.
const TAKEN: u8 = 0;
const DROPPED: u8 = 1;
const OPEN: u8 = 2;

/// What one member adds to the counter of its group. The high bits of a counter hold the number of
/// members, and the low bits the sum of their choices. One subtraction updates both, and when one
/// member is left, the low bits say which.
const MEMBER: u64 = 1 << 44;
/// What a taken member adds on top, so that a filled group is never mistaken for one with a last member.
const FILLED: u64 = 2 * MEMBER;

#[derive(Clone)]
pub(super) struct Trail<'a> {
    cover: &'a Cover,
    states: Vec<u8>,
    pub(super) origin: Vec<Origin>,
    pub(super) lits: Stack<Lit>,
    /// Where in `lits` each decision stands.
    pub(super) decisions: Vec<usize>,
    /// For each group, the members that are not dropped.
    counters: Vec<u64>,
    /// The groups that have come down to one member, and how many of them have been seen to.
    lone: Stack<u32>,
    lone_seen: usize,
    emptied: Option<u32>,
}

impl<'a> Trail<'a> {
    pub(super) fn new(cover: &'a Cover) -> Self {
        let choices = cover.size();
        let counter = |members: &[u32]| members.iter().map(|&it| MEMBER + u64::from(it)).sum();
        let mut lone = Stack::new(cover.members.count());
        lone.push_those((0..).zip(cover.members.iter().map(|members| members.len() == 1)));
        Self {
            cover,
            states: vec![OPEN; choices],
            origin: vec![Origin { level: 0, reason: Reason::Chosen }; choices],
            lits: Stack::new(choices),
            decisions: Vec::new(),
            counters: cover.members.iter().map(counter).collect(),
            lone,
            lone_seen: 0,
            emptied: None,
        }
    }

    #[inline]
    pub(super) fn level(&self) -> u32 {
        self.decisions.len() as u32
    }

    #[inline]
    pub(super) fn is_true(&self, lit: Lit) -> bool {
        self.states[lit.choice()] == u8::from(!lit.is_taken())
    }

    #[inline]
    pub(super) fn is_false(&self, lit: Lit) -> bool {
        self.is_true(!lit)
    }

    #[inline]
    pub(super) fn is_open(&self, choice: u32) -> bool {
        self.states[choice as usize] == OPEN
    }

    /// Makes the open `lit` hold, and drops its rivals if it takes a choice.
    #[inline]
    pub(super) fn assign(&mut self, lit: Lit, reason: Reason) {
        let (start, choice, cover) = (self.lits.len(), lit.choice(), self.cover);
        self.lits.push_those([(lit, true)]);
        if !lit.is_taken() {
            self.states[choice] = DROPPED;
            return self.leave_groups(start, reason);
        }
        self.states[choice] = TAKEN;
        self.origin[choice] = Origin { level: self.level(), reason };
        for &group in &cover.groups[choice] {
            self.counters[group as usize] += FILLED;
            self.drop_open(&cover.members[group as usize]);
        }
        self.drop_open(&cover.linked[choice]);
        self.leave_groups(start + 1, Reason::Rival(choice as u32));
    }

    #[inline(always)]
    fn drop_open(&mut self, choices: &[u32]) {
        let states = &mut self.states[..];
        self.lits.push_those(choices.iter().map(|&choice| {
            let before = states[choice as usize];
            states[choice as usize] = before.min(DROPPED);
            (Lit::dropped(choice), before == OPEN)
        }));
    }

    /// Books the choices that were dropped from `start` on.
    #[inline(always)]
    fn leave_groups(&mut self, start: usize, reason: Reason) {
        let (origin, counters) = (Origin { level: self.level(), reason }, &mut self.counters[..]);
        for choice in self.lits[start..].iter().map(|lit| lit.choice()) {
            self.origin[choice] = origin;
            let leave = |&group: &u32| {
                counters[group as usize] -= MEMBER + choice as u64;
                if counters[group as usize] == 0 {
                    self.emptied.get_or_insert(group);
                }
                (group, counters[group as usize] / MEMBER == 1)
            };
            // Spelled out for a cell, a row, a column and a box, so that it unrolls.
            match &self.cover.groups[choice] {
                groups @ [_, _, _, _] => self.lone.push_those(groups.iter().map(leave)),
                groups => self.lone.push_those(groups.iter().map(leave)),
            }
        }
    }

    /// A group that has no member left.
    #[inline]
    pub(super) fn emptied(&self) -> Option<u32> {
        self.emptied
    }

    /// Takes the last member of a group that is down to one. False if there is no such group.
    #[inline]
    pub(super) fn take_a_last_member(&mut self) -> bool {
        while let Some(&group) = self.lone.get(self.lone_seen) {
            self.lone_seen += 1;
            let counter = self.counters[group as usize];
            if counter / MEMBER == 1 {
                self.assign(Lit::taken(counter as u32), Reason::Group(group));
                return true;
            }
        }
        false
    }

    /// Opens a new level with `lit`.
    pub(super) fn decide(&mut self, lit: Lit) {
        self.open_level();
        self.assign(lit, Reason::Chosen);
    }

    pub(super) fn open_level(&mut self) {
        self.decisions.push(self.lits.len());
    }

    /// Undoes everything above `level`.
    pub(super) fn truncate(&mut self, level: u32) {
        let (start, counters) = (self.decisions[level as usize], &mut self.counters[..]);
        for lit in &self.lits[start..] {
            self.states[lit.choice()] = OPEN;
            let change =
                if lit.is_taken() { FILLED.wrapping_neg() } else { MEMBER + lit.choice() as u64 };
            let undo = |&group: &u32| {
                counters[group as usize] = counters[group as usize].wrapping_add(change)
            };
            // Spelled out so that it unrolls, as in `leave_groups`.
            match &self.cover.groups[lit.choice()] {
                groups @ [_, _, _, _] => groups.iter().for_each(undo),
                groups => groups.iter().for_each(undo),
            }
        }
        self.lits.truncate(start);
        self.decisions.truncate(level as usize);
        self.lone.truncate(0);
        self.lone_seen = 0;
        self.emptied = None;
    }
}
