//! Adds helper choices, groups, conflicts and clauses to a cover, and states tables with them.

use std::collections::HashMap;

use sudoku_puzzle::{Candidates, Cell, Clue, Lists};

use crate::lit::Lit;

/// The most entries that constraints may add in all, which is a few hundred megabytes of search.
const MAX_ENTRIES: usize = 1 << 24;

/// The constraints need more memory than a search may have.
pub(super) struct TooLarge;

/// The numbers that something may be, ascending, each with the choice that makes it so. Exactly one
/// of these choices is taken.
pub(super) type Variable = Vec<(i64, u32)>;

/// All that was added.
#[derive(Default)]
pub(super) struct Added {
    /// The number of choices, the cover's own included.
    pub(super) choices: usize,
    pub(super) groups: Lists<u32>,
    pub(super) conflicts: Vec<[u32; 2]>,
    pub(super) clauses: Lists<Lit>,
}

pub(super) struct Builder<'a> {
    pub(super) candidates: &'a Candidates,
    clues: &'a [Clue],
    added: Added,
    entries: usize,
    /// A helper that is always taken. It stands for the value of a fixed cell.
    always: u32,
    /// For some choices, the helper that is taken exactly if they are not.
    opposites: HashMap<u32, u32>,
}

impl<'a> Builder<'a> {
    /// A builder for the cover whose choices are these `clues`.
    pub(super) fn new(candidates: &'a Candidates, clues: &'a [Clue]) -> Self {
        let always = clues.len() as u32;
        let added = Added { choices: clues.len(), ..Added::default() };
        let mut builder =
            Self { candidates, clues, added, entries: 0, always, opposites: HashMap::new() };
        builder.helpers(1);
        builder
    }

    pub(super) fn finish(mut self) -> Added {
        self.added.conflicts.sort_unstable();
        self.added.conflicts.dedup();
        self.added
    }

    /// How many more entries may be added.
    pub(super) fn room(&self) -> Result<usize, TooLarge> {
        MAX_ENTRIES.checked_sub(self.entries).ok_or(TooLarge)
    }

    /// The value of `cell`.
    pub(super) fn cell(&self, cell: Cell) -> Variable {
        let numbers = self.candidates.of(cell).map(|value| i64::from(value.number()));
        let first = match self.candidates.fixed(cell) {
            Some(_) => self.always,
            None => self.clues.partition_point(|clue| clue.cell < cell) as u32,
        };
        numbers.zip(first..).collect()
    }

    /// A new variable that is one of `numbers`.
    pub(super) fn variable(&mut self, numbers: &[i64]) -> Variable {
        numbers.iter().copied().zip(self.helpers(numbers.len())).collect()
    }

    /// So many new choices, of which exactly one is taken.
    pub(super) fn helpers(&mut self, count: usize) -> Vec<u32> {
        let first = self.added.choices as u32;
        self.added.choices += count;
        let helpers: Vec<u32> = (first..).take(count).collect();
        self.exactly_one(helpers.iter().copied());
        helpers
    }

    /// The choice that is taken exactly if `choice` is not.
    pub(super) fn opposite(&mut self, choice: u32) -> u32 {
        if let Some(&opposite) = self.opposites.get(&choice) {
            return opposite;
        }
        let opposite = self.added.choices as u32;
        self.added.choices += 1;
        self.exactly_one([choice, opposite]);
        self.opposites.extend([(choice, opposite), (opposite, choice)]);
        opposite
    }

    pub(super) fn exactly_one(&mut self, choices: impl IntoIterator<Item = u32>) {
        let mut choices: Vec<u32> = choices.into_iter().collect();
        self.entries += choices.len();
        choices.sort_unstable();
        // Two fixed cells are the same choice twice, which no group could count.
        if choices.is_empty() || choices.windows(2).any(|pair| pair[0] == pair[1]) {
            self.clause([]);
            choices.dedup();
        }
        self.added.groups.push(choices);
    }

    /// The two choices are not both taken.
    pub(super) fn conflict(&mut self, a: u32, b: u32) {
        self.entries += 2;
        if a == b { self.forbid(a) } else { self.added.conflicts.push([a.min(b), a.max(b)]) }
    }

    pub(super) fn forbid(&mut self, choice: u32) {
        self.clause([Lit::dropped(choice)]);
    }

    /// If `choice` is taken, so is one of the `supports`.
    pub(super) fn needs(&mut self, choice: u32, supports: impl IntoIterator<Item = u32>) {
        self.clause(supports.into_iter().map(Lit::taken).chain([Lit::dropped(choice)]));
    }

    pub(super) fn clause(&mut self, lits: impl IntoIterator<Item = Lit>) {
        let mut lits: Vec<Lit> = lits.into_iter().collect();
        lits.sort_unstable();
        lits.dedup();
        if lits.windows(2).all(|pair| pair[0] != !pair[1]) {
            self.entries += lits.len() + 4;
            self.added.clauses.push(lits);
        }
    }

    /// `choice` is taken exactly if one of the `cases` is. They exclude each other.
    pub(super) fn equate(&mut self, choice: u32, cases: &[u32]) {
        if cases.is_empty() {
            return self.forbid(choice);
        }
        let opposite = self.opposite(choice);
        self.exactly_one(cases.iter().copied().chain([opposite]));
    }

    /// The two variables are a pair of numbers that `allows` is true of. Conflicts act when a choice
    /// is taken, and support clauses (Gent 2002) when its last partner is dropped.
    pub(super) fn relate(&mut self, a: &Variable, b: &Variable, allows: impl Fn(i64, i64) -> bool) {
        for (own, other, is_first) in [(a, b, true), (b, a, false)] {
            for &(number, choice) in own {
                let is_partner = |&&(it, _): &&(i64, u32)| {
                    if is_first { allows(number, it) } else { allows(it, number) }
                };
                let (partners, rivals): (Vec<_>, Vec<_>) = other.iter().partition(is_partner);
                if rivals.len() > 1 {
                    self.needs(choice, partners.iter().map(|&&(_, partner)| partner));
                }
                if is_first {
                    rivals.iter().for_each(|&&(_, rival)| self.conflict(choice, rival));
                }
            }
        }
    }

    /// The three variables take the choices with the indices of one of the `rows`. Any two of a
    /// row's indices leave the third few options, and the first two leave it one.
    pub(super) fn table(&mut self, variables: [&Variable; 3], rows: &[[usize; 3]]) {
        for [a, b, c] in [[0, 1, 2], [0, 2, 1], [1, 2, 0]] {
            let choices =
                |row: &[usize; 3]| [a, b, c].map(|column| variables[column][row[column]].1);
            let mut rows: Vec<[u32; 3]> = rows.iter().map(choices).collect();
            rows.sort_unstable();
            let by_choice = |variable: &Variable| -> Variable {
                variable.iter().map(|&(_, choice)| (choice.into(), choice)).collect()
            };
            self.relate(&by_choice(variables[a]), &by_choice(variables[b]), |x, y| {
                rows.binary_search_by_key(&[x as u32, y as u32], |row| [row[0], row[1]]).is_ok()
            });
            for same in rows
                .chunk_by(|x, y| x[..2] == y[..2])
                .filter(|same| same.len() < variables[c].len())
            {
                let given = [Lit::dropped(same[0][0]), Lit::dropped(same[0][1])];
                self.clause(same.iter().map(|row| Lit::taken(row[2])).chain(given));
            }
        }
    }
}
