//! A model counter in a child process. An incomplete count is never returned, and an estimate is
//! never returned as exact.

mod printed;

use std::path::Path;
use std::process::ExitStatus;

use num_bigint::BigUint;
use sudoku_dimacs::Cnf;

use self::printed::Printed;
use crate::dialect::COUNTER;
use crate::run::{Report, Runner};
use crate::{SolverError, Stop};

/// clasp, picosat, d4, sharpSAT, ApproxMC, or a program that follows the conventions of the model
/// counting competition.
#[derive(Debug)]
pub struct Counter(Runner);

/// What a counter says about the number of models.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ModelCount {
    /// The number that it printed.
    pub models: BigUint,
    /// Whether that is only an estimate, as ApproxMC's is. A count of 0 is always exact.
    pub is_estimate: bool,
}

impl Counter {
    /// The counter for a name, a path or a command line, as for [`External`](crate::External).
    pub fn resolve(spec: &str, keep: Option<&Path>) -> Result<Self, SolverError> {
        Runner::resolve(spec, &COUNTER, keep).map(Self)
    }

    /// What the user calls it.
    pub fn name(&self) -> &str {
        &self.0.name
    }

    /// The exact number of models, or `None` if the counter gave up or `stop` was set. An estimate
    /// is an error; [`Counter::count_or_estimate`] takes those too.
    ///
    /// `preamble` becomes the leading comments, such as `p show 1 2 3 0`. clasp and picosat ignore
    /// that projection: they count assignments to all variables of the header.
    pub fn count(
        &self,
        cnf: &dyn Cnf,
        preamble: &[String],
        stop: &Stop,
    ) -> Result<Option<BigUint>, SolverError> {
        self.run(cnf, preamble, stop, |count| match count.is_estimate {
            true => Err("its count is only an estimate".to_owned()),
            false => Ok(count.models),
        })
    }

    /// As [`Counter::count`], but an estimate is returned, and marked as one.
    pub fn count_or_estimate(
        &self,
        cnf: &dyn Cnf,
        preamble: &[String],
        stop: &Stop,
    ) -> Result<Option<ModelCount>, SolverError> {
        self.run(cnf, preamble, stop, Ok)
    }

    /// Runs the counter. What `accept` refuses is reported as the counter's failure.
    fn run<T>(
        &self,
        cnf: &dyn Cnf,
        preamble: &[String],
        stop: &Stop,
        accept: impl FnOnce(ModelCount) -> Result<T, String>,
    ) -> Result<Option<T>, SolverError> {
        let Some(report) = self.0.run(cnf, preamble, stop, Printed::read)? else {
            return Ok(None);
        };
        let Report { stdout, result_file, left_input, ending } = report;
        // A result file may hold the bare number, while only stdout tells how it was found.
        let said_estimate = stdout.as_ref().is_ok_and(|printed| printed.is_estimate);
        let printed = result_file.unwrap_or(stdout).map(|mut printed| {
            printed.is_estimate |= said_estimate || self.is_approximate();
            printed
        });
        match printed.and_then(|printed| self.judge(printed, ending.status)) {
            Ok(Some(_)) if left_input && self.0.line.dialect.is_none() => {
                Err("it answered without reading the formula; pass it a file with {cnf}".to_owned())
            }
            count => count.and_then(|count| count.map(accept).transpose()),
        }
        .map_err(|cause| self.0.failure(cause, ending))
    }

    /// Whether the program is ApproxMC, whose flags could silence the line that gives it away.
    fn is_approximate(&self) -> bool {
        self.0.line.program.file_name().to_lowercase().starts_with("approxmc")
    }

    /// The count, if it is complete and agrees with the verdict and the exit code.
    fn judge(&self, printed: Printed, status: ExitStatus) -> Result<Option<ModelCount>, String> {
        let code = status.code().unwrap_or(-1);
        if printed.is_incomplete {
            return match self.0.gives_up_with(status) || code == 10 {
                true => Ok(None),
                false => Err("it broke off".to_owned()),
            };
        }
        let models = printed.count.ok_or("it gave no count such as `s mc N`")?;
        let is_zero = models == BigUint::ZERO;
        let agrees = match is_zero {
            true => !printed.is_satisfiable && matches!(code, 0 | 20),
            false => matches!(code, 0 | 10 | 30) || (printed.was_enumerated && code == 20),
        };
        if !agrees {
            return Err(format!("its verdict or exit code contradicts its count, {models}"));
        }
        Ok(Some(ModelCount { models, is_estimate: printed.is_estimate && !is_zero }))
    }
}
