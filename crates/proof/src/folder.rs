//! Verifies a certificate's folder. Nothing in it is believed: the grids are verified against the
//! rules, the formula is built anew from the puzzle, and the proof has to refute that formula.

use std::fs::File;
use std::io::{self, BufRead, BufReader};
use std::path::Path;

use sudoku_dimacs::{Cnf, Each, Halted, Header, Lit};

use crate::reader::{Reader, Step};
use crate::{Certificate, Error, Formula, check_drat};

/// The file with the puzzle, the claim and its grids.
pub const PUZZLE_FILE: &str = "puzzle.json";
/// The file with the formula, as DIMACS.
pub const FORMULA_FILE: &str = "formula.cnf";
/// The file with the formula's refutation, as text DRAT.
pub const PROOF_FILE: &str = "proof.drat";

/// The certificate in `folder`, if its claim is true. The work ends early once `stop` says so.
pub fn verify(folder: &Path, stop: &dyn Fn() -> bool) -> Result<Certificate, Error> {
    verify_with(folder, stop, |formula, _| {
        read_file(folder, PROOF_FILE, |proof| check_drat(formula, proof, stop))
    })
}

/// The same, but it is for `check` to say whether the proof at some path refutes a formula.
pub fn verify_with<E: From<Error>>(
    folder: &Path,
    stop: &dyn Fn() -> bool,
    check: impl FnOnce(&Formula, &Path) -> Result<(), E>,
) -> Result<Certificate, E> {
    let certificate = read_file(folder, PUZZLE_FILE, Certificate::read)?;
    if let Some(formula) = certificate.formula(stop)? {
        read_file(folder, FORMULA_FILE, |text| compare(&formula, text, stop))
            .map_err(|error| error.on(&certificate.puzzle))?;
        read_file(folder, PROOF_FILE, |_is_there| Ok(()))?;
        check(&formula, &folder.join(PROOF_FILE))?;
    }
    Ok(certificate)
}

fn read_file<T>(
    folder: &Path,
    name: &str,
    read: impl FnOnce(BufReader<File>) -> Result<T, Error>,
) -> Result<T, Error> {
    let path = folder.join(name);
    // A pipe or a device could keep us waiting for ever.
    let file = path.metadata().and_then(|it| match it.is_file() {
        true => File::open(&path),
        false => Err(io::Error::other("it is not a plain file")),
    });
    let text = file.map(|file| BufReader::with_capacity(1 << 16, file)).map_err(Error::rejected);
    text.and_then(read).map_err(|error| error.at(name))
}

/// Fails unless `text` is `formula`, literal for literal. Our own check does not depend on that
/// file, but it is the one that people hand to other checkers.
fn compare(formula: &Formula, text: impl BufRead, stop: &dyn Fn() -> bool) -> Result<(), Error> {
    const FOREIGN: &str = "this is not the formula of the puzzle and its claim";
    let (mut reader, mut lits) = (Reader::new(text), Vec::new());
    let Header { variables, clauses } = formula.header();
    let header = format!("p cnf {variables} {clauses}");
    for word in header.split(' ') {
        if reader.word()? != word.as_bytes() {
            return Err(reader.reject(format_args!("{FOREIGN}, which starts with `{header}`")));
        }
    }
    let mut result = Ok(());
    let _ = formula.emit(&mut Each(|expected: &[Lit]| {
        result = match reader.step(&mut lits) {
            _ if stop() => Err(Error::Stopped),
            Ok(Some(Step::Add)) if lits == expected => return Ok(()),
            Ok(Some(_)) => Err(reader.reject(format_args!("{FOREIGN}: this clause differs"))),
            Ok(None) => Err(reader.reject(format_args!("{FOREIGN}: it ends too soon"))),
            Err(error) => Err(error),
        };
        Err(Halted)
    }));
    result?;
    match reader.word()? {
        b"" => Ok(()),
        _ => Err(reader.reject(format_args!("{FOREIGN}: it has a clause too many"))),
    }
}
