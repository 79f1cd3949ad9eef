//! What `sudoku-count` says about one puzzle.

use sudoku_engine::{Approximation, BigUint, Count, Engine, Tally, Undecided};

use crate::{
    exit::Exit,
    input::Found,
    reply::{Record, Reply},
    signals,
};

/// The answer to one puzzle, before it is put as a line or as JSON.
pub(super) struct Answer {
    exit: Exit,
    line: String,
    /// Its numbers are strings, because most JSON readers would round a large one.
    record: Record,
    message: Option<String>,
}

impl Answer {
    /// The answer that `tally` gives to the question for a count or, if `is_estimate`, for an estimate.
    pub(super) fn new(tally: &Tally, found: &Found, is_estimate: bool) -> Self {
        if let Some(approximation) = &tally.approximation {
            return Self::approximate(approximation);
        }
        let (exit, verdict, line, message) = match &tally.count {
            Count::Exact(count) => {
                let clashes = *count == BigUint::ZERO && found.entry.puzzle.clash().is_some();
                (Exit::Yes, "counted", count.to_string(), clashes.then(|| found.no_solution()))
            }
            Count::AtLeast(limit) => (Exit::Yes, "limit", format!(">={limit}"), None),
            Count::Unknown(_, cause) => {
                let why = match is_estimate {
                    true => why_no_estimate(tally, *cause),
                    false => why_no_count(tally, *cause),
                };
                let message = format!("{}: {why}", found.place());
                (Exit::Undecided, "unknown", "unknown".to_owned(), Some(message))
            }
        };
        let key = if verdict == "counted" { "count" } else { "at_least" };
        let record = Record::new(verdict)
            .with(key, tally.count.reached().to_string())
            .with("method", tally.method.map(|method| method.to_string()))
            .with("nodes", tally.nodes);
        Self { exit, line, record, message }
    }

    fn approximate(approximation: &Approximation) -> Self {
        let record = Record::new("estimated");
        let record = match approximation {
            Approximation::External(count) => record.with("estimate", count.to_string()),
            Approximation::Sampled(estimate) => record
                .with("estimate", estimate.value.to_string())
                .with("low", estimate.low.to_string())
                .with("high", estimate.high.to_string())
                .with("samples", estimate.samples),
        };
        Self { exit: Exit::Yes, line: approximation.to_string(), record, message: None }
    }

    pub(super) fn reply(self, json: bool, engine: &Engine) -> Reply {
        let reply = match json {
            true => self.record.with("message", &self.message).reply(self.exit, engine),
            false => Reply::new(self.exit).with_line(self.line),
        };
        reply.saying(self.message)
    }
}

fn why_no_count(tally: &Tally, cause: Undecided) -> String {
    let cause = if signals::has_come() { signals::CAUSE.to_owned() } else { cause.to_string() };
    let nodes = if tally.nodes > 0 { format!(" and {} nodes", tally.nodes) } else { String::new() };
    let reached = tally.count.reached();
    format!("{cause} after {reached} solutions{nodes}; --estimate gives an approximate count")
}

fn why_no_estimate(tally: &Tally, cause: Undecided) -> String {
    let mut why = "too few samples succeeded for an interval that can be trusted".to_owned();
    if *tally.count.reached() > BigUint::ZERO {
        why += &format!("; the count is at least {}", tally.count.reached());
    }
    match cause {
        Undecided::Memory => format!("{cause}: the puzzle is too large to sample or to count"),
        Undecided::Stopped if signals::has_come() => signals::CAUSE.to_owned(),
        Undecided::Stopped => format!("{why}; try a longer --timeout"),
        _ => format!("{why}; try more --samples"),
    }
}
