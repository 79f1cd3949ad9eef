//! The exact size of a formula, by kind of constraint, as a table and as JSON.

use std::fmt;

use serde::{Serialize, Serializer, ser::SerializeStruct};
use sudoku_dimacs::{Amo, Cost};

use crate::{Encoding, Options, Presolve, Sums};

/// The version of the JSON form.
const VERSION: u32 = 1;

/// What a clause is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, strum::Display)]
#[serde(rename_all = "kebab-case")]
#[strum(serialize_all = "kebab-case")]
#[non_exhaustive]
pub enum ClauseKind {
    /// A clue that presolve has not applied.
    Clue,
    /// A variable that presolve has decided, under dense or decimal numbering.
    Presolved,
    /// A helper whose fixed value keeps a bare model from being misread.
    Marker,
    /// A cell has a value.
    CellAtLeastOne,
    /// A cell has no two values.
    CellAtMostOne,
    /// A value has a place in a house.
    HouseAtLeastOne,
    /// A value has no two places in a house.
    HouseAtMostOne,
    /// Two linked cells differ.
    Link,
    /// Some values do not all hold together.
    Forbidden,
    /// There is no solution.
    Contradiction,
    /// A marking, or a rule that houses and links cannot state. [`KindStats::source`] names it.
    Marking,
}

/// The share of one kind of constraint in a formula.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct KindStats {
    /// The kind.
    pub kind: ClauseKind,
    /// For [`ClauseKind::Marking`], the marking's key or the rule's name, such as `killercage`.
    pub source: Option<&'static str>,
    /// How many constraints or markings there are of it.
    pub count: u64,
    /// Their helper variables.
    pub helpers: u64,
    /// Their clauses.
    pub clauses: u64,
}

impl KindStats {
    /// What the table and the JSON call it.
    fn name(&self) -> String {
        self.source.map_or_else(|| self.kind.to_string(), str::to_owned)
    }
}

impl Serialize for KindStats {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut row = serializer.serialize_struct("KindStats", 4)?;
        row.serialize_field("kind", &self.name())?;
        row.serialize_field("count", &self.count)?;
        row.serialize_field("helpers", &self.helpers)?;
        row.serialize_field("clauses", &self.clauses)?;
        row.end()
    }
}

/// The exact size of a formula.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Stats {
    version: u32,
    #[serde(serialize_with = "by_name")]
    encoding: Encoding,
    #[serde(serialize_with = "by_name")]
    amo: Amo,
    #[serde(serialize_with = "by_name")]
    presolve: Presolve,
    /// A name, or a linear formula.
    pub(crate) numbering: String,
    /// Shown only for a puzzle that has sums.
    #[serde(skip_serializing_if = "Option::is_none")]
    sums: Option<String>,
    /// The highest variable number, as in the header.
    pub variables: u64,
    /// The variables for candidates that presolve has left open.
    pub candidates: u64,
    /// The variables that stand for no candidate.
    pub helpers: u64,
    /// All clauses, as in the header.
    pub clauses: u64,
    /// The kinds of constraint that have clauses.
    pub constraints: Vec<KindStats>,
}

impl Stats {
    /// A formula without clauses yet, whose helpers will follow the variable numbered `last`.
    pub(crate) fn new(options: Options, last: u64, candidates: u64) -> Self {
        let Options { encoding, amo, presolve, numbering, .. } = options;
        Self {
            version: VERSION,
            encoding,
            amo,
            presolve,
            numbering: numbering.to_string(),
            sums: None,
            variables: last,
            candidates,
            helpers: 0,
            clauses: 0,
            constraints: Vec::new(),
        }
    }

    pub(crate) fn show_sums(&mut self, sums: Sums) {
        self.sums = Some(sums.to_string());
    }

    /// Adds `count` constraints that cost `each`.
    pub(crate) fn add(&mut self, kind: ClauseKind, count: u64, each: Cost) {
        let (helpers, clauses) = (count * each.helpers, count * each.clauses);
        if clauses > 0 {
            self.add_row(KindStats { kind, source: None, count, helpers, clauses });
        }
    }

    /// Adds `count` markings that cost `total` together.
    pub(crate) fn add_marking(&mut self, source: &'static str, count: u64, total: Cost) {
        let (kind, Cost { helpers, clauses }) = (ClauseKind::Marking, total);
        self.add_row(KindStats { kind, source: Some(source), count, helpers, clauses });
    }

    fn add_row(&mut self, new @ KindStats { count, helpers, clauses, .. }: KindStats) {
        self.variables += helpers;
        self.helpers += helpers;
        self.clauses += clauses;
        match self
            .constraints
            .binary_search_by_key(&(new.kind, new.source), |it| (it.kind, it.source))
        {
            Err(place) => self.constraints.insert(place, new),
            Ok(place) => {
                let row = &mut self.constraints[place];
                row.count += count;
                row.helpers += helpers;
                row.clauses += clauses;
            }
        }
    }
}

impl fmt::Display for Stats {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { encoding, amo, presolve, numbering, .. } = self;
        write!(f, "encoding {encoding}, amo {amo}, presolve {presolve}, numbering {numbering}")?;
        self.sums.iter().try_for_each(|sums| write!(f, ", sums {sums}"))?;
        writeln!(f, "\n")?;
        writeln!(f, "{:<18} {:>12} {:>12} {:>14}", "constraint", "count", "helpers", "clauses")?;
        for row @ KindStats { count, helpers, clauses, .. } in &self.constraints {
            writeln!(f, "{:<18} {count:>12} {helpers:>12} {clauses:>14}", row.name())?;
        }
        let totals = [
            ("variables", self.variables),
            ("candidates", self.candidates),
            ("helpers", self.helpers),
            ("clauses", self.clauses),
        ];
        totals.iter().try_for_each(|(name, total)| write!(f, "\n{name:<18} {total:>12}"))
    }
}

fn by_name<S: Serializer>(option: &impl fmt::Display, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_str(option)
}
