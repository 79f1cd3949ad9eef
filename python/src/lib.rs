//! `sudoku_sat._native`: what the Python package needs of the engine, in plain values.
//!
//! The package's own files turn keywords into flags, and these values into its public classes.
//! `_native.pyi` has the signatures.

mod batch;
mod call;
mod fault;
mod formula;
mod grid;
mod questions;

use std::{ffi::OsString, io::Write};

use pyo3::prelude::*;

/// Runs a tool as its own program would, and gives its exit code.
#[pyfunction]
fn run_tool(py: Python<'_>, name: &str, arguments: Vec<OsString>) -> PyResult<u8> {
    let code = py.detach(|| sudoku_sat::tools::run_named(name, arguments));
    // A Rust program does this as it ends. A failure here is that of a closed pipe.
    let _ = std::io::stdout().flush();
    Ok(code.ok_or_else(|| fault::Fault::input(format!("there is no tool {name}")))?)
}

#[pymodule]
mod _native {
    #[pymodule_export]
    use crate::{
        batch::{check_many, generate, generate_many, solve_many},
        call::Call,
        formula::{Formula, audit},
        grid::Grid,
        questions::{canonical, check, count, explain, rating, solve},
        run_tool,
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
