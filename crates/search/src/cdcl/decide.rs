//! Which choice to take next: a member of a group that recent conflicts involved much, and that has
//! few members left.

use super::Learner;
use sudoku_cover::Lit;

/// Only the groups of the most active choices are compared, up to about this many members in all.
const MEMBERS_COMPARED: usize = 80;
/// How far down the ranking those choices are looked for.
const RANKS_SEARCHED: usize = 64;

impl Learner<'_> {
    /// Fills a group, as the target does if that is still possible. False if every group is filled.
    pub(super) fn decide(&mut self) -> bool {
        if self.trail.lits.len() == self.cover.size() {
            return false;
        }
        while !self.trail.is_open(self.order.ranking()[0]) {
            self.steps += 8;
            self.order.pop(self.trail.level());
        }
        self.steps += MEMBERS_COMPARED as u64;
        let appeal = |choice: u32| match self.target[choice as usize] {
            true => f32::INFINITY,
            false => self.order.activity(choice),
        };
        let open = self.most_urgent_group().iter().copied().filter(|&it| self.trail.is_open(it));
        let choice = open.max_by(|&a, &b| appeal(a).total_cmp(&appeal(b)));
        self.trail.decide(Lit::taken(choice.expect("the first of the ranking is open")));
        true
    }

    fn most_urgent_group(&self) -> &[u32] {
        let leaders = self.order.ranking().iter().take(RANKS_SEARCHED);
        let open = leaders.filter(|&&choice| self.trail.is_open(choice));
        let (mut most_urgent, mut compared) = ((f32::MIN, &[][..]), 0);
        for &group in open.flat_map(|&choice| &self.cover.groups[choice as usize]) {
            let members = &self.cover.members[group as usize];
            let urgency = self.urgency(members);
            if urgency > most_urgent.0 {
                most_urgent = (urgency, members);
            }
            compared += members.len();
            if compared > MEMBERS_COMPARED {
                break;
            }
        }
        most_urgent.1
    }

    /// The activity of the open `members`, over the square of their number.
    #[inline]
    fn urgency(&self, members: &[u32]) -> f32 {
        let (mut activity, mut open) = (0.0, 0.0);
        for &choice in members {
            let weight = f32::from(u8::from(self.trail.is_open(choice)));
            activity += weight * self.order.activity(choice);
            open += weight;
        }
        activity / (open * open)
    }
}
