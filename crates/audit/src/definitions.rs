//! Guesses what each helper of a formula stands for, as a function of the candidates.
//!
//! "Every solution has values for the helpers" has two quantifiers, and so is no question for a SAT
//! solver. With each helper defined, it is. Helpers are defined one after the other, as "true only
//! if a clause over what is defined already forces it", which is how counters, gates and adders are
//! meant. Where all clauses of one polarity are over what is defined, no other value could do
//! better. Elsewhere the guess may be wrong, and then only costs time.

use std::collections::BTreeSet;

use sudoku_dimacs::Lit;

use crate::{
    premise::Premise,
    statement::{Statement, signed_as},
};

/// Adds the definitions of the helpers in `part` to `premise`. Returns the clauses of `part` over
/// those definitions, but for the ones that hold by definition.
pub(crate) fn define(
    statement: &Statement,
    part: &[usize],
    premise: &mut Premise,
) -> Vec<Vec<Lit>> {
    let mut order = Order::new(statement, part);
    let mut defined: Vec<Option<Lit>> = vec![None; order.helpers.len()];
    let mut clauses: Vec<Option<&[Lit]>> =
        part.iter().map(|&it| Some(&statement.clauses[it])).collect();
    let helpers = order.helpers.clone();
    let rewrite = |defined: &[Option<Lit>], clause: &[Lit]| -> Vec<Lit> {
        let rewrite = |&lit: &Lit| match helpers.binary_search(&lit.var().positive()) {
            Ok(helper) => Some(signed_as(lit, defined[helper]?)),
            Err(_) => Some(lit),
        };
        clause.iter().filter_map(rewrite).collect()
    };
    while let Some((helper, is_positive, forcing)) = order.next() {
        let forcing = forcing.into_iter().filter_map(|clause| clauses[clause].take());
        let is_forced: Vec<Lit> = forcing.map(|it| !premise.any(&rewrite(&defined, it))).collect();
        let is_forced = premise.any(&is_forced);
        defined[helper] = Some(if is_positive { is_forced } else { !is_forced });
    }
    clauses.into_iter().flatten().map(|clause| rewrite(&defined, clause)).collect()
}

/// Picks the helper to define next. A clause is *ready* when just one of its helpers is undefined.
struct Order {
    helpers: Vec<Lit>,
    /// For each helper, the clauses that have it negated, and those that have it positive.
    uses: Vec<[Vec<usize>; 2]>,
    /// Likewise, how many of those are ready.
    ready: Vec<[usize; 2]>,
    /// For each clause, its undefined helpers with their polarities.
    undefined: Vec<Vec<(usize, usize)>>,
    queue: BTreeSet<(u8, usize)>,
}

impl Order {
    fn new(statement: &Statement, part: &[usize]) -> Self {
        let helpers = statement.variables_of(part).1;
        let mut uses = vec![[Vec::new(), Vec::new()]; helpers.len()];
        let mut ready = vec![[0; 2]; helpers.len()];
        let mut undefined = Vec::new();
        for (place, clause) in part.iter().map(|&it| &statement.clauses[it]).enumerate() {
            let find = |lit: &Lit| {
                let helper = helpers.binary_search(&lit.var().positive()).ok()?;
                Some((helper, usize::from(lit.is_positive())))
            };
            let found: Vec<(usize, usize)> = clause.iter().filter_map(find).collect();
            for &(helper, sign) in &found {
                uses[helper][sign].push(place);
                ready[helper][sign] += usize::from(found.len() == 1);
            }
            undefined.push(found);
        }
        let mut this = Self { helpers, uses, ready, undefined, queue: BTreeSet::new() };
        this.queue = (0..this.helpers.len()).map(|helper| (this.rank(helper).0, helper)).collect();
        this
    }

    /// How safe it is to define `helper` now, 0 being the safest, and the polarity to define.
    fn rank(&self, helper: usize) -> (u8, usize) {
        let is_complete = |sign: usize| self.ready[helper][sign] == self.uses[helper][sign].len();
        match self.ready[helper] {
            _ if is_complete(1) => (0, 1),
            _ if is_complete(0) => (0, 0),
            [0, 0] => (3, 1),
            [0, _] => (2, 1),
            [_, 0] => (2, 0),
            _ => (1, 1),
        }
    }

    /// A helper, whether it is the positive literal that gets forced, and the clauses that force it.
    fn next(&mut self) -> Option<(usize, bool, Vec<usize>)> {
        let (_, helper) = self.queue.pop_first()?;
        let sign = self.rank(helper).1;
        let forcing = self.uses[helper][sign].iter().filter(|&&it| self.undefined[it].len() == 1);
        let forcing = forcing.copied().collect();
        for clause in self.uses[helper].concat() {
            let before = self.undefined[clause].len();
            self.undefined[clause].retain(|&(other, _)| other != helper);
            if let (2.., &[(last, sign)]) = (before, &self.undefined[clause][..]) {
                self.queue.remove(&(self.rank(last).0, last));
                self.ready[last][sign] += 1;
                self.queue.insert((self.rank(last).0, last));
            }
        }
        Some((helper, sign == 1, forcing))
    }
}
