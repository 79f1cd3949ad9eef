//! A puzzle's rules but for its markings, as groups of candidates with at least or at most one true.

use sudoku_dimacs::{Lit, Model};
use sudoku_puzzle::{Cell, Clue, House, Lists, Puzzle, Value};

use crate::statement::{Statement, index, literal};

/// One half of "exactly one".
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Half {
    AtLeast,
    AtMost,
}

/// What the candidates of a group have in common.
#[derive(Clone, Copy)]
pub(crate) enum Subject {
    Cell(Cell),
    House(House, Value),
    Link([Cell; 2], Value),
    Clue(Clue),
}

/// One half of the group with this index.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Rule(pub(crate) usize, pub(crate) Half);

/// What a rule or a clause is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Kind {
    Clue,
    Cell(Half),
    House(Half),
    Link,
    /// A negative unit clause.
    RuledOut,
    /// A clause with a variable and its negation.
    Tautology,
    Other,
}

pub(crate) struct Rules {
    /// The groups: first the cells', then each value of each house, then the rest.
    subjects: Vec<Subject>,
    /// The candidates of each group, ascending.
    members: Lists<Lit>,
    /// The groups of each candidate.
    groups: Lists<usize>,
}

/// A set of rules.
#[derive(Clone)]
pub(crate) struct RuleSet(Vec<[bool; 2]>);

impl RuleSet {
    pub(crate) fn has(&self, Rule(group, half): Rule) -> bool {
        self.0[group][half as usize]
    }

    /// Adds `rule`, and tells whether it is new.
    pub(crate) fn insert(&mut self, Rule(group, half): Rule) -> bool {
        !std::mem::replace(&mut self.0[group][half as usize], true)
    }
}

impl Rules {
    pub(crate) fn new(puzzle: &Puzzle) -> Self {
        let board = puzzle.board();
        let (mut subjects, mut members) = (Vec::new(), Lists::default());
        let mut add = |subject, cells: &[Cell], values: &[Value]| {
            let clues = cells
                .iter()
                .flat_map(|&cell| values.iter().map(move |&value| Clue { cell, value }));
            let mut lits: Vec<Lit> = clues.map(|clue| literal(board, clue)).collect();
            lits.sort_unstable();
            subjects.push(subject);
            members.push(lits);
        };
        let values: Vec<Value> = board.values().collect();
        board.cells().for_each(|cell| add(Subject::Cell(cell), &[cell], &values));
        for house in board.houses() {
            values
                .iter()
                .for_each(|&it| add(Subject::House(house, it), board.cells_of(house), &[it]));
        }
        for cells in board.links().map(<[Cell; 2]>::from) {
            values.iter().for_each(|&value| add(Subject::Link(cells, value), &cells, &[value]));
        }
        puzzle.clues().for_each(|clue| add(Subject::Clue(clue), &[clue.cell], &[clue.value]));

        let groups = members.iter().enumerate();
        let pairs =
            groups.flat_map(|(group, lits)| lits.iter().map(move |&lit| (index(lit), group)));
        let groups = Lists::grouped(board.cells().len() * values.len(), pairs);
        Self { subjects, members, groups }
    }

    pub(crate) fn all(&self) -> impl Iterator<Item = Rule> {
        self.subjects.iter().enumerate().flat_map(|(group, subject)| {
            let halves: &[Half] = match subject {
                Subject::Cell(_) | Subject::House(..) => &[Half::AtLeast, Half::AtMost],
                Subject::Link(..) => &[Half::AtMost],
                Subject::Clue(_) => &[Half::AtLeast],
            };
            halves.iter().map(move |&half| Rule(group, half))
        })
    }

    pub(crate) fn none(&self) -> RuleSet {
        RuleSet(vec![[false; 2]; self.subjects.len()])
    }

    pub(crate) fn subject(&self, rule: Rule) -> Subject {
        self.subjects[rule.0]
    }

    pub(crate) fn members(&self, rule: Rule) -> &[Lit] {
        &self.members[rule.0]
    }

    pub(crate) fn kind(&self, rule: Rule) -> Kind {
        match self.subject(rule) {
            Subject::Cell(_) => Kind::Cell(rule.1),
            Subject::House(..) => Kind::House(rule.1),
            Subject::Link(..) => Kind::Link,
            Subject::Clue(_) => Kind::Clue,
        }
    }

    /// A clause of `rule` that `model` falsifies, if there is one.
    pub(crate) fn broken_clause(&self, rule: Rule, model: &Model) -> Option<Vec<Lit>> {
        let mut held = self.members(rule).iter().filter(|&&lit| model.satisfies(lit));
        match rule.1 {
            Half::AtLeast => held.next().is_none().then(|| self.members(rule).to_vec()),
            Half::AtMost => Some(vec![!*held.next()?, !*held.next()?]),
        }
    }

    /// What `part` of `statement` looks like, and whether it is plainly a clause of a rule.
    pub(crate) fn classify(&self, statement: &Statement, part: &[usize]) -> (Kind, bool) {
        let clause = &statement.clauses[part[0]];
        let kind_of = |rule: Option<Rule>| rule.map_or(Kind::Other, |rule| self.kind(rule));
        if clause.iter().any(|&lit| statement.is_helper(lit)) {
            let lits = statement.variables_of(part).0;
            return (kind_of(self.around(&lits, Half::AtMost).filter(|_| lits.len() > 1)), false);
        }
        match *clause {
            [lit] if lit.is_positive() => {
                let is_clue = |&group: &usize| matches!(self.subjects[group], Subject::Clue(_));
                (Kind::Clue, self.groups[index(lit)].iter().any(is_clue))
            }
            [_] => (Kind::RuledOut, false),
            [a, b] if !a.is_positive() && !b.is_positive() => {
                let rule = self.around(&[!a, !b], Half::AtMost);
                (kind_of(rule), rule.is_some())
            }
            _ if clause.windows(2).any(|pair| pair[0] == !pair[1]) => (Kind::Tautology, true),
            _ => match self.around(clause, Half::AtLeast).filter(|&it| self.kind(it) != Kind::Link)
            {
                Some(rule) => (self.kind(rule), self.members(rule) == clause),
                None => (Kind::Other, false),
            },
        }
    }

    /// That `half` of the first group that has all of `lits`.
    fn around(&self, lits: &[Lit], half: Half) -> Option<Rule> {
        let has_all = |&&group: &&usize| {
            lits.iter().all(|lit| self.members[group].binary_search(lit).is_ok())
        };
        self.groups[index(*lits.first()?)].iter().find(has_all).map(|&group| Rule(group, half))
    }
}
