//! Keeps areas connected, by lazy clause generation (Ohrimenko, Stuckey and Codish 2009). Spelled
//! out, connectedness takes a clause for every cut, so a clause is only made when it has work to do.

use std::collections::VecDeque;

use sudoku_cover::{Area, Lit};

use super::{Learner, partition, reason::Reason, trail::Trail};

/// The glue that such a clause starts with. It can be made again, so it need not be kept for long.
const GLUE: u32 = 4;
const FAR: usize = usize::MAX;

/// For each cell of an area, whether it is a member, if that is known.
type Membership = Vec<Option<bool>>;

/// For each area, the last membership from which nothing followed.
#[derive(Clone)]
pub(super) struct Checked(Vec<Membership>);

impl Checked {
    pub(super) fn new(areas: usize) -> Self {
        Self(vec![Vec::new(); areas])
    }
}

/// The trail makes all `premises` false, so each of the `conclusions` holds. With no conclusion
/// that is a conflict.
pub(super) struct Deduction {
    premises: Vec<Lit>,
    conclusions: Vec<Lit>,
}

impl Deduction {
    pub(super) fn of(premises: impl IntoIterator<Item = Lit>, conclusion: Option<Lit>) -> Self {
        Self { premises: Vec::from_iter(premises), conclusions: Vec::from_iter(conclusion) }
    }
}

impl Learner<'_> {
    /// Draws the first consequences that some area has, and says whether there were any.
    pub(super) fn propagate_areas(&mut self) -> Result<bool, Reason> {
        if let Some(partition) = &self.cover.partition {
            self.steps += 8 * partition.joins.count() as u64;
            let deductions = partition::deduce(partition, &self.trail);
            if !deductions.is_empty() {
                return deductions.into_iter().try_for_each(|it| self.apply(it)).map(|()| true);
            }
        }
        for (index, area) in self.cover.areas.iter().enumerate() {
            let membership = area.members.iter().map(|&lit| truth(&self.trail, lit));
            self.steps += area.members.len() as u64 / 4;
            if membership.clone().eq(self.checked.0[index].iter().copied()) {
                continue;
            }
            let membership: Membership = membership.collect();
            self.steps += 4 * membership.len() as u64;
            match deduce(area, &membership) {
                Some(deduction) => return self.apply(deduction).map(|()| true),
                None => self.checked.0[index] = membership,
            }
        }
        Ok(false)
    }

    fn apply(
        &mut self,
        Deduction { mut premises, mut conclusions }: Deduction,
    ) -> Result<(), Reason> {
        let level = |trail: &Trail<'_>, lit: Lit| trail.origin[lit.choice()].level;
        // The first helper is always taken. It fills up clauses that are too short to be watched.
        let never = Lit::dropped(self.cover.choices.len() as u32);
        if let Some(&refuted) = conclusions.iter().find(|&&lit| self.trail.is_false(lit)) {
            premises.push(refuted);
            conclusions.clear();
        }
        premises.retain(|&lit| level(&self.trail, lit) > 0);
        premises.sort_unstable_by_key(|&lit| (std::cmp::Reverse(level(&self.trail, lit)), lit));
        premises.dedup();
        premises.resize(premises.len().max(2), never);
        if conclusions.is_empty() {
            // Analysis expects a conflict to involve the last level.
            self.backtrack(level(&self.trail, premises[0]).max(self.floor));
            return Err(Reason::Clause(self.clauses.add(&premises, GLUE, self.clock.now())));
        }
        // The rest follow on a later visit if one of them has settled another.
        for conclusion in conclusions {
            if self.trail.is_open(conclusion.choice() as u32) {
                let clause = [&[conclusion], &premises[..]].concat();
                let clause = self.clauses.add(&clause, GLUE, self.clock.now());
                self.trail.assign(conclusion, Reason::Clause(clause));
            }
        }
        Ok(())
    }
}

pub(super) fn truth(trail: &Trail<'_>, lit: Lit) -> Option<bool> {
    (!trail.is_open(lit.choice() as u32)).then(|| trail.is_true(lit))
}

/// What follows for `area` from one of the pieces that its known members form.
fn deduce(area: &Area, membership: &[Option<bool>]) -> Option<Deduction> {
    let cells = 0..membership.len();
    let members: Vec<usize> = cells.clone().filter(|&it| membership[it] == Some(true)).collect();
    if membership.iter().all(|&it| it == Some(false)) {
        return Some(Deduction { premises: area.members.clone(), conclusions: Vec::new() });
    }
    let spare = area.size.map_or(FAR - 1, |size| size.saturating_sub(members.len()));
    let mut is_done = vec![false; membership.len()];
    for &start in &members {
        if is_done[start] {
            continue;
        }
        let costs = costs(area, membership, start, spare);
        members.iter().for_each(|&member| is_done[member] |= costs[member] == 0);
        let neighbours = |cell: usize| area.neighbours[cell].iter().map(|&other| other as usize);
        // The cells outside the area that border on those within this `cost`.
        let walls = |cost: usize| {
            let is_wall = |&cell: &usize| {
                membership[cell] == Some(false) && neighbours(cell).any(|it| costs[it] <= cost)
            };
            cells.clone().filter(is_wall).map(|cell| area.members[cell]).collect::<Vec<_>>()
        };
        let not_member = |cell: &usize| !area.members[*cell];

        let is_cut_off = |&cell: &usize| costs[cell] == FAR && membership[cell] != Some(false);
        let cut_off: Vec<usize> = cells.clone().filter(is_cut_off).collect();
        if !cut_off.is_empty() {
            let mut premises = spare.checked_sub(1).map_or_else(Vec::new, walls);
            let stranded = cut_off.iter().find(|&&cell| membership[cell] == Some(true));
            match area.size {
                Some(_) => premises.extend(members.iter().map(not_member)),
                None => premises.extend([&start].into_iter().chain(stranded).map(not_member)),
            }
            let conclusions = cut_off.iter().filter(|_| stranded.is_none()).map(not_member);
            return Some(Deduction { premises, conclusions: conclusions.collect() });
        }

        // A piece that is not the whole area grows through its only way out.
        let apart = members.iter().find(|&&member| costs[member] > 0);
        let mut exits = cells.clone().filter(|&it| costs[it] == 1 && membership[it].is_none());
        if let (Some(exit), None) = (exits.next(), exits.next())
            && (area.size.is_some() || apart.is_some())
        {
            let mut premises = walls(0);
            let is_small = area.size.is_some();
            premises
                .extend([&start].into_iter().chain(apart.filter(|_| !is_small)).map(not_member));
            return Some(Deduction { premises, conclusions: vec![area.members[exit]] });
        }
    }
    None
}

/// For each cell, how many undecided cells have to become members to join it to `start`, unless that
/// is more than there are to `spare`.
fn costs(area: &Area, membership: &[Option<bool>], start: usize, spare: usize) -> Vec<usize> {
    let (mut costs, mut queue) = (vec![FAR; membership.len()], VecDeque::from([start]));
    costs[start] = 0;
    while let Some(cell) = queue.pop_front() {
        for other in area.neighbours[cell].iter().map(|&other| other as usize) {
            match membership[other] {
                _ if costs[other] != FAR => {}
                Some(true) => {
                    costs[other] = costs[cell];
                    queue.push_front(other);
                }
                None if costs[cell] < spare => {
                    costs[other] = costs[cell] + 1;
                    queue.push_back(other);
                }
                _ => {}
            }
        }
    }
    costs
}
