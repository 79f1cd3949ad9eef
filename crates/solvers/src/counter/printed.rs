//! Reads what model counters print. To support another counter, add its line to [`Printed::note`].

use std::io::{BufRead, Read};

use num_bigint::BigUint;

/// Room for a count of a million digits. Longer lines are skipped.
const MAX_LINE: u64 = 1 << 20;

/// What a counter has printed.
#[derive(Default)]
pub(super) struct Printed {
    pub(super) count: Option<BigUint>,
    pub(super) is_estimate: bool,
    pub(super) is_satisfiable: bool,
    pub(super) is_incomplete: bool,
    /// The count comes from picosat, which exits with 20 once it has run out of models.
    pub(super) was_enumerated: bool,
    /// The line before was sharpSAT's heading for its count.
    count_follows: bool,
}

impl Printed {
    pub(super) fn read(text: &mut dyn BufRead) -> Result<Self, String> {
        let (mut printed, mut line) = (Self::default(), Vec::new());
        loop {
            line.clear();
            let length = text.take(MAX_LINE).read_until(b'\n', &mut line);
            match length.map_err(|error| error.to_string())? as u64 {
                0 => return Ok(printed),
                MAX_LINE if !line.ends_with(b"\n") => {
                    text.skip_until(b'\n').map_err(|error| error.to_string())?;
                }
                _ => printed.note(&String::from_utf8_lossy(&line))?,
            }
        }
    }

    fn note(&mut self, line: &str) -> Result<(), String> {
        // ApproxMC prints its estimate as `s mc N`, as an exact counter would. Only this differs.
        self.is_estimate |= line.contains("[appmc] Number of solutions is");
        let count_is_due = std::mem::take(&mut self.count_follows);
        match line.split_whitespace().take(7).collect::<Vec<_>>()[..] {
            // The competitions.
            ["s", "UNKNOWN" | "INDETERMINATE" | "TIMEOUT"] => self.is_incomplete = true,
            ["s", "SATISFIABLE"] => self.is_satisfiable = true,
            ["s", "UNSATISFIABLE"] => self.record("0")?,
            ["s", "mc" | "pmc", count] | ["c", "s", "exact", "arb", "int", count] => {
                self.record(count)?;
            }
            ["c", "s", "approx", "arb", "int", count] => {
                self.is_estimate = true;
                self.record(count)?;
            }
            ["c", "s", "approx", ..] => self.is_estimate = true,
            // clasp.
            ["c", "Models", ":", count] if count.ends_with('+') => self.is_incomplete = true,
            ["c", "Models", ":", count] => self.record(count)?,
            // picosat.
            ["s", "SOLUTIONS", count] => {
                self.was_enumerated = true;
                self.record(count)?;
            }
            // d4.
            ["s", count] if count.starts_with(|first: char| first.is_ascii_digit()) => {
                self.record(count)?;
            }
            // sharpSAT.
            ["#", "solutions"] => self.count_follows = true,
            [count] if count_is_due => self.record(count)?,
            ["TIMEOUT", "!"] | ["c", "TIMEOUT", "!"] => self.is_incomplete = true,
            _ => {}
        }
        Ok(())
    }

    fn record(&mut self, digits: &str) -> Result<(), String> {
        let count: BigUint = digits.parse().map_err(|_| "its count is not a whole number")?;
        match self.count.replace(count) {
            Some(earlier) if Some(&earlier) != self.count.as_ref() => {
                Err("it gave two different counts".to_owned())
            }
            _ => Ok(()),
        }
    }
}
