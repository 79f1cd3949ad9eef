//! What an experiment hands to the report.

use std::fmt;

use serde::Serialize;

use crate::{chart::Chart, table::Table, target::Target};

/// What an experiment found, ready for each kind of output.
pub(crate) struct Section {
    pub(crate) title: &'static str,
    /// How to read the table.
    pub(crate) about: String,
    pub(crate) table: Table,
    pub(crate) charts: Vec<Box<dyn Chart>>,
    pub(crate) targets: Vec<Target>,
    /// What goes into `results.json`, under the name of the experiment.
    pub(crate) data: serde_json::Value,
}

impl fmt::Display for Section {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "## {}\n{}\n\n{}", self.title, self.about, self.table)
    }
}

pub(super) fn json(data: &impl Serialize) -> serde_json::Value {
    serde_json::to_value(data).expect("results have only strings as keys")
}
