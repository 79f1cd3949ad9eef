//! Past a limit comes a refusal, within a memory cap that the work itself would burst.
#![cfg(target_os = "linux")]

use crate::shell::{Outcome, run};

/// The cap is on data, not on address space, of which threads reserve far more than they use.
fn capped(megabytes: u32, script: &str) -> Outcome {
    run(&format!("ulimit -d {}; {script}", megabytes * 1024))
}

#[test]
fn a_formula_is_measured_before_it_is_built() {
    for tool in ["sudoku-encode", "sudoku-solve --solver builtin -j 1"] {
        capped(400, &format!("printf %0160000d 0 | {tool}")).exits(2).says("past the limit");
    }
}

#[test]
fn a_grid_that_is_too_open_is_refused_before_presolve() {
    for tool in ["sudoku-solve -j 1", "sudoku-check -j 1 --solver builtin", "sudoku-split"] {
        capped(200, &format!("printf %01048576d 0 | {tool}")).exits(2).says("needs more clues");
    }
}

#[test]
fn endless_or_outsized_input_is_refused() {
    let inputs = [
        ("yes 1 | tr -d '\\n'", "line"),
        ("yes [ | tr -d '\\n'", "64"),
        ("cat /dev/zero", "stdin:1:"),
        ("printf %01210000d 0", "stdin:1:"),
    ];
    for (input, cause) in inputs {
        capped(400, &format!("{input} | sudoku-solve -j 1")).exits(2).says(cause);
    }
    capped(100, "sudoku-generate -k 1000 -j 1").exits(2).says("1024");
    capped(100, "sudoku-run fixtures/cnf/broken/huge-variable.cnf").exits(2).says("huge-variable");
    capped(100, "printf 's SATISFIABLE\\nv 2000000000 0\\n' | sudoku-decode").exits(2);
}

#[test]
fn a_batch_may_be_larger_than_memory() {
    capped(32, "yes $SIX | head -n 500000 | sudoku-solve -j 2 | wc -l").prints("500000\n");
}

#[test]
fn counting_stays_within_its_memory() {
    capped(64, "printf %0162d 0 | sudoku-count --max-memory 20M -j 1").exits(3).prints("unknown\n");
}
