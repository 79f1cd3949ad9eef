//! Timings by work and setting, which is what most experiments produce.

use serde::Serialize;

use crate::{
    chart::{Bar, Bars},
    table::Table,
    timing::Timing,
    units,
};

/// The setting of a tool that is given no flags.
pub(crate) const DEFAULT: &str = "default";
/// The setting of a tool that is held to one core.
pub(crate) const ONE_CORE: &str = "-j 1";

#[derive(Debug, Serialize)]
pub(crate) struct Row {
    pub(crate) work: String,
    pub(crate) setting: &'static str,
    #[serde(flatten)]
    pub(crate) timing: Timing,
    /// A figure that is the experiment's own, such as a count.
    pub(crate) detail: String,
}

#[derive(Debug, Default, Serialize)]
pub(crate) struct Rows(pub(crate) Vec<Row>);

impl Rows {
    pub(crate) fn add(
        &mut self,
        work: &str,
        setting: &'static str,
        timing: Timing,
        detail: impl ToString,
    ) {
        self.0.push(Row { work: work.to_owned(), setting, timing, detail: detail.to_string() });
    }

    pub(crate) fn get(&self, work: &str, setting: &str) -> Option<&Timing> {
        self.0.iter().find(|row| row.work == work && row.setting == setting).map(|row| &row.timing)
    }

    pub(crate) fn table(&self, detail: &str) -> Table {
        let rows = self.0.iter().map(|Row { work, setting, timing, detail }| {
            vec![
                work.clone(),
                setting.to_string(),
                timing.status.to_string(),
                timing.time_text(),
                timing.samples.len().to_string(),
                units::memory(timing.peak_bytes),
                detail.clone(),
            ]
        });
        Table::new(&["work", "setting", "result"], ["time", "runs", "memory", detail], rows)
    }

    /// A bar for each row that is `wanted`, coloured by setting.
    pub(crate) fn bars(&self, title: &str, wanted: impl Fn(&Row) -> bool) -> Bars {
        let rows = self.0.iter().filter(|row| wanted(row) && !row.timing.status.is_bad());
        let bars = rows.map(|Row { work, setting, timing, .. }| Bar {
            group: work.clone(),
            kind: setting,
            seconds: timing.seconds,
            is_capped: !timing.status.is_answer(),
            text: format!("{setting}: {}", timing.time_text()),
        });
        Bars { title: title.to_owned(), bars: bars.collect() }
    }
}
