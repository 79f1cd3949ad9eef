//! What goes wrong, sorted by the exception that it becomes.

use std::fmt::Display;

use pyo3::{PyErr, import_exception};
use sudoku_engine::{Undecided, audit::AuditError, solvers::SolverError};

import_exception!(sudoku_sat._errors, Error);
import_exception!(sudoku_sat._errors, InputError);
import_exception!(sudoku_sat._errors, Timeout);

/// A message, which a thread without the interpreter can make.
pub(crate) struct Fault {
    raise: fn(String) -> PyErr,
    message: String,
}

impl Fault {
    pub(crate) fn input(message: impl Display) -> Self {
        Self { raise: InputError::new_err, message: message.to_string() }
    }

    pub(crate) fn timeout(message: impl Display) -> Self {
        Self { raise: Timeout::new_err, message: message.to_string() }
    }

    pub(crate) fn other(message: impl Display) -> Self {
        Self { raise: Error::new_err, message: message.to_string() }
    }

    /// The same, of the puzzle with this `index` among many.
    pub(crate) fn of_item(self, index: usize) -> Self {
        Self { message: format!("the puzzle at index {index}: {}", self.message), ..self }
    }

    /// The fault behind flags that were refused.
    pub(crate) fn of_flags(failure: sudoku_sat::Failure) -> Self {
        if failure.is::<SolverError>() { Self::other(failure) } else { Self::input(failure) }
    }
}

impl From<sudoku_engine::Error> for Fault {
    fn from(error: sudoku_engine::Error) -> Self {
        use sudoku_engine::Error::{Encode, TooLarge, Undecided as Open, Unmet, Unsuited};
        match error {
            Open(Undecided::Stopped) => Self::timeout(error),
            Encode(_) | TooLarge(_) | Unmet(_) | Unsuited(_) => Self::input(error),
            _ => Self::other(error),
        }
    }
}

impl From<AuditError> for Fault {
    fn from(error: AuditError) -> Self {
        match error {
            AuditError::Solver(_) | AuditError::WrongEvidence(_) => Self::other(error),
            _ => Self::input(error),
        }
    }
}

impl From<Fault> for PyErr {
    fn from(fault: Fault) -> Self {
        (fault.raise)(fault.message)
    }
}
