//! Reads a DIMACS formula, which may be anybody's.

use std::{
    io::BufReader,
    path::Path,
    sync::mpsc::{self, RecvTimeoutError},
    thread,
    time::Duration,
};

use sudoku_engine::dimacs::{CnfFile, read_cnf_leniently};

use crate::{exit::Failure, input};

/// The formula at `path`, whatever is wrong with its header.
pub(crate) fn read(path: &Path) -> Result<CnfFile, Failure> {
    let text = BufReader::with_capacity(1 << 16, input::open(path, "a DIMACS CNF")?);
    Ok(read_cnf_leniently(text).map_err(|error| input::located(path, &error))?)
}

/// The same, unless `timeout` passes first. A thread reads it, since a read from a pipe cannot be
/// interrupted.
pub(crate) fn read_in_time(
    path: &Path,
    timeout: Option<Duration>,
) -> Result<Option<CnfFile>, Failure> {
    let (path, (send, receive)) = (path.to_owned(), mpsc::channel());
    thread::Builder::new().spawn(move || _ = send.send(read(&path)))?;
    match receive.recv_timeout(timeout.unwrap_or(Duration::MAX)) {
        Err(RecvTimeoutError::Timeout) => Ok(None),
        received => received?.map(Some),
    }
}
