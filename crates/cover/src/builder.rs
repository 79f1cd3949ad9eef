//! Adds helper choices, groups, conflicts and clauses to a cover, and states tables with them.

use std::collections::HashMap;

use sudoku_puzzle::{Automaton, Cell, Clue, Constraint, Lists, Problem, Unrolled};

use crate::{Area, Lit};

/// The most members of a group that is added to an exact cover, so that the diagram can hold them in
/// a word with a flag.
const MAX_MEMBERS: usize = 63;
/// Two variables have conflicts only if these are at most so many for each pair that is allowed.
const MAX_CONFLICTS_PER_PAIR: usize = 8;

/// The constraints need more memory or time than there is.
pub(crate) struct TooLarge;

/// The numbers that something may be, ascending, each with the choice that makes it so. Exactly one
/// of these choices is taken.
pub(crate) type Variable = Vec<(i64, u32)>;

/// All that was added.
#[derive(Default)]
pub(crate) struct Added {
    /// The number of choices, the cover's own included.
    pub(crate) choices: usize,
    pub(crate) groups: Lists<u32>,
    pub(crate) conflicts: Vec<[u32; 2]>,
    pub(crate) clauses: Lists<Lit>,
    pub(crate) areas: Vec<Area>,
}

pub(crate) struct Builder<'a> {
    pub(crate) problem: &'a Problem,
    /// Whether the cover has to do without clauses. Those that only help a search are left out.
    pub(crate) is_exact: bool,
    /// The first helper, which is always taken. It stands for the value of a fixed cell.
    pub(crate) always: u32,
    pub(crate) added: Added,
    clues: &'a [Clue],
    entries: usize,
    max_entries: usize,
    should_stop: &'a dyn Fn() -> bool,
    /// For some choices, the helper that is taken exactly if they are not.
    opposites: HashMap<u32, u32>,
}

impl<'a> Builder<'a> {
    /// A builder for the cover whose choices are these `clues`.
    pub(crate) fn new(
        problem: &'a Problem,
        clues: &'a [Clue],
        is_exact: bool,
        max_entries: usize,
        should_stop: &'a dyn Fn() -> bool,
    ) -> Self {
        let mut builder = Self {
            problem,
            is_exact,
            always: clues.len() as u32,
            added: Added { choices: clues.len(), ..Added::default() },
            clues,
            entries: 0,
            max_entries,
            should_stop,
            opposites: HashMap::new(),
        };
        builder.helpers(1);
        builder
    }

    /// Whether the open variables of `constraint`, if it has any, are those of this cover.
    pub(crate) fn is_concerned(&self, constraint: &Constraint) -> bool {
        let open = constraint.cells().iter().find(|&&cell| self.problem.fixed(cell).is_none());
        open.is_none_or(|cell| self.clues.binary_search_by_key(cell, |clue| clue.cell).is_ok())
    }

    /// The paths of `automaton`, if they can be found in so many `steps`.
    pub(crate) fn unroll(
        &mut self,
        automaton: &Automaton,
        steps: usize,
    ) -> Result<Unrolled, TooLarge> {
        let mut unrolled =
            automaton.unroll_until(self.problem, steps, self.should_stop).ok_or(TooLarge)?;
        if !unrolled.accepts_any {
            self.forbid(self.always);
            unrolled = Unrolled { layers: Vec::new(), accepts_any: true };
        }
        Ok(unrolled)
    }

    pub(crate) fn finish(mut self) -> Added {
        self.added.conflicts.sort_unstable();
        self.added.conflicts.dedup();
        self.added
    }

    /// How many more entries may be added.
    pub(crate) fn room(&self) -> Result<usize, TooLarge> {
        self.max_entries.checked_sub(self.entries).filter(|_| !(self.should_stop)()).ok_or(TooLarge)
    }

    /// The value of `cell`.
    pub(crate) fn cell(&self, cell: Cell) -> Variable {
        let numbers = self.problem.of(cell).map(|value| i64::from(value.number()));
        let first = match self.problem.fixed(cell) {
            Some(_) => self.always,
            None => self.clues.partition_point(|clue| clue.cell < cell) as u32,
        };
        numbers.zip(first..).collect()
    }

    /// The literal that says that `cell` has the value with this `number`.
    pub(crate) fn has(&self, cell: Cell, number: i64) -> Lit {
        let choice = self.cell(cell).into_iter().find(|it| it.0 == number);
        choice.map_or(Lit::dropped(self.always), |(_, choice)| Lit::taken(choice))
    }

    /// A new variable that is one of `numbers`.
    pub(crate) fn variable(&mut self, numbers: &[i64]) -> Variable {
        numbers.iter().copied().zip(self.helpers(numbers.len())).collect()
    }

    /// A new choice, which the caller has to put in a group.
    pub(crate) fn helper(&mut self) -> u32 {
        self.entries += if self.is_exact { crate::ENTRIES_PER_CHOICE / 2 } else { 0 };
        self.added.choices += 1;
        self.added.choices as u32 - 1
    }

    /// So many new choices, of which exactly one is taken.
    pub(crate) fn helpers(&mut self, count: usize) -> Vec<u32> {
        let helpers: Vec<u32> = (0..count).map(|_| self.helper()).collect();
        self.exactly_one(helpers.iter().copied());
        helpers
    }

    /// The choice that is taken exactly if `choice` is not.
    pub(crate) fn opposite(&mut self, choice: u32) -> u32 {
        if let Some(&opposite) = self.opposites.get(&choice) {
            return opposite;
        }
        let opposite = self.helper();
        self.exactly_one([choice, opposite]);
        self.opposites.extend([(choice, opposite), (opposite, choice)]);
        opposite
    }

