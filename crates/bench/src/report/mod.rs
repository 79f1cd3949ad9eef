//! Everything that one benchmark found, for the terminal, as JSON and as HTML.

mod html;

use std::{collections::BTreeMap, fs, path::Path, time::Instant};

use serde_json::json;

use crate::{
    BenchError,
    experiments::Section,
    harness::Harness,
    machine::Machine,
    settings::Experiment,
    table::Table,
    target::{self, Target},
    tools::TEXTBOOK,
    units,
};

/// Raised whenever a field of the JSON changes its meaning or goes away.
const JSON_VERSION: u32 = 1;

pub(crate) struct Report<'a> {
    harness: &'a Harness<'a>,
    machine: Machine,
    start: Instant,
    sections: Vec<(Experiment, Section)>,
    /// How long each experiment took, under its name.
    experiment_seconds: BTreeMap<String, f64>,
    /// Why it ended early, if it did.
    unfinished: Option<String>,
}

impl<'a> Report<'a> {
    pub(crate) fn new(harness: &'a Harness<'a>) -> Result<Self, BenchError> {
        let start = Instant::now();
        Ok(Self {
            harness,
            machine: Machine::survey(harness)?,
            start,
            sections: Vec::new(),
            experiment_seconds: BTreeMap::new(),
            unfinished: None,
        })
    }

    pub(crate) fn add(&mut self, experiment: Experiment, section: Section, seconds: f64) {
        self.experiment_seconds.insert(experiment.to_string(), seconds);
        self.sections.push((experiment, section));
    }

    pub(crate) fn opening(&self) -> String {
        self.facts().into_iter().map(|(name, fact)| format!("{name}: {fact}\n")).collect()
    }

    pub(crate) fn closing(&self) -> String {
        let targets = self.target_table().map(|t| format!("## Targets\n{}\n\n{t}\n", self.unit()));
        let bad_runs = self.harness.summary().bad_runs;
        let bad_runs: String = bad_runs.iter().map(|run| format!("{run}\n")).collect();
        format!("{}{bad_runs}{}", targets.unwrap_or_default(), self.verdict())
    }

    /// Writes both files and says where they are.
    pub(crate) fn save(&self, folder: &Path) -> Result<String, BenchError> {
        let (json, html) = (folder.join("results.json"), folder.join("report.html"));
        fs::write(&json, format!("{:#}\n", self.json())).map_err(BenchError::at(&json))?;
        fs::write(&html, html::page(self)?).map_err(BenchError::at(&html))?;
        Ok(format!("Wrote {} and {}.", json.display(), html.display()))
    }

    /// Saves the finished experiments. If there are none, earlier results are left in place.
    pub(crate) fn save_unfinished(
        &mut self,
        folder: &Path,
        cause: &BenchError,
    ) -> Result<(), BenchError> {
        self.unfinished = Some(cause.to_string());
        if self.sections.is_empty() { Ok(()) } else { self.save(folder).map(drop) }
    }

    fn facts(&self) -> Vec<(&'static str, String)> {
        let Harness { plan, tools, corpus, .. } = self.harness;
        let versions = self.machine.versions.iter().map(|v| format!("{} {}", v.program, v.version));
        let mut facts = vec![
            ("Machine", self.machine.describe()),
            ("Versions", versions.collect::<Vec<_>>().join(", ")),
            ("Mode", format!("{}, memory capped at {}", plan.mode, units::memory(plan.max_memory))),
            ("Textbook", TEXTBOOK.to_owned()),
            ("Skipped, not installed", tools.missing.join(", ")),
            ("Skipped, not puzzles", corpus.unreadable.join(", ")),
            ("Unfinished", self.unfinished.clone().unwrap_or_default()),
        ];
        facts.retain(|(_, fact)| !fact.is_empty());
        facts
    }

    fn unit(&self) -> String {
        let time = self.harness.known_unit().map_or("not measured".into(), |unit| unit.time_text());
        format!("U, the textbook method's time on the empty 25x25 pair: {time}.")
    }

    fn verdict(&self) -> String {
        let time = units::time(self.start.elapsed().as_secs_f64());
        match self.harness.summary().bad_runs.len() {
            0 => format!("No wrong answer and no failed run, in {time}."),
            count => format!("Wrong answers and failed runs: {count}, in {time}."),
        }
    }

    fn targets(&self) -> Vec<Target> {
        self.sections.iter().flat_map(|(_, section)| section.targets.clone()).collect()
    }

    fn target_table(&self) -> Option<Table> {
        Some(target::table(&self.targets())).filter(|table| !table.rows.is_empty())
    }

    fn json(&self) -> serde_json::Value {
        let experiments = self.sections.iter().map(|(name, s)| (name.to_string(), s.data.clone()));
        json!({
            "version": JSON_VERSION,
            "machine": self.machine,
            "plan": self.harness.plan,
            "missing": self.harness.tools.missing,
            "seconds": self.start.elapsed().as_secs_f64(),
            "experiment_seconds": self.experiment_seconds,
            "unfinished": self.unfinished,
            "unit": self.harness.known_unit(),
            "experiments": experiments.collect::<serde_json::Map<_, _>>(),
            "targets": self.targets(),
            "faults": self.harness.summary().bad_runs,
        })
    }
}
