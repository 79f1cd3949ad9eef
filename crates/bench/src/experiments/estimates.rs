//! How narrow the interval of `sudoku-count --estimate` gets in a given time.

use serde::{Deserialize, Serialize};

use super::section::{Section, json};
use crate::{
    BenchError,
    harness::Harness,
    input::{self, Kind, kind_name},
    table::Table,
    target::Target,
    timing::Timing,
    units,
    verify::Finding,
};

/// An empty puzzle whose solutions are to be estimated.
struct Case {
    kind: Kind,
    seconds: f64,
    published: Option<f64>,
    /// The reach and the goal for the half-width, in percent.
    aims: Option<(f64, Option<f64>)>,
}

/// The figure for the 16x16 is Pettersen's estimate, which is far closer than ours get here.
const CASES: [Case; 3] = [
    Case { kind: (3, 1), seconds: 2.0, published: Some(6.670_903_752e21), aims: Some((1.0, None)) },
    Case { kind: (4, 1), seconds: 10.0, published: Some(5.9584e98), aims: Some((20.0, Some(2.0))) },
    Case { kind: (3, 2), seconds: 10.0, published: None, aims: None },
];

#[derive(Clone, Copy, Debug, Serialize)]
struct Estimate {
    value: f64,
    low: f64,
    high: f64,
    samples: u64,
}

#[derive(Serialize)]
struct Measurement {
    work: String,
    timeout: f64,
    #[serde(flatten)]
    timing: Timing,
    estimate: Option<Estimate>,
}

pub(super) fn run(harness: &Harness) -> Result<Section, BenchError> {
    let (mut all, mut targets) = (Vec::new(), Vec::new());
    for case in CASES {
        let is_planned = case.kind.0 <= harness.plan.largest_k;
        let measured = is_planned.then(|| measure(harness, &case)).transpose()?;
        if let Some((reach, goal)) = case.aims {
            let work = format!("estimate {}, half-width, {} s", name(case.kind), case.seconds);
            let ours = measured.as_ref().map(|it| &it.timing);
            let found =
                measured.as_ref().and_then(|it| Some((it.estimate?.half_width(), it.timeout)));
            targets.push(
                Target::within(&work, " %", ours, found, case.seconds).reach(reach).goal(goal),
            );
        }
        all.extend(measured);
    }
    Ok(Section {
        title: "Estimates",
        about: "sudoku-count --estimate --timeout, with its 99 % interval.".to_owned(),
        table: table(&all),
        charts: Vec::new(),
        targets,
        data: json(&all),
    })
}

fn name(kind: Kind) -> String {
    format!("empty {}", kind_name(kind))
}

fn measure(harness: &Harness, case: &Case) -> Result<Measurement, BenchError> {
    let (work, (k, grids)) = (name(case.kind), case.kind);
    let input = harness.save_puzzles(&work, vec![input::empty(k, k, grids)])?;
    let timeout = harness.plan.deadline(case.seconds);
    let flags = format!("--estimate --json --timeout {timeout}");
    let (job, mut estimate) = (harness.tools.count.clone().flags(&flags).file(&input.path), None);
    let timing = harness.time_once(&job, timeout + harness.plan.cap, &mut |run| {
        estimate = Estimate::parse(&run.stdout);
        Ok(estimate.map_or(Finding::wrong("there is no interval"), |it| it.judge(case.published)))
    })?;
    let estimate = estimate.filter(|_| timing.status.is_answer());
    Ok(Measurement { work, timeout, timing, estimate })
}

impl Estimate {
    /// Reads the tool's JSON. An exact count is an interval without width.
    fn parse(text: &str) -> Option<Self> {
        #[derive(Deserialize)]
        struct Printed {
            count: Option<String>,
            estimate: Option<String>,
            low: Option<String>,
            high: Option<String>,
            samples: Option<u64>,
        }
        let Printed { count, estimate, low, high, samples } = serde_json::from_str(text).ok()?;
        let number = |text: Option<String>| text.or(count.clone())?.parse::<f64>().ok();
        let (value, low, high) = (number(estimate)?, number(low)?, number(high)?);
        let is_ordered = 0.0 < low && low <= value && value <= high && high.is_finite();
        is_ordered.then_some(Self { value, low, high, samples: samples.unwrap_or(0) })
    }

    /// Half the width of the interval, in percent of the estimate.
    fn half_width(self) -> f64 {
        50.0 * (self.high - self.low) / self.value
    }

    /// One honest interval in a hundred misses the count, so a near miss is not yet wrong. Missing
    /// it by the whole width of the interval is.
    fn judge(self, published: Option<f64>) -> Finding {
        // The published figures above are rounded.
        const ROUNDING: f64 = 1.000_01;
        let Some(count) = published else { return Finding::Unconfirmed };
        let covers = |slack: f64| self.low / slack <= count && count <= self.high * slack;
        if covers(ROUNDING) {
            Finding::Correct
        } else if covers(self.high / self.low) {
            Finding::Unconfirmed
        } else {
            Finding::Wrong(format!("{:e} to {:e} is far from {count:e}", self.low, self.high))
        }
    }
}

fn table(measurements: &[Measurement]) -> Table {
    let rows = measurements.iter().map(|Measurement { work, timing, estimate, .. }| {
        let figures = estimate.map(|it| {
            [
                format!("{:.4e}", it.value),
                format!("{:.4e} to {:.4e}", it.low, it.high),
                format!("{} %", units::figure(it.half_width())),
                units::thousands(it.samples),
            ]
        });
        let labels = [work.clone(), timing.status.to_string(), timing.time_text()];
        labels.into_iter().chain(figures.unwrap_or_default()).collect()
    });
    Table::new(&["work", "result"], ["time", "estimate", "interval", "half-width", "samples"], rows)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_far_miss_is_wrong() {
        let text = r#"{"estimate": "1e2", "low": "9e1", "high": "1.1e2", "samples": 7}"#;
        let estimate = Estimate::parse(text).unwrap();
        assert_eq!(estimate.half_width(), 10.0);
        assert_eq!(estimate.judge(Some(105.0)), Finding::Correct);
        assert_eq!(estimate.judge(Some(115.0)), Finding::Unconfirmed);
        assert_eq!(estimate.judge(None), Finding::Unconfirmed);
        assert!(matches!(estimate.judge(Some(200.0)), Finding::Wrong(_)));
    }

    #[test]
    fn an_exact_count_has_no_width_and_no_slack() {
        let exact = Estimate::parse(r#"{"count": "288"}"#).unwrap();
        assert_eq!((exact.half_width(), exact.judge(Some(288.0))), (0.0, Finding::Correct));
        assert!(matches!(exact.judge(Some(289.0)), Finding::Wrong(_)));
        assert!(Estimate::parse(r#"{"estimate": "5", "low": "6", "high": "7"}"#).is_none());
    }
}
