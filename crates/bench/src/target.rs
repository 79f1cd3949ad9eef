//! Speed targets. A figure is an interval, since a capped run gives only a bound, and a target is
//! met or missed only if the whole interval says so.

use serde::Serialize;

use crate::{table::Table, timing::Timing, units};

/// The one unit whose figures are whole numbers.
pub(crate) const CLUES: &str = " clues";

#[derive(Clone, Debug, Serialize)]
pub(crate) struct Target {
    work: String,
    unit: String,
    higher_is_better: bool,
    figure: Option<Interval>,
    /// The seconds in which the figure was reached, if the target allows more.
    reached_in: Option<f64>,
    /// The run under test failed or was wrong.
    is_spoiled: bool,
    reach: Option<Mark>,
    goal: Option<Mark>,
}

/// An endless `high` is `null` in JSON.
#[derive(Clone, Copy, Debug, Serialize)]
struct Interval {
    low: f64,
    high: f64,
}

#[derive(Clone, Copy, Debug, Serialize)]
struct Mark {
    value: f64,
    verdict: Verdict,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, strum::Display)]
#[serde(rename_all = "kebab-case")]
#[strum(serialize_all = "kebab-case")]
enum Verdict {
    Met,
    Missed,
    /// The caps were too short to tell.
    Open,
    Unmeasured,
}

type Measured<'a> = Option<&'a Timing>;

impl Target {
    /// How many times faster `ours` is than the `baseline` called `name`.
    pub(crate) fn speedup(work: &str, ours: Measured, name: &str, baseline: Measured) -> Self {
        let figure = time(baseline).zip(time(ours)).map(|(theirs, ours)| theirs.over(ours));
        Self { higher_is_better: true, ..Self::new(work, &format!("× {name}"), ours, figure) }
    }

    /// The time of `ours` in multiples of that of `baseline`.
    pub(crate) fn multiple(work: &str, ours: Measured, unit: &str, baseline: Measured) -> Self {
        let figure = time(ours).zip(time(baseline)).map(|(ours, theirs)| ours.over(theirs));
        Self::new(work, unit, ours, figure)
    }

    /// The time of `ours` in multiples of U.
    pub(crate) fn in_units(work: &str, ours: Measured, unit: Measured) -> Self {
        Self::multiple(work, ours, " U", unit)
    }

    /// A figure that falls while a tool runs, such as a number of clues, after `allowed` seconds.
    /// `found` has the figure and the seconds that the tool was given. If those are fewer than
    /// allowed, the figure is only an upper bound.
    pub(crate) fn within(
        work: &str,
        unit: &str,
        ours: Measured,
        found: Option<(f64, f64)>,
        allowed: f64,
    ) -> Self {
        let reached_in = found.map(|(_, seconds)| seconds).filter(|&seconds| seconds < allowed);
        let figure = found
            .map(|(high, _)| Interval { low: if reached_in.is_some() { 0.0 } else { high }, high });
        Self { reached_in, ..Self::new(work, unit, ours, figure) }
    }

    /// The share of its cases that `ours` got right, in percent.
    pub(crate) fn share(work: &str, ours: Measured, percent: Option<f64>) -> Self {
        let figure = percent.map(|it| Interval { low: it, high: it });
        Self { higher_is_better: true, ..Self::new(work, " %", ours, figure) }
    }

    pub(crate) fn seconds(work: &str, ours: Measured) -> Self {
        Self::new(work, " s", ours, time(ours))
    }

    pub(crate) fn microseconds(work: &str, ours: Measured) -> Self {
        Self::new(work, " µs", ours, ours.and_then(|ours| Interval::of(ours, ours.seconds * 1e6)))
    }

    pub(crate) fn megabytes(work: &str, ours: Measured) -> Self {
        let figure = ours.and_then(|ours| Interval::of(ours, ours.peak_bytes as f64 / 1e6));
        Self::new(&format!("{work}, memory"), " MB", ours, figure)
    }

    pub(crate) fn reach(self, value: f64) -> Self {
        Self { reach: Some(self.mark(value)), ..self }
    }

    pub(crate) fn goal(self, value: impl Into<Option<f64>>) -> Self {
        Self { goal: value.into().map(|value| self.mark(value)), ..self }
    }

    fn new(work: &str, unit: &str, ours: Measured, figure: Option<Interval>) -> Self {
        Self {
            work: work.to_owned(),
            unit: unit.to_owned(),
            higher_is_better: false,
            figure,
            reached_in: None,
            is_spoiled: ours.is_some_and(|ours| ours.status.is_bad()),
            reach: None,
            goal: None,
        }
    }

