//! What a formula consists of, and what it could do without.

use std::collections::{BTreeMap, HashSet};

use sudoku_dimacs::{Amo, Cost};
use sudoku_encoding::Encoding;
use sudoku_solvers::Stop;

use crate::{
    judge::Case,
    loose::plain_rules,
    premise::Means,
    rules::{
        Half::{AtLeast, AtMost},
        Kind,
    },
};

/// The kinds of clause that a formula may be able to spare, in the order in which that is tried.
/// What is left of the extended encoding is then the minimal one.
const SPARE: [Kind; 6] = [
    Kind::Tautology,
    Kind::Other,
    Kind::House(AtLeast),
    Kind::Cell(AtMost),
    Kind::Cell(AtLeast),
    Kind::House(AtMost),
];

/// What a formula consists of.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Summary {
    /// The encoding that has the same kinds of clause, if there is one.
    pub encoding: Option<Encoding>,
    /// The scheme for "at most one", if all groups have the helpers and clauses of one that we know.
    pub amo: Option<Amo>,
    /// How many variables are in clauses and stand for no candidate.
    pub helpers: usize,
    /// Whether it leaves out or pins candidates that its clues rule out.
    pub is_simplified: bool,
    /// Its clauses, by kind.
    pub kinds: Vec<KindOfClause>,
}

/// The clauses of one kind in a formula.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct KindOfClause {
    /// What they say.
    pub name: &'static str,
    /// How many there are.
    pub clauses: usize,
    /// How many of those repeat an earlier clause.
    pub duplicates: usize,
    /// Whether they all follow from the kinds that are not redundant. This is looked into only for
    /// an exact formula without markings.
    pub is_redundant: bool,
}

impl Summary {
    pub(crate) fn new(case: &Case, is_exact: bool, stop: &Stop) -> Self {
        let statement = &case.statement;
        let (mut counts, mut seen) = (BTreeMap::<Kind, (usize, usize)>::new(), HashSet::new());
        for (part, &(kind, _)) in case.parts.iter().zip(&case.kinds) {
            let (clauses, duplicates) = counts.entry(kind).or_default();
            *clauses += part.len();
            *duplicates += part.iter().filter(|&&it| !seen.insert(&statement.clauses[it])).count();
        }
        let mut redundant = Vec::new();
        if is_exact && case.puzzle.board().constraints().is_empty() {
            for kind in SPARE.into_iter().filter(|kind| counts.contains_key(kind)) {
                let is_kept = |other| other != kind && !redundant.contains(&other);
                let mut premise = case.premise(Means { solver: None, stop }, is_kept);
                let mut proved = plain_rules(case, &mut premise);
                case.counting.close(&mut proved);
                redundant.extend(case.rules.all().all(|rule| proved.has(rule)).then_some(kind));
            }
        }
        let halves =
            [Kind::Cell(AtLeast), Kind::Cell(AtMost), Kind::House(AtLeast), Kind::House(AtMost)];
        let encoding = match halves.map(|kind| counts.contains_key(&kind)) {
            [true, true, true, true] => Some(Encoding::Extended),
            [true, true, false, true] => Some(Encoding::Efficient),
            [true, false, false, true] => Some(Encoding::Minimal),
            [true, true, true, false] => Some(Encoding::Coverage),
            _ => None,
        };
        let row = |(kind, (clauses, duplicates))| {
            let (name, is_redundant) = (name(kind), redundant.contains(&kind));
            KindOfClause { name, clauses, duplicates, is_redundant }
        };
        Self {
            encoding,
            amo: scheme(case),
            helpers: (statement.variables() - statement.candidates()) as usize,
            is_simplified: case.is_simplified(),
            kinds: counts.into_iter().map(row).collect(),
        }
    }
}

/// Tells the scheme by how many helpers and clauses it spends on each group.
fn scheme(case: &Case) -> Option<Amo> {
    let is_counter =
        |kind: &(Kind, bool)| matches!(kind, (Kind::Cell(AtMost) | Kind::House(AtMost), false));
    let counters = case.parts.iter().zip(&case.kinds).filter(|(_, kind)| is_counter(kind));
    let size = |(part, _): (&[usize], _)| {
        let (members, helpers) = case.statement.variables_of(part);
        (members.len(), Cost { helpers: helpers.len() as u64, clauses: part.len() as u64 })
    };
    let sizes: Vec<(usize, Cost)> = counters.map(size).collect();
    let schemes = [Amo::Pairwise, Amo::Sequential, Amo::Commander, Amo::Product];
    schemes.into_iter().find(|amo| sizes.iter().all(|&(members, cost)| amo.cost(members) == cost))
}

fn name(kind: Kind) -> &'static str {
    match kind {
        Kind::Clue => "a clue",
        Kind::Cell(AtLeast) => "a cell has a value",
        Kind::Cell(AtMost) => "a cell has no two values",
        Kind::House(AtLeast) => "a house has each value",
        Kind::House(AtMost) => "a house has no value twice",
        Kind::Link => "two linked cells differ",
        Kind::RuledOut => "a value is ruled out",
        Kind::Tautology => "always true",
        Kind::Other => "something else",
    }
}
