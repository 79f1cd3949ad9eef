//! No bytes make the readers of proofs and certificates panic, and none refute a formula that has
//! a model.

#![no_main]

use libfuzzer_sys::fuzz_target;
use sudoku_dimacs::read_cnf;
use sudoku_proof::{Certificate, check_drat};

/// A unit, what follows from it, and all but one of the clauses over three more variables.
const SATISFIABLE: &str = "p cnf 5 9\n4 0 -4 5 0\n\
    1 2 3 0 1 2 -3 0 1 -2 3 0 1 -2 -3 0 -1 2 3 0 -1 2 -3 0 -1 -2 3 0\n";

fuzz_target!(|bytes: &[u8]| {
    let cnf = read_cnf(SATISFIABLE.as_bytes()).unwrap();
    assert!(check_drat(&cnf, bytes, &|| false).is_err());

    let Ok(certificate) = Certificate::read(bytes) else { return };
    let mut json = Vec::new();
    certificate.write(&mut json).unwrap();
    assert_eq!(Certificate::read(&json[..]).unwrap(), certificate);
});