    fn mark(&self, value: f64) -> Mark {
        let meets = |figure| if self.higher_is_better { figure >= value } else { figure <= value };
        let verdict = match self.figure.map(|figure| (meets(figure.low), meets(figure.high))) {
            _ if self.is_spoiled => Verdict::Missed,
            Some((true, true)) => Verdict::Met,
            Some((false, false)) => Verdict::Missed,
            Some(_) => Verdict::Open,
            None => Verdict::Unmeasured,
        };
        Mark { value, verdict }
    }

    fn figure_text(&self) -> String {
        let (sign, value) = match self.figure {
            Some(Interval { high, .. }) if self.reached_in.is_some() => ("", high),
            Some(Interval { low, high }) if low == high => ("", low),
            Some(Interval { low, .. }) if low > 0.0 => ("> ", low),
            Some(Interval { high, .. }) if high.is_finite() => ("< ", high),
            Some(_) => return "both capped".to_owned(),
            None => return "-".to_owned(),
        };
        let number = if self.unit == CLUES { value.to_string() } else { units::figure(value) };
        let time = self.reached_in.map(|seconds| format!(" in {seconds} s")).unwrap_or_default();
        format!("{sign}{number}{}{time}", self.unit)
    }

    fn cells(&self) -> Vec<String> {
        let unit = self.unit.strip_prefix('×').map_or(&self.unit[..], |_| "×");
        let mark = |mark: Option<Mark>| match mark {
            Some(Mark { value, verdict }) => [format!("{value}{unit}"), verdict.to_string()],
            None => Default::default(),
        };
        [[self.work.clone(), self.figure_text()], mark(self.reach), mark(self.goal)].concat()
    }
}

pub(crate) fn table(targets: &[Target]) -> Table {
    Table::new(&["work"], ["measured", "reach", "", "goal", ""], targets.iter().map(Target::cells))
}

fn time(timing: Measured) -> Option<Interval> {
    timing.and_then(|timing| Interval::of(timing, timing.seconds))
}

impl Interval {
    /// What is known of a `figure` that would have grown if `timing` had not been capped.
    fn of(timing: &Timing, figure: f64) -> Option<Self> {
        let high = if timing.status.is_answer() { figure } else { f64::INFINITY };
        (!timing.status.is_bad()).then_some(Self { low: figure, high })
    }

    fn over(self, divisor: Self) -> Self {
        Self { low: self.low / divisor.high, high: self.high / divisor.low }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::timing::Status::{self, *};

    /// The figure and the verdict for a target of ten times the baseline.
    fn tenfold(ours: (Status, f64), baseline: (Status, f64)) -> [String; 2] {
        let (ours, baseline) = (Timing::of(ours.0, ours.1), Timing::of(baseline.0, baseline.1));
        let cells = Target::speedup("", Some(&ours), "b", Some(&baseline)).reach(10.0).cells();
        [cells[1].clone(), cells[3].clone()]
    }

    #[test]
    fn a_capped_baseline_gives_a_lower_bound() {
        assert_eq!(tenfold((Correct, 1.0), (Correct, 5.0)), ["5.00× b", "missed"]);
        assert_eq!(tenfold((Correct, 1.0), (Capped, 5.0)), ["> 5.00× b", "open"]);
        assert_eq!(tenfold((Correct, 1.0), (Capped, 20.0)), ["> 20.0× b", "met"]);
    }

    #[test]
    fn a_capped_or_wrong_run_meets_nothing() {
        assert_eq!(tenfold((Capped, 1.0), (Correct, 20.0)), ["< 20.0× b", "open"]);
        assert_eq!(tenfold((Capped, 1.0), (Correct, 5.0)), ["< 5.00× b", "missed"]);
        assert_eq!(tenfold((Capped, 1.0), (Capped, 20.0)), ["both capped", "open"]);
        assert_eq!(tenfold((Wrong, 1.0), (Correct, 20.0)), ["-", "missed"]);
        assert_eq!(tenfold((Correct, 1.0), (Failed, 20.0)), ["-", "unmeasured"]);
    }

    #[test]
    fn less_time_than_allowed_never_misses() {
        let ours = Timing::of(Correct, 1.0);
        let after = |seconds| {
            let target = Target::within("", CLUES, Some(&ours), Some((18.0, seconds)), 10.0);
            target.reach(18.0).goal(17.0).cells()[1..].join("|")
        };
        assert_eq!(after(2.0), "18 clues in 2 s|18 clues|met|17 clues|open");
        assert_eq!(after(10.0), "18 clues|18 clues|met|17 clues|missed");
    }

    #[test]
    fn a_capped_unit_gives_an_upper_bound() {
        let (ours, unit) = (Timing::of(Correct, 1.0), Timing::of(Capped, 4.0));
        let cells = Target::in_units("", Some(&ours), Some(&unit)).reach(0.5).goal(0.1).cells();
        assert_eq!(cells[1..], ["< 0.250 U", "0.5 U", "met", "0.1 U", "open"]);
    }
}