    pub(crate) fn exactly_one(&mut self, choices: impl IntoIterator<Item = u32>) {
        let mut choices: Vec<u32> = choices.into_iter().collect();
        self.entries += choices.len();
        choices.sort_unstable();
        // Two fixed cells are the same choice twice, which no group could count.
        if choices.is_empty() || choices.windows(2).any(|pair| pair[0] == pair[1]) {
            self.forbid(self.always);
            choices.dedup();
        }
        while self.is_exact && choices.len() > MAX_MEMBERS {
            let (any, several) = (self.helper(), Vec::from_iter(choices.drain(..MAX_MEMBERS - 1)));
            self.balance(&several, &[any]);
            choices.push(any);
        }
        if !choices.is_empty() {
            self.added.groups.push(choices);
        }
    }

    /// One choice is taken from each of two sets, or none from either.
    pub(crate) fn balance(&mut self, a: &[u32], b: &[u32]) {
        let neither = self.helper();
        [a, b].into_iter().for_each(|set| self.exactly_one(set.iter().copied().chain([neither])));
    }

    /// The two choices are not both taken.
    pub(crate) fn conflict(&mut self, a: u32, b: u32) {
        self.entries += 2;
        if a == b { self.forbid(a) } else { self.added.conflicts.push([a.min(b), a.max(b)]) }
    }

    pub(crate) fn forbid(&mut self, choice: u32) {
        if self.is_exact {
            let rival = self.helpers(1)[0];
            self.conflict(choice, rival);
        } else {
            self.clause([Lit::dropped(choice)]);
        }
    }

    /// If `choice` is taken, so is one of the `supports`.
    pub(crate) fn needs(&mut self, choice: u32, supports: impl IntoIterator<Item = u32>) {
        self.clause(supports.into_iter().map(Lit::taken).chain([Lit::dropped(choice)]));
    }

    pub(crate) fn clause(&mut self, lits: impl IntoIterator<Item = Lit>) {
        let mut lits: Vec<Lit> = lits.into_iter().collect();
        lits.sort_unstable();
        lits.dedup();
        if lits.windows(2).all(|pair| pair[0] != !pair[1]) {
            self.entries += lits.len() + 4;
            self.added.clauses.push(lits);
        }
    }

    /// `choice` is taken exactly if one of the `cases` is. They exclude each other.
    pub(crate) fn equate(&mut self, choice: u32, cases: &[u32]) {
        if cases.is_empty() {
            return self.forbid(choice);
        }
        let opposite = self.opposite(choice);
        self.exactly_one(cases.iter().copied().chain([opposite]));
    }

    /// The two variables are a pair of numbers that `allows` is true of.
    pub(crate) fn relate(&mut self, a: &Variable, b: &Variable, allows: impl Fn(i64, i64) -> bool) {
        let pairs = (0..a.len()).flat_map(|i| (0..b.len()).map(move |j| [i, j]));
        self.pair_up([a, b], &Vec::from_iter(pairs.filter(|&[i, j]| allows(a[i].0, b[j].0))));
    }

    /// The two variables take the choices with the indices of one of the ascending `pairs`. Support
    /// clauses (Gent 2002) act when the last partner of a choice is dropped. Conflicts act sooner, when
    /// a choice is taken, but those of wide variables are too many.
    fn pair_up(&mut self, variables: [&Variable; 2], pairs: &[[usize; 2]]) {
        let conflicts = variables[0].len() * variables[1].len() - pairs.len();
        let has_conflicts = self.is_exact || conflicts <= MAX_CONFLICTS_PER_PAIR * pairs.len();
        for [own, other] in [[0, 1], [1, 0]] {
            let partners = pairs.iter().map(|pair| (pair[own], variables[other][pair[other]].1));
            let partners = Lists::grouped(variables[own].len(), partners);
            for (&(_, choice), partners) in variables[own].iter().zip(partners.iter()) {
                let rivals = variables[other].len() - partners.len();
                if rivals > usize::from(has_conflicts) && !self.is_exact {
                    self.needs(choice, partners.iter().copied());
                }
                if has_conflicts && own == 0 {
                    let mut partners = partners.iter().peekable();
                    let all = variables[other].iter().map(|it| it.1);
                    let rivals = all.filter(|it| partners.next_if_eq(&it).is_none());
                    rivals.for_each(|rival| self.conflict(choice, rival));
                }
            }
        }
    }

    /// The three variables take the choices with the indices of one of the `rows`. Any two of a
    /// row's indices leave the third few options, and the first two leave it one.
    pub(crate) fn table(
        &mut self,
        variables: [&Variable; 3],
        rows: &[[usize; 3]],
    ) -> Result<(), TooLarge> {
        for [a, b, c] in [[0, 1, 2], [0, 2, 1], [1, 2, 0]] {
            self.room()?.checked_sub(rows.len()).ok_or(TooLarge)?;
            let mut rows: Vec<[usize; 3]> = rows.iter().map(|it| [it[a], it[b], it[c]]).collect();
            rows.sort_unstable();
            let alike = rows.chunk_by(|x, y| x[..2] == y[..2]);
            let pairs: Vec<[usize; 2]> = alike.clone().map(|it| [it[0][0], it[0][1]]).collect();
            self.pair_up([variables[a], variables[b]], &pairs);
            for same in alike.filter(|same| same.len() < variables[c].len()) {
                let given = [variables[a][same[0][0]].1, variables[b][same[0][1]].1];
                let third = same.iter().map(|row| Lit::taken(variables[c][row[2]].1));
                self.clause(third.chain(given.map(Lit::dropped)));
            }
        }
        Ok(())
    }
}
