//! No bytes make the CNF reader panic, and every formula that it takes reads back when written.

#![no_main]

use libfuzzer_sys::fuzz_target;
use sudoku_dimacs::{read_cnf, read_preamble, write_cnf};
use sudoku_encoding::Metadata;

fuzz_target!(|bytes: &[u8]| {
    if let Ok(preamble) = read_preamble(bytes) {
        let _ = Metadata::from_comments(&preamble.comments);
    }
    let Ok(cnf) = read_cnf(bytes) else { return };
    let mut text = Vec::new();
    write_cnf(&cnf, &[], false, &mut text).unwrap();
    assert!(read_cnf(&text[..]).unwrap().clauses().eq(cnf.clauses()));
});
